//! Left factoring. Productions that start alike share their first steps, and a helper chooses
//! between their rests. Where they start with different rules, those rules are first spliced in.
//! A set of rests that has been met before reuses its helper, which is what lets lists end.

use super::merge::{Fingerprint, common_prefix, fingerprint};
use super::splice::expand;
use crate::analysis::{Sets, left_corners, propagate};
use descant_base::bnf::{Bnf, Call, Production, Role, Step, Value};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use std::collections::HashMap;

/// How many steps may be copied for one conflict, and for a whole phase.
pub const CONFLICT_BUDGET: usize = 40_000;
const PHASE_BUDGET: usize = 400_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// Alternatives that start alike.
    Alternatives,
    /// Also a call that could go on with a token that the steps after it start with.
    Sequences,
}

enum GiveUp {
    /// The overlap lies in something that cannot be spliced in.
    Stuck,
    Exhausted,
}

type Productions<'g> = Vec<Production<'g>>;

struct Factoring<'g, 'a> {
    bnf: &'a mut Bnf<'g>,
    phase: Phase,
    sets: Sets,
    /// For each rule, the tokens with which it can go on at a point where it could end.
    continuations: Vec<KindSet>,
    /// A rule ranks above those that it can start with. `None` if it cannot be spliced in.
    ranks: Vec<Option<usize>>,
    helpers: HashMap<Fingerprint, RuleId>,
    /// The rule being factored, or its helper.
    rule: RuleId,
    budget: usize,
}

/// Factors the rules of `marked` owners, and gives the owners in which it ran out of budget.
pub fn factor(grammar: &Grammar, bnf: &mut Bnf<'_>, marked: &[bool], phase: Phase) -> Vec<RuleId> {
    let sets = Sets::new(bnf);
    let corners = left_corners(bnf, &sets);
    let mut ranks: Vec<_> = graph::components(&corners).into_iter().map(Some).collect();
    let left_recursive =
        graph::reachable(&graph::reversed(&corners), graph::cycles(&corners).concat());
    for (id, rule) in bnf.rules.iter().enumerate() {
        let recovers = rule.role == Role::Written && grammar.rules[id].settings.recover.is_some();
        if left_recursive[id]
            || recovers
            || rule.productions.iter().any(|each| each.is_attempt || each.level.is_some())
        {
            ranks[id] = None;
        }
    }
    let continuations = continuations(bnf, &sets);
    let mut factoring = Factoring {
        bnf,
        phase,
        sets,
        continuations,
        ranks,
        helpers: HashMap::new(),
        rule: 0,
        budget: 0,
    };
    let (mut exhausted, mut budget) = (Vec::new(), PHASE_BUDGET);
    for rule in (0..corners.len()).filter(|&rule| !left_recursive[rule]) {
        let owner = factoring.bnf.rules[rule].owner;
        if !marked[owner] {
            continue;
        }
        let mut factored = Vec::new();
        for group in factoring.groups(factoring.bnf.rules[rule].productions.clone()) {
            let allowance = budget.min(CONFLICT_BUDGET);
            (factoring.rule, factoring.budget) = (rule, allowance);
            factored.extend(factoring.all_or_nothing(group.clone()).unwrap_or_else(|reason| {
                exhausted.extend(matches!(reason, GiveUp::Exhausted).then_some(owner));
                budget -= allowance - factoring.budget;
                group
            }));
        }
        factoring.bnf.rules[rule].productions = factored;
    }
    exhausted
}

fn continuations(bnf: &Bnf<'_>, sets: &Sets) -> Vec<KindSet> {
    let (mut own, mut includes) =
        (vec![KindSet::default(); bnf.rules.len()], vec![Vec::new(); bnf.rules.len()]);
    for (rule, production) in bnf.productions() {
        let steps = &production.steps;
        if sets.nullable[rule] && !production.is_attempt {
            own[rule].add(
                &sets
                    .first_of(steps)
                    .without(&sets.greedy_of(steps))
                    .without(&nullable_first(sets, steps)),
            );
        }
        let ending = steps
            .iter()
            .rposition(|step| !sets.can_skip(step))
            .map_or(&steps[..], |at| &steps[at..]);
        includes[rule].extend(
            ending
                .iter()
                .filter_map(Step::as_call)
                .filter(|call| is_open(call))
                .map(|call| call.rule),
        );
    }
    propagate(own, &includes)
}

/// A production that can be empty leaves its choices to the rules that it calls.
fn nullable_first(sets: &Sets, steps: &[Step<'_>]) -> KindSet {
    if sets.can_be_empty(steps) { sets.first_of(steps) } else { KindSet::default() }
}

/// Whether no attribute has already said how the call ends.
fn is_open(call: &Call<'_>) -> bool {
    !call.is_greedy && !call.is_operand
}

impl<'g> Factoring<'g, '_> {
    /// Settles `group` and all the helpers that this makes, or else removes them again.
    fn all_or_nothing(&mut self, group: Productions<'g>) -> Result<Productions<'g>, GiveUp> {
        let first_helper = self.bnf.rules.len();
        let settled = self.settle(group).and_then(|productions| {
            self.rule = first_helper;
            while let Some(helper) = self.bnf.rules.get(self.rule) {
                self.bnf.rules[self.rule].productions = self.settle(helper.productions.clone())?;
                self.rule += 1;
            }
            Ok(productions)
        });
        if settled.is_err() {
            self.bnf.rules.truncate(first_helper);
            self.helpers.retain(|_, helper| *helper < first_helper);
            self.sets.nullable.truncate(first_helper);
            self.ranks.truncate(first_helper);
            for sets in [&mut self.sets.first, &mut self.sets.greedy, &mut self.continuations] {
                sets.truncate(first_helper);
            }
        }
        settled
    }

    fn settle(&mut self, productions: Productions<'g>) -> Result<Productions<'g>, GiveUp> {
        let (mut settled, mut work) = (Vec::new(), self.groups(productions));
        work.reverse();
        while let Some(mut group) = work.pop() {
            if group.len() == 1 {
                settled.push(self.untangle(group.remove(0))?);
                continue;
            }
            let mut rests = group.clone();
            let prefix = common_prefix(&mut rests, self.bnf);
            if prefix.iter().any(Step::is_symbol) {
                self.spend(&rests)?;
                let merged = self.then_choose(prefix, rests, None)?;
                settled.push(self.untangle(merged)?);
            } else {
                let expanded = self.expand_highest(&group)?;
                work.extend(self.groups(expanded).into_iter().rev());
            }
        }
        Ok(settled)
    }

    /// Splits `productions` into groups that share no first token with one another.
    fn groups(&self, productions: Productions<'g>) -> Vec<Productions<'g>> {
        let mut groups: Vec<(KindSet, Productions<'g>)> = Vec::new();
        let mut taken = KindSet::default();
        for production in productions {
            let first = if production.is_attempt {
                KindSet::default()
            } else {
                self.sets.first_of(&production.steps)
            };
            let joins = |(tokens, group): &(KindSet, Productions<'_>)| {
                tokens.overlaps(&first) && group[0].level == production.level
            };
            let earliest =
                if taken.overlaps(&first) { groups.iter().position(joins) } else { None };
            taken.add(&first);
            let Some(earliest) = earliest else {
                groups.push((first, vec![production]));
                continue;
            };
            let later: Vec<_> = groups.extract_if(earliest + 1.., |group| joins(group)).collect();
            for (tokens, members) in later.into_iter().chain([(first, vec![production])]) {
                groups[earliest].0.add(&tokens);
                groups[earliest].1.extend(members);
            }
        }
        groups.into_iter().map(|(_, group)| group).collect()
    }

    fn rank(&self, step: &Step<'_>) -> Option<usize> {
        self.ranks[step.as_call().filter(|call| is_open(call))?.rule]
    }

    /// Splices in the leading rule that none of the other leading rules can start with.
    fn expand_highest(&mut self, group: &[Production<'g>]) -> Result<Productions<'g>, GiveUp> {
        let ranks: Vec<_> =
            group.iter().map(|each| self.rank(&each.steps[each.first_symbol()?])).collect();
        let highest = ranks.iter().flatten().max().ok_or(GiveUp::Stuck)?;
        let mut expanded = Vec::new();
        for (production, rank) in group.iter().zip(&ranks) {
            let copies = match production.first_symbol().filter(|_| rank.as_ref() == Some(highest))
            {
                Some(at) => expand(production, at, self.bnf),
                None => vec![production.clone()],
            };
            self.spend(&copies)?;
            expanded.extend(copies);
        }
        Ok(expanded)
    }

    /// Moves the choice of where a call ends into a helper, together with the steps after it.
    fn untangle(&mut self, mut production: Production<'g>) -> Result<Production<'g>, GiveUp> {
        let is_tangled = |&at: &usize| {
            let (step, after) = (&production.steps[at], &production.steps[at + 1..]);
            let continuation = step
                .as_call()
                .filter(|_| self.rank(step).is_some())
                .map(|call| &self.continuations[call.rule]);
            continuation.is_some_and(|tokens| {
                !tokens.is_empty() && tokens.overlaps(&self.sets.first_of(after))
            })
        };
        let steps = if self.phase == Phase::Sequences { production.steps.len() } else { 0 };
        let Some(at) = (0..steps).find(is_tangled) else { return Ok(production) };
        let prefix = production.steps.drain(..at).collect();
        self.then_choose(prefix, vec![production], Some(0))
    }

    /// `prefix`, and then a helper for `rests`, in which the step at `splice` is spliced in.
    fn then_choose(
        &mut self,
        prefix: Vec<Step<'g>>,
        mut rests: Productions<'g>,
        splice: Option<usize>,
    ) -> Result<Production<'g>, GiveUp> {
        let (origin, level) = (rests[0].origin, rests[0].level);
        let (owner, result) =
            (self.bnf.rules[self.rule].owner, self.bnf.rules[self.rule].result.clone());
        let (key, free) = fingerprint(&rests, &result, self.bnf);
        let helper = *self.helpers.entry(key).or_insert(self.bnf.rules.len());
        if helper == self.bnf.rules.len() {
            if let Some(at) = splice {
                rests = expand(&rests[0], at, self.bnf);
            }
            rests.iter_mut().for_each(|rest| rest.level = None);
            self.bnf.add_rule(owner, Role::Rewritten, free.clone(), result);
            self.describe_helper(&rests);
            self.spend(&rests)?;
            self.bnf.rules[helper].productions = rests;
        }
        let call = self.bnf.call(helper, free.into_iter().map(Value::Var).collect());
        Ok(Production { level, ..Production::ending_in(prefix, call, origin) })
    }

    fn describe_helper(&mut self, productions: &[Production<'g>]) {
        let (mut first, mut greedy) = (KindSet::default(), KindSet::default());
        for production in productions {
            first.add(&self.sets.first_of(&production.steps));
            greedy.add(&self.sets.greedy_of(&production.steps));
        }
        let nullable = productions.iter().any(|each| self.sets.can_be_empty(&each.steps));
        self.continuations.push(if nullable { first.without(&greedy) } else { KindSet::default() });
        self.sets.nullable.push(nullable);
        self.sets.first.push(first);
        self.sets.greedy.push(greedy);
        self.ranks.push(Some(self.ranks.len()));
    }

    fn spend(&mut self, productions: &[Production<'g>]) -> Result<(), GiveUp> {
        // Where factoring never ends, the values that wait in arguments pile up fastest.
        let steps = productions.iter().flat_map(|each| &each.steps);
        let cost: usize = steps.map(|step| step.arguments().len().max(1)).sum();
        self.budget = self.budget.saturating_sub(cost + productions.len());
        if self.budget == 0 { Err(GiveUp::Exhausted) } else { Ok(()) }
    }
}
