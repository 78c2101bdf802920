//! JSON by winnow, following its advice on performance: bytes rather than characters, `dispatch!`
//! rather than `alt`, and small return types.

use serde_json::{Map, Value};
use winnow::ascii::digit1;
use winnow::combinator::{delimited, dispatch, fail, opt, peek, separated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_while};

use super::decode;

/// The bytes left, and the whole text, from which tokens are sliced without checking UTF-8 again.
type Input<'src> = Stateful<&'src [u8], &'src str>;
type Parsed<T> = Result<T, EmptyError>;

/// An error is its offset.
pub fn parse(text: &str) -> Result<Value, usize> {
    let input = Stateful { input: text.as_bytes(), state: text };
    let result = delimited(space, value, space).parse(input);
    result.map_err(|error| error.offset())
}

fn value(input: &mut Input) -> Parsed<Value> {
    dispatch! { peek(any);
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => number,
        b'[' => array,
        b'{' => object,
        b'n' => "null".map(|_| Value::Null),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        _ => fail,
    }
    .parse_next(input)
}

fn array(input: &mut Input) -> Parsed<Value> {
    let items = separated(0.., value, comma).map(Value::Array);
    delimited((b'[', space), items, (space, b']')).parse_next(input)
}

fn object(input: &mut Input) -> Parsed<Value> {
    let mut members = Map::new();
    let member = |input: &mut Input| {
        let key = string(input)?;
        (space, b':', space).parse_next(input)?;
        members.insert(key, value(input)?);
        Ok(())
    };
    let () =
        delimited((b'{', space), separated(0.., member, comma), (space, b'}')).parse_next(input)?;
    Ok(Value::Object(members))
}

fn string(input: &mut Input) -> Parsed<String> {
    let start = offset(input);
    b'"'.parse_next(input)?;
    loop {
        take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..=0x1F)).parse_next(input)?;
        match any.parse_next(input)? {
            b'"' => break,
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    }
    decode::string(&input.state[start..offset(input)]).map_err(|_| EmptyError)
}

fn escape(input: &mut Input) -> Parsed<()> {
    match any.parse_next(input)? {
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Ok(()),
        b'u' => take_while(4, AsChar::is_hex_digit).void().parse_next(input),
        _ => Err(EmptyError),
    }
}

fn number(input: &mut Input) -> Parsed<Value> {
    let start = offset(input);
    opt(b'-').parse_next(input)?;
    if opt(b'0').parse_next(input)?.is_none() {
        digit1.parse_next(input)?;
    }
    opt((b'.', digit1)).parse_next(input)?;
    opt((one_of(b"eE"), opt(one_of(b"+-")), digit1)).parse_next(input)?;
    decode::number(&input.state[start..offset(input)]).map_err(|_| EmptyError)
}

#[inline]
fn comma(input: &mut Input) -> Parsed<()> {
    (space, b',', space).void().parse_next(input)
}

#[inline]
fn space(input: &mut Input) -> Parsed<()> {
    take_while(0.., |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).void().parse_next(input)
}

#[inline]
fn offset(input: &Input) -> usize {
    input.state.len() - input.input.len()
}
