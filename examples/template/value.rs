//! The values of expressions, and what operators and filters do with them.

use crate::grammar::ExprOp;
use descant::Node;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

/// `Node` lets a value be dropped and compared at any depth.
#[derive(Clone, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(Rc<str>),
    List(Rc<Node<Vec<Value>>>),
    Map(Rc<Node<BTreeMap<Rc<str>, Value>>>),
}

impl Value {
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(Rc::new(Node::new(items.into_iter().collect())))
    }

    pub fn map(entries: impl IntoIterator<Item = (Rc<str>, Self)>) -> Self {
        Self::Map(Rc::new(Node::new(entries.into_iter().collect())))
    }

    pub fn is_true(&self) -> bool {
        match self {
            Self::Null => false,
            Self::Bool(value) => *value,
            Self::Int(_) | Self::Float(_) => self.number() != Some(0.0),
            Self::Text(text) => !text.is_empty(),
            Self::List(items) => !items.is_empty(),
            Self::Map(entries) => !entries.is_empty(),
        }
    }

    /// What a loop goes over: a list's items, or a map's keys in their order.
    pub fn items(&self) -> Result<Vec<Self>, String> {
        match self {
            Self::List(items) => Ok(items.to_vec()),
            Self::Map(entries) => Ok(entries.keys().cloned().map(Self::Text).collect()),
            _ => Err(format!("cannot loop over {}", self.kind())),
        }
    }

    pub fn get(&self, key: &Self) -> Result<Self, String> {
        let found = match (self, key) {
            (Self::Map(entries), Self::Text(key)) => entries.get(key),
            (Self::List(items), &Self::Int(at)) => {
                at.try_into().ok().and_then(|at: usize| items.get(at))
            }
            _ => None,
        };
        found.cloned().ok_or_else(|| format!("{} has no {}", self.kind(), Quoted(key)))
    }

    pub fn filtered(&self, filter: &str) -> Result<Self, String> {
        let count = |count: usize| Self::Int(count.try_into().unwrap_or(i64::MAX));
        Ok(match (filter, self) {
            ("upper", Self::Text(text)) => Self::Text(text.to_uppercase().into()),
            ("lower", Self::Text(text)) => Self::Text(text.to_lowercase().into()),
            ("length", Self::Text(text)) => count(text.chars().count()),
            ("length", Self::List(items)) => count(items.len()),
            ("length", Self::Map(entries)) => count(entries.len()),
            _ => return Err(format!("there is no filter `{filter}` for {}", self.kind())),
        })
    }

    pub fn combined(&self, op: &ExprOp, other: &Self) -> Result<Self, String> {
        let misfit = || format!("this operator does not take {} and {}", self.kind(), other.kind());
        let order = || self.order(other).ok_or_else(misfit);
        let arithmetic = |on_ints: fn(i64, i64) -> Option<i64>, on_floats: fn(f64, f64) -> f64| {
            let result = match (self, other) {
                (&Self::Int(a), &Self::Int(b)) => on_ints(a, b).map(Self::Int),
                _ => {
                    let (a, b) = self.number().zip(other.number()).ok_or_else(misfit)?;
                    Some(on_floats(a, b)).filter(|result| result.is_finite()).map(Self::Float)
                }
            };
            result.ok_or_else(|| "overflow, or division by zero".to_owned())
        };
        Ok(Self::Bool(match (op, self, other) {
            (ExprOp::EqEq, ..) => self.equals(other),
            (ExprOp::BangEq, ..) => !self.equals(other),
            (ExprOp::Lt, ..) => order()?.is_lt(),
            (ExprOp::LtEq, ..) => order()?.is_le(),
            (ExprOp::Gt, ..) => order()?.is_gt(),
            (ExprOp::GtEq, ..) => order()?.is_ge(),
            (ExprOp::In, Self::Text(part), Self::Text(text)) => text.contains(&**part),
            (ExprOp::In, ..) => {
                other.items().map_err(|_| misfit())?.iter().any(|it| self.equals(it))
            }
            (ExprOp::Plus, Self::Text(a), Self::Text(b)) => {
                return Ok(Self::Text(format!("{a}{b}").into()));
            }
            (ExprOp::Plus, ..) => return arithmetic(i64::checked_add, |a, b| a + b),
            (ExprOp::Minus, ..) => return arithmetic(i64::checked_sub, |a, b| a - b),
            (ExprOp::Star, ..) => return arithmetic(i64::checked_mul, |a, b| a * b),
            (ExprOp::Slash, &Self::Int(a), _) => return Self::Float(a as f64).combined(op, other),
            (ExprOp::Slash, ..) => return arithmetic(i64::checked_div, |a, b| a / b),
            (ExprOp::Percent, ..) => return arithmetic(i64::checked_rem_euclid, f64::rem_euclid),
        }))
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "a Boolean",
            Self::Int(_) | Self::Float(_) => "a number",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Map(_) => "a map",
        }
    }

    fn equals(&self, other: &Self) -> bool {
        self.order(other).map_or_else(|| self == other, Ordering::is_eq)
    }

    fn order(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Text(a), Self::Text(b)) => Some(a.cmp(b)),
            (Self::Int(a), Self::Int(b)) => Some(a.cmp(b)),
            _ => self.number()?.partial_cmp(&other.number()?),
        }
    }

    fn number(&self) -> Option<f64> {
        match *self {
            Self::Int(int) => Some(int as f64),
            Self::Float(float) => Some(float),
            _ => None,
        }
    }
}

impl From<serde_json::Value> for Value {
    fn from(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Null,
            Json::Bool(value) => Self::Bool(value),
            Json::Number(number) => {
                let float = number.as_f64().map_or(Self::Null, Self::Float);
                number.as_i64().map_or(float, Self::Int)
            }
            Json::String(text) => Self::Text(text.into()),
            Json::Array(items) => Self::list(items.into_iter().map(Self::from)),
            Json::Object(map) => {
                Self::map(map.into_iter().map(|(key, it)| (key.into(), it.into())))
            }
        }
    }
}

/// A string shows as its text, and all else as JSON.
impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { ", " };
        descant::deep(|| match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Int(int) => write!(f, "{int}"),
            Self::Float(float) => write!(f, "{float}"),
            Self::Text(text) => f.write_str(text),
            Self::List(items) => {
                f.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{}", comma(index), Quoted(item))?;
                }
                f.write_str("]")
            }
            Self::Map(entries) => {
                f.write_str("{")?;
                for (index, (key, value)) in entries.iter().enumerate() {
                    let key = Self::Text(key.clone());
                    write!(f, "{}{}: {}", comma(index), Quoted(&key), Quoted(value))?;
                }
                f.write_str("}")
            }
        })
    }
}

/// Shows even a string as JSON.
struct Quoted<'a>(&'a Value);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Text(text) => serde_json::Value::from(&**text).fmt(f),
            other => other.fmt(f),
        }
    }
}
