//! While a decision looks further, the contextual tokens of all its sides compete for the text.

use super::attempts::{Certainty, Production, Symbol};
use super::{Form, Planner, Step};
use descant_base::bnf::{Origin, Role};
use descant_base::grammar::{Alternative, Grammar, Item, RuleId};
use descant_base::kinds::KindSet;
use descant_rules::analysis::Analysed;
use std::collections::HashMap;

/// Parts that read the same share one decision, so they are known by their text.
#[derive(PartialEq, Eq, Hash)]
pub enum Side {
    /// With the rule that it is an alternative of, unless that is a group.
    Alternative(Option<RuleId>, String),
    /// The start of an optional part or a list.
    Start(String),
    /// What comes after an item of a list.
    Rest(String),
}

/// The decisions that look further, under each of their sides.
pub fn by_side(grammar: &Grammar, rules: &Analysed<'_>) -> HashMap<Side, Vec<RuleId>> {
    let (mut contests, notation) = (HashMap::<_, Vec<_>>::new(), grammar.notation());
    let searched = rules.lookahead.searched.keys().copied();
    for id in searched.filter(|_| !grammar.contextual_tokens().is_empty()) {
        let rule = &rules.bnf.rules[id];
        for production in &rule.productions {
            let side = match (production.origin, rule.role) {
                (_, Role::Rewritten | Role::Operators) => continue,
                (Origin::Alternative(it), role) => Side::Alternative(
                    (role == Role::Written).then_some(rule.owner),
                    notation.alternative(it),
                ),
                (Origin::Take(item), Role::Rest) => Side::Rest(notation.term(&item.term)),
                (Origin::Take(item), _) => Side::Start(notation.term(&item.term)),
                _ => continue,
            };
            contests.entry(side).or_default().push(id);
        }
    }
    contests
}

impl Planner<'_, '_> {
    pub(super) fn contest_of_alternative(&mut self, it: &Alternative, rule: RuleId) -> Form {
        if self.contests.is_empty() {
            return Form::new();
        }
        let text = self.grammar.notation().alternative(it);
        let sides = [None, Some(rule)].map(|rule| Side::Alternative(rule, text.clone()));
        sides.iter().flat_map(|side| self.contest(side)).collect()
    }

    pub(super) fn contest_of_item(&mut self, item: &Item, side: fn(String) -> Side) -> Form {
        if self.contests.is_empty() {
            return Form::new();
        }
        self.contest(&side(self.grammar.notation().term(&item.term)))
    }

    fn contest(&mut self, side: &Side) -> Form {
        let decisions = self.contests.get(side).cloned().unwrap_or_default();
        decisions.into_iter().map(|it| Step::Unless(self.contest_rule(it)).into()).collect()
    }

    /// Adds a rule that matches nothing itself, but walks each side of `decision`.
    fn contest_rule(&mut self, decision: RuleId) -> usize {
        if let Some(&known) = self.contest_numbers.get(&decision) {
            return known;
        }
        let (Analysed { bnf, follow, .. }, mut waiting) = (self.rules, Vec::new());
        let start = Symbol::Contest(self.grammar.lookahead(bnf.rules[decision].owner));
        let end = [&follow[decision], &KindSet::default()].map(|it| self.set(it.clone()));
        let mut productions = Vec::new();
        for production in &bnf.rules[decision].productions {
            let own = self.symbols(production, &mut waiting);
            let symbols = [&[start], &own[..], &end.map(Symbol::Token)].concat();
            productions.push(Production { first: None, certainty: Certainty::Doubtful, symbols });
        }
        self.add_rules(waiting);
        self.printing.rules.push(productions);
        *self.contest_numbers.entry(decision).or_insert(self.printing.rules.len() - 1)
    }
}
