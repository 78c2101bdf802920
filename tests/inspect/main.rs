//! `GRAMMAR`, the grammar as data: a module for each of its calls.

#[path = "../common/mod.rs"]
#[allow(dead_code, reason = "these tests use a part of the module")]
mod common;

mod diagram;
mod example;
mod foreign_tokens;
mod parses;
mod sentences;
mod sets;
mod table;

mod json {
    descant::grammar! {
        #![inspect]
        skip r"[ \t\r\n]+";
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

        value ::= "null" | "true" | "false" | NUMBER | STRING
                | "[" value* % "," "]"  => Array
                | "{" member* % "," "}" => Object;
        member ::= key:STRING ":" value;
    }
}

/// The `GRAMMAR` of some rules, with no parser.
macro_rules! only {
    ($($rules:tt)*) => {{
        descant::grammar! { #![inspect(only)] $($rules)* }
        GRAMMAR
    }};
}
use only;
