//! The values of numbers, strings and keys, from text that the lexer has matched.

use descant::Lexeme;
use std::borrow::Cow;

/// What is wrong with a document that has the right syntax.
#[derive(Debug)]
pub struct Invalid {
    pub offset: usize,
    pub message: String,
}

pub fn integer(text: &str) -> Result<i64, &'static str> {
    let text = without_underscores(text);
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x', ..] => (&text[2..], 16),
        [b'0', b'o', ..] => (&text[2..], 8),
        [b'0', b'b', ..] => (&text[2..], 2),
        _ => (&text[..], 10),
    };
    i64::from_str_radix(digits, radix).map_err(|_| "this integer does not fit in 64 bits")
}

pub fn float(text: &str) -> Result<f64, &'static str> {
    let value = without_underscores(text).parse::<f64>().ok();
    value
        .filter(|value| !value.is_infinite() || text.ends_with("inf"))
        .ok_or("this float does not fit in 64 bits")
}

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.bytes().any(|byte| byte == b'_') { text.replace('_', "").into() } else { text.into() }
}

/// What a string or a key stands for. Lines end in LF, however the file ends them.
#[inline]
pub fn string(token: Lexeme<'_>) -> Result<Cow<'_, str>, Invalid> {
    let text = token.as_str();
    let (opening, closing) = match text.as_bytes() {
        [b'"', b'"', b'"', rest @ ..] | [b'\'', b'\'', b'\'', rest @ ..] => match rest {
            [b'\n', ..] => (4, 3),
            [b'\r', ..] => (5, 3),
            _ => (3, 3),
        },
        [b'"' | b'\'', ..] => (1, 1),
        _ => return Ok(text.into()),
    };
    let body = &text[opening..text.len() - closing];
    if text.starts_with('"') && body.contains('\\') {
        unescaped(body, token.span().start + opening).map(Cow::Owned)
    } else if closing == 3 && body.contains('\r') {
        Ok(body.replace('\r', "").into())
    } else {
        Ok(body.into())
    }
}

/// `start` is the offset of `body` in the document.
fn unescaped(body: &str, start: usize) -> Result<String, Invalid> {
    let (mut value, mut rest) = (String::with_capacity(body.len()), body);
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.extend(plain.split('\r'));
        let (letter, after) = (escape.as_bytes()[0], &escape[1..]);
        let digits = match letter {
            b' ' | b'\t' | b'\r' | b'\n' => {
                rest = after.trim_ascii_start();
                continue;
            }
            b'x' => &after[..2],
            b'u' => &after[..4],
            b'U' => &after[..8],
            _ => "",
        };
        value.push(escaped(letter, digits).ok_or_else(|| Invalid {
            offset: start + body.len() - escape.len() - 1,
            message: format!("U+{digits} is not a Unicode scalar value"),
        })?);
        rest = &after[digits.len()..];
    }
    value.extend(rest.split('\r'));
    Ok(value)
}

fn escaped(letter: u8, digits: &str) -> Option<char> {
    Some(match letter {
        b'b' => '\x08',
        b'e' => '\x1B',
        b'f' => '\x0C',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'"' | b'\\' => letter.into(),
        _ => char::from_u32(u32::from_str_radix(digits, 16).ok()?)?,
    })
}
