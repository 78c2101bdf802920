//! Looks for an input that a cure would lose.
//!
//! Whether two grammars match the same inputs cannot be decided. So this lists short
//! inputs that the cure bears on, and runs each through the rules with and without it.

mod dangling;
mod recogniser;
mod sentences;

pub use dangling::only_follows_itself;
pub use sentences::Suspect;

use descant_base::grammar::RuleId;
use descant_base::kinds::Kind;
use descant_base::loops::Loops;
use descant_rules::analysis::Analysed;
use recogniser::Recogniser;
use sentences::{Map, Order, Sentences};
use std::collections::HashSet;

/// The work that a search needs for each rule, before it starts.
const MAPPING_COST: usize = 2;

#[derive(Clone)]
pub enum Loss {
    Nothing,
    /// The search ran out of work first.
    NoneFound,
    /// The rule that the input is for, and its tokens.
    Input(RuleId, Vec<Kind>),
}

impl Loss {
    /// The length of the lost input. A cure whose shortest is longer does less harm.
    pub fn length(&self) -> usize {
        if let Self::Input(_, tokens) = self { tokens.len() } else { usize::MAX }
    }
}

pub struct Search<'a> {
    before: &'a Analysed<'a>,
    after: &'a Analysed<'a>,
    roots: &'a [RuleId],
    tried: HashSet<(RuleId, Vec<Kind>)>,
    pub loss: Loss,
    pub work: usize,
}

impl<'a> Search<'a> {
    pub fn new(before: &'a Analysed<'a>, after: &'a Analysed<'a>, roots: &'a [RuleId]) -> Self {
        Self { before, after, roots, tried: HashSet::new(), loss: Loss::Nothing, work: 0 }
    }

    /// Tries the inputs that pass through `suspects` in `rules`, which match at least what the
    /// grammar does. The first order finds a loss sooner, and the second a shortest one.
    pub fn through(&mut self, rules: &Analysed<'_>, suspects: &[Suspect], allowance: usize) {
        if suspects.is_empty() {
            return;
        }
        let map = Map::new(rules, self.roots, suspects);
        self.work += rules.bnf.rules.len() * MAPPING_COST;
        let is_complete = [Order::Nearest, Order::Shortest].into_iter().any(|order| {
            self.try_all(Sentences::new(&map, suspects, order, self.loss.length()), allowance / 2)
        });
        if !is_complete {
            self.admit_gap();
        }
    }

    fn admit_gap(&mut self) {
        if matches!(self.loss, Loss::Nothing) {
            self.loss = Loss::NoneFound;
        }
    }

    /// Says whether it has come to their end.
    fn try_all(&mut self, mut sentences: Sentences<'_>, allowance: usize) -> bool {
        while !sentences.is_finished() && sentences.work < allowance {
            let Some((root, input)) = sentences.advance() else { continue };
            if !self.tried.insert((root, input.clone())) {
                continue;
            }
            let mut matches = |rules| {
                let mut recogniser = Recogniser::new(rules, &input);
                let verdict = recogniser.matches(root);
                sentences.work += recogniser.work;
                verdict
            };
            match matches(self.after) {
                Some(true) => {}
                Some(false) if matches(self.before) != Some(true) => {}
                Some(false) => self.loss = Loss::Input(root, input),
                None => self.admit_gap(),
            }
            sentences.limit = self.loss.length();
        }
        self.work += sentences.work;
        sentences.is_finished() && !sentences.has_gaps
    }
}
