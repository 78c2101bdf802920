//! The two methods that `#![lossless]` adds to a [`Parser`].

use super::{Completions, Root, SyntaxTree};
use crate::Parser;
use crate::engine::{Mode, Options, Outcome};
use core::fmt;

/// The last type argument of a [`Parser`] whose grammar has `#![lossless]`. `R` is that grammar's
/// `RuleKind`, and `K` its `TokenKind`.
pub struct Lossless<'src, C, R: 'static, K: 'static> {
    #[doc(hidden)]
    pub run: fn(&'src str, &mut C, Options) -> Outcome<()>,
    #[doc(hidden)]
    pub root: Root<R, K>,
}

impl<C, R, K> fmt::Debug for Lossless<'_, C, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lossless").finish_non_exhaustive()
    }
}

impl<'src, T, C> Parser<'src, T, C> {
    #[doc(hidden)]
    #[inline]
    pub fn with_lossless<S>(self, make: fn() -> S) -> Parser<'src, T, C, S> {
        let Self { text, context, max_depth, run, lossless: () } = self;
        Parser { text, context, max_depth, run, lossless: make() }
    }
}

impl<'src, T, C, R: Copy, K: Copy> Parser<'src, T, C, Lossless<'src, C, R, K>> {
    /// Parses any text at all into a tree whose leaves are that text.
    ///
    /// It goes on after errors as [`recover`](Self::recover) does, and keeps the finished parts of
    /// a damaged rule. Actions and conversions run, since they can fail; their values are dropped.
    #[must_use]
    pub fn syntax(mut self) -> SyntaxTree<'src, R, K> {
        let outcome = self.note(self.text, Mode::Syntax);
        self.lossless.root.tree(self.text, outcome)
    }

    /// The tokens that could stand at the byte `offset`, given the text before it.
    ///
    /// An offset inside a character means that character's start, and one past the text its end.
    #[must_use]
    pub fn completions(mut self, offset: usize) -> Completions<K> {
        self.lossless
            .root
            .completions(self.text, offset, &mut |part| self.note(part, Mode::Complete))
    }

    fn note(&mut self, text: &'src str, mode: Mode) -> Outcome<()> {
        (self.lossless.run)(text, &mut self.context, Options { mode, max_depth: self.max_depth })
    }
}
