//! JSON by pest: first its pairs, then a walk over them.

use anyhow::{Context, Result};
use pest::Parser;
use pest::iterators::Pair;
use serde_json::{Map, Value};

use super::decode;

#[derive(pest_derive::Parser)]
#[grammar = "json/grammar.pest"]
struct Json;

pub fn parse(text: &str) -> Result<Value> {
    let root = Json::parse(Rule::document, text)?.next();
    value(root.context("a document has a value")?).map_err(anyhow::Error::msg)
}

fn value(pair: Pair<Rule>) -> Result<Value, decode::Error> {
    Ok(match pair.as_rule() {
        Rule::null => Value::Null,
        Rule::yes => Value::Bool(true),
        Rule::no => Value::Bool(false),
        Rule::number => decode::number(pair.as_str())?,
        Rule::string => Value::String(decode::string(pair.as_str())?),
        Rule::array => {
            let pairs = pair.into_inner();
            let mut items = Vec::with_capacity(pairs.len());
            for item in pairs {
                items.push(value(item)?);
            }
            Value::Array(items)
        }
        Rule::object => {
            let mut pairs = pair.into_inner();
            let mut members = Map::new();
            while let (Some(key), Some(item)) = (pairs.next(), pairs.next()) {
                members.insert(decode::string(key.as_str())?, value(item)?);
            }
            Value::Object(members)
        }
        other => unreachable!("{other:?} is not a value"),
    })
}
