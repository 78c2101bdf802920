//! `#[rewrite]`: removes left recursion and factors common prefixes.
//!
//! Each change keeps the derivations one to one, so an ambiguous grammar stays ambiguous and fails
//! the LL(1) check afterwards. What cannot be rewritten is left as it was, for that check to report.

mod continuations;
mod factor;
mod left_recursion;
mod merge;
mod speculate;
mod splice;

pub use factor::CONFLICT_BUDGET;
pub use left_recursion::{MAX_PRODUCTIONS, is_too_large};

use descant_base::bnf::Bnf;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use factor::Outcome;

pub struct Rewritten<'g> {
    pub bnf: Bnf<'g>,
    /// For each written rule, whether it is marked for rewriting.
    pub marked: Vec<bool>,
    /// The written rules in which factoring met its limit.
    pub exhausted: Vec<RuleId>,
    /// The rules whose productions have been copied into others.
    pub spliced: Vec<RuleId>,
}

pub fn rewrite<'g>(grammar: &Grammar, mut bnf: Bnf<'g>) -> Rewritten<'g> {
    let everywhere = grammar.options.rewrite;
    let marked: Vec<_> = grammar.rules.iter().map(|it| everywhere || it.settings.rewrite).collect();
    let Outcome { exhausted, spliced } = rewrite_marked(grammar, &mut bnf, &marked);
    Rewritten { bnf, marked, exhausted, spliced }
}

fn rewrite_marked(grammar: &Grammar, bnf: &mut Bnf<'_>, marked: &[bool]) -> Outcome {
    let mut outcome = Outcome::default();
    if !marked.contains(&true) {
        return outcome;
    }
    let used = graph::reachable(&bnf.call_graph(), grammar.entry_points());
    let roots: Vec<_> = grammar
        .entry_points()
        .chain((0..grammar.rules.len()).filter(|&rule| !used[rule]))
        .collect();
    let mut marked = marked.to_vec();
    left_recursion::remove(bnf, &mut marked);
    prune(bnf, &roots);
    for phase in [factor::Phase::Alternatives, factor::Phase::Sequences] {
        factor::factor(grammar, bnf, &marked, phase, &mut outcome);
        prune(bnf, &roots);
    }
    outcome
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
