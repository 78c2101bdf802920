//! The forms of alternatives, with what keeps the parser from choosing another.

use super::firsts::First;
use super::items::Context;
use super::{Form, Planner, Step};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Symbol};
use descant_base::kinds::KindSet;
use descant_base::steering::Switch;
use std::collections::HashMap;

/// The symbols with which alternatives start, as a tree. Each node has the tokens that can come next.
#[derive(Default)]
pub struct Prefixes {
    edges: HashMap<(usize, Symbol), usize>,
    next: HashMap<usize, KindSet>,
}

impl Planner<'_, '_> {
    /// A form for each of `alternatives`.
    pub(super) fn choice(
        &mut self,
        alternatives: &[Alternative],
        context: Context<'_>,
    ) -> Vec<Form> {
        let firsts: Vec<_> =
            alternatives.iter().map(|it| self.firsts.of_items(&it.items)).collect();
        let rivals = || alternatives.iter().zip(&firsts).filter(|(it, _)| !has_left_operand(it));
        let ranked: Vec<_> = rivals()
            .filter(|(it, _)| it.attempt.is_some() || it.conditions.guard.is_some())
            .collect();
        // A failed attempt leaves the text to be read afresh, without its tokens.
        let sure = rivals().filter(|(it, _)| it.attempt.is_none());
        let expected = sure.fold(First::default(), |all, (_, first)| all.or(first));
        let prefixes = self.prefixes(alternatives, context.follow);
        let mut earlier = 0;
        let form = |(alternative, first): (&Alternative, &First)| {
            let mut form = Form::new();
            if alternatives.len() > 1 && !has_left_operand(alternative) {
                let (before, after) = ranked.split_at(earlier);
                let expected = after.iter().fold(expected.clone(), |all, (_, first)| all.or(first));
                form = self.opening(first, &expected, before, context);
                form.extend(self.declined_inside_others(alternative));
                form.extend(self.contest_of_alternative(alternative, context.rule));
                earlier += usize::from(
                    after.first().is_some_and(|it| it.0.place.id == alternative.place.id),
                );
            }
            form.extend(self.alternative(alternative, &prefixes, context));
            form
        };
        alternatives.iter().zip(&firsts).map(form).collect()
    }

    /// The steps at the start of an alternative, before which the parser tries those in `ranked`.
    fn opening(
        &mut self,
        own: &First,
        expected: &First,
        ranked: &[(&Alternative, &First)],
        context: Context<'_>,
    ) -> Form {
        let (starters, next) = (&expected.tokens, own.before(context.follow));
        let mut form = self.could(starters);
        if expected.can_be_empty {
            form.extend(self.might(context.follow));
        }
        if own.can_be_empty {
            form.extend(self.untaken(&starters.without(&own.tokens), context));
        }
        for (rival, first) in ranked {
            if let (None, Some(guard)) = (rival.attempt, &rival.conditions.guard) {
                form.extend(self.declined(guard, first.tokens.and(&next)));
            } else if first.tokens.overlaps(&next) || first.tokens.overlaps(&self.contextual) {
                form.extend(
                    self.attempt_rules(rival).into_iter().map(|it| Step::Unless(it).into()),
                );
            }
        }
        form
    }

    pub(super) fn alternative(
        &mut self,
        alternative: &Alternative,
        prefixes: &Prefixes,
        context: Context<'_>,
    ) -> Form {
        let items = &alternative.items;
        let mut follows = vec![context.follow.clone()];
        for item in items.iter().skip(1).rev() {
            follows.push(self.firsts.of_item(item).before(&follows[follows.len() - 1]));
        }
        let (mut form, mut node, looks) = (Form::new(), Some(0), self.looks(alternative, context));
        for (index, (item, follow)) in items.iter().zip(follows.iter().rev()).enumerate() {
            let operand = self.operand(alternative, index, context.rule);
            let leads = context.leads && index == 0;
            form.extend(looks.iter().filter(|it| it.0 == index).map(|it| it.1.into()));
            form.extend(self.item(item, Context { follow, leads, operand, ..context }));
            node = node.and_then(|node| prefixes.after(node, &item.term));
            form.extend(
                node.and_then(|node| prefixes.next.get(&node))
                    .map(|next| self.could(next))
                    .unwrap_or_default(),
            );
        }
        form.extend(looks.iter().filter(|it| it.0 == items.len()).map(|it| it.1.into()));
        form.extend(self.untaken(&self.endings.of_place(alternative.place.id), context));
        let only = alternative.conditions.only.iter();
        form.extend(only.map(|it| Step::Only(self.flag(it), it.is_on).into()));
        form
    }

    /// Alternatives that start alike are decided later, and until then the tokens of all compete.
    fn prefixes(&self, alternatives: &[Alternative], follow: &KindSet) -> Prefixes {
        let mut prefixes = Prefixes::default();
        if self.contextual.is_empty() {
            return prefixes;
        }
        for alternative in
            alternatives.iter().filter(|it| it.attempt.is_none() && !has_left_operand(it))
        {
            let mut node = 0;
            for (index, item) in alternative.items.iter().enumerate() {
                let Term::Symbol(symbol) = item.term else { break };
                let fresh = prefixes.edges.len() + 1;
                node = *prefixes.edges.entry((node, symbol)).or_insert(fresh);
                let rest = self.firsts.of_items(&alternative.items[index + 1..]);
                prefixes.next.entry(node).or_default().add(&rest.before(follow));
            }
        }
        prefixes
    }

    pub(super) fn flag(&self, switch: &Switch) -> usize {
        let mut flags = self.grammar.options.flags.iter();
        flags.position(|flag| flag.text == switch.flag.text).unwrap_or_default()
    }
}

impl Prefixes {
    fn after(&self, node: usize, term: &Term<Symbol>) -> Option<usize> {
        let Term::Symbol(symbol) = term else { return None };
        self.edges.get(&(node, *symbol)).copied()
    }
}

fn has_left_operand(alternative: &Alternative) -> bool {
    alternative.operator.is_some_and(|operator| operator.fixity.has_left_operand())
}
