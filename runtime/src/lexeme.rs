//! Matched text.

use crate::Span;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

/// The text of one token, borrowed from the input, and where it stood.
///
/// It compares and hashes by its text alone.
#[derive(Clone, Copy)]
pub struct Lexeme<'src> {
    text: &'src str,
    start: usize,
}

impl<'src> Lexeme<'src> {
    #[inline]
    pub(crate) fn new(text: &'src str, start: usize) -> Self {
        Self { text, start }
    }

    /// The text, which lives as long as the input.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'src str {
        self.text
    }

    /// Where the text stands in the input.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.start + self.text.len() }
    }
}

/// For a tree that is built or edited by hand. The span is that of all of `text`.
impl<'src> From<&'src str> for Lexeme<'src> {
    #[inline]
    fn from(text: &'src str) -> Self {
        Self::new(text, 0)
    }
}

impl Deref for Lexeme<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.text
    }
}

impl AsRef<str> for Lexeme<'_> {
    #[inline]
    fn as_ref(&self) -> &str {
        self.text
    }
}

impl fmt::Debug for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.text, f)
    }
}

impl fmt::Display for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.text, f)
    }
}

macro_rules! compare_by_text {
    ($($left:ty, $right:ty;)*) => {$(
        impl PartialEq<$right> for $left {
            #[inline]
            fn eq(&self, other: &$right) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

compare_by_text! {
    Lexeme<'_>, Lexeme<'_>;
    Lexeme<'_>, str;
    Lexeme<'_>, &str;
    str, Lexeme<'_>;
    &str, Lexeme<'_>;
    Lexeme<'_>, String;
    String, Lexeme<'_>;
}

impl Eq for Lexeme<'_> {}

impl PartialOrd for Lexeme<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Lexeme<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.text.cmp(other.text)
    }
}

impl Hash for Lexeme<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// One item of a grammar's `tokens` iterator. `K` is the grammar's `TokenKind`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Token<'src, K> {
    /// Which token matched.
    pub kind: K,
    /// The text that it matched.
    pub lexeme: Lexeme<'src>,
}
