//! The error that parsers return.

use crate::Span;
use crate::engine::Payload;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

/// Why and where an input did not parse.
///
/// `Display` gives one line, such as ``1:6: expected `,` or `]`, found `}` ``. With the feature
/// `report`, the method `report` shows the place in the source.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(pub(crate) Box<Details>);

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) message: String,
    pub(crate) expected: Vec<&'static str>,
    /// The name and place of a bracket that is never closed.
    pub(crate) opener: Option<(&'static str, Span)>,
    pub(crate) is_incomplete: bool,
    pub(crate) payload: Payload,
}

/// The kinds of [`ParseError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar allows only others.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// No token matches the text, a `#[scan]` function failed, or another lexer gave an error.
    InvalidToken,
    /// A string, comment or similar token is never closed.
    Unclosed,
    /// Two `#[nonassoc]` operators of one level are chained.
    NonAssociative,
    /// An action, or the conversion of a typed token, failed.
    InvalidValue,
    /// The input nests deeper than `max_depth` allows.
    TooDeep,
    /// Under `#![layout]`, a line is indented to a column that no open block has, or in a way whose
    /// meaning depends on the width of a tab.
    Indentation,
}

impl ParseError {
    pub(crate) fn new(
        kind: ErrorKind,
        span: Span,
        (line, column): (usize, usize),
        message: String,
    ) -> Self {
        Self(Box::new(Details {
            kind,
            span,
            line,
            column,
            message,
            expected: Vec::new(),
            opener: None,
            is_incomplete: false,
            payload: Payload::default(),
        }))
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The part of the input at fault. It is empty at the end of the input.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line on which the span starts, from 1. It is 0 for tokens from another lexer.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column at which the span starts, in characters from 1. It is 0 for tokens from another
    /// lexer.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// Everything that could have continued the input: labels, literals in backticks, tokens by
    /// name, and `end of input`. It is empty for `InvalidValue` and `TooDeep`.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.expected.iter().copied()
    }

    /// The bracket that is open at the error and is never closed, which a report points at too.
    #[must_use]
    pub fn unclosed(&self) -> Option<Span> {
        self.0.opener.map(|(_, span)| span)
    }

    /// Whether more text could help: the input ends where a token is still needed, or in the
    /// middle of one. A string that the end of its line has cut short is not such a case.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The error with which an action or a conversion failed, if the grammar has `#![error(E)]`.
    /// Comparing two `ParseError`s looks only at its message.
    #[must_use]
    pub fn downcast_ref<E: 'static>(&self) -> Option<&E> {
        self.0.payload.downcast_ref()
    }
}

/// The label on an unclosed bracket.
#[cfg(any(feature = "report", feature = "miette"))]
pub(crate) fn not_closed(bracket: &str) -> String {
    alloc::format!("this {bracket} is not closed")
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { span, line, column, message, .. } = &*self.0;
        if *line == 0 {
            write!(f, "{}..{}: {message}", span.start, span.end)
        } else {
            write!(f, "{line}:{column}: {message}")
        }
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseError")
            .field("kind", &self.0.kind)
            .field("span", &self.0.span)
            .field("line", &self.0.line)
            .field("column", &self.0.column)
            .field("message", &self.0.message)
            .field("unclosed", &self.0.opener)
            .finish()
    }
}

impl core::error::Error for ParseError {}
