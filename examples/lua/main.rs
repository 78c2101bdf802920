//! Checks the syntax of Lua 5.4 files, and reports all their errors.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod rename;

use common::Failure;
use common::source::Source;
use descant::Recovered;
use rename::Renaming;
use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: lua [--tree | --rename OLD NEW] [FILE...]

Checks the syntax of Lua 5.4 files. Prints nothing if all of them parse.
FILE may be - for standard input. With no FILE, the tree of a sample is printed.

  --tree            print each file's syntax tree, with `Error` for its damaged statements
  --rename OLD NEW  print each file with every name OLD changed to NEW, and no other byte";

const SAMPLE: &str = r#"
local function greet(name)
    print("Hello, " .. name)
end
greet [[world]]
"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree", "--rename OLD NEW"], |arguments, out| {
        if let Some([old, new]) = arguments.values("--rename") {
            return conclude(Renaming::new(old, new)?.files(&arguments.operands, SAMPLE, out)?);
        }
        let mut reports = Vec::new();
        if arguments.operands.is_empty() {
            reports = check(&Source::new("<sample>", SAMPLE), true, out)?;
        }
        for path in &arguments.operands {
            // Lua allows any bytes in strings and comments, such as those of Latin-1.
            match Source::read_lossy(path) {
                Ok(source) => reports.extend(check(&source, arguments.has("--tree"), out)?),
                Err(unreadable) => reports.push(unreadable),
            }
        }
        conclude(reports)
    })
}

fn conclude(reports: Vec<String>) -> Result<(), Failure> {
    if reports.is_empty() { Ok(()) } else { Err(Failure::Input(reports.join("\n\n"))) }
}

/// Parses one file, and returns a report for each of its errors.
fn check(source: &Source, print_tree: bool, out: &mut dyn Write) -> io::Result<Vec<String>> {
    let text = grammar::without_shebang(&source.text);
    let Recovered { value, errors } = grammar::parser(text).recover();
    if print_tree && let Some(chunk) = value {
        writeln!(out, "{chunk:#?}")?;
    }
    Ok(errors.iter().map(|error| error.report(&source.name, text).to_string()).collect())
}
