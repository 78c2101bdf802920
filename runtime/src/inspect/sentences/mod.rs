//! Random texts in a grammar's language.

mod derive;
mod random;
mod spell;

use super::data::Data;
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::iter::FusedIterator;
use derive::{Deriver, Production};
use random::Random;
use spell::Speller;

/// The most nodes that a tree has beyond those that its target needs.
const MAX_BUDGET: usize = 200;
/// How often a target is tried in one turn. With no `skip`, many trees have no text.
const TRIES: usize = 16;
/// How many turns of each target may fail in a row before the language is taken to be empty.
const MAX_FAILED_ROUNDS: usize = 8;

/// The iterator that [`Grammar::sentences`](super::Grammar::sentences) returns.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Sentences {
    deriver: Deriver,
    speller: Speller,
    random: Random,
    /// The alternatives to aim at, shuffled anew for each round.
    targets: Vec<Production>,
    turn: usize,
}

impl Sentences {
    pub(super) fn new(data: &'static Data, seed: u64) -> Self {
        let speller = Speller::new(data);
        let deriver = Deriver::new(data, |kind| speller.can_spell(kind));
        Self { targets: deriver.targets(), deriver, speller, random: Random(seed), turn: 0 }
    }

    fn take_turn(&mut self) -> Option<String> {
        if self.turn == 0 {
            self.random.shuffle(&mut self.targets);
        }
        let target = self.targets[self.turn];
        self.turn = (self.turn + 1) % self.targets.len();
        let budget = self.random.below(MAX_BUDGET + 1);
        (0..TRIES).find_map(|failures| {
            let kinds = self.deriver.derive(target, budget >> failures, &mut self.random);
            self.speller.spell(&kinds, &mut self.random)
        })
    }
}

impl Iterator for Sentences {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let sentence = (0..MAX_FAILED_ROUNDS * self.targets.len()).find_map(|_| self.take_turn());
        if sentence.is_none() {
            self.targets.clear();
        }
        sentence
    }
}

impl FusedIterator for Sentences {}

impl fmt::Debug for Sentences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inspect::Parses;
    use crate::inspect::fixtures::bnf;
    use alloc::format;

    #[test]
    fn an_explosive_grammar_gives_bounded_sentences_of_its_language() {
        let data = bnf("S = ( S S S S ) | [ S S S ] | a");
        for sentence in Sentences::new(data, 1).take(100) {
            assert!(sentence.split(' ').count() <= MAX_BUDGET + 6);
            assert_eq!(Parses::new(data, &sentence).count(), 1, "{sentence}");
        }
    }

    #[test]
    fn one_round_reaches_what_chance_never_would() {
        let rules: String = (0..150).map(|n| format!("R{n} = a R{} | b;", n + 1)).collect();
        let mut round = Sentences::new(bnf(&format!("{rules} R150 = end")), 1).take(301);
        assert!(round.any(|sentence| sentence.ends_with("end")));
    }

    #[test]
    fn alternatives_that_never_end_are_left_out() {
        assert!(Sentences::new(bnf("S = a | L; L = b L"), 1).take(20).all(|text| text == "a"));
        assert_eq!(Sentences::new(bnf("S = a S"), 1).next(), None);
    }

    #[test]
    fn a_language_of_huge_sentences_gives_none() {
        let rules: String = (0..80).map(|n| format!("R{n} = R{0} R{0};", n + 1)).collect();
        assert_eq!(Sentences::new(bnf(&rules), 1).next(), None);
    }
}
