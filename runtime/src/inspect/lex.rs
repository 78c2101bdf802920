//! Splits a text into a grammar's tokens.

use super::data::Data;
use crate::Span;
use crate::engine::{END, INVALID, Input, Kind, Reader, Text};
use alloc::vec::{IntoIter, Vec};

/// A token, and where it stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Lexed {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// Gives the tokens of a text one by one, as a parser asks for them.
pub(super) struct Scanner<'src> {
    data: &'static Data,
    text: &'src str,
    /// All the tokens, where they do not depend on the parser.
    fixed: IntoIter<Lexed>,
    reader: Option<Reader<'src>>,
}

impl<'src> Scanner<'src> {
    /// `None` if some of `text` can be no token anywhere.
    pub(super) fn new(data: &'static Data, text: &'src str) -> Option<Self> {
        let fixed = if data.lexicon.is_some() { Vec::new() } else { lex(data, text)? };
        Some(Self { data, text, fixed: fixed.into_iter(), reader: None })
    }

    /// The next token, where the parser can take the set `expected`. `None` at the end.
    pub(super) fn next(&mut self, expected: &[u64]) -> Option<Lexed> {
        let Some((lexer, lexicon)) = self.data.lexer.zip(self.data.lexicon) else {
            return self.fixed.next();
        };
        if let Some(reader) = &mut self.reader {
            reader.advance(expected, lexicon, lexer);
        }
        let start = || Reader::new(Text::new(self.text, lexer), lexicon, expected);
        Some(current(self.reader.get_or_insert_with(start))).filter(|token| token.kind != END)
    }

    /// What the text of the last token is where the parser can take only `expected`, if it is
    /// still one token.
    pub(super) fn other_reading(&mut self, expected: &[u64]) -> Option<Kind> {
        let reader = self.reader.as_mut()?;
        let (checkpoint, first) = (reader.checkpoint(), current(reader));
        reader.reread(expected);
        let second = current(reader);
        reader.seek(checkpoint);
        (second.span == first.span && second.kind != first.kind).then_some(second.kind)
    }
}

/// A token that `#![layout]` declares.
#[derive(Clone, Copy)]
pub(super) enum LayoutToken {
    Newline,
    Indent,
    Dedent,
}

pub(super) fn layout_of(data: &Data, kind: Kind) -> Option<LayoutToken> {
    let offset = kind.checked_sub(data.lexicon?.layout?.newline)?;
    [LayoutToken::Newline, LayoutToken::Indent, LayoutToken::Dedent]
        .get(usize::from(offset))
        .copied()
}

fn current(text: &Text<'_>) -> Lexed {
    Lexed { kind: text.kind, span: (text.pos..text.end).into() }
}

/// The tokens of `text` with no regard to context, unless some of it is no token.
pub(super) fn lex(data: &Data, text: &str) -> Option<Vec<Lexed>> {
    let Some(lexer) = data.lexer else { return read_names(data, text) };
    let mut cursor = Text::new(text, lexer);
    let mut tokens = Vec::new();
    loop {
        match cursor.kind {
            END => return Some(tokens),
            INVALID => return None,
            _ => tokens.push(current(&cursor)),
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
