//! What could have followed a rule, had the parser left it out.
//!
//! A token that leads into a rule usually fits there. A guard further in may still decline it, and
//! the error must then list what could have come in the rule's place.

use super::tables::add_all;
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Bypassed {
    position: usize,
    tokens: Vec<u64>,
}

impl Bypassed {
    pub(super) fn note(&mut self, position: usize, tokens: &[u64]) {
        if core::mem::replace(&mut self.position, position) != position {
            self.tokens.clear();
        }
        self.tokens.resize(tokens.len(), 0);
        add_all(&mut self.tokens, tokens);
    }

    pub(super) fn at(&self, position: usize) -> &[u64] {
        if position == self.position { &self.tokens } else { &[] }
    }
}
