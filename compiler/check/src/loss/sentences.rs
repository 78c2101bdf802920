//! Lists the inputs that pass through given productions.
//!
//! A draft starts as one production. It grows outward, caller by caller, until it is a whole input,
//! and its rules are then replaced by their productions.

use super::recogniser::MAX_LENGTH;
use crate::examples::Examples;
use crate::steps::symbols;
use descant_base::bnf::Step;
use descant_base::grammar::{RuleId, Symbol};
use descant_base::kinds::{END, Kind, KindSet};
use descant_base::loops::{Loops, PushAll};
use descant_rules::analysis::Analysed;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Rules that can be empty add no token, so `MAX_LENGTH` alone lets a draft grow without end.
const MAX_SYMBOLS: usize = 3 * MAX_LENGTH;

pub struct Suspect {
    pub rule: RuleId,
    pub production: usize,
    /// What the next token must be where the production starts.
    pub next: Option<KindSet>,
}

#[derive(Clone, Copy)]
pub enum Order {
    Shortest,
    /// A large grammar has more inputs of each length than can be tried. This order takes the
    /// shortest choice nearly everywhere, and strays from it first near the suspect.
    Nearest,
}

/// What it takes to grow a draft outward.
pub struct Map<'a> {
    rules: &'a Analysed<'a>,
    examples: Examples<'a, 'a>,
    roots: &'a [RuleId],
    /// For each rule, its callers with their steps and the index of the call.
    callers: Vec<Vec<(RuleId, &'a [Step<'a>], usize)>>,
    /// For each rule, the fewest tokens around it, and the same if a demanded token must follow it.
    around: Vec<[Option<usize>; 2]>,
}

#[derive(Clone)]
struct Draft<'a> {
    /// Each with the number of rules between it and the suspect.
    symbols: Vec<(Symbol, usize)>,
    /// The rule that the symbols are one way to match, and how many lie between it and the suspect.
    top: RuleId,
    height: usize,
    /// Whether that rule is to stay the outermost.
    is_whole: bool,
    /// An index into `symbols`, and what the token there must be, until that is settled.
    demand: Option<(usize, &'a KindSet)>,
    /// The fewest tokens that the symbols match.
    length: usize,
    /// Grows with each choice that is not the shortest, and more so far from the suspect.
    oddness: usize,
}

pub struct Sentences<'a> {
    map: &'a Map<'a>,
    order: Order,
    drafts: Vec<Option<Draft<'a>>>,
    /// Among equals the latest goes first, so that drafts get finished.
    queue: BinaryHeap<(Reverse<(usize, usize)>, usize)>,
    /// Only shorter inputs are listed.
    pub limit: usize,
    pub work: usize,
    /// Whether an input has been left out for being too long to try.
    pub has_gaps: bool,
}

impl Draft<'_> {
    /// What brings the demanded token matters as much as the suspect, however far out it stands.
    fn next_height(&self) -> usize {
        if self.demand.is_some() { 1 } else { self.height + 1 }
    }
}

impl<'a> Map<'a> {
    pub fn new(rules: &'a Analysed<'a>, roots: &'a [RuleId], suspects: &[Suspect]) -> Self {
        let demanded = suspects.iter().flat_map(|it| &it.next).flat_map(KindSet::iter).collect();
        let mut callers = vec![Vec::new(); rules.bnf.rules.len()];
        for (rule, production) in rules.bnf.productions() {
            for (at, step) in production.steps.iter().enumerate() {
                if let Step::Call(call) = step {
                    callers[call.rule].push((rule, &production.steps[..], at));
                }
            }
        }
        let examples = Examples::new(rules);
        Self { rules, around: examples.surroundings(roots, &demanded), examples, roots, callers }
    }

    /// The fewest tokens of an input that `draft` can become, if it can become one.
    fn estimate(&self, draft: &Draft<'_>) -> Option<usize> {
        let is_left_to_callers = self.leaves_demand(draft)?;
        let around = match draft.is_whole {
            true => 0,
            false => self.around[draft.top][usize::from(is_left_to_callers)]?,
        };
        Some(draft.length.saturating_add(around))
    }

    /// Whether only what comes after `draft` can meet its demand, or `None` if nothing can.
    fn leaves_demand(&self, draft: &Draft<'_>) -> Option<bool> {
        let (Some((at, tokens)), sets) = (draft.demand, &self.rules.sets) else {
            return Some(false);
        };
        for &(symbol, _) in &draft.symbols[at..] {
            match symbol {
                Symbol::Token(kind) => return tokens.contains(kind).then_some(false),
                Symbol::Rule(rule) if sets.first[rule].overlaps(tokens) => return Some(false),
                Symbol::Rule(rule) if !sets.nullable[rule] => return None,
                Symbol::Rule(_) => {}
            }
        }
        (!draft.is_whole || tokens.contains(END)).then_some(true)
    }

    fn expansions(&self, draft: &Draft<'a>, at: usize) -> Vec<Draft<'a>> {
        let (Symbol::Rule(rule), distance) = draft.symbols[at] else { return Vec::new() };
        let rest = draft.length - self.examples.rule_length(rule).unwrap_or(0);
        let mut next = Vec::new();
        for production in &self.rules.bnf.rules[rule].productions {
            let Some(length) = self.examples.length(&production.steps) else { continue };
            let mut all = draft.symbols[..at].to_vec();
            all.push_all(at_distance(&production.steps, distance + 1));
            all.extend_from_slice(&draft.symbols[at + 1..]);
            // A demand for anywhere else is for the end of the input, and has been met.
            let demand = draft.demand.filter(|&(index, _)| index == at);
            next.push(Draft {
                symbols: all,
                length: rest.saturating_add(length),
                demand,
                ..*draft
            });
        }
        next
    }

    fn enclosures(&self, draft: &Draft<'a>) -> Vec<Draft<'a>> {
        let (is_root, height) = (self.roots.contains(&draft.top), draft.next_height());
        let mut next = Vec::from_iter(is_root.then(|| Draft { is_whole: true, ..draft.clone() }));
        for &(top, steps, at) in &self.callers[draft.top] {
            let (before, after) = (&steps[..at], &steps[at + 1..]);
            let lengths = self.examples.length(before).zip(self.examples.length(after));
            let Some((left, right)) = lengths else { continue };
            let mut all = at_distance(before, height).collect_vec();
            let demand = draft.demand.map(|(at, tokens)| (at + all.len(), tokens));
            all.extend_from_slice(&draft.symbols);
            all.push_all(at_distance(after, height));
            let length = draft.length.saturating_add(left).saturating_add(right);
            next.push(Draft { symbols: all, top, height, demand, length, ..*draft });
        }
        next
    }
}

impl<'a> Sentences<'a> {
    pub fn new(map: &'a Map<'a>, suspects: &'a [Suspect], order: Order, limit: usize) -> Self {
        let (drafts, queue, work, has_gaps) = Default::default();
        let mut sentences = Self { map, order, drafts, queue, limit, work, has_gaps };
        for Suspect { rule, production, next } in suspects {
            let steps = &map.rules.bnf.rules[*rule].productions[*production].steps;
            let draft = map.examples.length(steps).map(|length| Draft {
                symbols: at_distance(steps, 0).collect_vec(),
                top: *rule,
                height: 0,
                is_whole: false,
                demand: next.as_ref().map(|next| (0, next)),
                length,
                oddness: 0,
            });
            sentences.offer(Vec::from_iter(draft), 0);
        }
        sentences
    }

    pub fn is_finished(&self) -> bool {
        self.queue.is_empty()
    }

    /// Takes one draft a step further, or gives its rule and its input if it is finished.
    pub fn advance(&mut self) -> Option<(RuleId, Vec<Kind>)> {
        let (_, index) = self.queue.pop()?;
        let mut draft = self.drafts[index].take().filter(|draft| draft.length < self.limit)?;
        let is_rule = |(symbol, _): &(Symbol, usize)| matches!(symbol, Symbol::Rule(_));
        draft.demand = draft.demand.filter(|&(at, _)| draft.symbols.get(at).is_none_or(is_rule));
        let demanded = draft.demand.map(|(at, _)| at).filter(|&at| at < draft.symbols.len());
        let first_rule = || draft.symbols.iter().position(is_rule).filter(|_| draft.is_whole);
        match demanded.or_else(first_rule) {
            Some(at) => self.offer(self.map.expansions(&draft, at), draft.symbols[at].1),
            None if draft.is_whole => {
                let kind = |(symbol, _)| if let Symbol::Token(kind) = symbol { kind } else { END };
                return Some((draft.top, draft.symbols.into_iter().map(kind).collect_vec()));
            }
            None => self.offer(self.map.enclosures(&draft), draft.next_height()),
        }
        None
    }

    /// Queues the ways to make one choice, at `distance` from the suspect.
    fn offer(&mut self, drafts: Vec<Draft<'a>>, distance: usize) {
        self.work += 1 + drafts.len();
        let estimated = drafts.into_iter().filter_map(|it| Some((self.map.estimate(&it)?, it)));
        let drafts = estimated.filter(|&(length, _)| length < self.limit).collect_vec();
        let best = (0..drafts.len()).min_by_key(|&index| drafts[index].0);
        for (index, (length, mut draft)) in drafts.into_iter().enumerate() {
            if length > MAX_LENGTH || draft.symbols.len() > MAX_SYMBOLS {
                self.has_gaps = true;
                continue;
            }
            draft.oddness += if best == Some(index) { 0 } else { 2 + distance };
            let key = match self.order {
                Order::Shortest => (length, draft.oddness),
                Order::Nearest => (draft.oddness, length),
            };
            self.queue.push((Reverse(key), self.drafts.len()));
            self.drafts.push(Some(draft));
        }
    }
}

fn at_distance(steps: &[Step<'_>], distance: usize) -> impl Iterator<Item = (Symbol, usize)> {
    symbols(steps).map(move |symbol| (symbol, distance))
}
