//! A backtracking interpreter. `#[attempt]` and `#[greedy]` make the order of choices matter, which
//! Earley's algorithm cannot express.

use super::Reading;
use super::bnf::{Bnf, Lookahead, Sets, Symbol};
use super::tree::Derivation;
use std::collections::{BTreeMap, BTreeSet};

pub fn read(bnf: &Bnf, sets: &Sets, input: &[usize]) -> Reading {
    let mut interpreter =
        Interpreter { bnf, sets, input, wanted: BTreeMap::new(), known: BTreeMap::new() };
    let prefix = interpreter.nonterminal(0, 0);
    if let Some((_, end)) = prefix {
        interpreter.wants(end, [None].into());
    }
    let (furthest, expected) = interpreter.wanted.pop_last().unwrap_or_default();
    Reading { prefix, furthest, expected }
}

struct Interpreter<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    input: &'a [usize],
    /// Everything that was looked for at each position.
    wanted: BTreeMap<usize, BTreeSet<Lookahead>>,
    /// What each nonterminal gave at each position. Without it, attempts take exponential time.
    known: BTreeMap<(usize, usize), Option<(Derivation, usize)>>,
}

impl Interpreter<'_> {
    fn wants(&mut self, at: usize, terminals: BTreeSet<Lookahead>) -> bool {
        let is_there = terminals.contains(&self.input.get(at).copied());
        self.wanted.entry(at).or_default().extend(terminals);
        is_there
    }

    fn nonterminal(&mut self, head: usize, at: usize) -> Option<(Derivation, usize)> {
        if !self.known.contains_key(&(head, at)) {
            let outcome = self.choose(head, at);
            self.known.insert((head, at), outcome);
        }
        self.known[&(head, at)].clone()
    }

    fn choose(&mut self, head: usize, at: usize) -> Option<(Derivation, usize)> {
        let (bnf, sets) = (self.bnf, self.sets);
        for &index in &bnf.choices[head] {
            let production = &bnf.productions[index];
            if self.wants(at, sets.first_of(&production.body)) {
                let outcome = self.production(index, at);
                if outcome.is_some() || !production.attempt {
                    return outcome;
                }
            }
        }
        let is_empty = |index: &&usize| sets.can_be_empty(&bnf.productions[**index].body);
        self.production(*bnf.choices[head].iter().find(is_empty)?, at)
    }

    fn production(&mut self, production: usize, start: usize) -> Option<(Derivation, usize)> {
        let mut children = Vec::new();
        let mut at = start;
        for &symbol in &self.bnf.productions[production].body {
            let (child, end) = match symbol {
                Symbol::Terminal(terminal) => self
                    .wants(at, [Some(terminal)].into())
                    .then_some((Derivation::Leaf(at), at + 1))?,
                Symbol::Nonterminal(inner) => self.nonterminal(inner, at)?,
            };
            children.push(child);
            at = end;
        }
        Some((Derivation::Branch { production, tokens: start..at, children }, at))
    }
}
