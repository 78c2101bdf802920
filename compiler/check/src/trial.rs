//! Tries edits on a copy of the grammar, so that a help is offered only if it works.

use super::edit::{Edit, Setting, edited};
use super::faults::{Effect, Faults};
use super::{Checker, Session, with_checker};
use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::RuleId;
use descant_base::loops::Loops;
use descant_base::sorted::SortedSet;
use descant_front::shape;
use descant_rules::rewrite::{CONFLICT_BUDGET, Knot, SMALL_BUDGET};
use std::cell::Cell;
use std::rc::Rc;

/// The work that all trials of one build may do. It keeps a large grammar's errors quick.
const BUDGET: usize = 1_500_000;
/// What it costs to check one production, and to work out its types. To copy a step in rewriting
/// costs 1, as does a step in the search for a lost input.
const CHECKING_COST: usize = 15;
const TYPING_COST: usize = 30;
/// How many steps of looking further cost 1.
pub const LOOKAHEAD_STEPS: usize = 2;

type InspectEffect<'f, Unedited> = dyn FnMut(&Unedited, &Checker<'_, '_>, &[RuleId], &Effect) + 'f;
type InspectFaults<'f> = dyn FnMut(&Checker<'_, '_>, &[RuleId], &Rc<Faults>) + 'f;
const FEW_ERRORS: usize = 8;

#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, work: usize) {
        self.0.set(self.0.get() + work);
    }

    pub fn left(&self) -> usize {
        BUDGET.saturating_sub(self.0.get())
    }
}

#[derive(Default)]
pub struct Trials {
    unedited: Option<Rc<Faults>>,
    settings: Vec<(Vec<Setting>, Effect)>,
    /// How many errors have yet to get their help.
    pub waiting: usize,
}

impl<'g> Checker<'g, '_> {
    /// What `settings` do to the faults. `None` once the budget is spent.
    pub(super) fn try_settings(&mut self, settings: &[Setting]) -> Option<Effect> {
        if let Some((_, effect)) = self.trials.settings.iter().find(|(own, _)| own == settings) {
            return Some(effect.clone());
        }
        let edits = settings.iter().copied().map(Edit::Set).collect_vec();
        let effect = self.try_edits(&edits, &Faults::default())?;
        self.trials.settings.push((settings.to_vec(), effect.clone()));
        Some(effect)
    }

    /// What `edits`, which are meant for `target`, do to the faults.
    pub(super) fn try_edits(&mut self, edits: &[Edit], target: &Faults) -> Option<Effect> {
        self.inspect_trial(edits, target, &mut |_, _, _, _| {})
    }

    /// The same, and shows `inspect` this grammar, the edited one, the touched rules and the effect.
    pub(super) fn inspect_trial(
        &mut self,
        edits: &[Edit],
        target: &Faults,
        inspect: &mut InspectEffect<'_, Self>,
    ) -> Option<Effect> {
        if self.session.budget.left() == 0 {
            return None;
        }
        let before = self.trials.unedited.clone().unwrap_or_else(|| {
            // Factoring that is cut short leaves other conflicts, which no edit is to blame for.
            let mut faults =
                Faults::clone(&self.run_trial(&[], true, SortedSet::default(), &mut |_, _, _| {}));
            self.verdict.conflicts.iter().for_each(|it| faults.add(&self.verdict.rules, it));
            Rc::new(faults)
        });
        self.trials.unedited = Some(before.clone());
        let changes_types = !edits.iter().all(Edit::keeps_types);
        let effect = |after: &Rc<Faults>| Effect { before: before.clone(), after: after.clone() };
        let after =
            self.run_trial(edits, changes_types, target.owners(), &mut |it, rules, after| {
                inspect(self, it, rules, &effect(after));
            });
        Some(effect(&after))
    }

    fn run_trial(
        &self,
        edits: &[Edit],
        changes_types: bool,
        mut in_question: SortedSet<RuleId>,
        inspect: &mut InspectFaults<'_>,
    ) -> Rc<Faults> {
        let (grammar, touched) = edited(self.grammar, edits);
        in_question.extend(touched.iter().copied());
        let [mut type_errors, mut misuses] = <[Diagnostics; 2]>::default();
        let shapes = changes_types.then(|| shape::shape(&grammar, &mut type_errors));
        let shapes = shapes.as_ref().unwrap_or(self.shapes);
        let limit = |knot| self.rewriting_limit(knot, &in_question);
        let session = Session { lexer: None, ..self.session };
        with_checker(&grammar, shapes, &limit, session, &mut misuses, &mut |checker| {
            checker.report_misuse();
            let verdict = checker.verdict;
            let rate = CHECKING_COST + if changes_types { TYPING_COST } else { 0 };
            let (bnf, lookahead) = (&verdict.rules.bnf, &verdict.rules.lookahead);
            session.budget.spend(
                rate * bnf.productions().count()
                    + verdict.copied
                    + lookahead.steps / LOOKAHEAD_STEPS,
            );
            let faults = Rc::new(Faults {
                recursive: verdict.recursive.clone(),
                misuses: checker.diagnostics.error_count()
                    + usize::from(lookahead.exhausted.is_some()),
                type_errors: type_errors.error_count(),
                ..Faults::of_conflicts(&verdict.rules, &verdict.conflicts)
            });
            inspect(checker, &touched, &faults);
            faults
        })
    }

    /// Factoring that never ends is what makes a trial slow. So it is not run again where it has
    /// failed and nothing has changed, and gets a small budget where it is not known to end.
    fn rewriting_limit(&self, knot: Knot, in_question: &SortedSet<RuleId>) -> usize {
        let has_failed = self.verdict.exhausted.contains(&knot);
        let is_marked = self.verdict.rewritten.get(knot.owner) == Some(&true);
        match (in_question.contains(&knot.owner), has_failed) {
            (false, true) => 0,
            (true, true) if self.is_pressed() => SMALL_BUDGET / 8,
            (false, false) if is_marked => CONFLICT_BUDGET,
            _ => SMALL_BUDGET,
        }
    }

    /// Whether so many errors wait for their help that each should get only the likeliest trials.
    pub(super) fn is_pressed(&self) -> bool {
        self.trials.waiting > FEW_ERRORS
    }
}
