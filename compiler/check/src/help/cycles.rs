//! The ways out of left recursion.

use super::{Advice, bare_repetition, sign_note};
use crate::recursion::Cycle;
use crate::trial::Edit;
use crate::{Checker, places};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Item, RuleId};
use descant_base::kinds::KindSet;
use descant_rules::rewrite::MAX_PRODUCTIONS;

impl<'g> Checker<'g, '_> {
    /// The closing lines of the error, and the edit with which the recursion is gone.
    pub(crate) fn cycle_help(&mut self, cycle: &Cycle<'g>) -> (String, Option<Edit>) {
        let unquoted = cycle.steps.iter().find_map(|(_, each)| self.unquoted_note(each));
        let (edit, advice) = match self.cycle_cure(cycle) {
            Some((edit, advice)) => (Some(edit), advice.after(unquoted)),
            None => (None, Advice::help(&unquoted.unwrap_or_else(|| self.manual_help(cycle)))),
        };
        (advice.lines.join("\n"), edit)
    }

    fn cycle_cure(&mut self, cycle: &Cycle<'g>) -> Option<(Edit, Advice)> {
        let owner = cycle.steps[0].0;
        let has_operand = |&rule: &RuleId| self.forms(rule).any(|(_, it)| it.has_left_operand());
        let mut rules = cycle.faults.recursive.iter().copied().filter(has_operand);
        if let Some(cure) = rules.find_map(|rule| self.levels_help(rule)) {
            return Some(cure);
        }
        if let Some((edit, help)) = self.rewrite_help(&[owner], &cycle.faults) {
            return Some((edit, Advice::help(&help).or(self.loop_help(owner, &cycle.faults))));
        }
        if self.binary_step(cycle).is_some() {
            return None;
        }
        // The conflicts that rewriting leaves get errors of their own.
        let edit = Edit::Rewrite(Some(owner));
        let trial = self.trials.run(self.grammar, &edit).filter(|it| it.removes(&cycle.faults))?;
        let tokens: KindSet = trial.new_conflicts().filter_map(|(_, token)| token).collect();
        let conflict = match tokens.is_empty() {
            true => "the ambiguity".into(),
            false => format!("the conflict on {}", self.token_list(&tokens)),
        };
        let help = format!("rewriting alone would leave {conflict}, shown below; mend that first");
        Some((edit, Advice::help(&help)))
    }

    /// For a cycle that no attribute mends.
    fn manual_help(&self, cycle: &Cycle<'g>) -> String {
        let (name, notation) = (self.name(cycle.steps[0].0), self.grammar.notation());
        let operator_rule =
            cycle.steps.iter().position(|&(rule, _)| self.grammar.rules[rule].has_operators());
        if let Some(item) = cycle.skipped.filter(|_| !cycle.adds_nothing) {
            let item = notation.term(&item.term);
            format!(
                "write that alternative twice: once without `{item}`, and once with a form of it \
                 that cannot be empty"
            )
        } else if cycle.adds_nothing {
            format!(
                "`{name}` can be just `{name}` again, so the grammar is ambiguous: take one \
                 step out of the cycle, or make it read a token"
            )
        } else if let Some(at) =
            self.binary_step(cycle).or(operator_rule.filter(|_| cycle.steps.len() > 1))
        {
            let rule = cycle.steps[at].0;
            let (holder, alternative) =
                cycle.steps[(at + cycle.steps.len() - 1) % cycle.steps.len()];
            format!(
                "move this alternative of `{}` into `{}`, as an operator: #[{}(n)] {}",
                self.name(holder),
                self.name(rule),
                alternative.operator_form(rule).map_or("postfix", |it| it.attribute()),
                notation.items(&alternative.items)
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

    /// The index of a rule that the step before it has at both ends, as in `sum ::= e "+" e`.
    fn binary_step(&self, cycle: &Cycle<'g>) -> Option<usize> {
        let count = cycle.steps.len();
        (0..count).filter(|_| count > 1).find(|&at| {
            let (_, before) = cycle.steps[(at + count - 1) % count];
            before.operator_form(cycle.steps[at].0).is_some_and(|it| it.is_binary())
        })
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
