//! Finds the way out of a conflict that fits it. Each kind of way has a module.

mod attempt;
mod cycles;
mod factor;
mod greedy;
mod levels;
mod lists;

use super::conflict::{Case, doubly_empty};
use super::examples::Examples;
use super::trial::{Edit, Faults, Trial};
use super::{Checker, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::{Fixity, Term};
use descant_base::grammar::{Alternative, Item, RuleId};
use descant_rules::analysis::ConflictKind;
use descant_rules::rewrite::CONFLICT_BUDGET;

/// The closing lines of an error.
#[derive(Default)]
pub struct Advice {
    pub lines: Vec<String>,
    /// The trial of the advice, if all that it mends has one cause.
    pub cure: Option<Trial>,
}

impl Advice {
    fn help(text: &str) -> Self {
        Self { lines: vec![format!("help: {text}")], cure: None }
    }

    fn after(mut self, note: Option<String>) -> Self {
        self.lines.splice(..0, note.map(|note| format!("note: {note}")));
        self
    }

    /// Adds a second way out.
    fn or(mut self, other: Option<String>) -> Self {
        self.lines.extend(other.map(|other| format!("help: or {other}")));
        self
    }
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    pub(super) fn conflict_help(
        &mut self,
        case: &Case<'a, 'g>,
        examples: &Examples<'a, 'g>,
    ) -> Advice {
        match case.kind {
            ConflictKind::FirstFirst => self.first_first_help(case, examples),
            ConflictKind::FirstFollow => self.first_follow_help(case),
            ConflictKind::BothEmpty => Advice::help(&match doubly_empty(case) {
                Some(held) => self.doubly_empty_help(case, held),
                None if case.role == Role::Rewritten => {
                    "no rewriting can choose between two trees: change the rule so that this \
                     input has only one"
                        .into()
                }
                None => "keep one, and remove the others or make them take a token".into(),
            }),
        }
    }

    fn first_first_help(&mut self, case: &Case<'a, 'g>, examples: &Examples<'a, 'g>) -> Advice {
        if let (Origin::Alternative(one), Origin::Alternative(other)) = (case.one, case.other) {
            let notation = self.grammar.notation();
            let rank = |each: &Alternative| {
                each.operator.map(|it| (it.level, it.fixity == Fixity::NonAssociative))
            };
            if case.role == Role::Operators && rank(one) != rank(other) {
                return Advice::help(
                    "operators that start alike can be told apart only if they have one level, and both \
                     or neither are `nonassoc`: make them so, or give them different tokens",
                );
            }
            if one.place.id != other.place.id
                && notation.items(&one.items) == notation.items(&other.items)
            {
                return Advice::help("they are the same, so remove one");
            }
        }
        let factored = self.factored_help(case);
        if let Some((_, help)) = self.rewrite_help(&[case.owner], &case.faults) {
            return Advice::help(&help).or(factored);
        }
        if let Some(factored) = factored {
            return Advice::help(&factored);
        }
        let attempt = self.attempt_help(case, examples);
        if let Some(note) = self.ambiguity_note(case) {
            return Advice::help("change them so that no input matches both")
                .or(attempt)
                .after(Some(note));
        }
        let help = attempt.as_deref().unwrap_or("make them start with different tokens");
        Advice::help(help).after(self.limit_note(case))
    }

    fn first_follow_help(&mut self, case: &Case<'a, 'g>) -> Advice {
        if let Some(help) = self.separator_help(case) {
            return Advice::help(&help);
        }
        if let Some(advice) = self.missing_levels_help(case) {
            return advice;
        }
        let user =
            case.open_items().next_back().and_then(|it| places::locate(self.grammar, it.place.id));
        let rules: Vec<_> = [case.owner].into_iter().chain(user.map(|(rule, _)| rule)).collect();
        let advice = match self.rewrite_help(&rules, &case.faults) {
            Some((_, help)) => Advice::help(&help),
            None => self.choice_help(case),
        };
        advice.after(self.unquoted_sign_note(case))
    }

    /// Offers `#[rewrite]` only where it has been seen to mend `target` and to break nothing.
    fn rewrite_help(&mut self, rules: &[RuleId], target: &Faults) -> Option<(Edit, String)> {
        let unmarked = rules.iter().filter(|&&rule| !self.verdict.rewritten[rule]);
        let everywhere = (!self.grammar.options.rewrite).then_some(None);
        let candidates: Vec<_> = unmarked.copied().map(Some).chain(everywhere).collect();
        let (rule, trial) = candidates
            .into_iter()
            .find_map(|rule| Some((rule, self.mending(&Edit::Rewrite(rule), target)?)))?;
        let place = match rule {
            None => "#![rewrite] at the top of the grammar".into(),
            Some(rule) if !trial.after.is_empty() && self.rewriting_mends_all() => {
                format!(
                    "#[rewrite] on `{}`, or #![rewrite] at the top for all rules",
                    self.name(rule)
                )
            }
            Some(rule) => format!("#[rewrite] on `{}`", self.name(rule)),
        };
        Some((Edit::Rewrite(rule), format!("put {place}; the tree keeps the shape that you wrote")))
    }

    fn rewriting_mends_all(&mut self) -> bool {
        self.trials.run(self.grammar, &Edit::Rewrite(None)).is_some_and(|it| it.after.is_empty())
    }

    /// The trial of `edit`, if it mends `target`.
    fn mending(&mut self, edit: &Edit, target: &Faults) -> Option<Trial> {
        self.trials.run(self.grammar, edit).filter(|trial| trial.mends(target))
    }

    /// Factoring two alternatives that match one input leaves two empty rests.
    fn ambiguity_note(&mut self, case: &Case<'_, 'g>) -> Option<String> {
        let trial = self.trials.run(self.grammar, &Edit::Rewrite(Some(case.owner)))?;
        let empty = trial.after.conflicts.get(&(case.owner, None))?;
        let is_here = |origin: Origin<'_>| origin.place().is_some_and(|it| empty.contains(&it.id));
        (is_here(case.one) || is_here(case.other))
            .then(|| "the rule is ambiguous: some input matches in two ways".into())
    }

    fn limit_note(&self, case: &Case<'_, 'g>) -> Option<String> {
        self.verdict.exhausted.contains(&case.owner).then(|| {
            format!(
                "rewriting stopped at its limit of {CONFLICT_BUDGET} copied steps: factoring this \
                 never ends, or grows too large"
            )
        })
    }

    /// For `x + x`, which reads as `x+ x`.
    fn unquoted_sign_note(&self, case: &Case<'_, 'g>) -> Option<String> {
        let Origin::Take(item) = case.one else { return None };
        let (sign, repeated) = bare_repetition(item)?;
        let next = places::neighbours(self.grammar, item)?.1.first()?;
        let notation = self.grammar.notation();
        (sign == '+' && notation.term(&next.term) == notation.term(&repeated.term))
            .then(|| sign_note(sign))
    }
}

/// The sign and the symbol of `x+` or `x*`.
fn bare_repetition(item: &Item) -> Option<(char, &Item)> {
    let Term::List(list) = &item.term else { return None };
    (list.separator.is_none() && matches!(list.item.term, Term::Symbol(_)))
        .then_some((if list.may_be_empty { '*' } else { '+' }, &list.item))
}

fn sign_note(sign: char) -> String {
    format!("`{sign}` repeats the item before it; to match the sign itself, write \"{sign}\"")
}

/// Sets `text` off on lines of its own.
fn block(text: &str) -> String {
    text.lines().flat_map(|line| ["\n    ", line]).collect()
}
