//! Finds the ways out of a conflict. Each kind of way has a module, which proposes cures; `cure`
//! tries them; and this one ranks those that work.

mod attempt;
mod builder;
mod cure;
mod cycles;
mod factor;
mod flags;
mod greedy;
mod guard;
mod levels;
mod lists;
mod settings;

use super::causes::Case;
use super::conflict::doubly_empty;
use super::edit::Setting;
use super::faults::Effect;
use super::loss::{Loss, only_follows_itself};
use super::{Checker, places};
use cure::{Cure, Offer};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::Item;
use descant_base::sorted::sort_by_key;
use descant_rules::analysis::ConflictKind;
use descant_rules::rewrite::CONFLICT_BUDGET;
use std::cmp::Reverse;

/// No more cures that pick a side are offered than this.
const MAX_CHOICES: usize = 2;

const OUT_OF_BUDGET: &str = "note: the errors above have used up the work for trying cures, so \
    mend those first";

/// The closing lines of an error.
#[derive(Default)]
pub struct Advice {
    pub lines: Vec<String>,
    /// What the first cure does.
    pub effect: Option<Effect>,
}

impl Advice {
    fn note(&mut self, note: Option<String>) {
        self.lines.extend(note.map(|note| format!("note: {note}")));
    }

    fn help(&mut self, text: &str) {
        let is_first = !self.lines.iter().any(|line| line.starts_with("help:"));
        self.lines.push(format!("help: {}{text}", if is_first { "" } else { "or " }));
    }

    fn offer(&mut self, offer: Offer) {
        self.help(&offer.text);
        let is_said = |caveat: &String| self.lines.iter().any(|line| line.ends_with(caveat));
        self.note(
            offer.caveat.filter(|caveat| offer.loss.length() < usize::MAX || !is_said(caveat)),
        );
        self.effect.get_or_insert(offer.effect);
    }
}

/// Proposes cures of one kind, the likeliest first.
type Proposer<'g, 'a> = fn(&Checker<'g, 'a>, &Case<'a, 'g>) -> Vec<Cure>;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// `waiting` is how many errors, with this one, have to share what is left of the budget.
    pub(super) fn conflict_help(&mut self, case: &Case<'a, 'g>, waiting: usize) -> Advice {
        self.trials.waiting = waiting;
        let mut offers = self.simpler_forms(case);
        if offers.iter().all(Offer::loses_inputs) {
            offers.extend(self.lossless_offers(case));
        } else {
            offers.extend(self.lookahead_offer(case));
        }
        let must_choose = offers.iter().all(Offer::loses_inputs);
        let is_ambiguous = must_choose && self.is_ambiguous(case);
        let mut advice = Advice::default();
        if must_choose {
            let ambiguity = "the rule is ambiguous: some input matches in two ways";
            let is_news = is_ambiguous && case.kind == ConflictKind::FirstFirst;
            advice.note(is_news.then(|| ambiguity.into()).or_else(|| self.limit_note(case)));
            offers.extend(self.choosing_offers(case));
        }
        advice.note(self.unquoted_sign_note(case));
        sort_by_key(&mut offers, Offer::loses_inputs);
        let is_settled = offers.iter().any(|offer| matches!(offer.loss, Loss::Nothing));
        let has_harmless = !offers.iter().all(Offer::loses_inputs);
        offers.into_iter().for_each(|offer| advice.offer(offer));
        if is_ambiguous || (must_choose && !is_settled && self.grammar.options.state.is_some()) {
            self.best_of(self.guard_cures(case), case).into_iter().for_each(|it| advice.offer(it));
        }
        if !has_harmless && self.session.budget.left() == 0 {
            advice.lines.push(OUT_OF_BUDGET.into());
        } else if is_ambiguous || !has_harmless {
            advice.help(&self.direction(case, is_ambiguous));
        }
        advice
    }

    /// What the writer most likely meant, where the conflict is that of a known habit.
    fn simpler_forms(&mut self, case: &Case<'a, 'g>) -> Vec<Offer> {
        let proposers: [Proposer<'g, 'a>; 4] = [
            Self::duplicate_cures,
            Self::separator_cures,
            Self::doubly_empty_cures,
            Self::missing_level_cures,
        ];
        Vec::from_iter(proposers.into_iter().find_map(|it| self.best_of(it(self, case), case)))
    }

    fn lossless_offers(&mut self, case: &Case<'a, 'g>) -> Vec<Offer> {
        let rewrite = self.rewrite_offer(&self.rules_to_rewrite(case), &case.faults);
        let mut offers = Vec::from_iter(rewrite);
        offers.extend(self.lookahead_offer(case));
        // What rewriting has failed at, factoring by hand hardly ever does.
        if !self.verdict.rewritten[case.owner] {
            offers.extend(self.best_of(self.factored_cures(case, false), case));
        }
        if offers.is_empty() {
            offers.extend(self.rewrite_and_lookahead_offer(case));
        }
        offers
    }

    /// Cures that pick a side. The first that loses nothing is enough.
    fn choosing_offers(&mut self, case: &Case<'a, 'g>) -> Vec<Offer> {
        let proposers: [Proposer<'g, 'a>; 6] = [
            Self::one_level_cures,
            |checker, case| checker.factored_cures(case, true),
            Self::greedy_cures,
            Self::attempt_cures,
            Self::attempted_part_cures,
            Self::flag_cures,
        ];
        // A level is worth showing even if it loses inputs: they are seldom meant to be valid.
        let level = (self.best_of(self.operand_level_cures(case), case))
            .or_else(|| self.best_of(Vec::from_iter(self.operand_levels_cure(case)), case));
        let mut offers = Vec::new();
        for proposer in proposers {
            if level.as_ref().is_some_and(|level| !level.loses_inputs()) {
                break;
            }
            match self.best_of(proposer(self, case), case) {
                Some(offer) if !offer.loses_inputs() => {
                    offers = self.with_commit(offer, case);
                    break;
                }
                offer => offers.extend(offer),
            }
        }
        if offers.iter().all(Offer::loses_inputs) && !self.is_pressed() {
            let cures = self.rewrite_and_flag_cures(case);
            offers.extend(self.best_of(cures, case));
        }
        sort_by_key(&mut offers, |offer| Reverse(offer.loss.length()));
        level.into_iter().chain(offers).take(MAX_CHOICES).collect()
    }

    /// `offer`, and if it is an attempt that can be made final early at no cost, that too.
    fn with_commit(&mut self, offer: Offer, case: &Case<'a, 'g>) -> Vec<Offer> {
        let cures = if self.is_pressed() { Vec::new() } else { self.commit_cures(&offer) };
        let commit = self.best_of(cures, case).filter(|commit| !commit.loses_inputs());
        [offer].into_iter().chain(commit).collect()
    }

    /// In words, for a conflict that no cure mends without loss.
    fn direction(&self, case: &Case<'a, 'g>, is_ambiguous: bool) -> String {
        let tokens = self.token_list(&case.all_tokens());
        match (case.kind, case.other) {
            (ConflictKind::FirstFirst, _) if is_ambiguous => {
                "change them so that no input matches both".into()
            }
            (ConflictKind::FirstFirst, _) => {
                "change the language, so that an earlier token tells the two apart".into()
            }
            (ConflictKind::FirstFollow, _) if case.remote.is_some() => format!(
                "change the language: put a token of its own after this, so that {tokens} cannot \
                 come right after it"
            ),
            (ConflictKind::FirstFollow, Origin::End(rule)) => format!(
                "change the language: where {tokens} must come next, use a narrower rule than `{}`, \
                 one that cannot go on with it",
                self.name(rule)
            ),
            (ConflictKind::FirstFollow, _) => format!(
                "change the language: end the part with a token of its own, so that {tokens} cannot \
                 come right after it"
            ),
            _ if doubly_empty(case).is_some() => "let only one of the two be empty".into(),
            _ if case.role == Role::Rewritten => {
                "change the rule so that this input has only one tree: no rewriting can choose \
                 between two"
                    .into()
            }
            _ => "keep one, and remove the others or make them take a token".into(),
        }
    }

    /// Factoring two alternatives that match one input leaves two empty rests.
    fn is_ambiguous(&mut self, case: &Case<'_, 'g>) -> bool {
        let is_here = |id: &usize| {
            [case.one, case.other].iter().any(|it| it.place().is_some_and(|it| it.id == *id))
        };
        if self.verdict.rewritten[case.owner] {
            return case.kind == ConflictKind::BothEmpty && case.role == Role::Rewritten;
        }
        case.kind == ConflictKind::FirstFirst
            && self.try_settings(&[Setting::Rewrite(Some(case.owner))]).is_some_and(|effect| {
                effect
                    .after
                    .conflicts
                    .get(&(case.owner, None))
                    .is_some_and(|it| it.iter().any(is_here))
            })
    }

    fn limit_note(&self, case: &Case<'_, 'g>) -> Option<String> {
        // Factoring never ends on a token that is ambiguous, so there the limit explains nothing.
        let has_stopped = self.verdict.exhausted.iter().any(|knot| knot.owner == case.owner);
        let dangles = case.kind == ConflictKind::FirstFollow
            && only_follows_itself(&self.verdict.rules, case.rule, &case.tokens);
        (has_stopped && !dangles).then(|| {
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
