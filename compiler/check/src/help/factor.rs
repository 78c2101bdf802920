//! Rules written out as the user would mend them by hand: factored, or as a loop.

use super::block;
use super::builder::Builder;
use super::cure::{Cure, Risk};
use crate::causes::Case;
use crate::edit::Edit;
use crate::faults::Faults;
use crate::{Checker, places};
use descant_base::bnf::Origin;
use descant_base::ebnf::{List, Outcome, Term};
use descant_base::grammar::{Alternative, Item, RuleId};
use descant_rules::analysis::ConflictKind;

/// A rule with more alternatives is not written out whole.
const MAX_ALTERNATIVES: usize = 8;
/// A longer factored rule is no help to read, in bytes.
const MAX_LENGTH: usize = 1_000;
/// Nor is one that nests more deeply.
const MAX_DEPTH: usize = 3;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// For an alternative that stands twice.
    pub(super) fn duplicate_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (Origin::Alternative(one), Origin::Alternative(other)) = (case.one, case.other) else {
            return Vec::new();
        };
        let text = |each: &Alternative| self.grammar.notation().items(&each.items);
        let is_copy = |each: &Alternative| each.place.id != one.place.id && text(each) == text(one);
        let choice = places::choice_of(self.grammar, one).filter(|_| is_copy(other));
        let cure = choice.map(|choice| {
            let alternatives = choice.iter().filter(|each| !is_copy(each)).cloned().collect();
            let edit = Edit::Choice { member: one.place.id, alternatives };
            Cure::new(vec![edit], "they are the same, so keep only one".into(), Risk::Form)
        });
        Vec::from_iter(cure)
    }

    /// The choice of a FIRST/FIRST conflict with its common starts written once.
    pub(super) fn factored_cures(&self, case: &Case<'a, 'g>, is_greedy: bool) -> Vec<Cure> {
        let (ConflictKind::FirstFirst, Origin::Alternative(one)) = (case.kind, case.one) else {
            return Vec::new();
        };
        let Some(choice) = places::choice_of(self.grammar, one) else { return Vec::new() };
        let (why, risk) = match is_greedy {
            true => (", and let the nearest take the optional part", Risk::Tails),
            false => ("", Risk::None),
        };
        let mut cures: Vec<Cure> = Vec::new();
        // Other alternatives that start alike may have a conflict that this does not mend.
        let scopes = [None, Some(one)].into_iter().skip(usize::from(is_greedy));
        for (only, labels_choices) in scopes.flat_map(|only| [(only, false), (only, true)]) {
            let mut builder = Builder::new(one.place, labels_choices, is_greedy);
            let alternatives = self.factor(choice, only, &mut builder, 0);
            let written = self.written_out(case.owner, choice, &alternatives);
            let text = format!("write the common start once{why}{written}");
            if alternatives.iter().all(|each| each.place.id != one.place.id)
                && written.len() <= MAX_LENGTH
                && is_greedy == builder.has_greedy_tail
                && cures.iter().all(|cure| cure.text != text)
            {
                let edit = Edit::Choice { member: one.place.id, alternatives };
                cures.push(Cure::new(vec![edit], text, risk.clone()));
            }
        }
        cures
    }

    /// With `only`, just the alternatives that start as that one does are merged.
    fn factor(
        &self,
        choice: &[Alternative],
        only: Option<&Alternative>,
        builder: &mut Builder,
        depth: usize,
    ) -> Vec<Alternative> {
        let can_merge = |each: &Alternative| {
            let is_wanted = |only: &Alternative| {
                only.items.get(..1).is_some_and(|start| self.are_same(start, &each.items[..1]))
            };
            is_plain(each)
                && !each.items.is_empty()
                && depth < MAX_DEPTH
                && only.is_none_or(is_wanted)
        };
        let mut groups: Vec<Vec<&Alternative>> = Vec::new();
        for alternative in choice {
            let starts_alike = |group: &&mut Vec<&Alternative>| {
                can_merge(alternative)
                    && can_merge(group[0])
                    && self.are_same(&group[0].items[..1], &alternative.items[..1])
            };
            match groups.iter_mut().find(starts_alike) {
                Some(group) => group.push(alternative),
                None => groups.push(vec![alternative]),
            }
        }
        let merge = |group: Vec<&Alternative>| {
            if let [only] = group[..] {
                return only.clone();
            }
            let shared_with_first = |each: &&Alternative| {
                let pairs = each.items.chunks(1).zip(group[0].items.chunks(1));
                pairs.take_while(|(one, other)| self.are_same(one, other)).count()
            };
            let shared = group.iter().map(shared_with_first).min().unwrap_or(0);
            let rests: Vec<_> = group.iter().map(|each| without_start(each, shared)).collect();
            let rests = self.factor(&rests, None, builder, depth + 1);
            let mut items = group[0].items[..shared].to_vec();
            items.push(builder.tail(rests));
            Alternative::plain(items, builder.place())
        };
        groups.into_iter().map(merge).collect()
    }

    /// `rule ::= rule tail | base` as `rule ::= base tail*`.
    pub(super) fn loop_help(&mut self, rule: RuleId, target: &Faults) -> Option<String> {
        let choice = &self.grammar.rules[rule].alternatives;
        let (recursive, bases): (Vec<_>, Vec<_>) = choice
            .iter()
            .cloned()
            .partition(|each| each.items.first().is_some_and(|item| item.is_rule(rule)));
        let [base] = &bases[..] else { return None };
        if recursive.is_empty()
            || recursive.len() > MAX_ALTERNATIVES
            || !choice.iter().all(is_plain)
        {
            return None;
        }
        let mut builder = Builder::new(base.place, false, false);
        let item = builder.group(recursive.iter().map(|each| without_start(each, 1)).collect());
        let mut items = base.items.clone();
        let is_base_again = self.are_same(&items, places::ungrouped(&item));
        items.retain(|_| !is_base_again);
        let list = List { item, may_be_empty: !is_base_again, separator: None, may_trail: false };
        items.push(Item::plain(Term::List(list.into()), builder.place()));

        let alternatives = vec![Alternative::plain(items, builder.place())];
        let written = self.written_out(rule, choice, &alternatives);
        let edit = Edit::Choice { member: base.place.id, alternatives };
        self.try_edits(&[edit], target).filter(|effect| effect.mends(target))?;
        Some(format!("write it as a loop{written}"))
    }

    /// The text that replaces the choice `old` in `rule`, with the words that lead up to it.
    fn written_out(&self, rule: RuleId, old: &[Alternative], new: &[Alternative]) -> String {
        let (notation, definition) =
            (self.grammar.notation().with_outcomes(), &self.grammar.rules[rule]);
        let text = |each: &Alternative| notation.in_full(each);
        if definition.alternatives[0].place.id != old[0].place.id {
            return format!(": ({})", new.iter().map(text).collect::<Vec<_>>().join(" | "));
        }
        if new.len() <= MAX_ALTERNATIVES && definition.settings.action_type.is_none() {
            return format!(":{}", block(&notation.definition(rule, new)));
        }
        let is_new = |each: &&Alternative| old.iter().all(|it| it.place.id != each.place.id);
        let merged: Vec<_> = new.iter().filter(is_new).map(text).collect();
        format!(", in place of the alternatives that this covers:{}", block(&merged.join("\n")))
    }
}

/// Whether an alternative means the same inside a group.
fn is_plain(alternative: &Alternative) -> bool {
    matches!(alternative.outcome, Outcome::Unstated | Outcome::Variant(_))
        && alternative.operator.is_none()
        && alternative.attempt.is_none()
        && alternative.conditions.is_empty()
}

fn without_start(alternative: &Alternative, length: usize) -> Alternative {
    Alternative { items: alternative.items[length..].to_vec(), ..alternative.clone() }
}
