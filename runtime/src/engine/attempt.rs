//! `#[attempt]` and `#[commit]`: trying an alternative, and going back if it fails.

use super::failure::Failed;
use super::input::{Input, Peek};
use super::state::{Parsed, State};
use super::values::Lists;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Attempts {
    /// Each by its position and number.
    failed: BTreeSet<(usize, usize)>,
    /// Numbers what [`State::circumstances`] has met.
    circumstances: BTreeMap<Vec<u64>, usize>,
    /// Until the innermost attempt commits: whether recovery was on before it.
    undecided: Option<bool>,
}

impl Attempts {
    pub(super) fn forget_failures(&mut self) {
        self.failed.clear();
    }
}

impl<I: Input, L: Lists, const OPTIONS: usize> State<I, L, OPTIONS> {
    /// Tries the `#[attempt]` alternative numbered `attempt`, and rewinds if it fails.
    pub fn attempt<T>(
        &mut self,
        attempt: usize,
        call: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let (start, heights) = (self.input.checkpoint(), self.lists.heights());
        let key = (start.position, attempt);
        if self.attempts.failed.contains(&key) {
            return Ok(None);
        }
        let outer = self.attempts.undecided.replace(core::mem::take(&mut self.recovering));
        self.input.hold();
        let result = match call(self) {
            Ok(value) => Ok(Some(value)),
            Err(failed) if self.attempts.undecided.is_none() || self.errors.is_fatal() => {
                Err(failed)
            }
            Err(Failed) => {
                self.input.seek(start);
                self.lists.abandon(heights);
                self.forget_after(start.position);
                self.attempts.failed.insert(key);
                Ok(None)
            }
        };
        self.commit();
        self.attempts.undecided = outer;
        result
    }

    /// Makes the innermost attempt final, unless it already is.
    #[inline]
    pub fn commit(&mut self) {
        if let Some(recovering) = self.attempts.undecided.take() {
            self.recovering = recovering;
            self.input.release();
        }
    }
}

impl<I: Input + Peek, L: Lists, const OPTIONS: usize> State<I, L, OPTIONS> {
    /// A number for all that bears on how an attempt reads contextual tokens here: the kind of the
    /// first, and what can `follow` the attempt.
    pub fn circumstances(&mut self, follow: &[u64]) -> usize {
        let key = [follow, &[self.input.peek(0, &[]).into()]].concat();
        let known = &mut self.attempts.circumstances;
        let count = known.len();
        *known.entry(key).or_insert(count)
    }
}
