//! Splits a text into a grammar's tokens.

use super::data::Data;
use crate::Span;
use crate::engine::{END, INVALID, Kind, Text};
use alloc::vec::Vec;

/// A token, and where it stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Lexed {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// The tokens of `text`, unless some of it is no token.
pub(super) fn lex(data: &Data, text: &str) -> Option<Vec<Lexed>> {
    let Some(lexer) = data.lexer else { return read_names(data, text) };
    let mut cursor = Text::new(text, lexer);
    let mut tokens = Vec::new();
    loop {
        match cursor.kind {
            END => return Some(tokens),
            INVALID => return None,
            kind => tokens.push(Lexed { kind, span: (cursor.pos..cursor.end).into() }),
        }
        let end = cursor.end;
        lexer(&mut cursor, end);
    }
}

/// Stands in for another crate's lexer. It cannot split at white space, which a name may contain.
fn read_names(data: &Data, text: &str) -> Option<Vec<Lexed>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let is_next = |name: &str| {
            rest.strip_prefix(name)
                .is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace))
        };
        let (kind, name) = (0..)
            .zip(data.tokens)
            .filter_map(|(kind, token)| Some((kind, *token.samples.first()?)))
            .filter(|(_, name)| !name.is_empty() && is_next(name))
            .max_by_key(|(_, name)| name.len())?;
        let start = text.len() - rest.len();
        tokens.push(Lexed { kind, span: (start..start + name.len()).into() });
        rest = rest[name.len()..].trim_start();
    }
    Some(tokens)
}
