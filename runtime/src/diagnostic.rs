//! Errors for the `miette` crate to show.

use crate::error::not_closed;
use crate::{ParseError, Span};
use alloc::{boxed::Box, string::String};
use core::ops::Range;
use miette::{Diagnostic, LabeledSpan};

/// An error holds no text, so give it the input with `miette::Report::with_source_code`.
impl Diagnostic for ParseError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let range = |span: Span| Range::from(span);
        let fault =
            LabeledSpan::new_primary_with_span(Some(String::from("here")), range(self.span()));
        let opener =
            self.0.opener.map(|(name, span)| LabeledSpan::at(range(span), not_closed(name)));
        Some(Box::new([fault].into_iter().chain(opener)))
    }
}
