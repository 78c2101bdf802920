//! Places in the source of a grammar.

use proc_macro2::Span;

/// A stretch of the grammar's source. Stable Rust cannot join spans, so it keeps both ends.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub start: Span,
    pub end: Span,
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Self { start: span, end: span }
    }
}
