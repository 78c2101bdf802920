//! Nullable, FIRST and FOLLOW, each as the least fixed point of its equations.

use descant_base::bnf::{Bnf, Call, Mark, Role, Rule, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::{END, KindSet};

/// What each rule can start with.
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<KindSet>,
    /// The part of FIRST that `#[greedy]` lets win over the caller's leaving its own rule. Only
    /// helpers pass it on, as they are pieces of their callers.
    pub greedy: Vec<KindSet>,
}

impl Sets {
    pub fn new(bnf: &Bnf<'_>) -> Self {
        let mut sets =
            Self { nullable: derives(bnf, false), first: Vec::new(), greedy: Vec::new() };
        sets.first = sets.starts(bnf, |step| match step {
            Step::Token { kind, .. } => Some(*kind),
            _ => None,
        });
        sets.find_greedy(bnf, &|rule| rule.role == Role::Rewritten);
        sets
    }

    /// With the stand-ins of [`super::Guarded`], so that what a guard tells apart does not overlap.
    pub fn with_stand_ins(grammar: &Grammar, bnf: &Bnf<'_>) -> Self {
        let mut sets = Self::new(bnf);
        if let Some(guarded) = super::Guarded::new(grammar, bnf, &sets) {
            sets.first = guarded.first;
            sets.find_greedy(bnf, &|rule| rule.role == Role::Rewritten);
        }
        sets
    }

    /// Lets `#[greedy]` on a group, an optional part or a list also settle the decisions that
    /// operators and rewriting make around it. Factoring comes first, since it loses no input.
    pub fn widen_greedy(&mut self, bnf: &Bnf<'_>) {
        let mut is_reshaped = vec![false; bnf.rules.len()];
        for rule in &bnf.rules {
            is_reshaped[rule.owner] |= matches!(rule.role, Role::Rewritten | Role::Operators);
        }
        self.find_greedy(bnf, &|rule| {
            is_reshaped[rule.owner]
                && matches!(rule.role, Role::Rewritten | Role::Part | Role::List)
        });
    }

    fn find_greedy(&mut self, bnf: &Bnf<'_>, passes_on: &dyn Fn(&Rule<'_>) -> bool) {
        self.greedy = vec![KindSet::default(); bnf.rules.len()];
        let (mut greedy, mut includes) = (self.greedy.clone(), vec![Vec::new(); bnf.rules.len()]);
        for (rule, production) in bnf.productions().filter(|(id, _)| passes_on(&bnf.rules[*id])) {
            greedy[rule].add(&self.greedy_of(&production.steps));
            includes[rule].extend(super::leading_calls(production, self).map(|call| call.rule));
        }
        self.greedy = propagate(greedy, &includes);
    }

    /// For each rule, what `kind_of` says of all the steps that it can start with.
    pub fn starts(
        &self,
        bnf: &Bnf<'_>,
        kind_of: impl Fn(&Step<'_>) -> Option<usize>,
    ) -> Vec<KindSet> {
        let mut own = vec![KindSet::default(); bnf.rules.len()];
        for (rule, production) in bnf.productions() {
            self.leading(&production.steps)
                .iter()
                .filter_map(&kind_of)
                .for_each(|kind| own[rule].insert(kind));
        }
        propagate(own, &super::left_corners(bnf, self))
    }

    /// `steps` up to and including the first that must take a token.
    pub fn leading<'a, 'g>(&self, steps: &'a [Step<'g>]) -> &'a [Step<'g>] {
        steps.iter().position(|step| !self.can_skip(step)).map_or(steps, |at| &steps[..=at])
    }

    pub fn can_skip(&self, step: &Step<'_>) -> bool {
        match step {
            Step::Token { .. } => false,
            Step::Call(call) => self.nullable[call.rule],
            Step::Build { .. } | Step::Mark(_) => true,
        }
    }

    pub fn can_be_empty(&self, steps: &[Step<'_>]) -> bool {
        steps.iter().all(|step| self.can_skip(step))
    }

    pub fn first_of(&self, steps: &[Step<'_>]) -> KindSet {
        let mut first = KindSet::default();
        for step in self.leading(steps) {
            match step {
                Step::Token { kind, .. } => first.insert(*kind),
                Step::Call(call) => _ = first.add(&self.first[call.rule]),
                Step::Build { .. } | Step::Mark(_) => {}
            }
        }
        first
    }

    /// The tokens with which `steps` start greedily.
    pub fn greedy_of(&self, steps: &[Step<'_>]) -> KindSet {
        let mut greedy = KindSet::default();
        for (at, step) in self.leading(steps).iter().enumerate() {
            match step {
                Step::Mark(Mark::Greedy) => _ = greedy.add(&self.first_of(&steps[at..])),
                Step::Call(call) => _ = greedy.add(&self.greedy[call.rule]),
                _ => {}
            }
        }
        greedy
    }
}

/// Which rules can match any finite input.
pub fn productive(bnf: &Bnf<'_>) -> Vec<bool> {
    derives(bnf, true)
}

/// Which rules have a finite derivation, with tokens in it or without.
fn derives(bnf: &Bnf<'_>, with_tokens: bool) -> Vec<bool> {
    let mut waiting_on = vec![Vec::new(); bnf.rules.len()];
    let (mut unknown_calls, mut work) = (Vec::new(), Vec::new());
    for (rule, production) in bnf.productions() {
        if with_tokens || !production.steps.iter().any(|step| matches!(step, Step::Token { .. })) {
            production
                .calls()
                .for_each(|call| waiting_on[call.rule].push((rule, unknown_calls.len())));
            unknown_calls.push(production.calls().count());
            work.extend(production.calls().next().is_none().then_some(rule));
        }
    }
    let mut derives = vec![false; bnf.rules.len()];
    while let Some(rule) = work.pop() {
        derives[rule] = true;
        for (caller, production) in std::mem::take(&mut waiting_on[rule]) {
            unknown_calls[production] -= 1;
            work.extend((unknown_calls[production] == 0).then_some(caller));
        }
    }
    derives
}

/// What can come after each rule. The end of the input comes after `entries`.
pub fn follow(bnf: &Bnf<'_>, sets: &Sets, entries: impl Iterator<Item = RuleId>) -> Vec<KindSet> {
    let mut follow = vec![KindSet::default(); bnf.rules.len()];
    entries.for_each(|entry| follow[entry].insert(END));
    let (mut includes, mut greedy_ends) = (vec![Vec::new(); bnf.rules.len()], Vec::new());
    for (rule, production) in bnf.productions() {
        let (mut after, mut ends_rule) = (KindSet::default(), true);
        for step in production.steps.iter().rev() {
            if let Step::Call(call) = step {
                if call.is_operand {
                    includes[call.rule].extend(bnf.rules[call.rule].operators);
                }
                if call.is_operand || call.is_greedy {
                    let taken = greedily_taken(bnf, sets, call);
                    follow[call.rule].add(&after.without(&taken));
                    greedy_ends.extend(ends_rule.then_some((rule, call.rule, taken)));
                } else {
                    follow[call.rule].add(&after);
                    includes[call.rule].extend(ends_rule.then_some(rule));
                }
            }
            if !sets.can_skip(step) {
                (after, ends_rule) = (KindSet::default(), false);
            }
            after.add(&sets.first_of(std::slice::from_ref(step)));
        }
    }
    loop {
        follow = propagate(follow, &includes);
        let mut changed = false;
        for (caller, callee, taken) in &greedy_ends {
            let passed_on = follow[*caller].without(taken);
            changed |= follow[*callee].add(&passed_on);
        }
        if !changed {
            return follow;
        }
    }
}

/// The tokens that a greedy call or an operand takes where it could also end.
pub fn greedily_taken(bnf: &Bnf<'_>, sets: &Sets, call: &Call<'_>) -> KindSet {
    let rule = call.rule;
    match bnf.rules[rule].operators {
        _ if call.is_greedy && sets.nullable[rule] => sets.first[rule].clone(),
        Some(operators) => sets.first[operators].clone(),
        None => KindSet::default(),
    }
}

/// Adds to each set all the sets that it `includes`, directly or not.
pub fn propagate(own: Vec<KindSet>, includes: &[Vec<usize>]) -> Vec<KindSet> {
    let component = graph::components(includes);
    let mut shared = vec![KindSet::default(); own.len()];
    for node in graph::callees_first(&component) {
        let (done, rest) = shared.split_at_mut(component[node]);
        rest[0].add(&own[node]);
        for included in includes[node].iter().filter_map(|&other| done.get(component[other])) {
            rest[0].add(included);
        }
    }
    component.into_iter().map(|component| shared[component].clone()).collect()
}
