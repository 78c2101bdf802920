//! `#[rewrite]`: removes left recursion and factors common prefixes.
//!
//! Each change keeps the derivations one to one, so an ambiguous grammar stays ambiguous and fails
//! the LL(1) check afterwards. What cannot be rewritten is left as it was, for that check to report.

mod continuations;
mod drafts;
mod effort;
mod factor;
mod left_recursion;
mod merge;
mod order;
mod speculate;
mod splice;

pub use effort::{CONFLICT_BUDGET, Knot, SMALL_BUDGET};
pub use left_recursion::{MAX_PRODUCTIONS, is_too_large};

use descant_base::bnf::Bnf;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::loops::Loops;
use effort::Effort;

pub struct Rewritten<'g> {
    pub bnf: Bnf<'g>,
    /// For each written rule, whether it is marked for rewriting.
    pub marked: Vec<bool>,
    /// Where factoring met its limit.
    pub exhausted: Vec<Knot>,
    /// The rules whose productions have been copied into others.
    pub spliced: Vec<RuleId>,
    /// How many steps factoring has copied, as a measure of its work.
    pub copied: usize,
}

pub fn rewrite<'g>(grammar: &Grammar, bnf: Bnf<'g>) -> Rewritten<'g> {
    rewrite_within(grammar, bnf, &|_| CONFLICT_BUDGET)
}

/// Gives up on each knot once it has copied as many steps as `limit` says, if not before.
pub fn rewrite_within<'g>(
    grammar: &Grammar,
    mut bnf: Bnf<'g>,
    limit: &dyn Fn(Knot) -> usize,
) -> Rewritten<'g> {
    let everywhere = grammar.options.rewrite;
    let marked = grammar.rules.iter().map(|it| everywhere || it.settings.rewrite).collect_vec();
    let mut effort = Effort::within(limit);
    let spliced = rewrite_marked(grammar, &mut bnf, &marked, &mut effort);
    Rewritten { bnf, marked, exhausted: effort.exhausted, spliced, copied: effort.copied }
}

/// Gives the rules that it has spliced.
fn rewrite_marked(
    grammar: &Grammar,
    bnf: &mut Bnf<'_>,
    marked: &[bool],
    effort: &mut Effort<'_>,
) -> Vec<RuleId> {
    let mut spliced = Vec::new();
    if !marked.contains(&true) {
        return spliced;
    }
    let roots = bnf.roots(grammar);
    let mut marked = marked.to_vec();
    left_recursion::remove(bnf, &mut marked);
    bnf.prune(&roots);
    for phase in [factor::Phase::Alternatives, factor::Phase::Sequences] {
        factor::factor(grammar, bnf, &marked, phase, effort, &mut spliced);
        bnf.prune(&roots);
    }
    spliced
}
