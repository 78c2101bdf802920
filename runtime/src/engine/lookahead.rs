//! Decisions that look past the current token.
//!
//! Generated code settles nearly all of them by itself. Where the answer, or the error, depends on
//! who has called the rule, it asks for a run of the productions against the real callers.

use super::failure::{Cause, Failure};
use super::input::{Checkpoint, Input, Peek};
use super::state::State;
use super::tables::{END, Kind, add_all, contains};
use super::values::Lists;
use alloc::{vec, vec::Vec};

/// The greatest k, less the current token.
const MAX_DISTANCE: usize = 7;

/// One step of a production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// A token.
    Token(Kind),
    /// An index into the grammar's rules.
    Rule(usize),
}

/// A rule of the parser, as data.
pub struct RuleSteps {
    /// Its FIRST set.
    pub first: &'static [u64],
    /// Whether it can be empty.
    pub nullable: bool,
    /// Its productions.
    pub productions: &'static [&'static [Step]],
}

/// What is left to parse once a rule returns. Each open call keeps its own on the stack.
#[derive(Clone, Copy)]
pub struct Callers<'a> {
    rest: &'static [Step],
    outer: Option<&'a Callers<'a>>,
}

impl<'a> Callers<'a> {
    /// Those of an entry point.
    pub const NONE: Self = Self { rest: &[Step::Token(END)], outer: None };

    /// These, after `rest`.
    #[inline]
    #[must_use]
    pub fn after(&'a self, rest: &'static [Step]) -> Self {
        Self { rest, outer: Some(self) }
    }

    /// The same where `rest` is a loop, so that twice is no more than once and a chain stays short.
    #[inline]
    #[must_use]
    pub fn after_loop(&'a self, rest: &'static [Step]) -> Self {
        if self.rest == rest { *self } else { self.after(rest) }
    }
}

/// A decision that needs its callers.
pub struct Question {
    /// All the parser's rules.
    pub rules: &'static [RuleSteps],
    /// The rule that has to choose.
    pub rule: usize,
    /// Its productions that are tried first, whatever the answer.
    pub tried: &'static [usize],
    /// Those that guards have ruled out.
    pub ruled_out: &'static [usize],
    /// Its production that can be empty, which loses a tie.
    pub empty: Option<usize>,
    /// How many tokens it may look at.
    pub depth: usize,
}

/// One way in which a production can have matched the tokens so far.
#[derive(Clone)]
struct Thread<'a> {
    production: usize,
    /// What is left of each rule that it has entered, the innermost last.
    rests: Vec<&'static [Step]>,
    callers: Option<&'a Callers<'a>>,
}

impl Thread<'_> {
    /// Takes the next step off.
    fn pop(&mut self) -> Step {
        loop {
            match (self.rests.pop(), self.callers) {
                (Some([step, rest @ ..]), _) => {
                    self.rests.extend(Some(rest).filter(|rest| !rest.is_empty()));
                    return *step;
                }
                (Some([]), _) => {}
                (None, Some(callers)) => {
                    self.rests.push(callers.rest);
                    self.callers = callers.outer;
                }
                (None, None) => return Step::Token(END),
            }
        }
    }

    fn add_next_tokens(&self, rules: &[RuleSteps], set: &mut [u64]) {
        let callers = core::iter::successors(self.callers, |it| it.outer).map(|it| it.rest);
        for step in self.rests.iter().rev().copied().chain(callers).flatten() {
            match *step {
                Step::Token(kind) => return set[usize::from(kind / 64)] |= 1 << (kind % 64),
                Step::Rule(rule) => {
                    add_all(set, rules[rule].first);
                    if !rules[rule].nullable {
                        return;
                    }
                }
            }
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        let callers = |it: &Self| it.callers.map(core::ptr::from_ref);
        (self.production, callers(self), &self.rests)
            == (other.production, callers(other), &other.rests)
    }
}

/// The threads that `threads` become by taking `kind`, by production.
fn take<'a>(threads: &[Thread<'a>], kind: Kind, rules: &[RuleSteps]) -> Vec<Thread<'a>> {
    let mut taken: Vec<Thread<'a>> = Vec::new();
    // Each thread to go on with, and whether it may pass the end of the rule that it has entered.
    let mut work: Vec<_> = threads.iter().rev().map(|thread| (thread.clone(), None)).collect();
    while let Some((mut thread, floor)) = work.pop() {
        // The way on which that rule is empty has its own thread.
        if floor.is_some_and(|floor| thread.rests.len() <= floor) {
            continue;
        }
        match thread.pop() {
            Step::Token(own) if own == kind && !taken.iter().any(|it| it.is_same(&thread)) => {
                taken.push(thread);
            }
            Step::Token(_) => {}
            Step::Rule(rule) => {
                let RuleSteps { first, nullable, productions } = rules[rule];
                let entered = productions
                    .iter()
                    .filter(|it| contains(first, kind) && may_start(it, kind, rules));
                for &production in entered {
                    let mut inner = thread.clone();
                    inner.rests.push(production);
                    work.push((inner, Some(thread.rests.len())));
                }
                work.extend(nullable.then_some((thread, floor)));
            }
        }
    }
    taken
}

fn may_start(production: &[Step], kind: Kind, rules: &[RuleSteps]) -> bool {
    production.first().is_some_and(|step| match *step {
        Step::Token(own) => own == kind,
        Step::Rule(rule) => rules[rule].nullable || contains(rules[rule].first, kind),
    })
}

impl<I: Input, L: Lists, const OPTIONS: usize> State<I, L, OPTIONS> {
    /// The furthest token ahead that a production could have got to, had it been chosen.
    pub(super) fn noted_ahead(&self) -> Option<Checkpoint> {
        let input = self.input.peeking()?;
        let ahead = (1..=input.peeked().min(MAX_DISTANCE)).map(|it| input.checkpoint_at(it));
        ahead.rev().find(|token| self.left_out.contains(&token.position))
    }
}

impl<I: Input + Peek, L: Lists, const OPTIONS: usize> State<I, L, OPTIONS> {
    /// Notes that other productions could have taken the set of `option` at the token `distance`
    /// ahead. An error up to there is then an error there.
    #[inline]
    pub fn leave_out_at(&mut self, distance: usize, option: usize) {
        self.left_out[option] = self.input.checkpoint_at(distance).position;
    }

    /// The production to take.
    pub fn ask(&mut self, question: &Question, callers: &Callers<'_>) -> usize {
        let (production, failure) = answer(&mut self.input, question, callers, self.tables.words);
        failure.into_iter().for_each(|failure| self.errors.note(failure));
        production
    }
}

/// Where no production fits, the answer is one that fits for longest, and the failure to come.
fn answer(
    input: &mut dyn Peek,
    &Question { rules, rule, tried, ruled_out, empty, depth }: &Question,
    callers: &Callers<'_>,
    words: usize,
) -> (usize, Option<Failure>) {
    let start =
        |(production, &steps)| Thread { production, rests: vec![steps], callers: Some(callers) };
    let mut threads: Vec<_> = rules[rule].productions.iter().enumerate().map(start).collect();
    threads.retain(|thread| !ruled_out.contains(&thread.production));
    for distance in 0..depth {
        let passed = threads.iter().take_while(|it| tried.contains(&it.production)).count();
        threads.drain(..passed.min(threads.len() - 1));
        if threads.iter().all(|thread| thread.production == threads[0].production) {
            break;
        }
        let (mut expected, mut can_end) = (vec![0; words], None);
        for thread in &threads {
            thread.add_next_tokens(rules, &mut expected);
            can_end = can_end.or(contains(&expected, END).then_some(thread.production));
        }
        let next = take(&threads, input.peek(distance, &expected), rules);
        if next.is_empty() {
            let cause = Cause::Syntax { expected, chained: false };
            let failure = Failure { at: input.checkpoint_at(distance), cause };
            return (can_end.unwrap_or(threads[0].production), Some(failure));
        }
        threads = next;
    }
    let winner =
        threads.iter().find(|it| Some(it.production) != empty && !tried.contains(&it.production));
    (winner.unwrap_or(&threads[threads.len() - 1]).production, None)
}
