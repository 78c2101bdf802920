//! Reads single tokens for the printer, which asks how the parser would split a text.

use super::lexicon::Lexicon;
use super::selective::Selective;
use crate::engine::tables::{INVALID, Kind};
use crate::engine::text::Text;
use core::ops::Range;

impl Lexicon {
    /// The first token of `source` from `offset` on, and whether the lexer went a long way, to the
    /// end of `source`, and then backed up. `starts_line` is about the start of `source`.
    pub(crate) fn probe(
        &'static self,
        (source, starts_line): (&str, bool),
        offset: usize,
        expected: &[u64],
    ) -> (Kind, Range<usize>, bool) {
        let (mut text, mut lexer) = (Text::excerpt(source, starts_line), Selective::default());
        let (kind, range) = match lexer.lex(&mut text, self, offset, self.contest(expected)) {
            true => (self.refined(text.kind, &source[text.pos..text.end]), text.pos..text.end),
            false => (INVALID, text.pos..text.pos),
        };
        (kind, range, lexer.is_rescan(source.len().saturating_sub(1)))
    }

    /// Whether tokens of this kind match only at the start of a line.
    pub(crate) fn needs_line_start(&self, kind: Kind) -> bool {
        let is_own =
            |pattern: &super::Pattern| pattern.starts_line && pattern.kind == self.unrefined(kind);
        self.has_line_starts && self.automaton.patterns.iter().any(is_own)
    }
}
