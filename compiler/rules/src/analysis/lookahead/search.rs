//! Follows the productions of one decision for as long as several fit.

use super::threads::{Machine, Thread};
use super::{Decision, Fork, Target};
use crate::analysis::{Analysed, Conflict, ConflictKind};
use descant_base::bnf::Production;
use descant_base::grammar::RuleId;
use descant_base::kinds::{Kind, KindSet};
use descant_base::sorted::SortedMap;
use std::collections::HashMap;

pub struct Search<'s, 'a, 'g> {
    pub(super) machine: &'s mut Machine<'a, 'g>,
    pub(super) rules: &'a Analysed<'g>,
    rule: RuleId,
    pub(super) productions: &'a [Production<'g>],
    /// The production that can be empty.
    empty: Option<usize>,
    /// How many tokens it may look at.
    depth: usize,
    pub(super) decision: Decision,
    pub(super) known: HashMap<(usize, Vec<Thread>), Result<Target, Tie>>,
    /// The productions that guards have ruled out for the token at hand.
    pub(super) ruled_out: Vec<usize>,
}

/// Two productions that fit all the tokens that a decision may look at.
#[derive(Clone)]
pub(super) struct Tie {
    one: usize,
    other: usize,
    /// The tokens from the fork on, the last first.
    tokens: Vec<Kind>,
}

/// The next tokens of one production at a fork.
#[derive(Default)]
struct Prospect {
    certain: KindSet,
    all: KindSet,
    depends_on_caller: bool,
}

impl<'s, 'a, 'g> Search<'s, 'a, 'g> {
    /// `None` where there is nothing to decide, or where no number of tokens could help.
    pub fn new(
        machine: &'s mut Machine<'a, 'g>,
        rules: &'a Analysed<'g>,
        rule: RuleId,
        depth: usize,
    ) -> Option<Self> {
        let productions = &rules.bnf.rules[rule].productions[..];
        let mut empties =
            (0..productions.len()).filter(|&at| rules.sets.can_be_empty(&productions[at].steps));
        let empty = empties.next();
        let is_hopeless = empties.next().is_some() || machine.is_left_recursive[rule];
        let (decision, known, ruled_out) = Default::default();
        (productions.len() > 1 && !is_hopeless).then_some(Self {
            machine,
            rules,
            rule,
            productions,
            empty,
            depth,
            decision,
            known,
            ruled_out,
        })
    }

    /// `None` if no first token is contested, or if only guards could help and none does.
    pub fn run(mut self) -> Option<Decision> {
        let sets = &self.rules.sets;
        let first: Vec<_> =
            self.productions.iter().map(|each| sets.first_of(&each.steps)).collect();
        let mut starts = first.clone();
        if let Some(empty) = self.empty {
            starts[empty].add(&self.machine.follow[self.rule]);
        }
        let contested = overlaps(starts.iter());
        let mut has_more_to_go_by = self.depth > 1;
        for token in contested.iter() {
            let takers: Vec<_> =
                (0..first.len()).filter(|&at| starts[at].contains(token)).collect();
            let mut rivals = takers.iter().filter(|&&at| Some(at) != self.empty);
            let only_rival = rivals.next().filter(|_| rivals.next().is_none()).copied();
            let parties = self.parties(&takers, token);
            has_more_to_go_by |= parties.is_some();
            let target = match parties {
                Some(parties) => self.settle_with_guards(&takers, parties, token),
                None => self.settle(&takers, token),
            };
            match target {
                Ok(Target::Production(at)) if only_rival == Some(at) || self.is_ranked(&takers) => {
                }
                Ok(target) => add_edge(&mut self.decision.contested, token, target),
                Err(tie) => self.add_conflict(tie, token, &first),
            }
        }
        (has_more_to_go_by && !contested.is_empty()).then_some(self.decision)
    }

    /// What the parser does where `takers` can start with `token`.
    pub(super) fn settle(&mut self, takers: &[usize], token: Kind) -> Result<Target, Tie> {
        let is_greedy = takers
            .iter()
            .filter(|&&at| Some(at) != self.empty)
            .all(|&at| self.rules.sets.greedy_of(&self.productions[at].steps).contains(token));
        self.look(takers, token, Some(is_greedy))
    }

    /// The same, where `greedy` is as for [`Machine::take`]. With `None`, no attribute counts.
    pub(super) fn look(
        &mut self,
        takers: &[usize],
        token: Kind,
        greedy: Option<bool>,
    ) -> Result<Target, Tie> {
        let threads: Vec<_> = takers.iter().map(|&at| self.machine.start(self.rule, at)).collect();
        let threads = self.machine.take(&threads, token, greedy);
        self.explore(threads, 1)
    }

    /// Whether the written order settles between these productions.
    pub(super) fn is_ranked(&self, productions: &[usize]) -> bool {
        productions.iter().rev().skip(1).all(|&at| self.productions[at].is_tried_first())
    }

    fn add_conflict(
        &mut self,
        Tie { one, other, mut tokens }: Tie,
        token: Kind,
        first: &[KindSet],
    ) {
        let (kind, one, other) = match (first[one].contains(token), first[other].contains(token)) {
            (true, true) => (ConflictKind::FirstFirst, one, other),
            (true, false) => (ConflictKind::FirstFollow, one, other),
            (false, _) => (ConflictKind::FirstFollow, other, one),
        };
        let conflicts = &mut self.decision.conflicts;
        match conflicts.iter_mut().find(|it| (it.kind, it.one, it.other) == (kind, one, other)) {
            Some(known) => known.tokens.insert(token),
            None => {
                tokens.reverse();
                let (rule, further, tokens) = (self.rule, tokens, KindSet::of(token));
                conflicts.push(Conflict { rule, kind, one, other, tokens, further });
            }
        }
    }

    /// What the parser does once `threads` have taken `distance` tokens.
    fn explore(&mut self, mut threads: Vec<Thread>, distance: usize) -> Result<Target, Tie> {
        self.drop_the_beaten(&mut threads, distance);
        let mut alive: Vec<_> = threads.iter().map(|thread| thread.production).collect();
        alive.dedup();
        // Those that are tried first need no decision, unless an earlier production has to win.
        let tried = alive.iter().take_while(|&&at| self.productions[at].is_tried_first()).count();
        let (one, other) = match alive[tried..] {
            [one, other, ..] if !self.machine.is_exhausted() => (one, other),
            _ => return Ok(Target::Production(alive.last().copied().unwrap_or(0))),
        };
        if distance == self.depth {
            return Err(Tie { one, other, tokens: Vec::new() });
        }
        threads.retain(|thread| thread.production >= one);
        let key = (distance, threads);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let target = self.fork(&key.1, distance);
        self.known.insert(key, target.clone());
        target
    }

    /// A thread that yields has lost once another can take all that it can, or no token is left.
    fn drop_the_beaten(&mut self, threads: &mut Vec<Thread>, distance: usize) {
        let rivals: Vec<_> =
            threads.iter().copied().filter(|it| Some(it.production) != self.empty).collect();
        let yielding = threads.iter().filter(|thread| thread.yields).count();
        self.machine.spend(threads.len() + yielding * rivals.len() / 8);
        threads.retain(|&thread| {
            let beats =
                |&rival: &Thread| distance == self.depth || self.machine.covers(rival, thread);
            !(thread.yields && rivals.iter().any(beats))
        });
    }

    fn fork(&mut self, threads: &[Thread], distance: usize) -> Result<Target, Tie> {
        let mut prospects: SortedMap<usize, Prospect> = SortedMap::default();
        for &thread in threads {
            let (own, inherited) = self.machine.next_tokens(thread);
            let prospect = prospects.get_or_default(thread.production);
            prospect.depends_on_caller |= !inherited.is_empty();
            prospect.certain.add(&own);
            prospect.all.add(&own);
            prospect.all.add(&inherited);
        }
        let contested = overlaps(prospects.values().map(|it| &it.all));
        let mut edges: Vec<(KindSet, Target)> = prospects
            .iter()
            .map(|(&at, prospect)| (prospect.all.without(&contested), Target::Production(at)))
            .filter(|(tokens, _)| !tokens.is_empty())
            .collect();
        let winner = self.last_winner(threads, distance);
        for token in contested.iter() {
            if let Some(winner) = winner {
                add_edge(&mut edges, token, Target::Production(winner));
                continue;
            }
            let next = self.machine.take(threads, token, None);
            let target = self.explore(next, distance + 1).map_err(|mut tie| {
                tie.tokens.push(token);
                tie
            })?;
            add_edge(&mut edges, token, target);
        }
        // Only a production that yields can lose on every token.
        if let [(_, only @ Target::Production(_))] = edges[..] {
            return Ok(only);
        }
        let certain = union(prospects.values().map(|it| &it.certain));
        let uncertain = union(prospects.values().map(|it| &it.all)).without(&certain);
        let (default, ruled_out) = (self.default(&prospects), self.ruled_out.clone());
        self.decision.forks.push(Fork { distance, certain, uncertain, edges, ruled_out, default });
        Ok(Target::Fork(self.decision.forks.len() - 1))
    }

    /// The production that gets every contested token, if that is the last one to look at and all
    /// its rivals yield. That spares the largest round of a search.
    fn last_winner(&self, threads: &[Thread], distance: usize) -> Option<usize> {
        let winner = threads.iter().find(|it| Some(it.production) != self.empty)?.production;
        let is_settled = threads.iter().all(|it| it.production == winner || it.yields);
        (distance + 1 == self.depth && is_settled).then_some(winner)
    }

    fn default(&self, prospects: &SortedMap<usize, Prospect>) -> Option<(usize, KindSet)> {
        let mut dependent = prospects.iter().filter(|(_, it)| it.depends_on_caller);
        let untried = prospects.iter().filter(|&(&at, _)| !self.productions[at].is_tried_first());
        let (&default, _) = match (dependent.next(), dependent.next()) {
            (Some(_), Some(_)) => return None,
            (only, _) => only.or_else(|| untried.max_by_key(|(_, it)| it.all.len()))?,
        };
        let others = prospects.iter().filter(|&(&at, _)| at != default);
        Some((default, union(others.map(|(_, it)| &it.all))))
    }
}

fn add_edge(edges: &mut Vec<(KindSet, Target)>, token: Kind, target: Target) {
    match edges.iter_mut().find(|edge| edge.1 == target) {
        Some((tokens, _)) => tokens.insert(token),
        None => edges.push((KindSet::of(token), target)),
    }
}

fn union<'s>(sets: impl Iterator<Item = &'s KindSet>) -> KindSet {
    let mut all = KindSet::default();
    sets.for_each(|set| _ = all.add(set));
    all
}

/// The tokens that are in more than one of `sets`.
fn overlaps<'s>(sets: impl Iterator<Item = &'s KindSet>) -> KindSet {
    let (mut once, mut twice) = (KindSet::default(), KindSet::default());
    for set in sets {
        twice.add(&once.and(set));
        once.add(set);
    }
    twice
}
