//! JSON by Descant, in an arena: the example's tree, and one with numbers and strings decoded.

use descant::Arena;
use serde_json::Value;

use super::decode;
use crate::contender::Answer;

pub mod tree {
    descant::grammar! {
        #![arena]
        skip r"[ \t\r\n]+";
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

        value ::= "null" | "true" | "false" | NUMBER | STRING
                | "[" value* % "," "]"              => Array
                | "{" (STRING ":" value)* % "," "}" => Object;
    }
}

pub mod decoded {
    descant::grammar! {
        #![arena]
        skip r"[ \t\r\n]+";
        token NUMBER: super::Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
            => |text| super::number(text)?;
        token STRING: &'src str = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
            => |text| super::string(text, arena)?;

        value ::= "null" | "true" | "false" | NUMBER | STRING
                | "[" value* % "," "]"              => Array
                | "{" (STRING ":" value)* % "," "}" => Object;
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Unsigned(u64),
    Signed(i64),
    Float(f64),
}

/// By the decoder of sonic-rs, so that both round exactly and by the same code.
#[inline]
fn number(token: &str) -> Result<Number, decode::Error> {
    use sonic_number::ParserNumber;

    let negative = token.starts_with('-');
    match sonic_number::parse_number(token.as_bytes(), &mut usize::from(negative), negative) {
        Ok(ParserNumber::Unsigned(value)) => Ok(Number::Unsigned(value)),
        Ok(ParserNumber::Signed(value)) => Ok(Number::Signed(value)),
        Ok(ParserNumber::Float(value)) => Ok(Number::Float(value)),
        Err(_) => Err("number out of range"),
    }
}

/// A string with no escapes is its own value.
#[inline]
fn string<'src>(token: &'src str, arena: &'src Arena) -> Result<&'src str, decode::Error> {
    let body = &token[1..token.len() - 1];
    match decode::has_escapes(body) {
        false => Ok(body),
        true => Ok(arena.alloc_str(&decode::unescape(body)?)),
    }
}

pub fn tree_answer(tree: tree::Value) -> Answer {
    fn value(tree: &tree::Value) -> Value {
        let string = |token: &str| decode::string(token).expect("the benchmark's strings decode");
        match tree {
            tree::Value::Null => Value::Null,
            tree::Value::True => true.into(),
            tree::Value::False => false.into(),
            tree::Value::Number(text) => decode::number(text).expect("its numbers decode"),
            tree::Value::String(text) => string(text).into(),
            tree::Value::Array(items) => items.iter().map(value).collect(),
            tree::Value::Object(all) => all.iter().map(|(k, v)| (string(k), value(v))).collect(),
        }
    }
    Answer::Json(value(&tree))
}

pub fn decoded_answer(tree: decoded::Value) -> Answer {
    fn value(tree: &decoded::Value) -> Value {
        match *tree {
            decoded::Value::Null => Value::Null,
            decoded::Value::True => true.into(),
            decoded::Value::False => false.into(),
            decoded::Value::Number(Number::Unsigned(number)) => number.into(),
            decoded::Value::Number(Number::Signed(number)) => number.into(),
            decoded::Value::Number(Number::Float(number)) => number.into(),
            decoded::Value::String(text) => text.into(),
            decoded::Value::Array(items) => items.iter().map(value).collect(),
            decoded::Value::Object(all) => all.iter().map(|(k, v)| (*k, value(v))).collect(),
        }
    }
    Answer::Json(value(&tree))
}
