//! Left factoring. Productions that start alike share their first steps, and a helper chooses
//! between their rests. Where they start with different rules, those rules are first spliced in.
//! A set of rests that has been met before reuses its helper, which is what lets lists end.

use super::continuations::{continuations, is_open, open_ends};
use super::effort::{Effort, Knot, SPECULATION_BUDGET};
use super::merge::{Fingerprint, common_prefix, fingerprint};
use super::order::Order;
use super::speculate::{Speculation, front};
use super::splice::expand;
use crate::analysis::{Sets, left_corners};
use descant_base::bnf::{Bnf, Production, Role, Step, Value, Var};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::sorted::{SortedMap, SortedSet, sort_by_key};
use std::collections::HashMap;

/// This many builds that wait in one production suggest that they do so without bound.
const PILE: usize = 8;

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
    /// The rules to factor.
    candidates: Vec<RuleId>,
    sets: Sets,
    /// For each rule, the tokens with which it can go on at a point where it could end.
    continuations: Vec<KindSet>,
    /// A rule ranks above those that it can start with. `None` if it cannot be spliced in.
    ranks: Vec<Option<usize>>,
    order: Order,
    helpers: HashMap<Fingerprint, RuleId>,
    spliced: Vec<RuleId>,
    /// What has been built on speculation, in the second try.
    speculated: Option<SortedSet<Var>>,
    has_piled_up: bool,
    /// The rule being factored, or its helper.
    rule: RuleId,
    budget: usize,
}

/// Factors the rules of `marked` owners.
pub fn factor(
    grammar: &Grammar,
    bnf: &mut Bnf<'_>,
    marked: &[bool],
    phase: Phase,
    effort: &mut Effort<'_>,
    spliced: &mut Vec<RuleId>,
) {
    let mut factoring = Factoring::new(grammar, bnf, marked, phase);
    if phase == Phase::Sequences && factoring.set_recursive_tails_apart() {
        factoring = Factoring::new(grammar, bnf, marked, phase);
    }
    for rule in factoring.candidates.clone() {
        let written = factoring.bnf.rules[rule].productions.clone();
        let attempts = attempts_before(&written);
        let mut factored = Vec::new();
        for group in factoring.groups(written) {
            factored.extend(factoring.settle_somehow(rule, &group, effort).unwrap_or(group));
        }
        // An attempt or a guard ranks only before what was written after it.
        if !attempts.is_empty() {
            sort_by_key(&mut factored, |each| {
                (
                    each.origin.place().and_then(|place| attempts.get(&place.id)),
                    !each.is_tried_first(),
                )
            });
        }
        factoring.bnf.rules[rule].productions = factored;
    }
    spliced.append(&mut factoring.spliced);
}

/// By the id of each alternative's place, how many attempts and guards stand before it or are it, if any do.
fn attempts_before(productions: &[Production<'_>]) -> SortedMap<usize, usize> {
    let (mut counts, mut count) = (SortedMap::default(), 0);
    for production in productions {
        count += usize::from(production.is_tried_first());
        if let Some(place) = production.origin.place().filter(|_| count > 0) {
            counts.insert(place.id, count);
        }
    }
    counts
}

impl<'g, 'a> Factoring<'g, 'a> {
    fn new(grammar: &Grammar, bnf: &'a mut Bnf<'g>, marked: &[bool], phase: Phase) -> Self {
        let sets = Sets::with_stand_ins(grammar, bnf);
        let corners = left_corners(bnf, &sets);
        let mut ranks: Vec<_> = graph::components(&corners).into_iter().map(Some).collect();
        let left_recursive =
            graph::reachable(&graph::reversed(&corners), graph::cycles(&corners).concat());
        for (id, rule) in bnf.rules.iter().enumerate() {
            let recovers =
                rule.role == Role::Written && grammar.rules[rule.owner].settings.recover.is_some();
            if left_recursive[id]
                || recovers
                || rule.productions.iter().any(|each| each.is_tried_first() || each.level.is_some())
            {
                ranks[id] = None;
            }
        }
        let is_candidate = |&rule: &RuleId| !left_recursive[rule] && marked[bnf.rules[rule].owner];
        Self {
            candidates: (0..corners.len()).filter(is_candidate).collect(),
            order: Order::new(bnf),
            continuations: continuations(bnf, &sets),
            bnf,
            phase,
            sets,
            ranks,
            helpers: HashMap::new(),
            spliced: Vec::new(),
            speculated: None,
            has_piled_up: false,
            rule: 0,
            budget: 0,
        }
    }

    /// Moves each tangled tail that can hold its own rule to a helper, and says whether there was
    /// one. Splicing the rule into that tail then brings a call, and not an ever longer tail.
    fn set_recursive_tails_apart(&mut self) -> bool {
        let (count, recursion) = (self.bnf.rules.len(), graph::components(&self.bnf.call_graph()));
        for rule in self.candidates.clone() {
            let (owner, result) = (self.bnf.rules[rule].owner, self.bnf.rules[rule].result.clone());
            let mut productions = std::mem::take(&mut self.bnf.rules[rule].productions);
            for production in &mut productions {
                let Some(at) = self.tangle(production) else { continue };
                let mut calls = production.steps[at..].iter().filter_map(Step::as_call);
                if production.first_symbol() == Some(at)
                    || !calls
                        .any(|call| call.rule != rule && recursion[call.rule] == recursion[rule])
                {
                    continue;
                }
                let steps = production.steps.split_off(at);
                let tail = vec![Production::new(steps, production.result, production.origin)];
                let (_, free) = fingerprint(&tail, &result, self.bnf);
                let helper =
                    self.bnf.add_rule(owner, Role::Rewritten, free.clone(), result.clone());
                self.bnf.rules[helper].productions = tail;
                let call = self.bnf.call(helper, free.into_iter().map(Value::Var).collect());
                production.result = Value::Var(call.out);
                production.steps.push(Step::Call(call));
            }
            self.bnf.rules[rule].productions = productions;
        }
        self.bnf.rules.len() > count
    }

    /// Builds values on speculation only where nothing else ends.
    fn settle_somehow(
        &mut self,
        rule: RuleId,
        group: &[Production<'g>],
        effort: &mut Effort<'_>,
    ) -> Result<Productions<'g>, GiveUp> {
        let place = group[0].origin.place().map_or(0, |place| place.id);
        let knot = Knot { owner: self.bnf.rules[rule].owner, place };
        let allowance = effort.allowance(knot);
        (self.rule, self.budget) = (rule, allowance);
        (self.speculated, self.has_piled_up) = (None, false);
        let mut settled = self.all_or_nothing(group.to_vec());
        let mut copied = allowance - self.budget;
        if matches!(settled, Err(GiveUp::Exhausted)) && self.has_piled_up {
            let allowance = allowance.min(SPECULATION_BUDGET);
            (self.rule, self.budget) = (rule, allowance);
            self.speculated = Some(SortedSet::default());
            settled = self.all_or_nothing(group.to_vec()).or(settled);
            copied += allowance - self.budget;
        }
        effort.spend(copied, settled.is_ok());
        effort.exhausted.extend(matches!(settled, Err(GiveUp::Exhausted)).then_some(knot));
        settled
    }

    /// Settles `group` and all the helpers that this makes, or else removes them again.
    fn all_or_nothing(&mut self, group: Productions<'g>) -> Result<Productions<'g>, GiveUp> {
        let (first_helper, spliced) = (self.bnf.rules.len(), self.spliced.len());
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
            self.spliced.truncate(spliced);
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
            let mut prefix = common_prefix(&mut rests, self.bnf, &self.order);
            if prefix.iter().any(Step::is_symbol) {
                self.speculate(&mut rests, &mut prefix);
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

    fn speculate(&mut self, group: &mut [Production<'g>], prefix: &mut Vec<Step<'g>>) {
        self.has_piled_up |= group.iter().any(|each| front(each) >= PILE);
        if let Some(built) = &mut self.speculated {
            Speculation { group, prefix, bnf: self.bnf, built }.run();
        }
    }

    fn splice(&mut self, production: &Production<'g>, at: usize) -> Productions<'g> {
        self.spliced.extend(production.steps[at].as_call().map(|call| call.rule));
        expand(production, at, self.bnf)
    }

    /// Splits `productions` into groups that share no first token with one another.
    fn groups(&self, productions: Productions<'g>) -> Vec<Productions<'g>> {
        let mut groups: Vec<(KindSet, Productions<'g>)> = Vec::new();
        let mut taken = KindSet::default();
        for production in productions {
            let first = if production.is_tried_first() {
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
                Some(at) => self.splice_against(production, at, group)?,
                None => vec![production.clone()],
            };
            self.spend(&copies)?;
            expanded.extend(copies);
        }
        Ok(expanded)
    }

    /// Splices in the call at `at`, but leaves to a helper those of its rule's productions that
    /// compete only with one another. They may lead to this place again, as in `"sizeof" unary`,
    /// and would then be factored anew without end.
    fn splice_against(
        &mut self,
        production: &Production<'g>,
        at: usize,
        group: &[Production<'g>],
    ) -> Result<Productions<'g>, GiveUp> {
        let callee_of = |it: &Production<'g>| Some(it.steps[it.first_symbol()?].as_call()?.rule);
        let Some(callee) = callee_of(production).filter(|&it| !self.sets.nullable[it]) else {
            return Ok(self.splice(production, at));
        };
        let mut rivals = KindSet::default();
        for rival in group.iter().filter(|it| callee_of(it) != Some(callee)) {
            rivals.add(&self.sets.first_of(&rival.steps));
        }
        let (written, mut narrowed) = (self.bnf.rules[callee].productions.clone(), Vec::new());
        let mut is_narrowed = false;
        for peers in self.groups(written.clone()) {
            let competes = |it: &Production<'g>| self.sets.first_of(&it.steps).overlaps(&rivals);
            if peers.len() == 1 || rivals.is_empty() || peers.iter().any(competes) {
                narrowed.extend(peers);
                continue;
            }
            let rule = std::mem::replace(&mut self.rule, callee);
            narrowed.push(self.then_choose(Vec::new(), peers, None)?);
            (self.rule, is_narrowed) = (rule, true);
        }
        if is_narrowed {
            self.bnf.rules[callee].productions = narrowed;
        }
        let spliced = self.splice(production, at);
        self.bnf.rules[callee].productions = written;
        Ok(spliced)
    }

    /// The index of the first call that could go on with a token that starts the steps after it.
    fn tangle(&self, production: &Production<'g>) -> Option<usize> {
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
        (0..steps).find(is_tangled)
    }

    /// Moves the choice of where a call ends into a helper, together with the steps after it.
    fn untangle(&mut self, mut production: Production<'g>) -> Result<Production<'g>, GiveUp> {
        let Some(at) = self.tangle(&production) else { return Ok(production) };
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
        let Production { origin, level, guard, .. } = rests[0];
        let (owner, result) =
            (self.bnf.rules[self.rule].owner, self.bnf.rules[self.rule].result.clone());
        let (key, free) = fingerprint(&rests, &result, self.bnf);
        let helper = *self.helpers.entry(key).or_insert(self.bnf.rules.len());
        if helper == self.bnf.rules.len() {
            if let Some(at) = splice {
                rests = self.splice(&rests[0], at);
            }
            rests.iter_mut().for_each(|rest| (rest.level, rest.guard) = (None, None));
            self.bnf.add_rule(owner, Role::Rewritten, free.clone(), result);
            self.describe_helper(&rests);
            self.spend(&rests)?;
            self.bnf.rules[helper].productions = rests;
        }
        let call = self.bnf.call(helper, free.into_iter().map(Value::Var).collect());
        Ok(Production { level, guard, ..Production::ending_in(prefix, call, origin) })
    }

    fn describe_helper(&mut self, productions: &[Production<'g>]) {
        let (mut first, mut greedy) = (KindSet::default(), KindSet::default());
        for production in productions {
            first.add(&self.sets.first_of(&production.steps));
            greedy.add(&self.sets.greedy_of(&production.steps));
        }
        let nullable = productions.iter().any(|each| self.sets.can_be_empty(&each.steps));
        let mut continuation = if nullable { first.without(&greedy) } else { KindSet::default() };
        for end in productions.iter().flat_map(|each| open_ends(&self.sets, &each.steps)) {
            continuation.add(&self.continuations[end]);
        }
        self.continuations.push(continuation);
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
