//! A minimal JSON program with Descant, for timing its build.

pub mod json {
    descant::grammar! {
        skip r"[ \t\r\n]+";
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

        value ::= "null" | "true" | "false" | NUMBER | STRING
                | "[" value* % "," "]"  => Array
                | "{" member* % "," "}" => Object;

        member ::= key:STRING ":" value;
    }
}

fn main() {
    let text = std::env::args().nth(1).expect("one argument");
    println!("{:?}", json::parse(&text).expect("valid JSON"));
}
