//! Failures: recorded where they happen, and worded only if they are reported.

use super::input::{Checkpoint, Found, Input};
use super::payload::Payload;
use super::tables::{END, Kind, Tables, add_all, contains};
use crate::{ErrorKind, ParseError, Span};
use alloc::{format, string::String, vec::Vec};

/// What a rule function returns when it fails. The details stay in the parser's state.
pub struct Failed;

pub(super) struct Failure {
    pub(super) at: Checkpoint,
    pub(super) cause: Cause,
}

pub(super) enum Cause {
    /// The current token is not in `expected`. It may be a second non-associative operator.
    Syntax {
        expected: Vec<u64>,
        chained: bool,
    },
    Value {
        span: Span,
        message: String,
        payload: Payload,
    },
    TooDeep(Limit),
}

/// What stopped the nesting.
pub(super) enum Limit {
    MaxDepth(usize),
    /// The thread's stack could not drop a deeper tree.
    Thread,
    Memory,
}

impl Failure {
    /// Keeps whichever failure got further. At one place, expectations add up.
    pub(super) fn merge(mut self, later: Self) -> Self {
        if matches!(later.cause, Cause::TooDeep(_)) || later.at.position > self.at.position {
            return later;
        }
        if later.at.position == self.at.position
            && let Cause::Syntax { expected, chained } = &mut self.cause
        {
            let Cause::Syntax { expected: more, chained: also } = &later.cause else {
                return later;
            };
            add_all(expected, more);
            *chained |= also;
        }
        self
    }

    pub(super) fn is_too_deep(&self) -> bool {
        matches!(self.cause, Cause::TooDeep(_))
    }

    /// Words the failure. The input must stand at its place.
    pub(super) fn to_error(&self, input: &mut dyn Input, tables: &Tables) -> ParseError {
        match &self.cause {
            Cause::Syntax { expected, chained } => {
                let mut error = syntax_error(input, names(tables, expected), *chained);
                error.0.is_incomplete = error.kind() == ErrorKind::UnexpectedEnd
                    || input.is_cut_off(&|kind| is_refused(tables, expected, kind));
                if matches!(error.kind(), ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd) {
                    error.0.opener = unclosed_bracket(input, tables);
                }
                error
            }
            Cause::Value { span, message, payload } => {
                let mut error = error(input, ErrorKind::InvalidValue, *span, message.clone());
                error.0.payload = payload.clone();
                error
            }
            Cause::TooDeep(limit) => {
                let reason = match limit {
                    Limit::MaxDepth(limit) => &format!("the limit, `max_depth`, is {limit}"),
                    Limit::Thread => "this thread's stack is too small for the tree",
                    Limit::Memory => "there is no memory for more stack",
                };
                let message = format!("nested too deeply: {reason}");
                let (span, _) = input.found();
                error(input, ErrorKind::TooDeep, span, message)
            }
        }
    }
}

fn error(input: &dyn Input, kind: ErrorKind, span: Span, message: String) -> ParseError {
    ParseError::new(kind, span, input.locate(span.start), message)
}

/// Whether `kind` is a token that `expected` has neither itself nor under a label.
fn is_refused(tables: &Tables, expected: &[u64], kind: Kind) -> bool {
    let mut labels = tables.labels.iter().filter(|(label, _)| contains(expected, *label));
    usize::from(kind) < tables.names.len()
        && !contains(expected, kind)
        && !labels.any(|(_, covers)| contains(covers, kind))
}

fn syntax_error(input: &mut dyn Input, expected: Vec<&'static str>, chained: bool) -> ParseError {
    let (span, found) = input.found();
    let (kind, message) = describe(found, &expected, chained);
    let mut error = error(input, kind, span, message);
    error.0.expected = expected;
    error
}

pub(super) fn describe(found: Found, expected: &[&str], chained: bool) -> (ErrorKind, String) {
    let unexpected = |found: &str| match expected {
        [] => format!("no token matches {found}"),
        [only] => format!("expected {only}, found {found}"),
        [most @ .., last] => format!("expected {} or {last}, found {found}", most.join(", ")),
    };
    match found {
        Found::Token(token) if chained => (
            ErrorKind::NonAssociative,
            format!("{token} is non-associative: it cannot be chained with the operator before it"),
        ),
        Found::Token(token) => (ErrorKind::UnexpectedToken, unexpected(&token)),
        Found::Indent => (ErrorKind::UnexpectedToken, "unexpected indent".into()),
        Found::Indentation(message) => (ErrorKind::Indentation, message.into()),
        Found::End => (ErrorKind::UnexpectedEnd, unexpected("end of input")),
        Found::Invalid(text) => (ErrorKind::InvalidToken, unexpected(&text)),
        Found::Unclosed(message) => (ErrorKind::Unclosed, message),
        Found::Rejected(message) => (ErrorKind::InvalidToken, message),
    }
}

/// Names a set: labels in place of what they cover, then tokens, then the end of the input.
fn names(tables: &Tables, set: &[u64]) -> Vec<&'static str> {
    let mut covered = alloc::vec![0; tables.words];
    for (_, covers) in tables.labels.iter().filter(|(label, _)| contains(set, *label)) {
        add_all(&mut covered, covers);
    }
    let tokens = (tables.names.len() - tables.labels.len()) as Kind;
    let kinds = tables.labels.iter().map(|(label, _)| *label).chain(END + 1..tokens).chain([END]);
    let mut names = Vec::new();
    for kind in kinds.filter(|&kind| contains(set, kind) && !contains(&covered, kind)) {
        // Several tokens or rules may share one label.
        if !names.contains(&tables.name(kind)) {
            names.push(tables.name(kind));
        }
    }
    names
}

fn unclosed_bracket(input: &mut dyn Input, tables: &Tables) -> Option<(&'static str, Span)> {
    let open = input.open_brackets(tables).innermost()?;
    let current = input.current();
    let wrong_closer = tables.bracket(current).is_some_and(|b| !b.opens && b.family != open.family);
    let closes_outer = |input: &mut dyn Input| {
        tables.bracket(current).is_some_and(|b| input.open_brackets(tables).count(b.family) > 0)
    };
    let unclosed = current == END
        || (wrong_closer && closes_outer(input))
        || input.stays_open(tables, open).unwrap_or(wrong_closer);
    unclosed.then(|| (tables.name(open.kind), open.span))
}
