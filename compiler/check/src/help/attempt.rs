//! `#[attempt]`, the last resort.

use super::block;
use crate::conflict::Case;
use crate::examples::Examples;
use crate::trial::Edit;
use crate::{Checker, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Item, Symbol};
use descant_base::kinds::KindSet;
use descant_base::sorted::sort_by_key;
use std::cmp::Reverse;

const LAST_RESORT: &str = "as a last resort,";

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// For alternatives that start alike.
    pub(super) fn attempt_help(
        &mut self,
        case: &Case<'a, 'g>,
        examples: &Examples<'a, 'g>,
    ) -> Option<String> {
        let rules = &self.verdict.rules;
        let tokens: KindSet =
            case.faults.conflicts.keys().filter_map(|&(_, token)| token).collect();
        let mut alike = Vec::new();
        for production in &rules.bnf.rules[case.rule].productions {
            if let Origin::Alternative(alternative) = production.origin
                && rules.sets.first_of(&production.steps).overlaps(&tokens)
            {
                alike.push((alternative, examples.spell(&production.steps).0));
            }
        }
        // Success commits, so an alternative must not come before one that it is the start of.
        let hides_later = |(at, (_, input)): (usize, &(_, Vec<_>))| {
            alike[at..]
                .iter()
                .any(|(_, later)| later.len() > input.len() && later.starts_with(input))
        };
        if alike.iter().enumerate().any(hides_later) {
            sort_by_key(&mut alike, |(_, input)| Reverse(input.len()));
        }
        sort_by_key(&mut alike, |(alternative, _)| !can_fail(&alternative.items));
        self.attempts_in_order(case, &alike.iter().map(|it| it.0).collect::<Vec<_>>())
    }

    /// For a part that starts with a token that can also follow it.
    pub(super) fn attempt_part_help(&mut self, case: &Case<'a, 'g>) -> Option<String> {
        let notation = self.grammar.notation();
        match (case.one, case.other) {
            (Origin::Alternative(one), Origin::Alternative(empty)) if can_fail(&one.items) => {
                let is_at_fault = |each: &&Alternative| {
                    case.faults.conflicts.values().any(|places| places.contains(&each.place.id))
                };
                let takers = places::choice_of(self.grammar, one)?.iter().filter(is_at_fault);
                self.attempts_in_order(case, &takers.chain([empty]).collect::<Vec<_>>())
            }
            (Origin::Take(Item { term: Term::Optional(inner), .. }), _) => {
                let items = Some(places::ungrouped(inner)).filter(|items| can_fail(items))?;
                Some(format!(
                    "{LAST_RESORT} try the part, and go back if it fails: (#[attempt] {} | epsilon)",
                    notation.items(items)
                ))
            }
            (Origin::Take(Item { term: Term::List(list), .. }), _) => {
                let separator = list.separator.iter().filter(|_| case.role == Role::Rest);
                let round: Vec<_> =
                    separator.chain(places::ungrouped(&list.item)).cloned().collect();
                can_fail(&round).then(|| {
                    let rule =
                        format!("more ::= #[attempt] {} more | epsilon;", notation.items(&round));
                    format!(
                        "{LAST_RESORT} make the repetition a rule that tries each round:{}",
                        block(&rule)
                    )
                })
            }
            _ => None,
        }
    }

    /// Puts the members of one choice in this order, and marks all but the last.
    fn attempts_in_order(&mut self, case: &Case<'a, 'g>, order: &[&Alternative]) -> Option<String> {
        let choice = places::choice_of(self.grammar, order.first()?)?;
        let is_ordered = |each: &Alternative| order.iter().any(|it| it.place.id == each.place.id);
        let has_left_operand =
            |each: &&Alternative| each.operator.is_some_and(|it| it.fixity.has_left_operand());
        if choice.iter().filter(|each| is_ordered(each)).count() != order.len()
            || order.iter().any(has_left_operand)
        {
            return None;
        }
        let mut marked: Vec<_> = order.iter().map(|&each| each.clone()).collect();
        marked.iter_mut().rev().skip(1).for_each(|each| each.attempt = Some(each.place.site));
        let mut alternatives = choice.to_vec();
        alternatives
            .iter_mut()
            .filter(|each| is_ordered(each))
            .zip(&marked)
            .for_each(|(slot, each)| slot.clone_from(each));

        let edit = Edit::Choice { member: choice[0].place.id, alternatives };
        if self.trials.run(self.grammar, &edit).is_some_and(|trial| !trial.mends(&case.faults)) {
            return None;
        }
        let notation = self.grammar.notation();
        if let [first, _] = &marked[..]
            && order.is_sorted_by_key(|each| each.place.id)
        {
            return Some(format!(
                "{LAST_RESORT} try the first, and go back if it fails: {}",
                notation.in_full(first)
            ));
        }
        let written: Vec<_> = marked.iter().map(|each| notation.in_full(each)).collect();
        Some(format!(
            "{LAST_RESORT} try them in this order, and take the first that matches:{}",
            block(&format!("  {}", written.join("\n| ")))
        ))
    }
}

/// One token cannot fail once it has been seen.
fn can_fail(items: &[Item]) -> bool {
    !matches!(items, [Item { term: Term::Symbol(Symbol::Token(_)), .. }])
}
