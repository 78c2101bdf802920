//! The lexer on its own.

use super::context::{Lexicon, Reader};
use super::failure::describe;
use super::input::{Found, Input};
use super::tables::{END, INVALID, Kind};
use super::text::Text;
use crate::span::{before_line_end, line_and_column};
use crate::{ParseError, Span, Token};
use alloc::boxed::Box;
use core::fmt;

/// The iterator that a grammar's `tokens` function returns.
///
/// After an error it goes on from the character at which matching failed.
pub struct Tokens<'src, K: 'static> {
    source: Source<'src>,
    kinds: &'static [K],
    /// The offset, line and column of the latest error, so that many errors take linear time.
    located: (usize, usize, usize),
}

/// Makes the iterator. `kinds` has a value for each kind after `INVALID`.
pub fn tokens<'src, K>(text: Text<'src>, kinds: &'static [K]) -> Tokens<'src, K> {
    Tokens { source: Source::Text(Box::new(text)), kinds, located: (0, 1, 1) }
}

/// The same for a grammar whose tokens depend on where they stand.
pub fn tokens_in_context<'src, K>(
    text: Text<'src>,
    lexicon: &'static Lexicon,
    kinds: &'static [K],
) -> Tokens<'src, K> {
    let source = Source::Reader(Box::new(Reader::alone(text, lexicon)));
    Tokens { source, kinds, located: (0, 1, 1) }
}

enum Source<'src> {
    Text(Box<Text<'src>>),
    Reader(Box<Reader<'src>>),
}

impl<'src> Source<'src> {
    #[inline]
    fn text(&self) -> &Text<'src> {
        match self {
            Self::Text(text) => text,
            Self::Reader(reader) => reader,
        }
    }

    #[inline]
    fn kind(&self) -> Kind {
        match self {
            Self::Text(text) => text.kind,
            Self::Reader(reader) => reader.plain_kind(),
        }
    }

    #[inline]
    fn advance(&mut self) {
        match self {
            Self::Text(text) => text.lex_from(text.end),
            Self::Reader(reader) => reader.advance_alone(),
        }
    }

    /// Describes the current token, and blames no earlier one for it.
    fn found(&mut self) -> (Span, Found) {
        match self {
            Self::Text(text) => {
                text.forget_unfinished();
                text.found()
            }
            Self::Reader(reader) => reader.found_alone(),
        }
    }
}

impl<K> Tokens<'_, K> {
    #[cold]
    fn error(&mut self) -> ParseError {
        let (span, found) = self.source.found();
        let (kind, message) = describe(found, &[], false);
        let (from, line, column) = self.located;
        let to = before_line_end(self.source.text().source(), span.start).max(from);
        let (line, column) = match &self.source.text().source()[from..to] {
            between if from == 0 => line_and_column(between, between.len()),
            between => between.chars().fold((line, column), |(line, column), c| {
                if c == '\n' { (line + 1, 1) } else { (line, column + 1) }
            }),
        };
        self.located = (to, line, column);
        let mut error = ParseError::new(kind, span, (line, column), message);
        error.0.is_incomplete = self.source.text().is_cut_off(&|_| false);
        error
    }
}

impl<'src, K: Copy> Iterator for Tokens<'src, K> {
    type Item = Result<Token<'src, K>, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        const FIRST_TOKEN: Kind = INVALID + 1;
        let item = match self.source.kind() {
            END => return None,
            INVALID => Err(self.error()),
            kind => Ok(Token {
                kind: self.kinds[usize::from(kind - FIRST_TOKEN)],
                lexeme: self.source.text().lexeme(self.source.text().end),
            }),
        };
        self.source.advance();
        Some(item)
    }
}

impl<K: Copy> core::iter::FusedIterator for Tokens<'_, K> {}

impl<K> fmt::Debug for Tokens<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.source.text().pos).finish_non_exhaustive()
    }
}
