//! The lexer on its own.

use super::failure::describe;
use super::input::Input;
use super::tables::{END, INVALID, Kind};
use super::text::Text;
use crate::span::{before_line_end, line_and_column};
use crate::{ParseError, Token};
use core::fmt;

/// The iterator that a grammar's `tokens` function returns.
///
/// After an error it goes on from the character at which matching failed.
pub struct Tokens<'src, K: 'static> {
    text: Text<'src>,
    kinds: &'static [K],
    /// The offset, line and column of the latest error, so that many errors take linear time.
    located: (usize, usize, usize),
}

/// Makes the iterator. `kinds` has a value for each kind after `INVALID`.
pub fn tokens<'src, K>(text: Text<'src>, kinds: &'static [K]) -> Tokens<'src, K> {
    Tokens { text, kinds, located: (0, 1, 1) }
}

impl<K> Tokens<'_, K> {
    #[cold]
    fn error(&mut self) -> ParseError {
        self.text.forget_unfinished();
        let (span, found) = self.text.found();
        let (kind, message) = describe(found, &[], false);
        let (from, line, column) = self.located;
        let to = before_line_end(self.text.source(), span.start).max(from);
        let (line, column) = match &self.text.source()[from..to] {
            between if from == 0 => line_and_column(between, between.len()),
            between => between.chars().fold((line, column), |(line, column), c| {
                if c == '\n' { (line + 1, 1) } else { (line, column + 1) }
            }),
        };
        self.located = (to, line, column);
        let mut error = ParseError::new(kind, span, (line, column), message);
        error.0.is_incomplete = self.text.is_cut_off(&|_| false);
        error
    }
}

impl<'src, K: Copy> Iterator for Tokens<'src, K> {
    type Item = Result<Token<'src, K>, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        const FIRST_TOKEN: Kind = INVALID + 1;
        let item = match self.text.kind {
            END => return None,
            INVALID => Err(self.error()),
            kind => Ok(Token {
                kind: self.kinds[usize::from(kind - FIRST_TOKEN)],
                lexeme: self.text.lexeme(self.text.end),
            }),
        };
        self.text.lex_from(self.text.end);
        Some(item)
    }
}

impl<K: Copy> core::iter::FusedIterator for Tokens<'_, K> {}

impl<K> fmt::Debug for Tokens<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.text.pos).finish_non_exhaustive()
    }
}
