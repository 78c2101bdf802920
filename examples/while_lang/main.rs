//! Parses and runs a program in a small imperative language.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod interpreter;

use common::Failure;
use common::source::Source;
use interpreter::Stop;
use std::process::ExitCode;

const USAGE: &str = "\
Usage: while_lang [--tree] [FILE]

Runs a program of assignments, if, while, blocks and println.
FILE may be - for standard input. With no FILE, a sample is run.

  --tree  print the syntax tree instead";

const SAMPLE: &str = r#"
// Counts the steps that Collatz's sequence takes from 27 to 1.
n = 27;
steps = 0;
while (n != 1) {
    if (n % 2 == 0) n = n / 2; else n = 3 * n + 1;
    steps = steps + 1;
}
println("27 reaches 1 in", steps, "steps");
"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree"], |arguments, out| {
        let source = Source::file_or_sample(arguments, SAMPLE)?;
        let program = grammar::parse(&source.text).map_err(|error| source.rejected(&error))?;
        if arguments.has("--tree") {
            return Ok(writeln!(out, "{program:#?}")?);
        }
        interpreter::run(&program, out).map_err(|stop| match stop {
            Stop::Fault { span, message } => Failure::Input(source.error_at(span.start, message)),
            Stop::Output(error) => Failure::Output(error),
        })
    })
}
