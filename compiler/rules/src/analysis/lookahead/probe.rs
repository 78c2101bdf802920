//! Finds how far a decision would have to look, for the help of a conflict.

use super::search::Search;
use super::threads::Machine;
use crate::analysis::{Analysed, Conflict, wide_follow};
use descant_base::grammar::{Grammar, MAX_LOOKAHEAD};

/// The steps for one decision. One that needs more is taken to need too many tokens.
const MAX_STEPS: usize = 50_000;

pub struct Probe {
    /// For each group of conflicts, the smallest k that settles it, if there is one.
    pub depths: Vec<Option<usize>>,
    pub steps: usize,
}

impl Probe {
    /// The conflicts of a group are in one rule. Past `allowance` steps no more groups are tried.
    pub fn new(
        grammar: &Grammar,
        rules: &Analysed<'_>,
        groups: &[&[&Conflict]],
        allowance: usize,
    ) -> Self {
        let follow = wide_follow(&rules.bnf, &rules.sets, grammar.entry_points());
        let mut machine = Machine::new(grammar, rules, &follow);
        let mut depth = |group: &&[&Conflict]| {
            let rule = group.first().filter(|_| machine.steps < allowance)?.rule;
            machine.limit = machine.steps + MAX_STEPS;
            let is_in_group =
                |left: &Conflict| group.iter().any(|it| it.tokens.overlaps(&left.tokens));
            for depth in grammar.lookahead(rules.owner(rule)) + 1..=MAX_LOOKAHEAD {
                let decision = Search::new(&mut machine, rules, rule, depth)?.run()?;
                if machine.is_exhausted() {
                    break;
                }
                if !decision.conflicts.iter().any(is_in_group) {
                    return Some(depth);
                }
            }
            None
        };
        Self { depths: groups.iter().map(&mut depth).collect(), steps: machine.steps }
    }
}
