//! One error for the many that a single line at the top of the grammar mends.
//!
//! A grammar that was copied from a specification has dozens of them, and they would bury the few
//! that need thought.

use super::Checker;
use super::causes::Case;
use super::edit::Setting;
use super::faults::{Effect, Faults};
use descant_base::grammar::RuleId;
use descant_base::loops::{Loops, PushAll};
use descant_base::sorted::SortedSet;
use descant_base::{graph, notation};
use descant_rules::analysis;

/// Fewer errors than this are easier to read one by one.
const MANY: usize = 8;
const MAX_NAMES: usize = 12;

/// A setting, and the groups of left-recursive rules and the conflicts that it mends.
struct Sweep<'c, 'a, 'g> {
    setting: Setting,
    cycles: Vec<&'a [RuleId]>,
    cases: Vec<&'c Case<'a, 'g>>,
}

impl Sweep<'_, '_, '_> {
    fn count(&self) -> usize {
        self.cycles.len() + self.cases.len()
    }
}

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// Gives the setting that the error advises, if there is one.
    pub(super) fn report_sweep(
        &mut self,
        cycles: &'a [Vec<RuleId>],
        endless: &SortedSet<RuleId>,
    ) -> Option<Setting> {
        if cycles.len() + self.verdict.conflicts.len() < MANY {
            return None;
        }
        let cases = &self.cases(endless)[..];
        if cycles.len() + cases.len() < MANY {
            return None;
        }
        let mut best: Option<Sweep<'_, 'a, 'g>> = None;
        for setting in self.sweeping_settings(cases) {
            let Some(effect) = self.try_settings(&[setting]) else { break };
            let sweep = self.sweep(setting, &effect, cycles, cases);
            // Nothing else helps until the left recursion is gone.
            let rank = |it: &Sweep<'_, '_, '_>| (!it.cycles.is_empty(), it.count());
            if sweep.count() >= MANY && best.as_ref().is_none_or(|it| rank(&sweep) > rank(it)) {
                best = Some(sweep);
            }
        }
        let sweep = best?;
        let advice = self.sweep_advice(&sweep);
        if let Some(members) = sweep.cycles.first() {
            let corners = analysis::left_corners(&self.verdict.rules.bnf, &self.verdict.rules.sets);
            let cycle = self.trace(members, &graph::shortest_cycle(&corners, members[0]));
            self.report_cycle(&cycle, &advice);
        } else {
            self.report_conflict(sweep.cases[0], advice);
        }
        Some(sweep.setting)
    }

    fn sweep<'c>(
        &self,
        setting: Setting,
        effect: &Effect,
        cycles: &'a [Vec<RuleId>],
        cases: &'c [Case<'a, 'g>],
    ) -> Sweep<'c, 'a, 'g> {
        let is_removed =
            |members: &&[RuleId]| effect.removes(&Faults::of_cycle(&self.verdict.rules, members));
        let cycles = cycles.iter().map(Vec::as_slice).filter(is_removed).collect_vec();
        let cases = cases.iter().filter(|case| effect.removes(&case.faults)).collect_vec();
        Sweep { setting, cycles, cases }
    }

    fn sweep_advice(&self, sweep: &Sweep<'_, 'a, 'g>) -> Vec<String> {
        let cycles = sweep.cycles.iter().map(|members| self.verdict.rules.owner(members[0]));
        let mut names = Vec::new();
        for rule in cycles.chain(sweep.cases.iter().map(|case| self.blamed(case))).skip(1) {
            let name = format!("`{}`", self.name(rule));
            names.push_all((!names.contains(&name)).then_some(name));
        }
        vec![
            format!("help: {}", self.settings_text(&[sweep.setting])),
            format!(
                "note: that also mends {} more errors, in {}; any errors below are what it leaves",
                sweep.count() - 1,
                notation::list(names, "and", MAX_NAMES)
            ),
        ]
    }
}
