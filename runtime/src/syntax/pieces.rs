//! Splits the text that the parser did not take: what is skipped, and what is damaged.

use crate::Span;
use crate::engine::{Corrector, INVALID, Kind, Lexicon, Match, SKIP, Text};

/// A grammar's lexer, one match at a time.
#[derive(Clone, Copy)]
pub struct Lexer {
    /// A cursor on a text.
    pub open: for<'src> fn(&'src str) -> Text<'src>,
    /// The longest match at an offset, be it a token or a skip.
    pub longest: fn(&mut Text<'_>, usize) -> Match,
    /// For a grammar whose tokens depend on where they stand.
    pub lexicon: Option<&'static Lexicon>,
}

pub(super) struct Pieces<'src> {
    lexer: Lexer,
    text: Text<'src>,
    corrector: Option<Corrector>,
}

impl<'src> Pieces<'src> {
    pub(super) fn new(lexer: Lexer, text: &'src str) -> Self {
        Self { lexer, text: (lexer.open)(text), corrector: lexer.lexicon.map(Corrector::new) }
    }

    /// Lets a verbatim token match only where nothing else does.
    pub(super) fn without_verbatim(self) -> Self {
        Self { corrector: self.corrector.map(Corrector::without_verbatim), ..self }
    }

    /// Where the text starts, after a byte-order mark that the grammar does not read.
    pub(super) fn origin(&self) -> usize {
        self.text.origin()
    }

    /// The match at `start`, which is not empty and goes no further than `limit`.
    pub(super) fn at(&mut self, start: usize, limit: usize) -> Match {
        self.next(start, limit, false)
    }

    /// Where that match ends, in text that the parser has skipped.
    #[inline]
    pub(super) fn end_of_skip(&mut self, start: usize, limit: usize) -> usize {
        self.next(start, limit, true).1
    }

    #[inline]
    fn next(&mut self, start: usize, limit: usize, was_skipped: bool) -> Match {
        let mut found = (self.lexer.longest)(&mut self.text, start);
        if let Some(corrector) = &mut self.corrector {
            found = corrector.correct(&mut self.text, start, found, was_skipped);
        }
        match found {
            (kind, end) if start < end && end <= limit => (kind, end),
            _ => (INVALID, limit),
        }
    }

    /// All matches within `span`.
    pub(super) fn within(&mut self, span: Span) -> impl Iterator<Item = (Kind, Span)> {
        let mut start = span.start;
        core::iter::from_fn(move || {
            let (kind, end) = (start < span.end).then(|| self.at(start, span.end))?;
            Some((kind, (core::mem::replace(&mut start, end)..end).into()))
        })
    }

    /// `span` without the skipped text at its ends.
    pub(super) fn trim(&mut self, span: Span) -> Option<Span> {
        let solid = self.within(span).filter(|(kind, _)| *kind != SKIP).map(|(_, span)| span);
        solid.reduce(|first, last| (first.start..last.end).into())
    }
}
