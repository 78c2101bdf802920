//! The one common case in which `#[greedy]` can be proved to lose nothing.

use descant_base::bnf::Step;
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::loops::{Loops, PushAll};
use descant_rules::analysis::Analysed;

/// Whether `tokens` follow `part` only as the start of the same part further out, as a dangling
/// `else` does. Whatever the outer one would match, the inner one can then match instead.
pub fn only_follows_itself(rules: &Analysed<'_>, part: RuleId, tokens: &KindSet) -> bool {
    let Analysed { bnf, sets, .. } = rules;
    let (mut ends, mut followers) = (vec![Vec::new(); bnf.rules.len()], Vec::new());
    for (rule, production) in bnf.productions() {
        for (at, step) in production.steps.iter().enumerate() {
            let (Step::Call(call), after) = (step, &production.steps[at + 1..]) else { continue };
            followers.push((call.rule, sets.leading(after)));
            ends[call.rule].push_all(sets.can_be_empty(after).then_some(rule));
        }
    }
    let can_end_here = graph::reachable(&ends, [part]);
    let steps = followers.into_iter().filter(|&(rule, _)| can_end_here[rule]).flat_map(|it| it.1);
    steps.all(|step| {
        step.as_call().is_some_and(|call| call.rule == part)
            || !sets.first_of(std::slice::from_ref(step)).overlaps(tokens)
    })
}
