//! The textbook's strong LL(k) condition, on sets of whole strings of k terminals.

use super::bnf::{Bnf, Symbol};
use std::collections::BTreeSet;

/// A string that is shorter than k ends the input.
type Strings = BTreeSet<Vec<usize>>;

pub fn is_strong_llk(bnf: &Bnf, k: usize) -> bool {
    let mut sets = Sets { k, first: vec![Strings::new(); bnf.choices.len()], follow: Vec::new() };
    sets.follow = sets.first.clone();
    sets.follow[0].insert(Vec::new());
    while sets.grow(bnf) {}
    // A rule that nothing leads to has no FOLLOW set, and so would pass whatever it is.
    let is_reached = |follow: &Strings| !follow.is_empty();
    sets.follow.iter().all(is_reached)
        && bnf.choices.iter().enumerate().all(|(head, productions)| {
            let predict =
                |&index: &usize| sets.before(&bnf.productions[index].body, &sets.follow[head]);
            let all: Vec<_> = productions.iter().flat_map(predict).collect();
            all.len() == all.iter().collect::<BTreeSet<_>>().len()
        })
}

struct Sets {
    k: usize,
    first: Vec<Strings>,
    follow: Vec<Strings>,
}

impl Sets {
    fn grow(&mut self, bnf: &Bnf) -> bool {
        let size =
            |sets: &Self| sets.first.iter().chain(&sets.follow).map(Strings::len).sum::<usize>();
        let before = size(self);
        for production in &bnf.productions {
            let first = self.before(&production.body, &Strings::from([Vec::new()]));
            self.first[production.head].extend(first);
            for (at, symbol) in production.body.iter().enumerate() {
                if let Symbol::Nonterminal(inner) = *symbol {
                    let next =
                        self.before(&production.body[at + 1..], &self.follow[production.head]);
                    self.follow[inner].extend(next);
                }
            }
        }
        size(self) > before
    }

    /// The first k terminals of `symbols`, followed by one of `after`.
    fn before(&self, symbols: &[Symbol], after: &Strings) -> Strings {
        symbols.iter().rev().fold(after.clone(), |after, symbol| match *symbol {
            Symbol::Terminal(terminal) => self.joined(&Strings::from([vec![terminal]]), &after),
            Symbol::Nonterminal(inner) => self.joined(&self.first[inner], &after),
        })
    }

    fn joined(&self, starts: &Strings, ends: &Strings) -> Strings {
        let mut joined = Strings::new();
        for start in starts {
            let ends = ends.iter().take(if start.len() == self.k { 1 } else { usize::MAX });
            joined.extend(ends.map(|end| start.iter().chain(end).copied().take(self.k).collect()));
        }
        joined
    }
}
