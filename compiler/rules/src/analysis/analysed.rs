//! BNF together with its sets.

use super::{Conflict, Sets};
use descant_base::bnf::Bnf;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::kinds::KindSet;

pub struct Analysed<'g> {
    pub bnf: Bnf<'g>,
    pub sets: Sets,
    pub follow: Vec<KindSet>,
}

impl<'g> Analysed<'g> {
    pub fn new(grammar: &Grammar, bnf: Bnf<'g>) -> Self {
        let mut sets = Sets::new(&bnf);
        sets.widen_greedy(&bnf);
        let follow = super::follow(&bnf, &sets, grammar.entry_points());
        Self { bnf, sets, follow }
    }

    pub fn conflicts(&self) -> Vec<Conflict> {
        super::conflicts(&self.bnf, &self.sets, &self.follow)
    }

    /// The written rule that `rule` is, or is a part of.
    pub fn owner(&self, rule: RuleId) -> RuleId {
        self.bnf.rules[rule].owner
    }
}
