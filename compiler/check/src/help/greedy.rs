//! `#[greedy]`, for a token that can go to either of two places.

use super::Advice;
use crate::conflict::Case;
use crate::trial::{Edit, edit_choice};
use crate::{Checker, places};
use descant_base::bnf::{Origin, Role, Step};
use descant_base::ebnf::Term;
use descant_base::grammar::{Item, Symbol};
use descant_base::graph;

/// What the grammar would no longer match if the conflict's tokens were always taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Loss {
    /// The tokens start only optional things after it, as with a dangling `else`.
    Nothing,
    /// Something that must follow can start with them.
    SomeInputs,
    /// Something that must follow can start with nothing else.
    AllInputs,
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// For a FIRST/FOLLOW conflict that no rewriting mends, so that the user must choose.
    pub(super) fn choice_help(&mut self, case: &Case<'a, 'g>) -> Advice {
        let (loss, tokens) = (self.loss(case), self.token_list(&case.tokens));
        if loss != Loss::AllInputs
            && let Some(mut advice) = self.greedy_help(case)
        {
            if loss == Loss::Nothing {
                return advice;
            }

            advice.lines.push(format!("note: what follows can then never start with {tokens}"));
            return advice.or(self.attempt_part_help(case));
        }
        let close = match case.other {
            Origin::End(rule) => format!(
                "where {tokens} must come next, use a narrower rule than `{}`, one that cannot go \
                 on with it; or change one of the tokens",
                self.name(rule)
            ),
            _ => format!(
                "end the part with a token of its own, so that {tokens} cannot come right after it"
            ),
        };
        Advice::help(&close).or(self.attempt_part_help(case)).after(self.limit_note(case))
    }

    fn greedy_help(&mut self, case: &Case<'a, 'g>) -> Option<Advice> {
        let (items, cure) = self.greedy_candidates(case).into_iter().find_map(|items| {
            let edit = Edit::Greedy(items.iter().map(|item| item.place.id).collect());
            let trial = self.trials.run(self.grammar, &edit);
            trial.as_ref().is_none_or(|trial| trial.mends(&case.faults)).then_some((items, trial))
        })?;
        let (rule, alternative) = places::locate(self.grammar, items[0].place.id)?;
        let notation = self.grammar.notation();
        let marked = format!("#[greedy] {}", notation.item(items[0]));
        let edit = match case.one {
            _ if items.len() > 1 => format!("write {marked} wherever that rule is used"),
            Origin::Take(item) if item.place.id == items[0].place.id => format!("write {marked}"),
            _ => {
                let mut edited = vec![alternative.clone()];
                edit_choice(&mut edited, &Edit::Greedy(vec![items[0].place.id]));
                format!("write in `{}`: {}", self.name(rule), notation.items(&edited[0].items))
            }
        };
        let token = if case.tokens.len() == 1 {
            self.token_list(&case.tokens)
        } else {
            "such a token".into()
        };
        let help = format!("to give {token} to the nearest part that can take it, {edit}");
        Some(Advice { cure, ..Advice::help(&help) })
    }

    /// Sets of items that `#[greedy]` might go on, the likeliest first.
    fn greedy_candidates(&self, case: &Case<'a, 'g>) -> Vec<Vec<&'g Item>> {
        let mut single = Vec::new();
        match case.one {
            Origin::Take(item) => single.push(item),
            Origin::Alternative(alternative)
                if matches!(case.role, Role::Rewritten | Role::Operators) =>
            {
                // Rewriting can have spliced in the rule that ends this alternative.
                alternative
                    .items
                    .iter()
                    .skip(1)
                    .for_each(|item| item.walk(&mut |it| single.push(it)));
                single.retain(|item| self.can_start(item, case));
            }
            _ => {}
        }
        single.extend(case.open_items().next().filter(|item| self.can_be_empty(item)));
        single.retain(|item| item.greedy.is_none());
        single.dedup_by_key(|item| item.place.id);

        let calls = self.plain.bnf.productions().flat_map(|(_, production)| production.calls());
        let mut uses: Vec<_> =
            calls.filter(|call| call.rule == case.owner).filter_map(|call| call.item).collect();
        uses.dedup_by_key(|item| item.place.id);
        let all_uses =
            Some(uses).filter(|uses| !uses.is_empty() && self.plain.sets.nullable[case.owner]);
        let leftovers = self.rewritten_parts(case).into_iter();
        single
            .into_iter()
            .map(|item| vec![item])
            .chain(all_uses)
            .chain(leftovers.map(|item| vec![item]))
            .collect()
    }

    /// The parts that conflict on the same tokens as written, which rewriting has since moved.
    fn rewritten_parts(&self, case: &Case<'a, 'g>) -> Vec<&'g Item> {
        let conflicts =
            if case.role == Role::Rewritten { self.plain.conflicts() } else { Vec::new() };
        let origins = conflicts
            .iter()
            .filter(|it| it.tokens.overlaps(&case.tokens))
            .map(|it| self.plain.bnf.rules[it.rule].productions[it.one].origin);
        origins
            .filter_map(|origin| if let Origin::Take(item) = origin { Some(item) } else { None })
            .collect()
    }

    fn can_start(&self, item: &Item, case: &Case<'a, 'g>) -> bool {
        match &item.term {
            Term::Symbol(Symbol::Token(kind)) => case.tokens.contains(*kind),
            Term::Symbol(Symbol::Rule(rule)) => self.plain.sets.first[*rule].overlaps(&case.tokens),
            Term::Optional(inner) => self.can_start(inner, case),
            Term::List(list) => self.can_start(&list.item, case),
            Term::Group(group) => {
                group.iter().filter_map(|it| it.items.first()).any(|it| self.can_start(it, case))
            }
        }
    }

    fn loss(&self, case: &Case<'a, 'g>) -> Loss {
        let (bnf, sets) = (&self.verdict.rules.bnf, &self.verdict.rules.sets);
        let mut ends = vec![Vec::new(); bnf.rules.len()];
        let mut required: Vec<(_, &Step<'_>)> = Vec::new();
        for (rule, production) in bnf.productions() {
            let mut next = None;
            for step in production.steps.iter().rev() {
                match (step.as_call().filter(|call| !call.is_operand), next) {
                    (Some(call), Some(next)) => required.push((call.rule, next)),
                    (Some(call), None) => ends[call.rule].push(rule),
                    (None, _) => {}
                }
                next = if sets.can_skip(step) { next } else { Some(step) };
            }
        }
        let can_end_here = graph::reachable(&ends, [case.rule]);
        let losses = required.into_iter().filter(|&(rule, _)| can_end_here[rule]).map(
            |(_, next)| match sets.first_of(std::slice::from_ref(next)) {
                first if !first.overlaps(&case.tokens) => Loss::Nothing,
                first if first.without(&case.tokens).is_empty() => Loss::AllInputs,
                _ => Loss::SomeInputs,
            },
        );
        losses.max().unwrap_or(Loss::Nothing)
    }
}
