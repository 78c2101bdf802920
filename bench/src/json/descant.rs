//! JSON by Descant: the example's tree, actions that build a `serde_json::Value`, and validation.

use serde_json::Value;

use super::decode;
use crate::contender::Answer;

#[path = "../../../examples/json/grammar.rs"]
pub mod tree;

pub mod actions {
    use serde_json::Value;

    use super::decode;

    descant::grammar! {
        skip r"[ \t\r\n]+";
        token NUMBER: Value = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
            => |text| decode::number(text)?;
        token STRING: String = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
            => |text| decode::string(text)?;

        value -> Value ::= "null"                         => { Value::Null }
                         | "true"                         => { Value::Bool(true) }
                         | "false"                        => { Value::Bool(false) }
                         | NUMBER
                         | text:STRING                    => { Value::String(text) }
                         | "[" items:value* % "," "]"     => { Value::Array(items) }
                         | "{" members:(STRING ":" value)* % "," "}" => { decode::object(members) };
    }
}

pub mod validation {
    descant::grammar! {
        skip r"[ \t\r\n]+";
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

        value -> () ::= "null" | "true" | "false" | NUMBER | STRING
                      | "[" value* % "," "]"
                      | "{" (STRING ":" value)* % "," "}";
    }
}

pub fn answer(tree: tree::Value) -> Answer {
    Answer::Json(decoded(&tree).expect("the benchmark's files decode"))
}

fn decoded(tree: &tree::Value) -> Result<Value, decode::Error> {
    Ok(match tree {
        tree::Value::Null => Value::Null,
        tree::Value::True => Value::Bool(true),
        tree::Value::False => Value::Bool(false),
        tree::Value::Number(text) => decode::number(text)?,
        tree::Value::String(text) => Value::String(decode::string(text)?),
        tree::Value::Array(items) => items.iter().map(decoded).collect::<Result<_, _>>()?,
        tree::Value::Object(members) => {
            let member =
                |each: &tree::Member| Ok((decode::string(&each.key)?, decoded(&each.value)?));
            decode::object(members.iter().map(member).collect::<Result<_, decode::Error>>()?)
        }
    })
}
