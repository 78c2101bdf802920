//! The expression language by lalrpop, with tokens from logos.

use lalrpop_util::{ParseError, lalrpop_mod};
use logos::Logos;

use super::ast::Block;
use super::token::Token;

lalrpop_mod!(grammar, "/expressions/grammar.rs");

pub fn parse(text: &str) -> Result<Block<'_>, ParseError<usize, Token, usize>> {
    let tokens = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err(span.start),
    });
    grammar::ProgramParser::new().parse(text, tokens)
}
