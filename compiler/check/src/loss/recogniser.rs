//! Runs rules on a short input as their parser would, but follows each side of a decision that no
//! attribute ranks, or that a guard makes. So it works while there are still conflicts.

use crate::steps::can_start;
use descant_base::bnf::{Call, Mark, Production, Role, Step, Value};
use descant_base::grammar::RuleId;
use descant_base::kinds::{END, Kind};
use descant_rules::analysis::{Analysed, Target};

/// The positions of an input this long fit in one word.
pub const MAX_LENGTH: usize = 63;
const MAX_DEPTH: usize = 400;

/// A set of positions in the input.
type Ends = u64;

pub struct Recogniser<'a> {
    rules: &'a Analysed<'a>,
    input: &'a [Kind],
    /// For each position: a rule, the lowest level that it takes, and its ends once they are known.
    known: Vec<Vec<(RuleId, usize, Option<Ends>)>>,
    depth: usize,
    /// It has met left recursion, or gone too deep.
    has_given_up: bool,
    /// The innermost attempt has passed a `#[commit]`.
    has_committed: bool,
    pub work: usize,
}

impl<'a> Recogniser<'a> {
    pub fn new(rules: &'a Analysed<'a>, input: &'a [Kind]) -> Self {
        let known = vec![Vec::new(); input.len() + 1];
        Self { rules, input, known, depth: 0, has_given_up: false, has_committed: false, work: 0 }
    }

    /// Whether `root` matches the whole input, if that can be told.
    pub fn matches(&mut self, root: RuleId) -> Option<bool> {
        let matches = self.rule(root, 0, 0) >> self.input.len() == 1;
        (matches || !self.has_given_up).then_some(matches)
    }

    fn rule(&mut self, rule: RuleId, lowest: usize, at: usize) -> Ends {
        let known = self.known[at].iter().find(|entry| entry.0 == rule && entry.1 == lowest);
        if known.is_some() || self.depth == MAX_DEPTH {
            let ends = known.and_then(|entry| entry.2);
            self.has_given_up |= ends.is_none();
            return ends.unwrap_or(0);
        }
        let slot = self.known[at].len();
        self.known[at].push((rule, lowest, None));
        self.depth += 1;
        let ends = self.decide(rule, lowest, at);
        self.depth -= 1;
        self.known[at][slot].2 = Some(ends);
        ends
    }

    fn decide(&mut self, rule: RuleId, lowest: usize, at: usize) -> Ends {
        let Analysed { bnf, sets, follow, .. } = self.rules;
        let (productions, next) = (&bnf.rules[rule].productions, self.token(at));
        self.work += 1 + productions.len() / 4;
        if let Some(chosen) = self.looked_ahead(rule, at).map(|index| &productions[index])
            && chosen.level.is_none()
        {
            return self.production(chosen, lowest, at);
        }
        let (mut ends, mut may_leave) = (0, true);
        for production in productions {
            if production.level.is_some_and(|level| level.rank < lowest)
                || !can_start(sets, &production.steps, next)
            {
                continue;
            }
            if production.is_attempt {
                let outer = std::mem::take(&mut self.has_committed);
                let own = self.production(production, lowest, at);
                if std::mem::replace(&mut self.has_committed, outer) || own != 0 {
                    return ends | own;
                }
            } else {
                ends |= self.production(production, lowest, at);
            }
            may_leave &= production.is_tried_first()
                || (follow[rule].contains(next)
                    && !sets.greedy_of(&production.steps).contains(next));
        }
        for production in productions {
            if may_leave && sets.can_be_empty(&production.steps) {
                ends |= self.production(production, lowest, at);
            }
        }
        ends
    }

    /// The production that `#[lookahead]` picks, if it decides here and the input fits one.
    fn looked_ahead(&self, rule: RuleId, at: usize) -> Option<usize> {
        let decision = self.rules.lookahead.decision(rule)?;
        let (mut edges, mut distance) = (&decision.contested, 0);
        let is_ranked =
            self.rules.bnf.rules[rule].productions.iter().any(Production::is_tried_first);
        loop {
            match edges.iter().find(|edge| edge.0.contains(self.token(at + distance)))?.1 {
                Target::Production(index) => return (!is_ranked).then_some(index),
                Target::Gate(_) => return None,
                Target::Fork(fork) => {
                    (edges, distance) = (&decision.forks[fork].edges, distance + 1)
                }
            }
        }
    }

    fn production(&mut self, production: &Production<'_>, lowest: usize, at: usize) -> Ends {
        let mut ends: Ends = 1 << at;
        for step in &production.steps {
            self.has_committed |= ends != 0 && matches!(step, Step::Mark(Mark::Commit));
            if matches!(step, Step::Token { .. } | Step::Call(_) | Step::Mark(Mark::Bar(..))) {
                let mut starts = std::mem::take(&mut ends);
                while starts != 0 {
                    ends |= self.step(step, lowest, starts.trailing_zeros() as usize);
                    starts &= starts - 1;
                }
            }
        }
        ends
    }

    fn step(&mut self, step: &Step<'_>, lowest: usize, at: usize) -> Ends {
        match *step {
            Step::Token { kind, .. } if kind == self.token(at) => 2 << at,
            Step::Call(ref call) => self.rule(call.rule, self.lowest_in(call, lowest), at),
            Step::Mark(Mark::Bar(rule, rank)) => {
                let is_barred = self.rules.bnf.rules[rule].productions.iter().any(|each| {
                    each.level.is_some_and(|level| level.rank == rank)
                        && can_start(&self.rules.sets, &each.steps, self.token(at))
                });
                Ends::from(!is_barred) << at
            }
            _ => 0,
        }
    }

    fn lowest_in(&self, call: &Call<'_>, own: usize) -> usize {
        let callee = &self.rules.bnf.rules[call.rule];
        let climbs = callee.operators.is_some() || callee.role == Role::Operators;
        match call.arguments.first() {
            Some(Value::Number(lowest)) if climbs => *lowest,
            _ if climbs || callee.role == Role::Rewritten => own,
            _ => 0,
        }
    }

    fn token(&self, at: usize) -> Kind {
        self.input.get(at).copied().unwrap_or(END)
    }
}
