//! Moves the guard of a group with no choice in it to the decision that leads there, so that
//! `(#[guard(…)] x)?` is left out where the guard declines.

use descant_base::bnf::{Bnf, Mark, Production, Role, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::loops::Loops;

pub fn lift(grammar: &Grammar, bnf: &mut Bnf<'_>) {
    if bnf.productions().all(|(_, production)| production.guard.is_none()) {
        return;
    }
    let roots = bnf.roots(grammar);
    // A group is numbered after the rule that holds it, so its own guard has moved up by then.
    for rule in (0..bnf.rules.len()).rev() {
        for index in 0..bnf.rules[rule].productions.len() {
            let Some((at, group)) = guarded_start(bnf, &bnf.rules[rule].productions[index]) else {
                continue;
            };
            // A list may also call the group after a separator, where it still needs its guard.
            let mut unguarded = bnf.rules[group].clone();
            let (guard, id) = (unguarded.productions[0].guard.take(), bnf.rules.len());
            unguarded.twin = id;
            bnf.rules.push(unguarded);
            let production = &mut bnf.rules[rule].productions[index];
            production.guard = guard;
            if let Step::Call(call) = &mut production.steps[at] {
                call.rule = id;
            }
        }
    }
    bnf.prune(&roots);
}

/// The step at which `production` starts with a guarded group, and that group.
fn guarded_start(bnf: &Bnf<'_>, production: &Production<'_>) -> Option<(usize, RuleId)> {
    let at = production.first_symbol().filter(|_| production.guard.is_none())?;
    let call = production.steps[at].as_call().filter(|call| call.item.is_some())?;
    let commits =
        production.steps[..at].iter().any(|step| matches!(step, Step::Mark(Mark::Commit)));
    let group = &bnf.rules[call.rule];
    let is_guarded = matches!(&group.productions[..], [only] if only.guard.is_some());
    (group.role == Role::Part && is_guarded && !commits).then_some((at, call.rule))
}
