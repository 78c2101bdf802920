//! Operator attributes, for a rule that has itself as an operand.

use super::{Advice, block};
use crate::Checker;
use crate::conflict::Case;
use crate::trial::Edit;
use descant_base::bnf::Origin;
use descant_base::ebnf::{Fixity, Operator};
use descant_base::grammar::{Alternative, RuleId};
use descant_base::sorted::sort_by_key;

/// No more of the changed alternatives than this are written out.
const MAX_SHOWN: usize = 8;

impl<'g> Checker<'g, '_> {
    /// For operators that go on after an alternative that ends in an operand but has no level.
    pub(super) fn missing_levels_help(&mut self, case: &Case<'_, 'g>) -> Option<Advice> {
        let Origin::End(rule) = case.other else { return None };
        let (edit, advice) = self.levels_help(rule)?;
        let cure = self.trials.run(self.grammar, &edit);
        let is_binary = self.forms(rule).any(|(_, fixity)| fixity.is_binary());
        (is_binary || cure.as_ref().is_none_or(|trial| trial.removes(&case.faults)))
            .then_some(Advice { cure, ..advice })
    }

    /// Gives a level to each alternative that lacks one, if `rule` needs them.
    pub(super) fn levels_help(&self, rule: RuleId) -> Option<(Edit, Advice)> {
        let definition = &self.grammar.rules[rule];
        let mut forms: Vec<_> = self.forms(rule).collect();
        let has = |test: fn(Fixity) -> bool| forms.iter().any(|&(_, fixity)| test(fixity));
        let is_ambiguous = has(Fixity::has_left_operand) && has(Fixity::has_right_operand);
        let is_needed = is_ambiguous || (definition.has_operators() && !forms.is_empty());
        if !is_needed || self.plain.sets.nullable[rule] {
            return None;
        }
        sort_by_key(&mut forms, |&(_, fixity)| (!fixity.is_binary(), fixity == Fixity::Postfix));

        let mut alternatives = definition.alternatives.clone();
        let levels = alternatives.iter().filter_map(|each| Some(each.operator?.level));
        let mut highest = levels.max().unwrap_or(0);
        for &(index, fixity) in &forms {
            let alternative = &mut alternatives[index];
            // A form such as `"if" e "then" e` reaches as far right as it can, unlike `"-" e`.
            let is_loose = fixity == Fixity::Prefix && alternative.items.len() > 2;
            highest = highest.saturating_add(u32::from(!is_loose));
            let level = if is_loose { 0 } else { highest };
            alternative.operator = Some(Operator { fixity, level, site: alternative.place.site });
            alternative.attempt = None;
        }
        let notation = self.grammar.notation();
        let mut shown: Vec<_> = forms
            .iter()
            .take(MAX_SHOWN)
            .map(|&(index, _)| notation.in_full(&alternatives[index]))
            .collect();
        shown.extend((forms.len() > MAX_SHOWN).then(|| "…".into()));
        let help = match &shown[..] {
            [only] => format!("make it an operator, where a higher level binds tighter: {only}"),
            _ => format!(
                "give each operator a level of your choice, where a higher one binds tighter:{}",
                block(&shown.join("\n"))
            ),
        };
        let note = is_ambiguous
            .then(|| "it is ambiguous too: nothing says which operator applies first".into());
        let edit = Edit::Choice { member: alternatives[0].place.id, alternatives };
        Some((edit, Advice::help(&help).after(note)))
    }

    /// The alternatives that have the form of an operator but no attribute, by index.
    pub(super) fn forms(&self, rule: RuleId) -> impl Iterator<Item = (usize, Fixity)> {
        let alternatives = self.grammar.rules[rule].alternatives.iter().enumerate();
        let plain = alternatives.filter(|(_, each): &(_, &Alternative)| each.operator.is_none());
        plain.filter_map(move |(index, each)| Some((index, each.operator_form(rule)?)))
    }
}
