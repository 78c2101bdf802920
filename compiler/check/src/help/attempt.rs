//! `#[attempt]`, the last resort.

use super::block;
use super::builder::Builder;
use super::cure::{Cure, Offer, Risk};
use crate::causes::Case;
use crate::edit::{Attribute, Edit, edited};
use crate::examples::Examples;
use crate::{Checker, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::{Label, List, Term};
use descant_base::grammar::{Alternative, Item, Rule, Symbol};
use descant_base::settings::Name;
use descant_base::sorted::sort_by_key;
use descant_rules::analysis::ConflictKind;
use std::cmp::Reverse;

const LAST_RESORT: &str = "as a last resort,";
/// How many places for a `#[commit]` are tried.
const MAX_COMMITS: usize = 3;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// For alternatives that the next token does not tell apart.
    pub(super) fn attempt_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (Origin::Alternative(one), Origin::Alternative(other)) = (case.one, case.other) else {
            return Vec::new();
        };
        let Some(choice) = places::choice_of(self.grammar, one) else { return Vec::new() };
        let mut alike = self.alike(choice, case, other);
        let has_left_operand =
            |it: &Alternative| it.operator.is_some_and(|it| it.fixity.has_left_operand());
        if alike.len() < 2 || alike.iter().any(|(each, _)| has_left_operand(each)) {
            return Vec::new();
        }
        let written = alike.clone();
        sort_by_key(&mut alike, |(_, input)| Reverse(input.len()));
        // Success commits, so an alternative must not come before one that it is the start of.
        let hides_later = |(at, (_, input)): (usize, &(_, Vec<_>))| {
            written[at..]
                .iter()
                .any(|(_, later)| later.len() > input.len() && later.starts_with(input))
        };
        let reversed = written.iter().rev().cloned().collect();
        let orders = match written.iter().enumerate().any(hides_later) {
            true => [alike, reversed, written],
            false => [written, alike, reversed],
        };
        let mut cures: Vec<Cure> = Vec::new();
        for order in orders {
            let mut order: Vec<_> = order.into_iter().map(|(each, _)| each).collect();
            let is_empty = |each: &Alternative| each.items.iter().all(|it| self.can_be_empty(it));
            sort_by_key(&mut order, |each| (is_empty(each), !can_fail(&each.items)));
            let cure = self.attempts_in_order(&order);
            cures.extend(cures.iter().all(|known| known.text != cure.text).then_some(cure));
        }
        cures
    }

    /// The members of `choice` that have a part in the conflict, each with a shortest input.
    fn alike(
        &self,
        choice: &'g [Alternative],
        case: &Case<'a, 'g>,
        other: &Alternative,
    ) -> Vec<(&'g Alternative, Vec<usize>)> {
        let (plain, examples) = (self.plain, Examples::new(self.plain));
        // Those of a rule with operators are spread over several rules.
        let member = |each: &'g Alternative| {
            let is_own = |it| matches!(it, Origin::Alternative(it) if it.place.id == each.place.id);
            Some((each, plain.bnf.productions().find(|(_, it)| is_own(it.origin))?.1))
        };
        let is_operator =
            |it: &Alternative| it.operator.is_some_and(|it| it.fixity.has_left_operand());
        let peers = choice.iter().filter(|each| is_operator(each) == is_operator(other));
        let members: Vec<_> = peers.filter_map(member).collect();
        let mut tokens = case.faults.conflicts.keys().filter_map(|&(_, token)| token).collect();
        if case.role == Role::Rewritten || case.kind == ConflictKind::BothEmpty {
            // Factoring has moved the conflict past their common start.
            let own = members.iter().find(|(each, _)| each.place.id == other.place.id);
            tokens = own
                .map(|(_, production)| plain.sets.first_of(&production.steps))
                .unwrap_or_default();
        }
        let alike = members.into_iter().filter(|(each, production)| {
            each.place.id == other.place.id
                || plain.sets.first_of(&production.steps).overlaps(&tokens)
        });
        alike.map(|(each, production)| (each, examples.spell(&production.steps).0)).collect()
    }

    /// Puts the members of one choice in this order, and marks all but the last.
    fn attempts_in_order(&self, order: &[&Alternative]) -> Cure {
        let mut edits = vec![Edit::Order(order.iter().map(|each| each.place.source).collect())];
        let mut marked: Vec<_> = order.iter().map(|&each| each.clone()).collect();
        for each in marked.iter_mut().rev().skip(1) {
            each.attempt = Some(each.place.site);
            edits.push(Edit::Mark(each.place.source, Attribute::Attempt));
        }
        let written: Vec<_> = marked.iter().map(|it| self.grammar.notation().in_full(it)).collect();
        let text = match &written[..] {
            [first, _] if order.is_sorted_by_key(|each| each.place.id) => {
                format!("{LAST_RESORT} try the first, and go back if it fails: {first}")
            }
            _ => format!(
                "{LAST_RESORT} try them in this order, and take the first that matches:{}",
                block(&format!("  {}", written.join("\n| ")))
            ),
        };
        Cure::new(edits, text, Risk::Waiting(order[1..].iter().map(|each| each.place.id).collect()))
    }

    /// `attempt` again, with a `#[commit]` after one of the literals of its first alternative.
    pub(super) fn commit_cures(&self, attempt: &Offer) -> Vec<Cure> {
        let Some(Edit::Order(order)) = attempt.edits.first() else { return Vec::new() };
        let choices =
            (0..self.grammar.rules.len()).flat_map(|rule| places::choices(self.grammar, rule));
        let Some(first) = choices.flatten().find(|each| each.place.source == order[0]) else {
            return Vec::new();
        };
        let has_rule = |items: &[Item]| {
            let rest = Alternative::plain(items.to_vec(), first.place);
            rest.symbols().iter().any(|symbol| matches!(symbol, Symbol::Rule(_)))
        };
        let fits =
            |&at: &usize| self.is_literal(&first.items[at - 1]) && has_rule(&first.items[at..]);
        let cure = |at: usize| {
            let mut marked = Alternative { attempt: Some(first.place.site), ..first.clone() };
            marked.items[at].steering.commit = Some(first.place.site);
            let text = format!(
                "the same, but final part-way, so that errors after that point are its own: {}",
                self.grammar.notation().in_full(&marked)
            );
            let commit = Edit::mark(&first.items[at], Attribute::Commit);
            Cure::new(
                attempt.edits.iter().cloned().chain([commit]).collect(),
                text,
                attempt.risk.clone(),
            )
        };
        (2..first.items.len()).filter(fits).take(MAX_COMMITS).map(cure).collect()
    }

    /// For an optional part or a list that starts with a token that can also follow it.
    pub(super) fn attempted_part_cures(&self, case: &Case<'a, 'g>) -> Vec<Cure> {
        let (ConflictKind::FirstFollow, Origin::Take(item)) = (case.kind, case.one) else {
            return Vec::new();
        };
        match &item.term {
            Term::Optional(inner) if can_fail(places::ungrouped(inner)) => {
                [false, true].map(|labels| self.attempted_option(item, inner, labels)).into()
            }
            Term::List(list) if !list.may_trail => {
                Vec::from_iter(self.attempted_list(item, list, case))
            }
            _ => Vec::new(),
        }
    }

    fn attempted_option(&self, item: &Item, inner: &Item, labels_choice: bool) -> Cure {
        let mut builder = Builder::new(item.place, labels_choice, false);
        let choice = attempt_or_nothing(&mut builder, places::ungrouped(inner).to_vec());
        let mut new = builder.group(choice);
        if !matches!(item.label, Label::None) {
            new.label = item.label.clone();
        }
        let why = format!("{LAST_RESORT} try the part, and go back if it fails:");
        Cure {
            risk: Risk::Leaving,
            ..self.replacement(&why, std::slice::from_ref(item), vec![new])
        }
    }

    fn attempted_list(
        &self,
        item: &Item,
        list: &List<Symbol>,
        case: &Case<'a, 'g>,
    ) -> Option<Cure> {
        let mut round: Vec<_> =
            list.separator.iter().chain(places::ungrouped(&list.item)).cloned().collect();
        if !can_fail(&round) {
            return None;
        }
        let mut builder = Builder::new(item.place, false, false);
        let more = Term::Symbol(Symbol::Rule(self.grammar.rules.len()));
        round.iter_mut().for_each(|item| builder.renumber(item));
        round.push(builder.item(more.clone()));
        let names = (1..).map(|n| if n == 1 { "more".into() } else { format!("more{n}") });
        let mut names =
            names.filter(|name| self.grammar.rules.iter().all(|it| it.name.text != *name));
        let name = Name { text: names.next()?, site: self.grammar.rules[case.owner].name.site };
        let alternatives = attempt_or_nothing(&mut builder, round);
        let rule = Rule { name, settings: Default::default(), alternatives };

        let mut new = builder.item(more);
        if list.separator.is_some() || !list.may_be_empty {
            new = builder.sequence(&[list.item.clone(), new]);
        }
        if list.separator.is_some() && list.may_be_empty {
            new = builder.item(Term::Optional(new.into()));
        }
        new.label = item.label.clone();
        let edits = vec![
            Edit::AddRule(rule.into()),
            Edit::items(std::slice::from_ref(item), vec![new.clone()]),
        ];
        let after = edited(self.grammar, &edits[..1]).0;
        let notation = after.notation();
        let text = format!(
            "{LAST_RESORT} try each round: write {} in place of {}, and add the rule{}",
            notation.item(&new),
            notation.item(item),
            block(&notation.rule(self.grammar.rules.len()))
        );
        Some(Cure::new(edits, text, Risk::Leaving))
    }
}

fn attempt_or_nothing(builder: &mut Builder, items: Vec<Item>) -> Vec<Alternative> {
    let mut attempt = builder.alternative(items);
    attempt.attempt = Some(attempt.place.site);
    vec![attempt, builder.alternative(Vec::new())]
}

/// One token cannot fail once it has been seen.
fn can_fail(items: &[Item]) -> bool {
    !matches!(items, [Item { term: Term::Symbol(Symbol::Token(_)), .. }])
}
