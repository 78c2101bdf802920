//! What goes into one run of a parser, and what comes out.

use crate::ParseError;
use alloc::vec::Vec;

/// How much of the input a run takes, and what it does about errors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// All of it, up to the first error.
    Whole,
    /// As much as the rule can take.
    Prefix,
    /// All of it, past errors.
    Recover,
    /// The same, for a lossless tree: text left over at the end is a failure of the first rule.
    #[cfg(feature = "lossless")]
    Syntax,
    /// The same, and the end of the text is an error too, to learn what could stand there.
    #[cfg(feature = "lossless")]
    Complete,
}

impl Mode {
    /// Whether the run fails even where the input may end.
    pub(super) fn refuses_end(self) -> bool {
        #[cfg(feature = "lossless")]
        return self == Self::Complete;
        #[cfg(not(feature = "lossless"))]
        false
    }
}

/// The settings of one run.
#[derive(Clone, Copy)]
pub struct Options {
    pub(crate) mode: Mode,
    pub(crate) max_depth: usize,
}

impl Options {
    pub(crate) const DEFAULT_DEPTH: usize = 1024;
}

/// The result of a run in any mode.
pub struct Outcome<T> {
    /// The value, or the error that ended the run.
    pub(crate) result: Result<T, ParseError>,
    /// Under recovery, all errors.
    pub(crate) errors: Vec<ParseError>,
    /// Where the last token of the value ends.
    pub(super) end: usize,
    #[cfg(feature = "lossless")]
    pub(crate) journal: crate::syntax::Journal,
    /// What the first failure at the end of the input expected.
    #[cfg(feature = "lossless")]
    pub(crate) expected_at_end: Option<Vec<u64>>,
}

impl<T> Outcome<T> {
    pub(crate) fn end(&self) -> usize {
        self.end
    }

    pub(crate) fn into_result(self) -> Result<T, ParseError> {
        self.result
    }

    pub(crate) fn into_recovered(self) -> Recovered<T> {
        Recovered { value: self.result.ok(), errors: self.errors }
    }
}

/// What `recover` makes of an input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Recovered<T> {
    /// The tree, with stand-ins for its damaged parts. It is `None` if an error lay outside every
    /// `#[recover]` rule, or the input nests too deeply.
    pub value: Option<T>,
    /// The errors in the order they were met, at most 100. It is empty exactly when the input is
    /// valid.
    pub errors: Vec<ParseError>,
}
