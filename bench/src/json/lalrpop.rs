//! JSON by lalrpop. Tokens come from logos, as in lalrpop's book: its built-in lexer is for simple uses.

use lalrpop_util::{ParseError, lalrpop_mod};
use logos::Logos;
use serde_json::Value;

use super::decode::Error;
use super::token::Token;

lalrpop_mod!(grammar, "/json/grammar.rs");

pub fn parse(text: &str) -> Result<Value, ParseError<usize, Token<'_>, Error>> {
    let tokens = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err("expected a token"),
    });
    grammar::ValueParser::new().parse(tokens)
}
