//! Chooses what a grammar builds. Nothing here changes what it accepts.

use crate::model::{Alternative, Atom, Builds, Grammar, Repeat, Vocabulary};
use fastrand::Rng;

pub fn decorate(grammar: &mut Grammar, rng: &mut Rng) {
    let mut decorator = Decorator { vocabulary: &grammar.vocabulary, rng, labels: 0 };
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        [rule.computed, rule.spanned, rule.recover] = [(); 3].map(|()| decorator.one_in(4));
        let may_be_struct = rule.alternatives.len() == 1 && !rule.computed && !rule.recover;
        for alternative in &mut rule.alternatives {
            if decorator.can_pass_through(alternative, index) && decorator.one_in(2) {
                alternative.builds = Builds::PassThrough;
                continue;
            }
            if may_be_struct && decorator.one_in(2) {
                alternative.builds = Builds::Struct;
            }
            decorator.label(alternative, rule.computed);
        }
    }
}

struct Decorator<'a> {
    vocabulary: &'a Vocabulary,
    rng: &'a mut Rng,
    labels: usize,
}

impl Decorator<'_> {
    fn one_in(&mut self, chances: u8) -> bool {
        self.rng.u8(..chances) == 0
    }

    fn can_pass_through(&self, alternative: &Alternative, rule: usize) -> bool {
        let values: Vec<_> =
            alternative.items.iter().filter(|item| item.has_value(self.vocabulary)).collect();
        matches!(values[..], [only] if only.repeat == Repeat::Once
            && matches!(only.atom, Atom::Rule(own) if own == rule))
    }

    /// Labels all of an alternative's values or none. Choices always need one, to name their enums.
    fn label(&mut self, alternative: &mut Alternative, required: bool) {
        let has_choice = alternative.items.iter().any(|item| matches!(item.atom, Atom::Choice(_)));
        let is_named = required || has_choice || self.one_in(4);
        for item in &mut alternative.items {
            let is_wanted = match &mut item.atom {
                Atom::Choice(arms) => {
                    arms.iter_mut().for_each(|arm| self.label(arm, false));
                    true
                }
                _ if alternative.operator.is_none() && self.one_in(12) => {
                    item.dropped = item.has_value(self.vocabulary);
                    false
                }
                Atom::Terminal(_) if self.one_in(4) => true,
                _ => item.has_value(self.vocabulary),
            };
            if is_named && is_wanted {
                self.labels += 1;
                item.label = Some(format!("f{}", self.labels));
            }
        }
    }
}
