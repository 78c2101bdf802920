//! Keeps the uses of `#![state]` in the order of the text.
//!
//! Factoring puts off an action until its alternative is chosen. If the action sees the state, it
//! must not be put off past a guard or another action that does.

use descant_base::bnf::{Bnf, Production, Step};
use descant_base::loops::Loops;

pub struct Order {
    /// For each rule, whether it leads to a use of the state. Helpers made since are taken to.
    uses_state: Vec<bool>,
}

impl Order {
    pub fn new(bnf: &Bnf<'_>) -> Self {
        let uses_state = match bnf.stateful_actions.is_empty() {
            true => Vec::new(),
            false => bnf.leading_to(&|production| {
                production.asks_state() || production.steps.iter().any(|it| bnf.is_stateful(it))
            }),
        };
        Self { uses_state }
    }

    /// Whether the first symbols of `group` may come before the actions that stand in front of them.
    pub fn allows_sharing(&self, group: &[Production<'_>], bnf: &Bnf<'_>) -> bool {
        let is_overtaken = |production: &Production<'_>| {
            let Some(at) = production.first_symbol() else { return false };
            let Step::Call(call) = &production.steps[at] else { return false };
            production.steps[..at].iter().any(|step| bnf.is_stateful(step))
                && self.uses_state.get(call.rule) != Some(&false)
        };
        !group.iter().any(is_overtaken)
    }
}
