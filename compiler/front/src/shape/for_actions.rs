//! The values that the parser of a lossless tree must still build.
//!
//! An action can fail, or change what a guard sees, so it runs as it does for `parse`. All that no
//! action is given is left unbuilt.

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{Outcome, Term};
use descant_base::grammar::{Alternative, Grammar, Item, Rule, Symbol};
use descant_base::graph;
use descant_base::loops::{Loops, PushAll};
use descant_base::shapes::{Shapes, Type};

/// The shapes of `grammar`, in which each rule whose value no action needs has the type `()`.
pub fn for_actions(grammar: &Grammar) -> Shapes<'_> {
    let mut shapes = super::shape(grammar, &mut Diagnostics::default());
    let holds = |rule: &Rule| {
        let used = items(rule).into_iter().filter(|item| shapes.item_type(item).is_some());
        let callee = |item: &Item| match item.term {
            Term::Symbol(Symbol::Rule(callee)) => Some(callee),
            _ => None,
        };
        used.filter_map(callee).collect_vec()
    };
    let holds: Vec<Vec<_>> = grammar.rules.iter().map(holds).collect_vec();
    let has_code = (0..holds.len()).filter(|&rule| has_code(&grammar.rules[rule]));
    let is_needed = graph::reachable(&holds, has_code);
    for (id, rule) in grammar.rules.iter().enumerate().filter(|(id, _)| !is_needed[*id]) {
        shapes.rule_types[id] = Type::UNIT;
        let mut alternatives = rule.alternatives.iter().collect_vec();
        for item in items(rule) {
            shapes.item_types.remove(&item.place.id);
            if let Term::Group(inner) = &item.term {
                alternatives.push_all(inner);
            }
        }
        alternatives.iter().for_each(|each| _ = shapes.plans.remove(&each.place.id));
    }
    Shapes { is_lossless: true, ..shapes }
}

fn items(rule: &Rule) -> Vec<&Item> {
    let mut items = Vec::new();
    rule.alternatives.iter().for_each(|each| each.walk(&mut |item| items.push(item)));
    items
}

fn has_code(rule: &Rule) -> bool {
    let has_action = |each: &Alternative| matches!(each.outcome, Outcome::Action(_));
    rule.alternatives.iter().any(has_action) || matches!(rule.settings.recover, Some((_, Some(_))))
}
