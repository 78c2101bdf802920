//! Alternatives that are never tried, since an attempt before them succeeds on a start of each
//! input that they match.

use super::certainty::Certainty;
use crate::steps::{can_start, symbols};
use descant_base::bnf::{Production, Step};
use descant_base::grammar::{RuleId, Symbol};
use descant_base::kinds::Kind;
use descant_base::loops::{Loops, PushAll};
use descant_rules::analysis::Analysed;

/// How many steps the proof for one alternative may take, and those for all of them.
const MAX_STEPS: usize = 300;
const MAX_TOTAL_STEPS: usize = 50_000;

/// What is left to match, the next symbol last.
type Stack = Vec<Symbol>;

struct Proof<'a> {
    rules: &'a Analysed<'a>,
    certainty: Certainty<'a>,
    /// The rule with the attempts.
    rule: RuleId,
    steps: usize,
    /// The goals that are being proved. To meet one again, after some tokens, is no refutation.
    open: Vec<(Vec<Stack>, Stack)>,
}

/// The rule and index of each.
pub fn productions(certainty: Certainty<'_>) -> Vec<(RuleId, usize)> {
    let (rules, mut hidden, mut steps) = (certainty.rules, Vec::new(), 0);
    for (rule, definition) in rules.bnf.rules.iter().enumerate() {
        let mut attempts = Vec::new();
        for (index, production) in definition.productions.iter().enumerate() {
            if !attempts.is_empty() && steps < MAX_TOTAL_STEPS {
                let mut proof = Proof { rules, certainty, rule, steps: 0, open: Vec::new() };
                let is_hidden = proof.covers(attempts.clone(), stack(&production.steps));
                hidden.push_all(is_hidden.then_some((rule, index)));
                steps += proof.steps + attempts.len();
            }
            if production.is_attempt && production.guard.is_none() {
                let bodies =
                    production.calls().flat_map(|it| &rules.bnf.rules[it.rule].productions);
                attempts.push_all(
                    bodies
                        .filter(|body| !certainty.may_refuse(body))
                        .map(|body| stack(&body.steps)),
                );
            }
        }
    }
    hidden
}

impl Proof<'_> {
    /// Whether one of `attempts` succeeds on each input that `later` matches.
    fn covers(&mut self, attempts: Vec<Stack>, mut later: Stack) -> bool {
        self.steps += 1;
        if attempts.iter().any(|attempt| self.succeeds_before(attempt, &later)) {
            return true;
        }
        let goal = (attempts.clone(), later.clone());
        let Some(next) = later.pop().filter(|_| !attempts.is_empty() && self.steps < MAX_STEPS)
        else {
            return false;
        };
        let rule = match next {
            Symbol::Token(kind) => {
                let left = attempts.into_iter().filter_map(|attempt| self.take(attempt, kind));
                let left = left.collect_vec();
                return self.covers(left, later);
            }
            Symbol::Rule(_) if self.open.contains(&goal) => return true,
            Symbol::Rule(rule) => rule,
        };
        // A rule does the same for whoever calls it at one place.
        let alike = attempts.iter().filter_map(|it| Some(it.strip_suffix(&[next])?.to_vec()));
        if self.covers(alike.collect_vec(), later.clone()) {
            return true;
        }
        self.open.push(goal);
        let productions = &self.rules.bnf.rules[rule].productions;
        let holds = productions.iter().all(|production| {
            self.covers(attempts.clone(), [&later[..], &stack(&production.steps)].concat())
        });
        self.open.pop();
        holds && !productions.is_empty()
    }

    /// Whether `attempt` has only optional things left, which nothing from here on can start.
    fn succeeds_before(&self, attempt: &Stack, later: &Stack) -> bool {
        let Analysed { sets, follow, .. } = self.rules;
        attempt.iter().all(|&symbol| {
            let Symbol::Rule(rule) = symbol else { return false };
            let first = &sets.first[rule];
            for &next in later.iter().rev() {
                match next {
                    Symbol::Token(kind) => return sets.nullable[rule] && !first.contains(kind),
                    Symbol::Rule(next) if sets.first[next].overlaps(first) => return false,
                    Symbol::Rule(next) if !sets.nullable[next] => return sets.nullable[rule],
                    Symbol::Rule(_) => {}
                }
            }
            sets.nullable[rule] && !first.overlaps(&follow[self.rule])
        })
    }

    /// What is left of `attempt` once it has taken `kind`, if it is sure to take it.
    fn take(&mut self, mut attempt: Stack, kind: Kind) -> Option<Stack> {
        while self.steps < MAX_STEPS {
            self.steps += 1;
            let rule = match attempt.pop()? {
                Symbol::Token(own) => return (own == kind).then_some(attempt),
                Symbol::Rule(rule) => rule,
            };
            let (productions, sets) = (&self.rules.bnf.rules[rule].productions, &self.rules.sets);
            let starts = |each: &&Production<'_>| can_start(sets, &each.steps, kind);
            let is_empty = |each: &&Production<'_>| sets.can_be_empty(&each.steps);
            let taken =
                productions.iter().find(starts).or_else(|| productions.iter().find(is_empty));
            let is_sure = |each: &&Production<'_>| {
                self.certainty.is_sure(rule, each) && !self.certainty.may_refuse(each)
            };
            attempt.push_all(stack(&taken.filter(is_sure)?.steps));
        }
        None
    }
}

fn stack(steps: &[Step<'_>]) -> Stack {
    symbols(steps).rev().collect_vec()
}
