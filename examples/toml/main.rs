//! Reads a TOML document, and prints it as JSON.

#[path = "../common/mod.rs"]
mod common;
mod datetime;
mod document;
mod grammar;
mod scalar;
mod tagged;

mod syntax {
    super::grammar::parser!();
}

use common::Failure;
use common::source::Source;
use document::Document;
use std::process::ExitCode;

const USAGE: &str = "\
Usage: toml [--tree] [FILE]

Reads a TOML 1.1 document and prints it as the tagged JSON of the toml-test suite.
FILE may be - for standard input. With no FILE, a sample is read.

  --tree  print the syntax tree instead";

const SAMPLE: &str = r#"
1.5 = 1.5  # two keys, and one float
true = true

[[release]]
date = 2024-02-29
notes = { fixed = [[1, 2], []], by = "Zo\u00EB" }
"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree"], |arguments, out| {
        let source = Source::file_or_sample(arguments, SAMPLE)?;
        let toml = syntax::parse(&source.text).map_err(|error| source.rejected(&error))?;
        if arguments.has("--tree") {
            return Ok(writeln!(out, "{toml:#?}")?);
        }
        let document = Document::new(&toml)
            .map_err(|invalid| Failure::Input(source.error_at(invalid.offset, invalid.message)))?;
        Ok(tagged::write(out, &document)?)
    })
}
