//! The tokens that a rule can start with only where a guard holds.
//!
//! Such a token counts here as a kind of its own, a *stand-in*, one for each guard. So a name that
//! a guard calls a type does not compete with other names, in the callers of the guard's rule too.

use super::{Sets, left_corners};
use descant_base::bnf::{Bnf, Production, Step};
use descant_base::grammar::Grammar;
use descant_base::graph;
use descant_base::kinds::{Kind, KindSet};
use descant_base::steering::Guard;

pub struct Guarded<'g> {
    /// For each rule, its FIRST set with stand-ins.
    pub first: Vec<KindSet>,
    /// The kind of the first stand-in.
    base: Kind,
    stand_ins: Vec<(&'g Guard, Kind)>,
    /// Where a guard declines one of these, its own rule reads the text afresh and may go on.
    soft_keywords: KindSet,
    /// For each rule, whether it uses the state when it matches nothing.
    acts_when_empty: Vec<bool>,
}

impl<'g> Guarded<'g> {
    /// `None` if there is no guard.
    pub fn new(grammar: &Grammar, bnf: &Bnf<'g>, sets: &Sets) -> Option<Self> {
        bnf.productions().find(|(_, production)| production.guard.is_some())?;
        let contextual = grammar.contextual_tokens();
        let mut guarded = Self {
            first: vec![KindSet::default(); bnf.rules.len()],
            base: grammar.kinds().end,
            stand_ins: Vec::new(),
            soft_keywords: contextual.iter().filter(|&it| grammar.token(it).is_literal()).collect(),
            acts_when_empty: acts_when_empty(bnf, sets),
        };
        let order = graph::callees_first(&graph::components(&left_corners(bnf, sets)));
        // Only left recursion takes more than one round to settle.
        while order.iter().fold(false, |grew, &rule| guarded.widen(rule, bnf, sets) | grew) {}
        Some(guarded)
    }

    fn widen(&mut self, rule: usize, bnf: &Bnf<'g>, sets: &Sets) -> bool {
        let mut first = KindSet::default();
        for production in &bnf.rules[rule].productions {
            first.add(&match production.guard {
                Some(guard) => self.behind(guard, &sets.first_of(&production.steps)),
                None => self.first_of(production, bnf, sets),
            });
        }
        self.first[rule].add(&first)
    }

    fn behind(&mut self, guard: &'g Guard, tokens: &KindSet) -> KindSet {
        let mut kinds = tokens.and(&self.soft_keywords);
        for token in tokens.without(&self.soft_keywords).iter() {
            let is_known = |it: &(&Guard, Kind)| (it.0.source, it.1) == (guard.source, token);
            let index = self.stand_ins.iter().position(is_known).unwrap_or_else(|| {
                self.stand_ins.push((guard, token));
                self.stand_ins.len() - 1
            });
            kinds.insert(self.base + index);
        }
        kinds
    }

    /// A guard inside an attempt, or after a use of the state, cannot be asked any earlier.
    fn first_of(&self, production: &Production<'_>, bnf: &Bnf<'_>, sets: &Sets) -> KindSet {
        let (mut first, mut must_wait) = (KindSet::default(), production.is_attempt);
        for step in sets.leading(&production.steps) {
            match step {
                Step::Token { kind, .. } => first.insert(*kind),
                Step::Call(call) => {
                    first.add(&if must_wait { &sets.first } else { &self.first }[call.rule]);
                    must_wait |= self.acts_when_empty[call.rule];
                }
                _ => must_wait |= bnf.is_stateful(step),
            }
        }
        first
    }

    /// The guards of which one must hold for `production` to take `token`. None if it needs none.
    pub fn guards_of(
        &self,
        production: &Production<'_>,
        token: Kind,
        bnf: &Bnf<'_>,
        sets: &Sets,
    ) -> Vec<&'g Guard> {
        let first = self.first_of(production, bnf, sets);
        let is_free = first.contains(token)
            || production.is_tried_first()
            || sets.can_be_empty(&production.steps);
        let stand_ins = first.iter().filter_map(|kind| kind.checked_sub(self.base));
        let own = stand_ins.map(|index| self.stand_ins[index]).filter(|it| it.1 == token);
        own.map(|(guard, _)| guard).filter(|_| !is_free).collect()
    }

    /// Whether `rule` can start with some stand-in.
    pub fn bears_on(&self, rule: usize) -> bool {
        self.first[rule].iter().any(|kind| kind >= self.base)
    }
}

fn acts_when_empty(bnf: &Bnf<'_>, sets: &Sets) -> Vec<bool> {
    let (mut callers, mut acting) = (vec![Vec::new(); bnf.rules.len()], Vec::new());
    for (rule, production) in bnf.productions().filter(|it| sets.can_be_empty(&it.1.steps)) {
        production.calls().for_each(|call| callers[call.rule].push(rule));
        acting.extend(production.steps.iter().any(|step| bnf.is_stateful(step)).then_some(rule));
    }
    graph::reachable(&callers, acting)
}
