//! Checks the syntax of Python 3.11 files, and reports all their errors.

mod checks;
#[path = "../common/mod.rs"]
mod common;
mod grammar;

use common::Failure;
use common::source::Source;
use descant::Recovered;
use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: python [--tree] [FILE...]

Checks the syntax of Python 3.11 files in UTF-8. Prints nothing if all of them parse.
FILE may be - for standard input. With no FILE, the tree of a sample is printed.

  --tree  print each file's syntax tree, with `Error` for its damaged statements";

const SAMPLE: &str = r#"
match command:
    case ["greet", name]:
        print("Hello, " + name)
"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree"], |arguments, out| {
        let mut reports = Vec::new();
        if arguments.operands.is_empty() {
            reports = check(Source::new("<sample>", SAMPLE), true, out)?;
        }
        for path in &arguments.operands {
            match Source::read(path) {
                Ok(source) => reports.extend(check(source, arguments.has("--tree"), out)?),
                Err(unreadable) => reports.push(unreadable),
            }
        }
        if reports.is_empty() { Ok(()) } else { Err(Failure::Input(reports.join("\n\n"))) }
    })
}

/// Parses one file, and returns a report for each of its errors, in the order of the text.
fn check(mut source: Source, print_tree: bool, out: &mut dyn Write) -> io::Result<Vec<String>> {
    source.text = grammar::with_plain_line_ends(&source.text);
    let Recovered { value, errors } = grammar::parser(&source.text).recover();
    let mut reports: Vec<_> = errors
        .iter()
        .map(|error| (error.span().start, error.report(&source.name, &source.text).to_string()))
        .collect();
    if let Some(file) = value {
        let faults = checks::faults(&file, &source.text).into_iter();
        reports.extend(faults.map(|it| (it.offset, source.error_at(it.offset, it.message))));
        if print_tree {
            writeln!(out, "{file:#?}")?;
        }
    }
    reports.sort();
    Ok(reports.into_iter().map(|(_, report)| report).collect())
}
