//! Rules written out as the user would mend them by hand: factored, or as a loop.

use super::block;
use crate::conflict::Case;
use crate::trial::{Edit, Faults};
use crate::{Checker, places};
use descant_base::bnf::Origin;
use descant_base::ebnf::{Label, List, Outcome, Place, Term};
use descant_base::grammar::{Alternative, Item, RuleId};
use proc_macro2::{Ident, Span};

/// A rule with more alternatives is not written out whole.
const MAX_ALTERNATIVES: usize = 8;
/// A longer factored rule is no help to read, in bytes.
const MAX_LENGTH: usize = 1_000;
/// Nor is one that nests more deeply.
const MAX_DEPTH: usize = 3;

/// Makes the new parts of a rule.
struct Builder {
    /// Counts down from the highest id, which no written place has.
    place: Place,
    /// Whether each choice gets a label, as all but one in a rule must.
    labels_choices: bool,
    /// Whether optional tails are greedy.
    is_greedy: bool,
    choices: usize,
}

impl Builder {
    fn new(near: Place, labels_choices: bool, is_greedy: bool) -> Self {
        Self { place: Place { id: usize::MAX, ..near }, labels_choices, is_greedy, choices: 0 }
    }

    fn place(&mut self) -> Place {
        self.place.id -= 1;
        self.place.source = self.place.id;
        self.place
    }

    /// One item that matches any of `alternatives`.
    fn group(&mut self, mut alternatives: Vec<Alternative>) -> Item {
        if let [only] = &mut alternatives[..] {
            only.outcome = Outcome::Unstated;
            if let [item @ Item { term: Term::Symbol(_), label: Label::None, .. }] = &only.items[..]
            {
                return item.clone();
            }
        }
        let is_choice = alternatives.len() > 1;
        let mut item = Item::plain(Term::Group(alternatives), self.place());
        if is_choice && self.labels_choices {
            self.choices += 1;
            let label =
                if self.choices == 1 { "rest".into() } else { format!("rest{}", self.choices) };
            item.label = Label::Named(Ident::new(&label, Span::call_site()));
        }
        item
    }

    /// The same, with `?` in place of an empty alternative.
    fn tail(&mut self, mut rests: Vec<Alternative>) -> Item {
        let mut empty = (0..rests.len()).filter(|&index| rests[index].items.is_empty());
        let (Some(index), None, true) = (empty.next(), empty.next(), rests.len() > 1) else {
            return self.group(rests);
        };
        rests.remove(index);
        let mut inner = self.group(rests);
        let label = std::mem::replace(&mut inner.label, Label::None);
        let greedy = self.is_greedy.then_some(self.place.site);
        Item { label, greedy, ..Item::plain(Term::Optional(inner.into()), self.place()) }
    }
}

impl<'g> Checker<'g, '_> {
    /// The choice of a FIRST/FIRST conflict with its common starts written once.
    pub(super) fn factored_help(&mut self, case: &Case<'_, 'g>) -> Option<String> {
        let Origin::Alternative(one) = case.one else { return None };
        let choice = places::choice_of(self.grammar, one)?;
        for (labels_choices, is_greedy) in
            [(false, false), (true, false), (false, true), (true, true)]
        {
            let mut builder = Builder::new(one.place, labels_choices, is_greedy);
            let alternatives = self.factor(choice, &mut builder, 0);
            if alternatives.iter().any(|each| each.place.id == one.place.id) {
                return None;
            }
            let written = self.written_out(case.owner, choice, &alternatives);
            if written.len() > MAX_LENGTH {
                return None;
            }
            let edit = Edit::Choice { member: one.place.id, alternatives };
            if self.mending(&edit, &case.faults).is_some() {
                let why =
                    if is_greedy { ", and let the nearest take the optional part" } else { "" };
                return Some(format!("write the common start once{why}{written}"));
            }
        }
        None
    }

    fn factor(
        &self,
        choice: &[Alternative],
        builder: &mut Builder,
        depth: usize,
    ) -> Vec<Alternative> {
        let can_merge =
            |each: &Alternative| is_plain(each) && !each.items.is_empty() && depth < MAX_DEPTH;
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
            let rests = self.factor(&rests, builder, depth + 1);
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
        self.mending(&Edit::Choice { member: base.place.id, alternatives }, target)?;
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
}

fn without_start(alternative: &Alternative, length: usize) -> Alternative {
    Alternative { items: alternative.items[length..].to_vec(), ..alternative.clone() }
}
