//! The parser's rules as data, from which the printer learns whether an attempt would match, or a
//! greedy part that looks further would go on.

use super::Planner;
use super::firsts::union;
use super::items::Context;
use descant_base::bnf::{self, Mark, Origin, Role, Step};
use descant_base::grammar::{Alternative, RuleId};
use descant_base::kinds::KindSet;
use descant_rules::analysis::Analysed;
use std::collections::HashMap;

/// The runtime has the same three types, and says what they mean.
pub struct Production {
    pub first: Option<usize>,
    pub certainty: Certainty,
    pub symbols: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug)]
pub enum Certainty {
    Sure,
    Attempt,
    Doubtful,
}

#[derive(Clone, Copy, Debug)]
pub enum Symbol {
    Token(usize),
    Rule(usize),
    Commit,
    Within(usize),
    Contest(usize),
}

/// By the id of each attempt, its bodies. Flags can give it several.
pub fn bodies(rules: &Analysed<'_>) -> HashMap<usize, Vec<RuleId>> {
    let mut bodies: HashMap<_, Vec<_>> = HashMap::new();
    for (id, production) in rules.bnf.productions() {
        if let (Role::Attempt, Origin::Alternative(attempt)) =
            (rules.bnf.rules[id].role, production.origin)
        {
            let known = bodies.entry(attempt.place.id).or_default();
            known.extend((known.last() != Some(&id)).then_some(id));
        }
    }
    bodies
}

impl Planner<'_, '_> {
    /// Adds the bodies of `attempt` and all that they call to the printer's rules.
    pub(super) fn attempt_rules(&mut self, attempt: &Alternative) -> Vec<usize> {
        let (bodies, mut waiting) =
            (self.attempt_bodies.get(&attempt.place.id).cloned(), Vec::new());
        let numbers = bodies.into_iter().flatten().map(|body| self.rule_number(body, &mut waiting));
        let numbers = numbers.collect();
        self.add_rules(waiting);
        numbers
    }

    /// The tokens after which the parser may look further, to decide whether a part goes on.
    pub(super) fn looked_past(&self) -> KindSet {
        let firsts = self.open_decisions().into_iter().map(|rule| &self.rules.sets.first[rule]);
        firsts.fold(KindSet::default(), |all, first| union(&all, first))
    }

    /// Adds a rule that matches where one of `tokens` would make such a part go on.
    pub(super) fn continuation_rule(&mut self, tokens: KindSet, context: Context<'_>) -> usize {
        let (lookahead, lowest) =
            (self.grammar.lookahead(context.rule), context.operand.map(|it| it.1));
        let key = (tokens, context.rule, lowest);
        if let Some(&known) = self.continuations.get(&key) {
            return known;
        }
        let (Analysed { bnf, sets, follow, .. }, mut waiting) = (self.rules, Vec::new());
        let mut productions = Vec::new();
        for rule in self.open_decisions() {
            for production in &bnf.rules[rule].productions {
                let first = sets.first_of(&production.steps).and(&key.0);
                let is_reached = match (production.level, production.origin) {
                    (Some(_), Origin::Alternative(Alternative { operator: Some(it), .. })) => {
                        bnf.rules[rule].owner == context.rule
                            && lowest.is_some_and(|lowest| lowest <= it.level.into())
                    }
                    _ => true,
                };
                if is_reached && !first.is_empty() && !sets.can_be_empty(&production.steps) {
                    // FOLLOW leaves out what greedy calls take.
                    let after = Symbol::Token(self.set(union(&follow[rule], &self.contested)));
                    let own = self.symbols(production, &mut waiting);
                    let symbols = [vec![Symbol::Within(lookahead)], own, vec![after]].concat();
                    productions.push(Production {
                        first: Some(self.set(first)),
                        certainty: Certainty::Doubtful,
                        symbols,
                    });
                }
            }
        }
        self.add_rules(waiting);
        self.printing.rules.push(productions);
        *self.continuations.entry(key).or_insert(self.printing.rules.len() - 1)
    }

    fn open_decisions(&self) -> Vec<RuleId> {
        let searched = self.rules.lookahead.searched.keys().copied();
        searched.filter(|&rule| self.rules.sets.nullable[rule]).collect()
    }

    pub(super) fn add_rules(&mut self, mut waiting: Vec<RuleId>) {
        while let Some(rule) = waiting.pop() {
            self.printing.rules[self.rule_numbers[&rule]] = self.productions(rule, &mut waiting);
        }
    }

    fn rule_number(&mut self, rule: RuleId, waiting: &mut Vec<RuleId>) -> usize {
        *self.rule_numbers.entry(rule).or_insert_with(|| {
            waiting.push(rule);
            self.printing.rules.push(Vec::new());
            self.printing.rules.len() - 1
        })
    }

    /// In the order in which the parser tries them, so with the one that can be empty last.
    fn productions(&mut self, rule: RuleId, waiting: &mut Vec<RuleId>) -> Vec<Production> {
        let Analysed { bnf, sets, follow, .. } = self.rules;
        let (empty, others): (Vec<_>, Vec<_>) =
            bnf.rules[rule].productions.iter().partition(|it| sets.can_be_empty(&it.steps));
        let looks_further = self.grammar.lookahead(bnf.rules[rule].owner) > 1;
        // What the productions after the current one could take.
        let mut rivals = KindSet::default();
        if looks_further && !empty.is_empty() {
            rivals.add(&follow[rule]);
        }
        let mut productions = Vec::new();
        for production in others.into_iter().chain(empty).rev() {
            let first = sets.first_of(&production.steps);
            let certainty = match production {
                _ if production.is_attempt => Certainty::Attempt,
                _ if production.guard.is_some() || first.overlaps(&rivals) => Certainty::Doubtful,
                _ => Certainty::Sure,
            };
            rivals.add(&first);
            let first = (!sets.can_be_empty(&production.steps)).then(|| self.set(first));
            productions.push(Production {
                first,
                certainty,
                symbols: self.symbols(production, waiting),
            });
        }
        productions.reverse();
        productions
    }

    pub(super) fn symbols(
        &mut self,
        production: &bnf::Production<'_>,
        waiting: &mut Vec<RuleId>,
    ) -> Vec<Symbol> {
        let symbol = |step: &Step<'_>| match step {
            Step::Token { kind, .. } => Some(Symbol::Token(self.set(KindSet::of(*kind)))),
            Step::Call(call) => Some(Symbol::Rule(self.rule_number(call.rule, waiting))),
            Step::Mark(Mark::Commit) => Some(Symbol::Commit),
            _ => None,
        };
        production.steps.iter().filter_map(symbol).collect()
    }
}
