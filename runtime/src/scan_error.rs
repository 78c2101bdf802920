//! The error of a `#[scan]` function.

use alloc::string::{String, ToString};
use core::fmt::Display;

/// An error by which a `#[scan]` function can say that the input ended too soon.
///
/// Any `Display` value converts into it, with `into` or `?`, and then stands for wrong input.
///
/// ```
/// use descant::{ErrorKind, ScanError};
///
/// descant::grammar! {
///     #[scan(block)]
///     token BLOCK = r"<<";
///     text ::= BLOCK;
/// }
///
/// fn block(_opening: &str, rest: &str) -> Result<usize, ScanError> {
///     rest.find(">>").map(|at| at + 2).ok_or(ScanError::incomplete("unclosed block"))
/// }
///
/// let error = parse("<<a").unwrap_err();
/// assert!(error.is_incomplete() && error.kind() == ErrorKind::Unclosed);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ScanError {
    pub(crate) message: String,
    pub(crate) is_incomplete: bool,
}

impl ScanError {
    /// The token has no end, and more text could give it one.
    pub fn incomplete(message: impl Display) -> Self {
        Self { is_incomplete: true, ..message.into() }
    }
}

// Not being `Display` itself lets it convert from all that are.
impl<E: Display> From<E> for ScanError {
    fn from(error: E) -> Self {
        Self { message: error.to_string(), is_incomplete: false }
    }
}
