//! BNF together with its sets.

use super::{Conflict, Lookahead, Sets};
use descant_base::bnf::Bnf;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::kinds::KindSet;
use descant_base::loops::PushAll;
use descant_base::sorted::sort_by_key;

pub struct Analysed<'g> {
    pub bnf: Bnf<'g>,
    pub sets: Sets,
    pub follow: Vec<KindSet>,
    pub lookahead: Lookahead,
}

impl<'g> Analysed<'g> {
    /// For the rules of a parser.
    pub fn new(grammar: &Grammar, bnf: Bnf<'g>) -> Self {
        let rules = Self::by_one_token(grammar, bnf);
        Self { lookahead: Lookahead::new(grammar, &rules), ..rules }
    }

    /// With no regard to `#[lookahead]`.
    pub fn by_one_token(grammar: &Grammar, bnf: Bnf<'g>) -> Self {
        let mut sets = Sets::new(&bnf);
        sets.widen_greedy(&bnf);
        let follow = super::follow(&bnf, &sets, grammar.entry_points());
        Self { bnf, sets, follow, lookahead: Lookahead::default() }
    }

    pub fn conflicts(&self) -> Vec<Conflict> {
        let mut conflicts = super::conflicts(&self.bnf, &self.sets, &self.follow);
        let searched = &self.lookahead.searched;
        conflicts.retain(|conflict| !searched.contains_key(&conflict.rule));
        conflicts.push_all(searched.values().flat_map(|decision| decision.conflicts.clone()));
        sort_by_key(&mut conflicts, |conflict| conflict.rule);
        conflicts
    }

    /// The written rule that `rule` is, or is a part of.
    pub fn owner(&self, rule: RuleId) -> RuleId {
        self.bnf.rules[rule].owner
    }
}
