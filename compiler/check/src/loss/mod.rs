//! Looks for an input that a cure would lose.
//!
//! Whether two grammars match the same inputs cannot be decided. So this lists, shortest first, the
//! inputs that the cure bears on, and runs each through the rules with and without it.

mod dangling;
mod recogniser;
mod sentences;

pub use dangling::only_follows_itself;
pub use sentences::Suspect;

use descant_base::grammar::RuleId;
use descant_base::kinds::Kind;
use descant_rules::analysis::Analysed;
use recogniser::Recogniser;
use sentences::Sentences;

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
    pub loss: Loss,
    pub work: usize,
}

impl<'a> Search<'a> {
    pub fn new(before: &'a Analysed<'a>, after: &'a Analysed<'a>, roots: &'a [RuleId]) -> Self {
        Self { before, after, roots, loss: Loss::Nothing, work: 0 }
    }

    /// Tries the inputs that pass through `suspects` in `rules`, which match at least what the
    /// grammar does, for as long as they are shorter than one that is known to be lost.
    pub fn through(&mut self, rules: &Analysed<'_>, suspects: &[Suspect], allowance: usize) {
        let mut sentences = Sentences::new(rules, self.roots, suspects, allowance);
        while let Some((root, input)) = sentences.next_below(self.loss.length()) {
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
                None => sentences.has_gaps = true,
            }
        }
        if sentences.has_gaps && matches!(self.loss, Loss::Nothing) {
            self.loss = Loss::NoneFound;
        }
        self.work += sentences.work;
    }
}
