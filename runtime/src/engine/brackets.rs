//! Which brackets are open. Worked out only when an error needs it.

use super::tables::{Kind, Tables};
use crate::Span;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy)]
pub struct Open {
    pub(super) kind: Kind,
    pub(super) family: usize,
    pub(super) position: usize,
    pub(super) span: Span,
}

/// What reading ahead has shown of one family's openers, so that many errors share one reading.
pub(super) struct Fates {
    pub(super) family: usize,
    pub(super) positions: Range<usize>,
    /// The openers among those positions that nothing closes, in order.
    pub(super) unclosed: Vec<usize>,
}

impl Fates {
    pub(super) fn stays_open(&self, open: Open) -> Option<bool> {
        let is_known = open.family == self.family && self.positions.contains(&open.position);
        is_known.then(|| self.unclosed.binary_search(&open.position).is_ok())
    }
}

/// The brackets left open by the tokens seen so far.
#[derive(Default)]
pub struct OpenBrackets {
    stack: Vec<Open>,
    per_family: Vec<usize>,
    /// The position of the first token that has not been seen.
    pub(super) seen_to: usize,
}

impl OpenBrackets {
    /// Takes in a token that the parser accepted, so a closer always has its opener. That need not
    /// be the innermost, as in `{% if a %}`, where `if` is closed by a later `endif`.
    pub(super) fn see(&mut self, tables: &Tables, kind: Kind, position: usize, span: Span) {
        let Some(bracket) = tables.bracket(kind) else { return };
        if bracket.opens {
            self.per_family.resize(self.per_family.len().max(bracket.family + 1), 0);
            self.per_family[bracket.family] += 1;
            self.stack.push(Open { kind, family: bracket.family, position, span });
        } else if self.count(bracket.family) > 0
            && let Some(at) = self.stack.iter().rposition(|open| open.family == bracket.family)
        {
            self.stack.remove(at);
            self.per_family[bracket.family] -= 1;
        } else {
            self.pop();
        }
    }

    pub(super) fn pop(&mut self) -> Option<Open> {
        let open = self.stack.pop()?;
        self.per_family[open.family] -= 1;
        Some(open)
    }

    pub(super) fn innermost(&self) -> Option<Open> {
        self.stack.last().copied()
    }

    pub(super) fn count(&self, family: usize) -> usize {
        self.per_family.get(family).copied().unwrap_or(0)
    }
}
