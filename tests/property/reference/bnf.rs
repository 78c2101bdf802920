//! Plain context-free grammars, and the textbook's sets for them.

use super::tree::Build;
use std::collections::BTreeSet;

/// A terminal, or `None` for the end of the input.
pub type Lookahead = Option<usize>;

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Terminal(usize),
    Nonterminal(usize),
}

pub struct Production {
    pub head: usize,
    pub body: Vec<Symbol>,
    /// Which symbols of the body give `build` a value.
    pub kept: Vec<bool>,
    pub build: Build,
    pub attempt: bool,
    /// The rule of which this is an alternative as written.
    pub rule: Option<usize>,
}

/// Nonterminal 0 is the start.
#[derive(Default)]
pub struct Bnf {
    pub productions: Vec<Production>,
    /// For each nonterminal, the indices of its productions.
    pub choices: Vec<Vec<usize>>,
    /// The nonterminals that are empty only if nothing else fits.
    pub greedy: BTreeSet<usize>,
}

pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<BTreeSet<Lookahead>>,
    pub follow: Vec<BTreeSet<Lookahead>>,
}

impl Bnf {
    /// For each nonterminal, a production that leads to terminals without coming back to it.
    /// `None` if some nonterminal can never finish.
    pub fn exits(&self) -> Option<Vec<usize>> {
        let mut exits = vec![None; self.choices.len()];
        loop {
            let finishes = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(_) => true,
                Symbol::Nonterminal(inner) => exits[inner].is_some(),
            };
            let is_new = |p: &Production| exits[p.head].is_none() && p.body.iter().all(finishes);
            match self.productions.iter().position(is_new) {
                Some(index) => exits[self.productions[index].head] = Some(index),
                None => return exits.into_iter().collect(),
            }
        }
    }

    pub fn mentions(&self, terminal: usize) -> bool {
        self.productions.iter().any(|p| p.body.contains(&Symbol::Terminal(terminal)))
    }
}

impl Sets {
    /// Applies the defining equations until nothing grows.
    pub fn of(bnf: &Bnf) -> Self {
        let empty = vec![BTreeSet::new(); bnf.choices.len()];
        let nullable = vec![false; bnf.choices.len()];
        let mut sets = Self { nullable, first: empty.clone(), follow: empty };
        sets.follow[0].insert(None);
        loop {
            let before = sets.size();
            bnf.productions.iter().for_each(|production| sets.apply(production));
            if sets.size() == before {
                return sets;
            }
        }
    }

    fn apply(&mut self, Production { head, body, .. }: &Production) {
        self.nullable[*head] |= self.can_be_empty(body);
        let first = self.first_of(body);
        self.first[*head].extend(first);
        for (at, symbol) in body.iter().enumerate() {
            if let Symbol::Nonterminal(inner) = *symbol {
                let next = self.predict(*head, &body[at + 1..]);
                self.follow[inner].extend(next);
            }
        }
    }

    fn size(&self) -> usize {
        let members: usize = self.first.iter().chain(&self.follow).map(BTreeSet::len).sum();
        members + self.nullable.iter().filter(|&&nullable| nullable).count()
    }

    pub fn can_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(*symbol, Symbol::Nonterminal(n) if self.nullable[n]))
    }

    /// The symbols that can stand first: up to and with the first that cannot be empty.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.can_be_empty(&[symbol]));
        solid.map_or(symbols, |at| &symbols[..=at])
    }

    pub fn first_of(&self, symbols: &[Symbol]) -> BTreeSet<Lookahead> {
        let mut first = BTreeSet::new();
        for symbol in self.leading(symbols) {
            match *symbol {
                Symbol::Terminal(terminal) => first.extend([Some(terminal)]),
                Symbol::Nonterminal(inner) => first.extend(&self.first[inner]),
            }
        }
        first
    }

    /// What can come next when `symbols` are all that is left of `head`.
    pub fn predict(&self, head: usize, symbols: &[Symbol]) -> BTreeSet<Lookahead> {
        let mut next = self.first_of(symbols);
        if self.can_be_empty(symbols) {
            next.extend(&self.follow[head]);
        }
        next
    }
}
