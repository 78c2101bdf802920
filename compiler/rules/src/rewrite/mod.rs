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

use descant_base::bnf::Bnf;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;

pub struct Rewritten<'g> {
    pub bnf: Bnf<'g>,
    /// For each written rule, whether it is marked for rewriting.
    pub marked: Vec<bool>,
    /// The written rules in which factoring met its limit.
    pub exhausted: Vec<RuleId>,
}

pub fn rewrite<'g>(grammar: &Grammar, mut bnf: Bnf<'g>) -> Rewritten<'g> {
    let everywhere = grammar.options.rewrite;
    let marked: Vec<_> = grammar.rules.iter().map(|it| everywhere || it.settings.rewrite).collect();
    let exhausted = rewrite_marked(grammar, &mut bnf, &marked);
    Rewritten { bnf, marked, exhausted }
}

fn rewrite_marked(grammar: &Grammar, bnf: &mut Bnf<'_>, marked: &[bool]) -> Vec<RuleId> {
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
