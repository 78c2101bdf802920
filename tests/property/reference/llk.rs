//! The textbook's strong LL(k) condition, on sets of whole strings of k terminals.

use super::bnf::{Bnf, Symbol};
use std::collections::BTreeSet;

/// Each is a number with a byte for each terminal, which is never 0, and the first one lowest. A
/// string that is shorter than k ends the input.
type Strings = BTreeSet<u64>;

const EMPTY: u64 = 0;

pub fn is_strong_llk(bnf: &Bnf, k: usize) -> bool {
    let mut sets = Sets { k, first: vec![Strings::new(); bnf.choices.len()], follow: Vec::new() };
    sets.follow = sets.first.clone();
    sets.follow[0].insert(EMPTY);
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
            let first = self.before(&production.body, &Strings::from([EMPTY]));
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
            Symbol::Terminal(terminal) => {
                self.joined(&Strings::from([terminal as u64 + 1]), &after)
            }
            Symbol::Nonterminal(inner) => self.joined(&self.first[inner], &after),
        })
    }

    fn joined(&self, starts: &Strings, ends: &Strings) -> Strings {
        let mut joined = Strings::new();
        for length in 0..=self.k as u32 {
            let has_length = |start: &&u64| (64 - start.leading_zeros()).div_ceil(8) == length;
            let starts: Vec<_> = starts.iter().filter(has_length).collect();
            if !starts.is_empty() {
                let fits = |end: &u64| (end << (8 * length)) % (1 << (8 * self.k));
                for end in ends.iter().map(fits).collect::<Strings>() {
                    joined.extend(starts.iter().map(|&start| start | end));
                }
            }
        }
        joined
    }
}
