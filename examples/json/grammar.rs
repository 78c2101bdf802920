//! JSON, as RFC 8259 defines it. Numbers and strings stay as they are written.

descant::grammar! {
    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    #[label("a value")]
    value ::= "null" | "true" | "false" | NUMBER | STRING
            | "[" value* % "," "]"  => Array
            | "{" member* % "," "}" => Object;

    member ::= key:STRING ":" value;
}
