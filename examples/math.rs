//! A calculator in one rule: operator attributes give the precedence, and actions the value.

mod common;

use common::source::Source;
use std::process::ExitCode;

descant::grammar! {
    skip r"\s+";
    token NUMBER: f64 = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?";

    #[label("an expression")]
    expr -> f64 ::= #[left(1)]   l:expr "+" r:expr => { l + r }
                  | #[left(1)]   l:expr "-" r:expr => { l - r }
                  | #[left(2)]   l:expr "*" r:expr => { l * r }
                  | #[left(2)]   l:expr "/" r:expr => { l / r }
                  | #[prefix(3)] "-" e:expr        => { -e }
                  | #[right(4)]  l:expr "^" r:expr => { l.powf(r) }
                  | "(" expr ")"
                  | NUMBER;
}

const USAGE: &str = "\
Usage: math [EXPRESSION]

Prints the value of an expression of decimals, + - * / ^ and parentheses.
With no EXPRESSION, a sample is computed.";

const SAMPLE: &str = "1-2+3*4^(-5+6)";

fn main() -> ExitCode {
    common::run(USAGE, &[], |arguments, out| {
        // An expression without quotes arrives as several words.
        let words: Vec<_> = arguments.operands.iter().map(|word| word.to_string_lossy()).collect();
        let text = if words.is_empty() { SAMPLE.to_owned() } else { words.join(" ") };
        let source = Source::new("<expression>", &text);

        let value = parse(&source.text).map_err(|error| source.rejected(&error))?;
        if words.is_empty() {
            write!(out, "{SAMPLE} = ")?;
        }
        Ok(writeln!(out, "{value}")?)
    })
}
