//! Checks the syntax of Lua 5.4 files, and reports all their errors.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;
mod rename;

use common::Failure;
use common::source::{Source, read_bytes};
use descant::Recovered;
use rename::Renaming;
use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: lua [--tree | --print | --rename OLD NEW] [FILE...]

Checks the syntax of Lua 5.4 files. Prints nothing if all of them parse.
FILE may be - for standard input. With no FILE, the tree of a sample is printed.

  --tree            print each file's syntax tree, with `Error` for its damaged statements
  --print           print each file from its tree: tidied, and without its comments
  --rename OLD NEW  print each file with every name OLD changed to NEW, and no other byte";

const SAMPLE: &str = r#"
local function greet(name)
    print("Hello, " .. name)
end
greet [[world]]
"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree", "--print", "--rename OLD NEW"], |arguments, out| {
        if let Some([old, new]) = arguments.values("--rename") {
            let renaming = Renaming::new(old, new)?;
            return each_file(&arguments.operands, |name, file| renaming.file(name, file, out));
        }
        if arguments.has("--print") {
            return each_file(&arguments.operands, |name, file| print::file(name, file, out));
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

/// Hands the name and the bytes of each file, or else of the sample, to `write`, which returns reports.
fn each_file(
    paths: &[OsString],
    mut write: impl FnMut(&str, &[u8]) -> io::Result<Vec<String>>,
) -> Result<(), Failure> {
    let mut reports = Vec::new();
    if paths.is_empty() {
        reports = write("<sample>", SAMPLE.as_bytes())?;
    }
    for path in paths {
        match read_bytes(path) {
            Ok((name, bytes)) => reports.extend(write(&name, &bytes)?),
            Err(unreadable) => reports.push(unreadable),
        }
    }
    conclude(reports)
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
