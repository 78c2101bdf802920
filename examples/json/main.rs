//! Parses a JSON document, and prints it again from the tree.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

use common::source::Source;
use grammar::{Member, Value};
use std::fmt::{self, Display, Formatter};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: json [--tree] [FILE]

Parses a JSON document and prints it again, without white space.
FILE may be - for standard input. With no FILE, a sample is parsed.

  --tree  print the syntax tree instead";

const SAMPLE: &str = r#"{
    "name": "Descant",
    "lookahead": 1,
    "keywords": ["parser", "LL(1)"],
    "backtracks": false
}"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree"], |arguments, out| {
        let source = Source::file_or_sample(arguments, SAMPLE)?;
        let value = grammar::parse(&source.text).map_err(|error| source.rejected(&error))?;
        if arguments.has("--tree") {
            writeln!(out, "{value:#?}")?;
        } else {
            writeln!(out, "{value}")?;
        }
        Ok(())
    })
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Null => f.write_str("null"),
            Value::True => f.write_str("true"),
            Value::False => f.write_str("false"),
            Value::Number(text) | Value::String(text) => f.write_str(text),
            Value::Array(values) => write!(f, "[{}]", WithCommas(values)),
            Value::Object(members) => write!(f, "{{{}}}", WithCommas(members)),
        }
    }
}

impl Display for Member<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.key, self.value)
    }
}

struct WithCommas<'a, T>(&'a [T]);

impl<T: Display> Display for WithCommas<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return Ok(()) };
        write!(f, "{first}")?;
        rest.iter().try_for_each(|item| write!(f, ",{item}"))
    }
}
