//! `#[attempt]` and `#[commit]`: trying an alternative, and going back if it fails.

use super::failure::Failed;
use super::history::{History, Version};
use super::input::{Input, Peek};
use super::rewind::Rewind;
use super::state::{Parsed, State};
use super::values::Lists;
use crate::Span;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Attempts {
    /// Each by its position, its number, and the version of the state if that matters to it.
    failed: BTreeSet<(usize, usize, Version)>,
    /// How many can still be taken back.
    open: usize,
    /// The furthest position from which one has gone back.
    reach: usize,
    history: History,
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
        self.attempt_under(attempt, 0, call)
    }

    /// Like `attempt`, and rewinds the user's `state` too. `is_swayed` says whether the outcome can
    /// depend on it.
    pub fn attempt_with_state<S: Rewind, T>(
        &mut self,
        state: fn(&mut L) -> &mut S,
        attempt: usize,
        is_swayed: bool,
        call: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let (version, mut mark) = (self.attempts.history.version, None);
        let result = self.attempt_under(attempt, if is_swayed { version } else { 0 }, |this| {
            mark = Some(state(&mut this.lists).mark());
            call(this)
        });
        if let (Ok(None), Some(mark)) = (&result, mark) {
            state(&mut self.lists).rewind(mark);
            self.attempts.history.version = version;
        }
        result
    }

    /// Notes that the action whose call is numbered `call` gets the user's state.
    pub fn state_changes(&mut self, call: usize, span: Span) {
        if self.attempts.open > 0 || self.input.checkpoint().position <= self.attempts.reach {
            self.attempts.history.record(call, span);
        } else {
            self.attempts.history.move_on();
        }
    }

    fn attempt_under<T>(
        &mut self,
        attempt: usize,
        version: Version,
        call: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let (start, heights) = (self.input.checkpoint(), self.lists.heights());
        let key = (start.position, attempt, version);
        if self.attempts.failed.contains(&key) {
            return Ok(None);
        }
        let outer = self.attempts.undecided.replace(core::mem::take(&mut self.recovering));
        self.attempts.open += 1;
        self.input.hold();
        let result = match call(self) {
            Ok(value) => Ok(Some(value)),
            Err(failed) if self.attempts.undecided.is_none() || self.errors.is_fatal() => {
                Err(failed)
            }
            Err(Failed) => {
                self.attempts.reach = self.attempts.reach.max(self.input.checkpoint().position);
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
            self.attempts.open -= 1;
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
