//! Earley's algorithm, which takes any context-free grammar.

use super::bnf::{Bnf, Lookahead, Sets, Symbol};
use super::tree::Derivation;
use super::{Ambiguous, Reading};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
struct State {
    production: usize,
    dot: usize,
    origin: usize,
}

pub struct Chart<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    /// The states before each token, for as long as there are any.
    columns: Vec<Column>,
    /// For each production, how many dots those before it have. Then the number of all dots.
    dots: Vec<usize>,
}

/// A set of states, sorted by what comes after their dots.
struct Column {
    /// By [`Chart::number`].
    has: Vec<bool>,
    before_terminal: Vec<(usize, State)>,
    /// For each nonterminal.
    before: Vec<Vec<State>>,
    /// For each head.
    finished: Vec<Vec<State>>,
}

pub fn read(bnf: &Bnf, sets: &Sets, input: &[usize]) -> Result<Reading, Ambiguous> {
    let chart = Chart::fill(bnf, sets, input);
    let furthest = chart.columns.len() - 1;
    let mut expected: BTreeSet<Lookahead> = chart.terminals(furthest).map(Some).collect();
    let mut prefix = None;
    if chart.completed(0, furthest).any(|state| state.origin == 0) {
        expected.insert(None);
        prefix = Some((chart.derive(0, 0, furthest)?, furthest));
    }
    Ok(Reading { prefix, furthest, expected })
}

impl<'a> Chart<'a> {
    pub fn new(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let mut dots = vec![0];
        for production in &bnf.productions {
            dots.push(dots[dots.len() - 1] + production.body.len() + 1);
        }
        let mut chart = Self { bnf, sets, columns: Vec::new(), dots };
        chart.columns.push(chart.close(chart.predictions(0, 0).collect()));
        chart
    }

    /// The terminals that can follow `input`, unless no sentence starts with it. `input` must
    /// begin with all that the chart has been given before.
    pub fn next_terminals(&mut self, input: &[usize]) -> Option<BTreeSet<usize>> {
        self.extend(input);
        (self.columns.len() > input.len()).then(|| self.terminals(input.len()).collect())
    }

    /// Whether `input` is a sentence, with any number of trees. It too must go on from before.
    pub fn accepts(&mut self, input: &[usize]) -> bool {
        self.extend(input);
        self.columns.len() > input.len() && self.completed(0, input.len()).any(|it| it.origin == 0)
    }

    fn fill(bnf: &'a Bnf, sets: &'a Sets, input: &[usize]) -> Self {
        let mut chart = Self::new(bnf, sets);
        chart.extend(input);
        chart
    }

    fn extend(&mut self, input: &[usize]) {
        for (at, &terminal) in input.iter().enumerate().skip(self.columns.len() - 1) {
            let fitting = self.columns[at].before_terminal.iter().filter(|it| it.0 == terminal);
            let seeds: Vec<_> = fitting.map(|&(_, state)| advanced(state)).collect();
            if seeds.is_empty() {
                return;
            }
            self.columns.push(self.close(seeds));
        }
    }

    fn close(&self, mut pending: Vec<State>) -> Column {
        let (at, lists) = (self.columns.len(), vec![Vec::new(); self.bnf.choices.len()]);
        let has = vec![false; (at + 1) * self.dots[self.dots.len() - 1]];
        let mut column =
            Column { has, before_terminal: Vec::new(), before: lists.clone(), finished: lists };
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut column.has[self.number(state)], true) {
                continue;
            }
            let production = &self.bnf.productions[state.production];
            match production.body.get(state.dot) {
                Some(&Symbol::Terminal(terminal)) => column.before_terminal.push((terminal, state)),
                Some(&Symbol::Nonterminal(inner)) => {
                    if column.before[inner].is_empty() {
                        pending.extend(self.predictions(inner, at));
                    }
                    column.before[inner].push(state);
                    // Stepping over it now stands in for completing it within this column.
                    if self.sets.nullable[inner] {
                        pending.push(advanced(state));
                    }
                }
                None => {
                    column.finished[production.head].push(state);
                    if let Some(origin) = self.columns.get(state.origin) {
                        pending
                            .extend(origin.before[production.head].iter().copied().map(advanced));
                    }
                }
            }
        }
        column
    }

    fn number(&self, State { production, dot, origin }: State) -> usize {
        origin * self.dots[self.dots.len() - 1] + self.dots[production] + dot
    }

    fn has(&self, at: usize, state: State) -> bool {
        self.columns[at].has.get(self.number(state)) == Some(&true)
    }

    fn predictions(&self, head: usize, origin: usize) -> impl Iterator<Item = State> {
        self.bnf.choices[head].iter().map(move |&production| State { production, dot: 0, origin })
    }

    fn terminals(&self, at: usize) -> impl Iterator<Item = usize> {
        self.columns[at].before_terminal.iter().map(|&(terminal, _)| terminal)
    }

    fn completed(&self, head: usize, end: usize) -> impl Iterator<Item = State> {
        self.columns[end].finished[head].iter().copied()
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
                    only(origins.filter(|&origin| self.has(origin, state)))?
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

fn advanced(state: State) -> State {
    State { dot: state.dot + 1, ..state }
}

fn only<T>(mut ways: impl Iterator<Item = T>) -> Result<T, Ambiguous> {
    let first = ways.next().expect("each state in the chart has a derivation");
    if ways.next().is_some() { Err(Ambiguous) } else { Ok(first) }
}
