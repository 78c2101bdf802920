//! Numbers the values that the user's state goes through, without looking at it.
//!
//! The same action on the same text takes equal states to equal states. So an alternative that
//! repeats the actions of a failed attempt arrives at the same numbers, and can use the failures
//! remembered under them. Without that, nested attempts would take exponential time.

use crate::Span;
use alloc::collections::BTreeMap;

/// Equal versions stand for equal states.
pub(super) type Version = u64;

#[derive(Default)]
pub(super) struct History {
    pub(super) version: Version,
    latest: Version,
    /// Where each version has led, by the action's call and its span.
    steps: BTreeMap<(Version, usize, usize, usize), Version>,
}

impl History {
    /// Notes an action that may be run again.
    pub(super) fn record(&mut self, call: usize, Span { start, end }: Span) {
        self.version = *self.steps.entry((self.version, call, start, end)).or_insert_with(|| {
            self.latest += 1;
            self.latest
        });
    }

    /// Notes an action after which no earlier version can come back.
    pub(super) fn move_on(&mut self) {
        self.steps.clear();
        self.latest += 1;
        self.version = self.latest;
    }
}
