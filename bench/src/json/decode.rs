//! From the text of tokens to values. Every parser that builds a `serde_json::Value` shares these,
//! so that their timings differ only by the parsing.
//!
//! Each function takes a whole token that is known to match JSON's syntax.

use serde_json::{Map, Number, Value};

/// A plain message is what peg's actions need, and it suits the others too.
pub type Error = &'static str;

/// So many decimal digits always fit a `u64`.
const SAFE_DIGITS: usize = 19;

const POWERS_OF_TEN: [f64; SAFE_DIGITS] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18,
];

/// Decodes a number as serde_json does by default: the digits as an integer, divided by a power of
/// ten. Past 15 digits that can be off in the last bit, but rounding exactly would be more work
/// than serde_json does.
#[inline]
pub fn number(token: &str) -> Result<Value, Error> {
    let (negative, unsigned) = match token.as_bytes() {
        [b'-', rest @ ..] => (true, rest),
        all => (false, all),
    };
    if unsigned.len() > SAFE_DIGITS {
        return unusual_number(token);
    }
    match append_digits(0, unsigned) {
        (whole, []) if !negative => Ok(whole.into()),
        (whole, [b'.', fraction @ ..]) => match append_many_digits(whole, fraction) {
            (digits, []) => {
                let magnitude = digits as f64 / POWERS_OF_TEN[fraction.len()];
                float(if negative { -magnitude } else { magnitude })
            }
            _ => unusual_number(token),
        },
        _ => unusual_number(token),
    }
}

/// Negative integers, exponents and very long numbers.
fn unusual_number(token: &str) -> Result<Value, Error> {
    if let Ok(positive) = token.parse::<u64>() {
        Ok(positive.into())
    } else if let Ok(negative @ ..0) = token.parse::<i64>() {
        Ok(negative.into())
    } else {
        float(token.parse().map_err(|_| "not a number")?)
    }
}

#[inline]
fn float(value: f64) -> Result<Value, Error> {
    let number = Number::from_f64(value).ok_or("number out of range")?;
    Ok(Value::Number(number))
}

/// Appends the leading digits of `bytes` to `value`, and gives what is left.
#[inline]
fn append_digits(mut value: u64, mut bytes: &[u8]) -> (u64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        value = value * 10 + u64::from(digit - b'0');
        bytes = rest;
    }
    (value, bytes)
}

/// The same, eight digits at a time where it can.
#[inline]
fn append_many_digits(mut value: u64, mut bytes: &[u8]) -> (u64, &[u8]) {
    while let Some((chunk, rest)) = bytes.split_first_chunk() {
        let digits = u64::from_le_bytes(*chunk) ^ 0x3030_3030_3030_3030;
        // Of the bytes in a number, only digits have 3 as their high half.
        if digits & 0xF0F0_F0F0_F0F0_F0F0 != 0 {
            break;
        }
        let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        let quads = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        value = value * 100_000_000 + (quads & 0xFFFF) * 10_000 + (quads >> 32);
        bytes = rest;
    }
    append_digits(value, bytes)
}

/// Decodes a string, given with its quotes.
#[inline]
pub fn string(token: &str) -> Result<String, Error> {
    let body = &token[1..token.len() - 1];
    if has_escapes(body) { unescape(body) } else { Ok(body.to_owned()) }
}

#[inline]
pub fn has_escapes(body: &str) -> bool {
    memchr::memchr(b'\\', body.as_bytes()).is_some()
}

/// Decodes what stands between a string's quotes.
pub fn unescape(mut rest: &str) -> Result<String, Error> {
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = memchr::memchr(b'\\', rest.as_bytes()) {
        decoded.push_str(&rest[..backslash]);
        let letter = rest.as_bytes()[backslash + 1];
        rest = &rest[backslash + 2..];
        decoded.push(match letter {
            b'b' => '\u{8}',
            b'f' => '\u{c}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'u' => take_code_point(&mut rest).ok_or("unpaired surrogate")?,
            itself => char::from(itself),
        });
    }
    decoded.push_str(rest);
    Ok(decoded)
}

/// Takes the digits after `\u`, and a second escape if the two are a surrogate pair.
fn take_code_point(rest: &mut &str) -> Option<char> {
    let first = take_code_unit(rest)?;
    char::from_u32(first.into()).or_else(|| {
        *rest = rest.strip_prefix("\\u")?;
        let pair = [first, take_code_unit(rest)?];
        char::decode_utf16(pair).next()?.ok()
    })
}

fn take_code_unit(rest: &mut &str) -> Option<u16> {
    let (digits, after) = rest.split_at_checked(4)?;
    *rest = after;
    u16::from_str_radix(digits, 16).ok()
}

/// Builds an object, for parsers that gather the members first. Of equal keys the last wins.
#[inline]
pub fn object(members: Vec<(String, Value)>) -> Value {
    Value::Object(Map::from_iter(members))
}
