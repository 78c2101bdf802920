//! The ways out of left recursion.

use super::builder::Builder;
use super::cure::{Cure, Offer, Risk};
use super::{Advice, OUT_OF_BUDGET, bare_repetition, sign_note};
use crate::edit::{Edit, Setting};
use crate::evidence::called;
use crate::loss::Loss;
use crate::recursion::Cycle;
use crate::{Checker, places};
use descant_base::ebnf::{Fixity, Term};
use descant_base::grammar::{Alternative, Item, RuleId, Symbol};
use descant_base::kinds::KindSet;
use descant_base::loops::{Loops, PushAll};
use descant_rules::rewrite::MAX_PRODUCTIONS;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// The closing lines of the error, and the edits with which the recursion is gone.
    pub(crate) fn cycle_help(&mut self, cycle: &Cycle<'g>) -> (Advice, Vec<Edit>) {
        let unquoted = cycle.steps.iter().find_map(|(_, each)| self.unquoted_note(each));
        let mut advice = Advice::default();
        let Some(offer) = self.cycle_cure(cycle) else {
            match unquoted {
                None if self.session.budget.left() == 0 => advice.lines.push(OUT_OF_BUDGET.into()),
                _ => advice.help(&unquoted.unwrap_or_else(|| self.manual_help(cycle))),
            }
            return (advice, Vec::new());
        };
        let edits = offer.edits.clone();
        advice.note(unquoted);
        advice.offer(offer);
        if matches!(edits[..], [Edit::Set(_)])
            && let Some(help) = self.loop_help(cycle.steps[0].0, &cycle.faults)
        {
            advice.help(&help);
        }
        (advice, edits)
    }

    fn cycle_cure(&mut self, cycle: &Cycle<'g>) -> Option<Offer> {
        let (owner, rules) = (cycle.steps[0].0, || cycle.faults.recursive.iter().copied());
        let has_operand = |&rule: &RuleId| self.forms(rule).any(|(_, it)| it.has_left_operand());
        let levels = rules().filter(has_operand).find_map(|rule| self.levels_cure(rule));
        if let Some(cure) = levels.and_then(|cure| self.removing(cure, cycle)) {
            return Some(cure);
        }
        if let Some(offer) = self.rewrite_offer(&[owner], &cycle.faults) {
            return Some(offer);
        }
        let moved = rules().find_map(|rule| self.gathered_operators(rule, cycle));
        if let Some(cure) = moved.and_then(|cure| self.removing(cure, cycle)) {
            return Some(cure);
        }
        let setting = Setting::Rewrite(Some(owner));
        let cure = Cure::new(vec![Edit::Set(setting)], self.settings_text(&[setting]), Risk::None);
        self.removing(cure, cycle)
    }

    /// Offers `cure` if it removes `cycle`. The conflicts that it leaves get errors of their own.
    fn removing(&mut self, cure: Cure, cycle: &Cycle<'g>) -> Option<Offer> {
        let mut loss = Loss::Nothing;
        let effect = match cure.edits[..] {
            [Edit::Set(setting)] => self.try_settings(&[setting]),
            _ => self.inspect_trial(&cure.edits, &cycle.faults, &mut |own, after, touched, _| {
                loss = own.loss(after, touched, &cure.risk, None);
            }),
        };
        let effect = effect.filter(|effect| effect.removes(&cycle.faults))?;
        let tokens: KindSet = effect.new_conflicts().filter_map(|(_, token)| token).collect();
        let left = effect.new_conflicts().next().map(|_| match tokens.is_empty() {
            true => "that leaves an ambiguity, shown below".into(),
            false => format!("that leaves a conflict on {}, shown below", self.token_list(&tokens)),
        });
        let notes = self.loss_note(&loss).into_iter().chain(cure.caveat).chain(left).collect_vec();
        let caveat = (!notes.is_empty()).then(|| notes.join("\nnote: "));
        Some(Offer { caveat, loss, ..Offer::lossless(cure.edits, cure.text, effect) })
    }

    /// For `e ::= sum | …; sum ::= e "+" e`, where the operators of `rule` have rules of their own.
    fn gathered_operators(&self, rule: RuleId, cycle: &Cycle<'g>) -> Option<Cure> {
        let definition = &self.grammar.rules[rule];
        let (mut kept, mut forms, mut edits, mut names) = (vec![], vec![], vec![], vec![]);
        for alternative in &definition.alternatives {
            let holder = match &alternative.items[..] {
                [only] => {
                    called(only).filter(|it| *it != rule && cycle.faults.recursive.contains(it))
                }
                _ => None,
            };
            let Some(holder) = holder else {
                kept.push(alternative.clone());
                continue;
            };
            let (all, mut rest) = (&self.grammar.rules[holder].alternatives, Vec::new());
            for each in all {
                match each.operator_form(rule).filter(|it| it.has_left_operand()) {
                    Some(fixity) => forms.push((each, fixity)),
                    None => rest.push(each.clone()),
                }
            }
            if rest.is_empty() {
                // Nothing uses the rule now, but it has to stay for its number.
                let mut builder = Builder::new(all[0].place, false, false);
                let call = builder.item(Term::Symbol(Symbol::Rule(rule)));
                rest.push(Alternative::plain(vec![call], all[0].place));
            } else {
                kept.push(alternative.clone());
            }
            edits.push(Edit::Choice { member: all[0].place.id, alternatives: rest });
            names.push(format!("`{}`", self.name(holder)));
        }
        let is_binary = |(_, fixity): &(_, Fixity)| fixity.is_binary();
        if forms.is_empty() || !(definition.has_operators() || forms.iter().any(is_binary)) {
            return None;
        }
        let operators = self.with_levels(rule, forms);
        let (what, role) = match operators.len() {
            1 => ("this alternative", "an operator"),
            _ => ("these alternatives", "operators with levels of your choice"),
        };
        let names = descant_base::notation::list(names, "and", 5);
        let text = format!("move {what} of {names} into `{}`, as {role}", self.name(rule));
        let text = self.quote_operators(&text, &operators);
        kept.push_all(operators);
        edits
            .push(Edit::Choice { member: definition.alternatives[0].place.id, alternatives: kept });
        Some(Cure::new(edits, text, self.risk_of_new_operators(rule)))
    }

    /// For a cycle that no attribute mends.
    fn manual_help(&self, cycle: &Cycle<'g>) -> String {
        let (name, notation) = (self.name(cycle.steps[0].0), self.grammar.notation());
        let operator_rule =
            cycle.steps.iter().find(|&&(rule, _)| self.grammar.rules[rule].has_operators());
        if let Some(item) = cycle.skipped.filter(|_| !cycle.adds_nothing) {
            let item = notation.term(&item.term);
            format!(
                "no rewriting sees past `{item}`: write that alternative twice, once without it and \
                 once with a form of it that cannot be empty"
            )
        } else if cycle.adds_nothing {
            format!(
                "`{name}` can be just `{name}` again, so the grammar is ambiguous: take one \
                 step out of the cycle, or make it read a token"
            )
        } else if let Some(&(rule, _)) = operator_rule.filter(|_| cycle.steps.len() > 1) {
            format!(
                "no rewriting removes a cycle through operators: let only the operators of `{0}` \
                 start with `{0}`",
                self.name(rule)
            )
        } else if cycle.is_too_large {
            format!(
                "rewriting stops at its limit of {MAX_PRODUCTIONS} alternatives for one cycle: \
                 write some of its rules as loops"
            )
        } else {
            format!(
                "no rewriting removes this cycle: make `{name}` start with a token, and write \
                 what repeats as a loop"
            )
        }
    }

    /// For `e + t` and `( e )`, copied from a book in which terminals have no quotes.
    fn unquoted_note(&self, alternative: &Alternative) -> Option<String> {
        match &alternative.items[..] {
            [first, next @ Item { term: Term::Symbol(_), .. }] if !self.is_literal(next) => {
                Some(sign_note(bare_repetition(first)?.0))
            }
            [group @ Item { term: Term::Group(_), .. }] => match places::ungrouped(group) {
                [only @ Item { term: Term::Symbol(_), .. }] => Some(format!(
                    "parentheses only group; to match them, write \"(\" {} \")\"",
                    self.grammar.notation().item(only)
                )),
                _ => None,
            },
            _ => None,
        }
    }
}
