//! Rewriting makes decisions that nobody wrote: whether to go on where an alternative could end.
//! This finds their places in the grammar as written.

use descant_base::bnf::{Origin, Production, Role};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_rules::analysis::{Analysed, left_corners};
use std::collections::HashMap;

pub struct Endings {
    /// By the id of an item or an alternative, the tokens with which the parser could go on there.
    of_places: HashMap<usize, KindSet>,
    /// The same for each group of left-recursive rules. It holds where the recursion has ended.
    of_cycles: HashMap<usize, KindSet>,
    /// For each written rule, the number of its group, if rewriting has removed its left recursion.
    cycles: Vec<Option<usize>>,
}

impl Endings {
    pub fn new(grammar: &Grammar, plain: &Analysed<'_>, rules: &Analysed<'_>) -> Self {
        let (mut cycles, mut owners) = (vec![None; grammar.rules.len()], HashMap::new());
        for (cycle, members) in
            graph::cycles(&left_corners(&plain.bnf, &plain.sets)).iter().enumerate()
        {
            for id in members.iter().map(|&member| plain.owner(member)) {
                if !grammar.rules[id].has_operators() {
                    cycles[id] = Some(cycle);
                    owners
                        .extend(grammar.rules[id].alternatives.iter().map(|it| (it.place.id, id)));
                }
            }
        }
        let mut endings = Self { of_places: HashMap::new(), of_cycles: HashMap::new(), cycles };
        for helper in
            (0..rules.bnf.rules.len()).filter(|&it| rules.bnf.rules[it].role == Role::Rewritten)
        {
            let Some(origin) = origin_of_ending(rules, helper) else { continue };
            let place = origin.place().map(|place| place.id);
            let rule = match origin {
                Origin::End(rule) => Some(rule),
                _ => place.and_then(|place| owners.get(&place).copied()),
            };
            let tokens = match (rule.and_then(|rule| endings.cycles[rule]), place) {
                (Some(cycle), _) => endings.of_cycles.entry(cycle).or_default(),
                (None, Some(place)) => endings.of_places.entry(place).or_default(),
                (None, None) => continue,
            };
            tokens.add(&rules.sets.first[helper]);
        }
        endings
    }

    pub fn of_place(&self, id: usize) -> KindSet {
        self.of_places.get(&id).cloned().unwrap_or_default()
    }

    pub fn are_one_cycle(&self, one: RuleId, other: RuleId) -> bool {
        self.cycles[one].is_some() && self.cycles[one] == self.cycles[other]
    }

    /// For a call of `rule`. `leads` is the rule that starts with this call, if any.
    pub fn of_call(&self, rule: RuleId, leads: Option<RuleId>) -> KindSet {
        let cycle =
            self.cycles[rule].filter(|_| leads.is_none_or(|it| !self.are_one_cycle(it, rule)));
        cycle.and_then(|cycle| self.of_cycles.get(&cycle)).cloned().unwrap_or_default()
    }
}

/// What ends where `helper` matches nothing. A factored production has the origin of only one of
/// those that it stands for, so this follows it to the last helper.
fn origin_of_ending<'g>(rules: &Analysed<'g>, helper: RuleId) -> Option<Origin<'g>> {
    let empty = |rule: RuleId| {
        rules.bnf.rules[rule].productions.iter().find(|it| rules.sets.can_be_empty(&it.steps))
    };
    let next = |production: &&Production<'g>| {
        let call =
            production.tail_call().filter(|it| rules.bnf.rules[it.rule].role == Role::Rewritten);
        empty(call?.rule)
    };
    std::iter::successors(empty(helper), next).last().map(|production| production.origin)
}
