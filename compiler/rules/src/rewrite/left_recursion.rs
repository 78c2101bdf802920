//! The left-corner transform. For each goal `A` in a group of left-recursive rules:
//!
//! ```text
//! A   ::= base(B) A/B     for each member B with productions that start outside the group
//! A/X ::= rest A/B        for each production B ::= X rest
//! A/A ::= epsilon
//! ```
//!
//! `A/X` has an `X` in hand, and climbs from it to an `A`.

use super::splice::{Renaming, expand};
use crate::analysis::{Sets, leading_calls, left_corners};
use descant_base::bnf::{Bnf, Mark, Origin, Production, Role, Step, Value};
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::loops::{Loops, PushAll};
use descant_base::shapes::Type;

/// The most productions that one group may turn into.
pub const MAX_PRODUCTIONS: usize = 10_000;

/// Rewrites each group that has a marked member, and marks the others, as they now need factoring.
pub fn remove(bnf: &mut Bnf<'_>, marked: &mut [bool]) {
    let sets = Sets::new(bnf);
    for members in graph::cycles(&left_corners(bnf, &sets)) {
        if members.iter().any(|&member| marked[bnf.rules[member].owner])
            && is_removable(bnf, &sets, &members)
        {
            members.iter().for_each(|&member| marked[bnf.rules[member].owner] = true);
            transform(bnf, &members);
        }
    }
}

/// The index in `members` of the rule with which `production` starts.
fn corner(production: &Production<'_>, members: &[RuleId]) -> Option<usize> {
    members.binary_search(&production.steps[production.first_symbol()?].as_call()?.rule).ok()
}

fn is_removable(bnf: &Bnf<'_>, sets: &Sets, members: &[RuleId]) -> bool {
    let mut adds_nothing = vec![Vec::new(); members.len()];
    for (index, &member) in members.iter().enumerate() {
        let rule = &bnf.rules[member];
        if rule.operators.is_some() || !matches!(rule.role, Role::Written | Role::Part) {
            return false;
        }
        for production in &rule.productions {
            let is_hidden =
                leading_calls(production, sets).skip(1).any(|call| members.contains(&call.rule));
            // Once the recursion is a loop, the first token that such a guard asks about is gone.
            if is_hidden || (production.guard.is_some() && corner(production, members).is_some()) {
                return false;
            }
            let rest = &production.steps[production.first_symbol().map_or(0, |at| at + 1)..];
            adds_nothing[index]
                .push_all(corner(production, members).filter(|_| sets.can_be_empty(rest)));
        }
    }
    graph::cycles(&adds_nothing).is_empty() && !is_too_large(bnf, members)
}

pub fn is_too_large(bnf: &Bnf<'_>, members: &[RuleId]) -> bool {
    let productions: usize =
        members.iter().map(|&member| bnf.rules[member].productions.len()).sum();
    members.len() * productions > MAX_PRODUCTIONS
}

fn transform(bnf: &mut Bnf<'_>, members: &[RuleId]) {
    let (mut bases, mut recursive) = (Vec::new(), Vec::new());
    let labels: Vec<Vec<_>> =
        members.iter().map(|&member| label(&bnf.rules[member].productions)).collect_vec();
    for (index, &member) in members.iter().enumerate() {
        let (climbing, base): (Vec<_>, Vec<_>) = std::mem::take(&mut bnf.rules[member].productions)
            .into_iter()
            .partition(|each| corner(each, members).is_some());
        recursive.push_all(climbing.into_iter().map(|production| (index, production)));
        if let Some(origin) = base.first().map(|production| production.origin) {
            let rule = &bnf.rules[member];
            let helper = bnf.add_rule(rule.owner, Role::Rewritten, Vec::new(), rule.result.clone());
            bnf.rules[helper].productions = base;
            bases.push((index, helper, origin));
        }
    }
    for (goal_index, &goal) in members.iter().enumerate() {
        let climbers = members.iter().map(|&member| add_climber(bnf, goal, member)).collect_vec();
        for (made, production) in &recursive {
            if let Some(climber) = corner(production, members).map(|from| climbers[from]) {
                let production = climb(bnf, production, climber, climbers[*made]);
                bnf.rules[climber].productions.push(production);
            }
        }
        let owner = bnf.rules[goal].owner;
        let arrived = &mut bnf.rules[climbers[goal_index]];
        arrived.productions.push(Production::new(
            Vec::new(),
            Value::Var(arrived.parameters[1]),
            Origin::End(owner),
        ));
        for &(index, base, origin) in &bases {
            let (start, first) = (bnf.var(Type::Usize), bnf.call(base, Vec::new()));
            let rest = bnf.call(climbers[index], vec![Value::Var(start), Value::Var(first.out)]);
            let mut steps = labels[goal_index].clone();
            steps.push_all([Step::Mark(Mark::Start(start)), Step::Call(first)]);
            bnf.rules[goal].productions.push(Production::ending_in(steps, rest, origin));
        }
        shortcut(bnf, goal, &climbers);
    }
}

fn label<'g>(productions: &[Production<'g>]) -> Vec<Step<'g>> {
    let first_step = productions.first().and_then(|production| production.steps.first());
    first_step
        .filter(|step| matches!(step, Step::Mark(Mark::Label(_))))
        .into_iter()
        .cloned()
        .collect_vec()
}

/// Adds `goal/member`, which takes the start and the value of a `member`.
fn add_climber(bnf: &mut Bnf<'_>, goal: RuleId, member: RuleId) -> RuleId {
    let parameters = [Type::Usize, bnf.rules[member].result.clone()].map(|ty| bnf.var(ty));
    bnf.add_rule(
        bnf.rules[goal].owner,
        Role::Rewritten,
        parameters.into(),
        bnf.rules[goal].result.clone(),
    )
}

/// The production of `climber` that finishes `production`, and goes on with `next`.
fn climb<'g>(
    bnf: &mut Bnf<'g>,
    production: &Production<'g>,
    climber: RuleId,
    next: RuleId,
) -> Production<'g> {
    let [start, in_hand] = [0, 1].map(|index| Value::Var(bnf.rules[climber].parameters[index]));
    let (mut renaming, mut steps) = (Renaming::default(), Vec::new());
    let corner = production.first_symbol().unwrap_or(0);
    for (at, step) in production.steps.iter().enumerate() {
        match step {
            Step::Call(call) if at == corner => renaming.bind(call.out, in_hand),
            Step::Mark(Mark::Start(var) | Mark::End(var)) if at < corner => {
                renaming.bind(*var, start)
            }
            Step::Mark(_) if at < corner => {}
            _ => steps.push(renaming.copy(step, bnf)),
        }
    }
    let call = bnf.call(next, vec![start, renaming.value(production.result)]);
    Production::ending_in(steps, call, production.origin)
}

/// Replaces calls of climbers that only wrap a value, so that more of the climbing is one loop.
fn shortcut(bnf: &mut Bnf<'_>, goal: RuleId, climbers: &[RuleId]) {
    for &rule in climbers.iter().chain([&goal]) {
        for index in 0..bnf.rules[rule].productions.len() {
            loop {
                let production = bnf.rules[rule].productions[index].clone();
                let only_wraps = production.tail_call().is_some_and(|call| {
                    matches!(&bnf.rules[call.rule].productions[..], [only] if only.first_symbol() == only.steps.len().checked_sub(1))
                });
                if !only_wraps {
                    break;
                }
                let shorter = expand(&production, production.steps.len() - 1, bnf);
                bnf.rules[rule].productions.splice(index..=index, shorter);
            }
        }
    }
}
