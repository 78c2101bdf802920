//! Runs rules on a short input as their parser would, but follows each side of a decision that no
//! attribute ranks, or that a guard makes. So it works while there are still conflicts.

use crate::steps::can_start;
use descant_base::bnf::{Call, Level, Mark, Production, Role, Step, Value};
use descant_base::grammar::RuleId;
use descant_base::kinds::{END, Kind};
use descant_rules::analysis::{Analysed, Target};

/// The places in an input this long fit in [`Ends`].
pub const MAX_LENGTH: usize = 63;
const MAX_DEPTH: usize = 400;

/// A set of places. Each token has two: an even one, and the odd one after it for when it is barred
/// as an operator: by a `nonassoc` one, or since an operand has left it to what follows the whole.
type Ends = u128;
const BARRED: Ends = Ends::MAX / 3 * 2;

/// What is known of a rule at one place.
#[derive(Clone)]
struct Entry {
    rule: RuleId,
    /// The loosest level that it takes.
    lowest: usize,
    ends: Ends,
    /// Whether anything has read `ends`. Before they are final, only left recursion does.
    is_read: bool,
}

pub struct Recogniser<'a> {
    rules: &'a Analysed<'a>,
    input: &'a [Kind],
    /// For each place.
    known: Vec<Vec<Entry>>,
    depth: usize,
    /// It has gone too deep.
    has_given_up: bool,
    /// The innermost attempt has passed a `#[commit]`.
    has_committed: bool,
    pub work: usize,
}

impl<'a> Recogniser<'a> {
    pub fn new(rules: &'a Analysed<'a>, input: &'a [Kind]) -> Self {
        let known = vec![Vec::new(); 2 * (input.len() + 1)];
        let (depth, has_given_up, has_committed, work) = Default::default();
        Self { rules, input, known, depth, has_given_up, has_committed, work }
    }

    /// Whether `root` matches the whole input, if that can be told.
    pub fn matches(&mut self, root: RuleId) -> Option<bool> {
        let matches = self.rule(root, 0, 0) >> (2 * self.input.len()) != 0;
        (matches || !self.has_given_up).then_some(matches)
    }

    fn rule(&mut self, rule: RuleId, lowest: usize, at: usize) -> Ends {
        let known = self.known[at].iter_mut().find(|it| it.rule == rule && it.lowest == lowest);
        if let Some(entry) = known {
            entry.is_read = true;
            return entry.ends;
        }
        if self.depth == MAX_DEPTH {
            self.has_given_up = true;
            return 0;
        }
        let slot = self.known[at].len();
        self.known[at].push(Entry { rule, lowest, ends: 0, is_read: false });
        self.depth += 1;
        // A left-recursive rule runs again on what it has matched so far, until that stops growing.
        loop {
            let ends = self.decide(rule, lowest, at);
            let entry = &mut self.known[at][slot];
            let has_grown = ends & !entry.ends != 0;
            entry.ends |= ends;
            if !(entry.is_read && has_grown) {
                break;
            }
            self.known[at].truncate(slot + 1);
        }
        self.depth -= 1;
        self.known[at][slot].ends
    }

    fn decide(&mut self, rule: RuleId, lowest: usize, at: usize) -> Ends {
        let Analysed { bnf, sets, follow, .. } = self.rules;
        let (productions, next) = (&bnf.rules[rule].productions, self.token(at));
        self.work += 1 + productions.len() / 4;
        let is_out = |it: Level| it.rank < lowest || at % 2 == 1;
        if let Some(chosen) = self.looked_ahead(rule, at).map(|index| &productions[index])
            && !chosen.level.is_some_and(is_out)
        {
            return self.production(chosen, lowest, at);
        }
        let (mut ends, mut may_leave, mut leaves_at) = (0, true, at);
        for production in productions {
            if production.level.is_some_and(is_out) || !can_start(sets, &production.steps, next) {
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
            leaves_at |= usize::from(production.level.is_some() && !production.is_tried_first());
            may_leave &= production.is_tried_first()
                || (follow[rule].contains(next)
                    && !sets.greedy_of(&production.steps).contains(next));
        }
        for production in productions {
            if may_leave && sets.can_be_empty(&production.steps) {
                ends |= self.production(production, lowest, leaves_at);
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
            match edges.iter().find(|edge| edge.0.contains(self.token(at + 2 * distance)))?.1 {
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
            Step::Token { kind, .. } if kind == self.token(at) => 2 << (at | 1),
            Step::Call(ref call) => {
                let ends = self.rule(call.rule, self.lowest_in(call, lowest), at);
                match self.rules.bnf.rules[call.rule].operators {
                    Some(operators) if !call.is_operand => self.lift_bars(operators, ends),
                    _ => ends,
                }
            }
            Step::Mark(Mark::Bar(rule, rank)) => {
                1 << (at | usize::from(self.is_barred(rule, rank, at)))
            }
            _ => 0,
        }
    }

    /// As written, a bar ends with its expression. The parser's lasts into an expression that ends in
    /// that one, which shows once the conflict between the two is settled.
    fn lift_bars(&self, operators: RuleId, ends: Ends) -> Ends {
        let Analysed { bnf, sets, follow, .. } = self.rules;
        let is_contested = |next: Kind| {
            let is_greedy = |it: &Production<'_>| sets.greedy_of(&it.steps).contains(next);
            follow[operators].contains(next)
                && !bnf.rules[operators].productions.iter().any(is_greedy)
        };
        let (mut lifted, mut barred) = (ends, ends & BARRED);
        while barred != 0 {
            let at = barred.trailing_zeros() as usize;
            lifted |= Ends::from(is_contested(self.token(at))) << (at - 1);
            barred &= barred - 1;
        }
        lifted
    }

    fn is_barred(&self, operators: RuleId, rank: usize, at: usize) -> bool {
        self.rules.bnf.rules[operators].productions.iter().any(|each| {
            each.level.is_some_and(|level| level.rank == rank)
                && can_start(&self.rules.sets, &each.steps, self.token(at))
        })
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
        self.input.get(at / 2).copied().unwrap_or(END)
    }
}
