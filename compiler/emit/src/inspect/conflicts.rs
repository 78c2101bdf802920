//! Words the conflicts of the grammar as written. A compile error points into the source and names
//! a way out; these have no source to point into, so they quote it.

use super::textbook::Textbook;
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::notation;
use descant_base::sorted::{SortedSet, sort_by_key};
use descant_rules::analysis::{self, Conflict, ConflictKind};

const MAX_NAMES: usize = 8;

pub struct Explained<'g> {
    pub rule: &'g str,
    pub tokens: KindSet,
    pub explanation: String,
}

pub fn explained<'g>(grammar: &'g Grammar, textbook: &Textbook<'_>) -> Vec<Explained<'g>> {
    let (bnf, sets) = (&textbook.rules.bnf, &textbook.rules.sets);
    let explain = |rule: RuleId, tokens, problem: String| {
        let rule = &grammar.rules[bnf.rules[rule].owner].name.text;
        Explained { rule, tokens, explanation: format!("`{rule}` is not LL(1): {problem}") }
    };
    let mut conflicts = textbook.rules.conflicts();
    conflicts.retain(|conflict| textbook.row_of.contains_key(&conflict.rule));
    sort_by_key(&mut conflicts, |conflict| textbook.row_of[&conflict.rule]);
    let mut cycles = graph::cycles(&analysis::left_corners(bnf, sets));
    cycles.retain(|cycle| cycle.iter().any(|&rule| bnf.rules[rule].role == Role::Written));

    let mut all = Vec::new();
    for conflict in &conflicts {
        let productions = &bnf.rules[conflict.rule].productions;
        let origins = [conflict.one, conflict.other].map(|index| productions[index].origin);
        let mut problem = problem(grammar, conflict, origins[0]) + &quotes(grammar, origins);
        if cycles.iter().any(|cycle| cycle.contains(&conflict.rule)) {
            problem += "\n  note: the rule is left-recursive";
        }
        all.push(explain(conflict.rule, conflict.tokens.clone(), problem));
    }
    // Left recursion brings a conflict with it, unless the rules can never finish.
    for cycle in cycles.iter().filter(|it| !conflicts.iter().any(|each| it.contains(&each.rule))) {
        all.push(explain(cycle[0], KindSet::default(), "it is left-recursive".into()));
    }
    // The start of a list and its rest can have the same conflict.
    let mut seen = SortedSet::default();
    all.retain(|conflict| seen.insert(conflict.explanation.clone()));
    all
}

fn problem(grammar: &Grammar, conflict: &Conflict, one: Origin<'_>) -> String {
    let names = grammar
        .without_hidden(&conflict.tokens)
        .iter()
        .map(|kind| grammar.token_name(kind))
        .collect();
    let tokens = notation::list(names, "or", MAX_NAMES);
    let roles = match (conflict.kind, one) {
        (ConflictKind::FirstFirst, _) => {
            return format!("two alternatives can start with {tokens} (a FIRST/FIRST conflict)");
        }
        (ConflictKind::BothEmpty, Origin::Take(_)) => {
            return "a part can match nothing in two ways".into();
        }
        (ConflictKind::BothEmpty, _) => return "two alternatives can be empty".into(),
        (_, Origin::Take(item)) if matches!(item.term, Term::List(_)) => {
            "continue a list, and can also follow it"
        }
        (_, Origin::Take(_)) => "start an optional part, and can also follow it",
        _ => "start one alternative, and can also follow an empty one",
    };
    format!("{tokens} can {roles} (a FIRST/FOLLOW conflict)")
}

fn quotes(grammar: &Grammar, origins: [Origin<'_>; 2]) -> String {
    let notation = grammar.notation();
    let quote = |origin| match origin {
        Origin::Alternative(alternative) => {
            format!("\n  alternative: {}", notation.items(&alternative.items))
        }
        Origin::Take(item) => format!("\n  part: {}", notation.term(&item.term)),
        Origin::Leave(_) | Origin::End(_) => String::new(),
    };
    origins.map(quote).concat()
}
