//! The JSON parsers. Each checks the full syntax and leaves numbers and escapes to [`decode`].

pub mod arena;
pub mod decode;
pub mod descant;
pub mod lalrpop;
pub mod logos;
pub mod peg;
pub mod pest;
pub mod sonic;
mod token;
pub mod winnow;

use serde_json::Value;

/// Equality, but for the last bits of floats, which serde_json by default does not round exactly.
pub fn equivalent(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Array(left), Value::Array(right)) => {
            left.len() == right.len() && left.iter().zip(right).all(|(l, r)| equivalent(l, r))
        }
        (Value::Object(left), Value::Object(right)) => {
            let matched = |(key, l)| right.get::<String>(key).is_some_and(|r| equivalent(l, r));
            left.len() == right.len() && left.iter().all(matched)
        }
        _ if left.is_f64() && right.is_f64() => (left.as_f64().zip(right.as_f64()))
            .is_some_and(|(l, r)| (l - r).abs() <= 2.0 * f64::EPSILON * l.abs()),
        _ => left == right,
    }
}

/// An array of records that use every kind of value.
pub fn generate(records: usize) -> String {
    let record = r#"{"id": 1234, "name": "a\tname", "at": [1.5, -2e3], "ok": true, "next": null}"#;
    format!("[{}]", vec![record; records].join(",\n"))
}
