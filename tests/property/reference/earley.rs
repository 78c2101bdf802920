//! Earley's algorithm, which takes any context-free grammar.

use super::bnf::{Bnf, Lookahead, Sets, Symbol};
use super::tree::Derivation;
use super::{Ambiguous, Reading};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    production: usize,
    dot: usize,
    origin: usize,
}

pub struct Chart<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    /// The states before each token, for as long as there are any.
    columns: Vec<BTreeSet<State>>,
}

pub fn read(bnf: &Bnf, sets: &Sets, input: &[usize]) -> Result<Reading, Ambiguous> {
    let chart = Chart::fill(bnf, sets, input);
    let furthest = chart.columns.len() - 1;
    let terminal_after = |&state: &State| match chart.next(state) {
        Some(Symbol::Terminal(terminal)) => Some(Some(terminal)),
        _ => None,
    };
    let mut expected: BTreeSet<Lookahead> =
        chart.columns[furthest].iter().filter_map(terminal_after).collect();
    let mut prefix = None;
    if chart.completed(0, furthest).any(|state| state.origin == 0) {
        expected.insert(None);
        prefix = Some((chart.derive(0, 0, furthest)?, furthest));
    }
    Ok(Reading { prefix, furthest, expected })
}

/// `None` if no sentence starts with `input`, or else whether it is one, with any number of trees.
pub fn recognise(bnf: &Bnf, sets: &Sets, input: &[usize]) -> Option<bool> {
    let chart = Chart::fill(bnf, sets, input);
    (chart.columns.len() > input.len())
        .then(|| chart.completed(0, input.len()).any(|state| state.origin == 0))
}

impl<'a> Chart<'a> {
    pub fn new(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let mut chart = Self { bnf, sets, columns: Vec::new() };
        chart.columns.push(chart.close(chart.predictions(0, 0).collect()));
        chart
    }

    /// The terminals that can follow `input`, unless no sentence starts with it. `input` must
    /// begin with all that the chart has been given before.
    pub fn next_terminals(&mut self, input: &[usize]) -> Option<BTreeSet<usize>> {
        self.extend(input);
        let terminal_after = |&state: &State| match self.next(state)? {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        };
        Some(self.columns.get(input.len())?.iter().filter_map(terminal_after).collect())
    }

    fn fill(bnf: &'a Bnf, sets: &'a Sets, input: &[usize]) -> Self {
        let mut chart = Self::new(bnf, sets);
        chart.extend(input);
        chart
    }

    fn extend(&mut self, input: &[usize]) {
        for (at, &terminal) in input.iter().enumerate().skip(self.columns.len() - 1) {
            let seeds = self.advance(at, Symbol::Terminal(terminal));
            if seeds.is_empty() {
                return;
            }
            self.columns.push(self.close(seeds));
        }
    }

    fn close(&self, mut pending: Vec<State>) -> BTreeSet<State> {
        let at = self.columns.len();
        let mut column = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if !column.insert(state) {
                continue;
            }
            match self.next(state) {
                Some(Symbol::Nonterminal(inner)) => {
                    pending.extend(self.predictions(inner, at));
                    // Stepping over it now stands in for completing it within this column.
                    if self.sets.nullable[inner] {
                        pending.push(State { dot: state.dot + 1, ..state });
                    }
                }
                None if state.origin < at => {
                    let head = self.bnf.productions[state.production].head;
                    pending.extend(self.advance(state.origin, Symbol::Nonterminal(head)));
                }
                _ => {}
            }
        }
        column
    }

    fn next(&self, state: State) -> Option<Symbol> {
        self.bnf.productions[state.production].body.get(state.dot).copied()
    }

    fn predictions(&self, head: usize, origin: usize) -> impl Iterator<Item = State> {
        self.bnf.choices[head].iter().map(move |&production| State { production, dot: 0, origin })
    }

    fn advance(&self, at: usize, over: Symbol) -> Vec<State> {
        let waiting = self.columns[at].iter().filter(|&&state| self.next(state) == Some(over));
        waiting.map(|&state| State { dot: state.dot + 1, ..state }).collect()
    }

    fn completed(&self, head: usize, end: usize) -> impl Iterator<Item = State> {
        self.columns[end].iter().copied().filter(move |&state| {
            self.bnf.productions[state.production].head == head && self.next(state).is_none()
        })
    }

    /// Ends on cyclic grammars too: a cycle has a way out, which makes a second derivation.
    fn derive(&self, head: usize, start: usize, end: usize) -> Result<Derivation, Ambiguous> {
        let mut state = only(self.completed(head, end).filter(|state| state.origin == start))?;
        let mut pieces = Vec::new();
        let mut at = end;
        while state.dot > 0 {
            state.dot -= 1;
            let symbol = self.bnf.productions[state.production].body[state.dot];
            let from = match symbol {
                Symbol::Terminal(_) => at - 1,
                Symbol::Nonterminal(inner) => {
                    let origins = self.completed(inner, at).map(|inner| inner.origin);
                    only(origins.filter(|&origin| self.columns[origin].contains(&state)))?
                }
            };
            pieces.push((symbol, from, at));
            at = from;
        }
        let children = pieces.into_iter().rev().map(|(symbol, from, to)| match symbol {
            Symbol::Terminal(_) => Ok(Derivation::Leaf(from)),
            Symbol::Nonterminal(inner) => self.derive(inner, from, to),
        });
        let children = children.collect::<Result<_, _>>()?;
        Ok(Derivation::Branch { production: state.production, tokens: start..end, children })
    }
}

fn only<T>(mut ways: impl Iterator<Item = T>) -> Result<T, Ambiguous> {
    let first = ways.next().expect("each state in the chart has a derivation");
    if ways.next().is_some() { Err(Ambiguous) } else { Ok(first) }
}
