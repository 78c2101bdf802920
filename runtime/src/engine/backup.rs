//! Keeps lexing linear where the longest match backs up without bound.
//!
//! This is Reps' method: remember each pair of automaton state and offset from which no token was
//! found, and stop on meeting it again. It runs only inside text that a scan has already backed
//! over, and only token sets that can back up without bound call it.

use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct DeadEnds {
    /// Scans that start before this offset use `visited`.
    pub(super) horizon: usize,
    /// For each guarded state, a bit for each offset.
    visited: Vec<Vec<u64>>,
}

impl DeadEnds {
    /// Backing up by less than this is cheaper to repeat than to remember.
    pub(super) const SHORT: usize = 32;

    pub(super) fn backed_up(&mut self, from: usize, to: usize) {
        if from - to > Self::SHORT {
            self.horizon = self.horizon.max(from);
        }
    }

    /// Marks the pair, and says whether it was marked before.
    pub(super) fn revisit(&mut self, state: usize, offset: usize) -> bool {
        if self.visited.len() <= state {
            self.visited.resize(state + 1, Vec::new());
        }
        let offsets = &mut self.visited[state];
        if offsets.len() <= offset / 64 {
            offsets.resize(offset / 64 + 1, 0);
        }
        let (word, bit) = (&mut offsets[offset / 64], 1 << (offset % 64));
        let marked = *word & bit != 0;
        *word |= bit;
        marked
    }

    /// Unmarks the text of a match: what was visited there led to a token.
    pub(super) fn matched(&mut self, start: usize, end: usize) {
        for offsets in &mut self.visited {
            for offset in start..(end + 1).min(offsets.len() * 64) {
                offsets[offset / 64] &= !(1 << (offset % 64));
            }
        }
    }
}
