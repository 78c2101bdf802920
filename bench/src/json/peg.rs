//! JSON by peg. It matches bytes, which spares it decoding UTF-8, and slices tokens from the text.

use peg::error::ParseError;
use serde_json::Value;

use super::decode;

pub fn parse(text: &str) -> Result<Value, ParseError<usize>> {
    grammar::document(text.as_bytes(), text)
}

peg::parser! {
    grammar grammar(text: &str) for [u8] {
        pub rule document() -> Value = _ value:value() _ { value }

        rule value() -> Value
            = string:string() { Value::String(string) }
            / number()
            / "{" _ members:member() ** (_ "," _) _ "}" { decode::object(members) }
            / "[" _ items:value() ** (_ "," _) _ "]" { Value::Array(items) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }

        rule member() -> (String, Value) = key:string() _ ":" _ value:value() { (key, value) }

        rule string() -> String
            = start:position!() quiet!{ "\"" plain() (escape() plain())* "\"" } end:position!()
              {? decode::string(&text[start..end]) }

        rule plain() = [^ b'"' | b'\\' | 0..=0x1F]*

        rule escape()
            = "\\" [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "\\u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>

        rule number() -> Value
            = start:position!() quiet!{ "-"? integer() ("." digits())? exponent()? } end:position!()
              {? decode::number(&text[start..end]) }

        rule integer() = "0" / digits()
        rule exponent() = [b'e' | b'E'] [b'+' | b'-']? digits()
        rule digits() = [b'0'..=b'9'] [b'0'..=b'9']*

        rule _ = quiet!{ [b' ' | b'\t' | b'\r' | b'\n']* }
    }
}
