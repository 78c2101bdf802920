//! JSON by logos and hand-written recursive descent.

use logos::{Lexer, Logos};
use serde_json::{Map, Value};

use super::decode::{self, Error};
use super::token::Token;

type Tokens<'src> = Lexer<'src, Token<'src>>;

/// An error comes with its offset.
pub fn parse(text: &str) -> Result<Value, (Error, usize)> {
    let mut tokens = Token::lexer(text);
    document(&mut tokens).map_err(|error| (error, tokens.span().start))
}

fn document(tokens: &mut Tokens) -> Result<Value, Error> {
    let value = value(next(tokens)?, tokens)?;
    match tokens.next() {
        None => Ok(value),
        Some(_) => Err("expected the end"),
    }
}

#[inline]
fn next<'src>(tokens: &mut Tokens<'src>) -> Result<Token<'src>, Error> {
    match tokens.next() {
        Some(Ok(token)) => Ok(token),
        _ => Err("expected a token"),
    }
}

#[inline]
fn value(first: Token, tokens: &mut Tokens) -> Result<Value, Error> {
    match first {
        Token::Null => Ok(Value::Null),
        Token::True => Ok(Value::Bool(true)),
        Token::False => Ok(Value::Bool(false)),
        Token::Number(text) => decode::number(text),
        Token::String(text) => decode::string(text).map(Value::String),
        Token::OpenBracket => array(tokens),
        Token::OpenBrace => object(tokens),
        _ => Err("expected a value"),
    }
}

fn array(tokens: &mut Tokens) -> Result<Value, Error> {
    let mut items = Vec::new();
    let mut first = next(tokens)?;
    if let Token::CloseBracket = first {
        return Ok(Value::Array(items));
    }
    loop {
        items.push(value(first, tokens)?);
        match next(tokens)? {
            Token::Comma => first = next(tokens)?,
            Token::CloseBracket => return Ok(Value::Array(items)),
            _ => return Err("expected `,` or `]`"),
        }
    }
}

fn object(tokens: &mut Tokens) -> Result<Value, Error> {
    let mut members = Map::new();
    let mut first = next(tokens)?;
    if let Token::CloseBrace = first {
        return Ok(Value::Object(members));
    }
    loop {
        let Token::String(key) = first else {
            return Err("expected a key");
        };
        let Token::Colon = next(tokens)? else {
            return Err("expected `:`");
        };
        members.insert(decode::string(key)?, value(next(tokens)?, tokens)?);
        match next(tokens)? {
            Token::Comma => first = next(tokens)?,
            Token::CloseBrace => return Ok(Value::Object(members)),
            _ => return Err("expected `,` or `}`"),
        }
    }
}
