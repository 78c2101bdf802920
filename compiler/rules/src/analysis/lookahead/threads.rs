//! Runs productions on tokens at compile time, without knowing who has called their rule.

use super::MAX_LOOKAHEAD_STEPS;
use crate::analysis::sets::greedily_taken;
use crate::analysis::{Analysed, Guarded, for_each_point, left_corners};
use descant_base::bnf::{Production, Role, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::{END, Kind, KindSet};
use std::collections::{HashMap, HashSet};

/// An index into [`Machine::points`]. The points of a production are consecutive.
type PointId = usize;
/// An index into [`Machine::frames`].
type Stack = usize;

/// The point after the start rule. It takes the end of the input for ever.
const AT_END: PointId = 0;

/// One way in which a production can have matched the tokens so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread {
    pub production: usize,
    stack: Stack,
    /// It has gone on in just one of several callers.
    pub is_guess: bool,
    /// It took the first token after the rule, and an attribute lets the rule have that token.
    pub yields: bool,
}

/// A place in a production.
struct Point {
    rule: RuleId,
    next: Next,
    /// The FIRST set of the rest of the production, and whether that can be empty.
    first: KindSet,
    can_end: bool,
    /// The point that stands for all in its rule with the same rest, so that their threads meet.
    twin: PointId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Next {
    Token(Kind),
    Call(RuleId),
    End,
}

/// The outermost frame returns to every caller of its rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Frame {
    point: PointId,
    outer: Option<Stack>,
}

/// The point after a call.
struct Return {
    point: PointId,
    is_operand: bool,
    greedily_taken: KindSet,
}

/// How a thread has come to where it is, since its last token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Way {
    thread: Thread,
    has_left_operand: bool,
}

pub struct Machine<'a, 'g> {
    rules: &'a Analysed<'g>,
    pub follow: &'a [KindSet],
    pub guarded: Option<Guarded<'g>>,
    points: Vec<Point>,
    /// For each rule, the first point of each production.
    starts: Vec<Vec<PointId>>,
    /// For each rule, without the calls by which it loops.
    returns: Vec<Vec<Return>>,
    pub is_left_recursive: Vec<bool>,
    frames: Vec<Frame>,
    stacks: HashMap<Frame, Stack>,
    /// The rule whose decision the threads are for.
    deciding: RuleId,
    pub steps: usize,
    pub limit: usize,
}

impl<'a, 'g> Machine<'a, 'g> {
    pub fn new(grammar: &Grammar, rules: &'a Analysed<'g>, follow: &'a [KindSet]) -> Self {
        let count = rules.bnf.rules.len();
        let mut is_left_recursive = vec![false; count];
        for rule in graph::cycles(&left_corners(&rules.bnf, &rules.sets)).concat() {
            is_left_recursive[rule] = true;
        }
        let at_end = Point {
            rule: 0,
            next: Next::Token(END),
            first: KindSet::of(END),
            can_end: false,
            twin: AT_END,
        };
        let mut machine = Self {
            rules,
            follow,
            guarded: Guarded::new(grammar, &rules.bnf, &rules.sets),
            points: vec![at_end],
            starts: vec![Vec::new(); count],
            returns: (0..count).map(|_| Vec::new()).collect(),
            is_left_recursive,
            frames: Vec::new(),
            stacks: HashMap::new(),
            deciding: 0,
            steps: 0,
            limit: MAX_LOOKAHEAD_STEPS,
        };
        for entry in grammar.entry_points() {
            let greedily_taken = KindSet::default();
            machine.returns[entry].push(Return {
                point: AT_END,
                is_operand: false,
                greedily_taken,
            });
        }
        (0..count).for_each(|rule| machine.add_points(rule));
        machine
    }

    fn add_points(&mut self, rule: RuleId) {
        let Analysed { bnf, sets, .. } = self.rules;
        let first_point = self.points.len();
        for production in &bnf.rules[rule].productions {
            let symbols: Vec<_> = production.steps.iter().filter(|step| step.is_symbol()).collect();
            let mut rests = Vec::new();
            for_each_point(production, sets, &mut |_, first, ends| {
                rests.push((first.clone(), ends))
            });
            rests.push((sets.first_of(&production.steps), sets.can_be_empty(&production.steps)));
            self.starts[rule].push(self.points.len());
            for (at, (first, can_end)) in rests.into_iter().rev().enumerate() {
                let next = match symbols.get(at) {
                    Some(Step::Token { kind, .. }) => Next::Token(*kind),
                    Some(Step::Call(call)) => Next::Call(call.rule),
                    _ => Next::End,
                };
                self.points.push(Point { rule, next, first, can_end, twin: AT_END });
                if let Some(Step::Call(call)) = symbols.get(at)
                    && (call.rule != rule || at + 1 < symbols.len())
                {
                    let taken = call.is_greedy.then(|| greedily_taken(bnf, sets, call));
                    self.returns[call.rule].push(Return {
                        point: self.points.len(),
                        is_operand: call.is_operand,
                        greedily_taken: taken.unwrap_or_default(),
                    });
                }
            }
        }
        let (mut twins, mut after) = (HashMap::new(), AT_END);
        for id in (first_point..self.points.len()).rev() {
            let next = self.points[id].next;
            let rest = if next == Next::End { AT_END } else { after };
            after = *twins.entry((next, rest)).or_insert(id);
            self.points[id].twin = after;
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps > self.limit
    }

    pub fn spend(&mut self, steps: usize) {
        self.steps += steps;
    }

    pub fn start(&mut self, rule: RuleId, production: usize) -> Thread {
        self.deciding = rule;
        let stack = self.stack(self.starts[rule][production], None);
        Thread { production, stack, is_guess: false, yields: false }
    }

    fn stack(&mut self, point: PointId, outer: Option<Stack>) -> Stack {
        if let (Next::End, Some(outer)) = (self.points[point].next, outer) {
            return outer;
        }
        let frame = Frame { point: self.points[point].twin, outer };
        *self.stacks.entry(frame).or_insert_with(|| {
            self.frames.push(frame);
            self.frames.len() - 1
        })
    }

    /// The tokens that `thread` can take next whoever the caller is, and those that depend on it.
    pub fn next_tokens(&self, thread: Thread) -> (KindSet, KindSet) {
        let (mut own, mut inherited) = (KindSet::default(), KindSet::default());
        let mut frame = self.frames[thread.stack];
        // Rules that no entry point reaches can be one another's only callers.
        for _ in 0..self.frames.len() + self.points.len() {
            let point = &self.points[frame.point];
            own.add(&point.first);
            frame = match (frame.outer, &self.returns[point.rule][..]) {
                _ if !point.can_end => break,
                (Some(outer), _) => self.frames[outer],
                (None, [only]) if only.point != AT_END => Frame { point: only.point, outer: None },
                (None, _) => {
                    inherited.add(&self.follow[point.rule]);
                    break;
                }
            };
        }
        if thread.is_guess {
            inherited.add(&std::mem::take(&mut own));
        }
        (own, inherited)
    }

    /// The threads that `threads` become by taking `token`, in order. For a decision's first token,
    /// `greedy` says whether an attribute lets the rule win it over what follows the rule.
    pub fn take(&mut self, threads: &[Thread], token: Kind, greedy: Option<bool>) -> Vec<Thread> {
        let start = |&thread: &Thread| Way { thread, has_left_operand: false };
        let (mut work, mut seen) = (Vec::from_iter(threads.iter().map(start)), HashSet::new());
        let mut taken = Vec::new();
        while let Some(way) = work.pop()
            && !self.is_exhausted()
        {
            self.steps += 1;
            if !seen.insert(way) {
                continue;
            }
            let Frame { point, outer } = self.frames[way.thread.stack];
            match (self.points[point].next, outer) {
                _ if !self.points[point].can_end && !self.points[point].first.contains(token) => {}
                (Next::Token(_), _) => {
                    let stack = self.stack(if point == AT_END { point } else { point + 1 }, outer);
                    taken.push(Thread { stack, ..way.thread });
                }
                (Next::Call(rule), _) => self.enter(way, rule, token, &mut work),
                (Next::End, Some(stack)) => work.push(way.at(stack)),
                (Next::End, None) => self.leave(way, token, greedy, &mut work),
            }
        }
        taken.sort_unstable();
        taken.dedup();
        taken
    }

    fn enter(&mut self, mut way: Way, rule: RuleId, token: Kind, work: &mut Vec<Way>) {
        let Frame { point, outer } = self.frames[way.thread.stack];
        let sets = &self.rules.sets;
        if sets.nullable[rule] {
            work.push(way.at(self.stack(point + 1, outer)));
        }
        if !sets.first[rule].contains(token) || self.is_left_recursive[rule] {
            return;
        }
        // A last call needs no frame of its own, unless that is the one that names the callers.
        let is_last = self.points[point + 1].next == Next::End;
        let needs_no_frame = is_last && (outer.is_some() || self.points[point].rule == rule);
        let outer = if needs_no_frame { outer } else { Some(self.stack(point + 1, outer)) };
        // The levels say whether an operand's loop or the one around it takes an operator.
        let is_outer_loop =
            way.has_left_operand && self.rules.bnf.rules[rule].role == Role::Operators;
        way.thread.yields |= is_outer_loop;
        for index in 0..self.starts[rule].len() {
            let start = self.starts[rule][index];
            if self.points[start].first.contains(token)
                && !(is_outer_loop && self.is_own_operator(rule, index))
            {
                work.push(way.at(self.stack(start, outer)));
            }
        }
    }

    /// Whether the deciding rule has this operator too, as a copy of its loop for a `#[level]` may.
    /// It then never leaves the operator to the loop around it, whatever comes later.
    fn is_own_operator(&self, operators: RuleId, production: usize) -> bool {
        let rules = &self.rules.bnf.rules;
        let id = |it: &Production<'_>| it.level.and(it.origin.place()).map(|place| place.id);
        let operator = id(&rules[operators].productions[production]);
        operator.is_some() && rules[self.deciding].productions.iter().any(|it| id(it) == operator)
    }

    fn leave(&mut self, way: Way, token: Kind, greedy: Option<bool>, work: &mut Vec<Way>) {
        let rule = self.points[self.frames[way.thread.stack].point].rule;
        for index in 0..self.returns[rule].len() {
            let Return { point, is_operand, ref greedily_taken } = self.returns[rule][index];
            let Point { rule: caller, ref first, can_end, .. } = self.points[point];
            if !(first.contains(token) || (can_end && self.follow[caller].contains(token))) {
                continue;
            }
            let mut way = way;
            way.thread.is_guess |= self.returns[rule].len() > 1 || point == AT_END;
            if let Some(is_greedy) = greedy {
                way.thread.yields |= is_greedy || greedily_taken.contains(token);
                way.has_left_operand |= is_operand;
            }
            work.push(way.at(self.stack(point, None)));
        }
    }

    /// Whether `wide` can take all that `narrow` can: its frames are the innermost of the other's.
    pub fn covers(&self, wide: Thread, narrow: Thread) -> bool {
        let (mut wide, mut narrow) = (self.frames[wide.stack], self.frames[narrow.stack]);
        while wide.point == narrow.point {
            match (wide.outer, narrow.outer) {
                (None, _) => return true,
                (Some(one), Some(other)) => (wide, narrow) = (self.frames[one], self.frames[other]),
                (Some(_), None) => break,
            }
        }
        false
    }
}

impl Way {
    fn at(self, stack: Stack) -> Self {
        Self { thread: Thread { stack, ..self.thread }, ..self }
    }
}
