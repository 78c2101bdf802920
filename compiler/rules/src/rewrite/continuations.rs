//! The tokens with which a rule can go on at a point where it could end.

use crate::analysis::{Sets, propagate};
use descant_base::bnf::{Bnf, Call, Step};
use descant_base::grammar::RuleId;
use descant_base::kinds::KindSet;
use descant_base::loops::PushAll;

pub fn continuations(bnf: &Bnf<'_>, sets: &Sets) -> Vec<KindSet> {
    let (mut own, mut includes) =
        (vec![KindSet::default(); bnf.rules.len()], vec![Vec::new(); bnf.rules.len()]);
    for (rule, production) in bnf.productions() {
        let steps = &production.steps;
        // A production that can be empty leaves its choices to the rules that it calls.
        if sets.nullable[rule] && !production.is_tried_first() && !sets.can_be_empty(steps) {
            own[rule].add(&sets.first_of(steps).without(&sets.greedy_of(steps)));
        }
        includes[rule].push_all(open_ends(sets, steps));
    }
    propagate(own, &includes)
}

/// The rules that `steps` can end with, and whose ends no attribute has settled.
pub fn open_ends(sets: &Sets, steps: &[Step<'_>]) -> impl Iterator<Item = RuleId> {
    let start = steps.iter().rposition(|step| !sets.can_skip(step)).unwrap_or(0);
    let calls = steps[start..].iter().filter_map(Step::as_call);
    calls.filter(|call| is_open(call)).map(|call| call.rule)
}

/// Whether no attribute has already said how the call ends.
pub fn is_open(call: &Call<'_>) -> bool {
    !call.is_greedy && !call.is_operand
}
