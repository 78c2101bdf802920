//! What a parse leaves behind for the lossless tree: its tokens and nodes, in postorder.
//!
//! A rewritten parser may learn which rule it has read only some tokens later. So the end of a node
//! *reserves* its entry at once, and the entry is filled in when the rule is known, or never.

use crate::engine::Kind;
use alloc::vec::Vec;

/// Stands for no entry.
pub(super) const NONE: usize = usize::MAX;

#[derive(Clone, Copy)]
pub(super) enum Event {
    Vacant,
    Token {
        kind: Kind,
        start: usize,
        end: usize,
    },
    /// Recovery passed over the text up to `end`.
    Damage {
        end: usize,
    },
    /// Holds the entries from `first` up to its own. `inner` is the next node that begins there too.
    Node {
        rule: u32,
        first: usize,
        inner: usize,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) event: Event,
    /// The outermost node that begins with this entry.
    pub(super) begins: usize,
}

/// A node that only some of the alternatives still in the running have.
#[derive(Clone, Copy)]
struct Draft {
    rule: u32,
    first: usize,
    last: usize,
    /// The number of the draft before it, from 1, or else 0.
    previous: usize,
}

/// The record of one parse.
#[derive(Default)]
pub struct Journal {
    pub(super) entries: Vec<Entry>,
    drafts: Vec<Draft>,
}

impl Journal {
    /// Makes room for what a text of `length` bytes is likely to need.
    pub fn prepare(&mut self, length: usize) {
        const BYTES_PER_ENTRY: usize = 2;
        const MAX_ENTRIES: usize = 1 << 16;
        self.entries.reserve((length / BYTES_PER_ENTRY).min(MAX_ENTRIES));
    }

    /// The first entry of a node that begins here.
    #[inline]
    #[must_use]
    pub fn here(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    fn push(&mut self, event: Event) {
        self.entries.push(Entry { event, begins: NONE });
    }

    /// Notes a token that the parser took.
    #[inline]
    pub fn token(&mut self, kind: Kind, start: usize, end: usize) {
        self.push(Event::Token { kind, start, end });
    }

    /// Gives the entry for a node that ends here.
    #[inline]
    pub fn reserve(&mut self) -> usize {
        let entry = self.here();
        self.push(Event::Vacant);
        entry
    }

    /// Makes a node of `rule` from the entry `first` to the reserved one, `last`.
    #[inline]
    pub fn close(&mut self, rule: u32, first: usize, last: usize) {
        let inner = core::mem::replace(&mut self.entries[first].begins, last);
        self.entries[last].event = Event::Node { rule, first, inner };
    }

    /// Adds a node that may never be wanted to the chain `previous`, or 0, and gives the new chain.
    #[inline]
    pub fn draft(&mut self, rule: u32, previous: usize, first: usize, last: usize) -> usize {
        self.drafts.push(Draft { rule, first, last, previous });
        self.drafts.len()
    }

    /// Makes the nodes of a chain of drafts.
    pub fn close_drafts(&mut self, chain: usize) {
        let draft = |number: usize| Some(self.drafts[number.checked_sub(1)?]);
        let drafts: Vec<_> =
            core::iter::successors(draft(chain), |it| draft(it.previous)).collect();
        for Draft { rule, first, last, .. } in drafts.into_iter().rev() {
            self.close(rule, first, last);
        }
    }

    /// Forgets what a failed attempt noted from the entry `first` on.
    #[inline]
    pub fn rewind(&mut self, first: usize) {
        self.entries.truncate(first);
    }

    /// Where the first token from the entry `first` on starts, or else `otherwise`.
    #[inline]
    #[must_use]
    pub fn offset(&self, first: usize, otherwise: usize) -> usize {
        let start = |entry: &Entry| match entry.event {
            Event::Token { start, .. } => Some(start),
            _ => None,
        };
        self.entries.iter().skip(first).find_map(start).unwrap_or(otherwise)
    }

    /// Notes an error, and that the text up to `end` belongs to it.
    #[cold]
    pub fn damage(&mut self, end: usize) {
        self.push(Event::Damage { end });
    }

    /// Ends a `#[recover]` rule that began at the entry `first`, and in which parsing failed.
    #[cold]
    pub fn close_damaged(&mut self, rule: u32, first: usize, end: usize) {
        self.reopen(rule, first);
        self.damage(end);
        let last = self.reserve();
        self.close(rule, first, last);
    }

    /// Takes back the latest node, if it is one of `wanted` from the entry `from`, so that it can
    /// take in what came after it.
    pub(super) fn reopen(&mut self, wanted: u32, from: usize) {
        let latest = self.entries.iter_mut().rfind(|entry| !matches!(entry.event, Event::Vacant));
        if let Some(Entry { event, .. }) = latest
            && let Event::Node { rule, first, inner } = *event
            && (rule, first) == (wanted, from)
        {
            *event = Event::Vacant;
            self.entries[first].begins = inner;
        }
    }
}
