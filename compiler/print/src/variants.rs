//! The arms of a tree type: which alternative prints each variant, and how tightly it binds.

use super::choices::Prefixes;
use super::items::Context;
use super::{Arm, Binding, Form, Operand, Planner, Sign, TreeForm, Value, values};
use descant_base::ebnf::Fixity;
use descant_base::grammar::{Alternative, RuleId};
use descant_base::kinds::FIRST_TOKEN;
use descant_base::shapes::{Plan, TreeId};
use std::collections::HashMap;

impl Planner<'_, '_> {
    pub(super) fn tree(&mut self, id: TreeId) -> TreeForm {
        let (tree, grammar) = (&self.shapes.trees[id], self.grammar);
        let (rule, follow) = (tree.rule, self.firsts.follow(tree.rule));
        let context =
            Context { rule, follow, leads: tree.is_rule, operand: None, dropped: None, depth: 0 };
        if !tree.is_rule {
            // Its rule prints it in place. This is for a choice that is printed on its own.
            let alternatives = tree.variants.iter().map(|variant| variant.alternatives[0]);
            let form = |it| (it, self.alternative(it, &Prefixes::default(), context));
            let forms: Vec<_> = alternatives.map(form).collect();
            return TreeForm { arms: self.arms(forms.into_iter(), rule), brackets: Vec::new() };
        }
        if let Some((site, _)) = grammar.rules[rule].settings.print {
            let message =
                "a tree prints itself\nhelp: `#[print]` goes on a token, or on a rule with `->`";
            self.diagnostics.error(site, message);
        }
        let alternatives = &grammar.rules[rule].alternatives;
        let forms = alternatives.iter().zip(self.choice(alternatives, context));
        let (built, passed): (Vec<_>, Vec<_>) =
            forms.partition(|it| self.variant_of(it.0).is_some());
        TreeForm {
            arms: self.arms(built.into_iter(), rule),
            brackets: self.brackets(&passed, rule),
        }
    }

    pub(super) fn variant_of(&self, alternative: &Alternative) -> Option<(TreeId, usize)> {
        match self.shapes.plan(alternative)? {
            Plan::Variant(tree, variant) => Some((tree, variant)),
            _ => None,
        }
    }

    pub(super) fn arms<'f>(
        &mut self,
        forms: impl Iterator<Item = (&'f Alternative, Form)>,
        rule: RuleId,
    ) -> Vec<Arm> {
        let (mut arms, mut sharers) = (Vec::<Arm>::new(), HashMap::<_, Vec<usize>>::new());
        for (alternative, form) in forms {
            let Some((_, variant)) = self.variant_of(alternative) else { continue };
            let (own, sharers) = (self.signs(&form), sharers.entry(variant).or_default());
            for &earlier in &*sharers {
                let signs = self.signs(&arms[earlier].form);
                if !signs
                    .iter()
                    .any(|one| own.iter().any(|other| one.0 == other.0 && one.1.excludes(&other.1)))
                {
                    let message = "`#![print]` cannot tell this alternative from an earlier one with \
                        the same variant\nhelp: give it a variant of its own, with `=> OtherName`";
                    self.report(alternative.place, message);
                }
                arms[earlier].signs = signs;
            }
            sharers.push(arms.len());
            let operator = self.binding(alternative, rule);
            arms.push(Arm { variant, signs: Vec::new(), operator, form });
        }
        arms
    }

    fn signs(&self, form: &Form) -> Vec<(usize, Sign)> {
        let sign = |value: &Value| match value {
            Value::Token(kind) if self.shapes.token_types[kind - FIRST_TOKEN].is_none() => {
                Some(Sign::Token(*kind))
            }
            Value::Choice(tree, arms) => {
                Some(Sign::Variants(*tree, arms.iter().map(|it| it.variant).collect()))
            }
            _ => None,
        };
        values(form).enumerate().filter_map(|(field, value)| Some((field, sign(value)?))).collect()
    }

    fn binding(&self, alternative: &Alternative, rule: RuleId) -> Option<Binding> {
        let operator = alternative.operator?;
        let last = self.operand(alternative, alternative.items.len() - 1, rule);
        Some(Binding {
            left: operator.fixity.has_left_operand().then_some(operator.level.into()),
            right: last.map(|(_, lowest)| lowest),
            chains: operator.fixity != Fixity::NonAssociative,
        })
    }

    /// Which operand the item at `index` is, if any, and the lowest level that it takes.
    pub(super) fn operand(
        &self,
        alternative: &Alternative,
        index: usize,
        rule: RuleId,
    ) -> Option<(Operand, u64)> {
        let operator = alternative.operator?;
        if index == 0 && operator.fixity.has_left_operand() {
            return Some((Operand::Left, 0));
        }
        if index + 1 < alternative.items.len() || !operator.fixity.has_right_operand() {
            return None;
        }
        let mut peers = self.grammar.rules[rule].alternatives.iter().filter_map(|it| it.operator);
        let takes_own = peers.any(|it| it.level == operator.level && it.fixity == Fixity::Right);
        let stated = alternative.items[index].steering.level.map(|(_, level)| level.into());
        Some((Operand::Right, stated.unwrap_or(u64::from(operator.level) + u64::from(!takes_own))))
    }
}

impl Sign {
    fn excludes(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Token(one), Self::Token(other)) => one != other,
            (Self::Variants(_, one), Self::Variants(_, other)) => {
                !one.iter().any(|it| other.contains(it))
            }
            _ => false,
        }
    }
}
