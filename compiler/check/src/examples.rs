//! Shortest inputs that lead to a point in the grammar.

use super::Analysed;
use descant_base::bnf::{Bnf, Call, Step};
use descant_base::grammar::RuleId;
use descant_base::kinds::{END, Kind, KindSet};
use descant_rules::analysis::greedily_taken;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An example shows at most this many tokens, the last ones.
const MAX_TOKENS: usize = 40;

pub struct Examples<'a, 'g> {
    rules: &'a Analysed<'g>,
    /// For each rule, the length of its shortest input, and the steps that give it.
    shortest: Vec<Shortest<'a, 'g>>,
}

pub struct Example<'a, 'g> {
    /// The rule that the input starts in.
    pub root: RuleId,
    pub tokens: Vec<Kind>,
    pub is_cut: bool,
    /// Whether the token comes to follow after one of the open calls.
    pub is_followed: bool,
    /// The calls that are open at the end, from the innermost out to that one.
    pub calls: Vec<&'a Call<'g>>,
}

/// How a state of the search was reached. A state is a rule, and whether the token follows it.
#[derive(Clone, Copy)]
struct Arrival<'a, 'g> {
    from: usize,
    before: &'a [Step<'g>],
    call: &'a Call<'g>,
    brings_token: bool,
}

impl<'a, 'g> Examples<'a, 'g> {
    pub fn new(rules: &'a Analysed<'g>) -> Self {
        Self { rules, shortest: shortest_inputs(&rules.bnf) }
    }

    /// A shortest way from one of `roots` to the start of `target`, with `follower` able to come after it.
    pub fn find(
        &self,
        roots: &[RuleId],
        target: RuleId,
        follower: Option<Kind>,
    ) -> Option<Example<'a, 'g>> {
        let Analysed { bnf, sets, .. } = self.rules;
        let mut arrivals: Vec<Option<Arrival<'a, 'g>>> = vec![None; 2 * bnf.rules.len()];
        let mut distances = vec![usize::MAX; arrivals.len()];
        let mut work = BinaryHeap::new();
        for state in
            roots.iter().map(|root| 2 * root + usize::from(follower.is_none_or(|kind| kind == END)))
        {
            distances[state] = 0;
            work.push(Reverse((0, state)));
        }
        while let Some(Reverse((distance, state))) = work.pop() {
            if state == 2 * target + 1 {
                return Some(self.retrace(&arrivals, state));
            }
            if distance > distances[state] {
                continue;
            }
            for steps in bnf.rules[state / 2].productions.iter().map(|each| &each.steps) {
                let mut length = distance;
                for (at, step) in steps.iter().enumerate() {
                    if let Step::Call(call) = step {
                        let after = &steps[at + 1..];
                        let is_taken = (call.is_operand || call.is_greedy)
                            && follower
                                .is_some_and(|it| greedily_taken(bnf, sets, call).contains(it));
                        let brings_token = !is_taken
                            && follower.is_some_and(|it| sets.first_of(after).contains(it));
                        let follows = follower.is_none()
                            || brings_token
                            || (!is_taken && state % 2 == 1 && sets.can_be_empty(after));
                        let next = 2 * call.rule + usize::from(follows);
                        if length < distances[next] {
                            distances[next] = length;
                            arrivals[next] = Some(Arrival {
                                from: state,
                                before: &steps[..at],
                                call,
                                brings_token,
                            });
                            work.push(Reverse((length, next)));
                        }
                    }
                    let Some(more) = length_of(std::slice::from_ref(step), &self.shortest) else {
                        break;
                    };
                    length = length.saturating_add(more).min(usize::MAX - 1);
                }
            }
        }
        None
    }

    fn retrace(&self, arrivals: &[Option<Arrival<'a, 'g>>], state: usize) -> Example<'a, 'g> {
        let path: Vec<_> =
            std::iter::successors(arrivals[state], |arrival| arrivals[arrival.from]).collect();
        let (tokens, is_cut) = self.spell(path.iter().rev().flat_map(|arrival| arrival.before));
        let followed = path.iter().position(|arrival| arrival.brings_token);
        let inner = followed.map_or(path.len(), |at| at + 1);
        Example {
            root: path.last().map_or(state, |arrival| arrival.from) / 2,
            tokens,
            is_cut,
            is_followed: followed.is_some(),
            calls: path[..inner].iter().map(|arrival| arrival.call).collect(),
        }
    }

    /// The fewest tokens that `steps` match, if they can finish.
    pub fn length(&self, steps: &[Step<'_>]) -> Option<usize> {
        length_of(steps, &self.shortest)
    }

    pub fn rule_length(&self, rule: RuleId) -> Option<usize> {
        Some(self.shortest[rule]?.0)
    }

    /// For each rule, at least how many tokens stand around it in an input for one of `roots`: in
    /// any such input, and in one where one of `followers` comes right after it.
    pub fn surroundings(&self, roots: &[RuleId], followers: &KindSet) -> Vec<[Option<usize>; 2]> {
        let (sets, mut around) = (&self.rules.sets, vec![[None; 2]; self.shortest.len()]);
        let mut work = BinaryHeap::new();
        for &root in roots {
            work.push(Reverse((0_usize, 2 * root)));
            work.extend(followers.contains(END).then_some(Reverse((0, 2 * root + 1))));
        }
        while let Some(Reverse((distance, state))) = work.pop() {
            let (rule, is_followed) = (state / 2, state % 2 == 1);
            if around[rule][state % 2].is_some() {
                continue;
            }
            around[rule][state % 2] = Some(distance);
            for steps in self.rules.bnf.rules[rule].productions.iter().map(|each| &each.steps) {
                let Some(length) = self.length(steps) else { continue };
                for (at, step) in steps.iter().enumerate() {
                    let (Step::Call(call), after) = (step, &steps[at + 1..]) else { continue };
                    let others = length - self.rule_length(call.rule).unwrap_or(0);
                    let mut reach = |state, more: bool| {
                        let distance = distance.saturating_add(others).saturating_add(more.into());
                        work.push(Reverse((distance, 2 * call.rule + state)));
                    };
                    if !is_followed {
                        reach(0, false);
                        if !followers.is_empty() && sets.first_of(after).overlaps(followers) {
                            reach(1, sets.can_be_empty(after));
                        }
                    } else if sets.can_be_empty(after) {
                        reach(1, false);
                    }
                }
            }
        }
        around
    }

    /// The end of a shortest input for `steps`, and whether there is more before it.
    pub fn spell(&self, steps: impl IntoIterator<Item = &'a Step<'g>>) -> (Vec<Kind>, bool) {
        let (mut pending, mut tokens) = (Vec::from_iter(steps), Vec::new());
        while tokens.len() <= MAX_TOKENS
            && let Some(step) = pending.pop()
        {
            match step {
                Step::Token { kind, .. } => tokens.push(*kind),
                Step::Call(call) => {
                    if let Some((1.., steps)) = self.shortest[call.rule] {
                        pending.extend(steps);
                    }
                }
                Step::Build { .. } | Step::Mark(_) => {}
            }
        }
        let is_cut = tokens.len() > MAX_TOKENS;
        tokens.truncate(MAX_TOKENS);
        tokens.reverse();
        (tokens, is_cut)
    }
}

type Shortest<'a, 'g> = Option<(usize, &'a [Step<'g>])>;

fn length_of(steps: &[Step<'_>], shortest: &[Shortest<'_, '_>]) -> Option<usize> {
    steps.iter().try_fold(0_usize, |length, step| match step {
        Step::Call(call) => Some(length.saturating_add(shortest[call.rule]?.0)),
        _ => Some(length.saturating_add(usize::from(step.is_symbol()))),
    })
}

/// Knuth's generalisation of Dijkstra's algorithm.
fn shortest_inputs<'a, 'g>(bnf: &'a Bnf<'g>) -> Vec<Shortest<'a, 'g>> {
    let productions: Vec<_> = bnf.productions().collect();
    let (mut shortest, mut users) =
        (vec![None; bnf.rules.len()], vec![Vec::new(); bnf.rules.len()]);
    let mut work = BinaryHeap::new();
    for (index, (_, production)) in productions.iter().enumerate() {
        production.calls().for_each(|call| users[call.rule].push(index));
        work.extend(length_of(&production.steps, &shortest).map(|length| Reverse((length, index))));
    }
    while let Some(Reverse((length, index))) = work.pop() {
        let (rule, production) = productions[index];
        if shortest[rule].is_none() {
            shortest[rule] = Some((length, &production.steps[..]));
            for &user in &users[rule] {
                work.extend(
                    length_of(&productions[user].1.steps, &shortest)
                        .map(|length| Reverse((length, user))),
                );
            }
        }
    }
    shortest
}
