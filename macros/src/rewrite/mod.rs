//! `#[rewrite]`: removes left recursion and factors common prefixes.
//!
//! Each change keeps the derivations one to one, so an ambiguous grammar stays ambiguous and fails
//! the LL(1) check afterwards. What cannot be rewritten is left as it was, for that check to report.

mod factor;
mod left_recursion;
mod merge;
mod splice;

pub use factor::CONFLICT_BUDGET;
pub use left_recursion::{MAX_PRODUCTIONS, is_too_large};

use crate::bnf::Bnf;
use crate::grammar::{Grammar, RuleId};
use crate::graph;

/// Rewrites the written rules that are `marked`. Gives those in which factoring met its limit.
pub fn rewrite(grammar: &Grammar, bnf: &mut Bnf<'_>, marked: &[bool]) -> Vec<RuleId> {
    if !marked.contains(&true) {
        return Vec::new();
    }
    let used = graph::reachable(&bnf.call_graph(), grammar.entry_points());
    let roots: Vec<_> = grammar
        .entry_points()
        .chain((0..grammar.rules.len()).filter(|&rule| !used[rule]))
        .collect();
    let mut marked = marked.to_vec();
    left_recursion::remove(bnf, &mut marked);
    prune(bnf, &roots);
    let mut exhausted = Vec::new();
    for phase in [factor::Phase::Alternatives, factor::Phase::Sequences] {
        exhausted.extend(factor::factor(grammar, bnf, &marked, phase));
        prune(bnf, &roots);
    }
    exhausted
}

/// Empties the rules that now live on only in their callers, so that they cause no conflicts.
fn prune(bnf: &mut Bnf<'_>, roots: &[RuleId]) {
    let reached = graph::reachable(&bnf.call_graph(), roots.iter().copied());
    bnf.rules
        .iter_mut()
        .zip(reached)
        .filter(|(_, reached)| !reached)
        .for_each(|(rule, _)| rule.productions.clear());
}
