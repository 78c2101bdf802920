//! Attributes of a rule or of the grammar, which lose no input.

use super::cure::Offer;
use crate::causes::Case;
use crate::edit::{Edit, Setting};
use crate::faults::Faults;
use crate::trial::LOOKAHEAD_STEPS;
use crate::{Checker, places};
use descant_base::grammar::RuleId;
use descant_base::loops::Loops;
use descant_base::sorted::SortedMap;
use descant_rules::analysis::{Conflict, ConflictKind, Probe};

/// One probe for the depths of decisions may use this share of what is left of the budget.
const PROBES: usize = 4;
/// A greater k for the whole grammar would slow the check of each conflict that it leaves.
const MAX_SWEEPING_DEPTH: usize = 4;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// The rule with the conflict, and then the one that brings its token.
    pub(super) fn rules_to_rewrite(&self, case: &Case<'a, 'g>) -> Vec<RuleId> {
        let user = case.open_items().next_back().filter(|_| case.kind == ConflictKind::FirstFollow);
        let user = user.and_then(|item| places::locate(self.grammar, item.place.id));
        let own = case.fellows.is_empty().then_some(case.owner);
        own.into_iter().chain(user.map(|(rule, _)| rule)).collect_vec()
    }

    /// `#[rewrite]` on the first of `rules` where it mends `target`, or else on the grammar.
    pub(super) fn rewrite_offer(&mut self, rules: &[RuleId], target: &Faults) -> Option<Offer> {
        let unmarked = rules.iter().filter(|&&rule| !self.verdict.rewritten[rule]);
        let everywhere = (!self.grammar.options.rewrite).then_some(None);
        let places = unmarked.copied().map(Some).chain(everywhere).collect_vec();
        let offer = |rule| Some((rule, self.settings_offer(&[Setting::Rewrite(rule)], target)?));
        let (rule, mut offer) = places.into_iter().find_map(offer)?;
        if rule.is_some() && !offer.effect.after.is_empty() && self.rewriting_mends_all() {
            offer.text = offer.text.replacen(';', ", or #![rewrite] at the top for all rules;", 1);
        }
        Some(offer)
    }

    fn rewriting_mends_all(&mut self) -> bool {
        self.try_settings(&[Setting::Rewrite(None)]).is_some_and(|it| it.after.is_empty())
    }

    /// Gives each case its `depth`.
    pub(crate) fn probe_depths(&self, cases: &mut [Case<'a, 'g>]) {
        let all = cases.iter().flat_map(Case::with_fellows);
        let mut depths = self.depths(&all.map(Case::own_conflicts).collect_vec()).into_iter();
        for case in cases {
            case.depth = depths.next().flatten();
            case.fellows.iter_mut().for_each(|fellow| fellow.depth = depths.next().flatten());
        }
    }

    fn depths(&self, groups: &[&[&Conflict]]) -> Vec<Option<usize>> {
        if groups.is_empty() {
            return Vec::new();
        }
        let allowance = self.session.budget.left() * LOOKAHEAD_STEPS / PROBES;
        let probe = Probe::new(self.grammar, &self.verdict.rules, groups, allowance);
        self.session.budget.spend(probe.steps / LOOKAHEAD_STEPS);
        probe.depths
    }

    /// The smallest `#[lookahead]` on each rule that has a part in `case`.
    pub(super) fn lookahead_offer(&mut self, case: &Case<'a, 'g>) -> Option<Offer> {
        let mut depths = SortedMap::default();
        for case in case.with_fellows() {
            let depth = depths.get_or_default(case.owner);
            *depth = case.depth?.max(*depth);
        }
        let settings = depths.iter().map(|(&rule, &k)| Setting::Lookahead(Some(rule), k));
        self.settings_offer(&settings.collect_vec(), &case.faults)
    }

    /// For a conflict that rewriting leaves, but within reach of a few tokens.
    pub(super) fn rewrite_and_lookahead_offer(&mut self, case: &Case<'a, 'g>) -> Option<Offer> {
        let mut rules = self.rules_to_rewrite(case);
        rules.retain(|&rule| !self.verdict.rewritten[rule] && !self.is_pressed());
        rules.into_iter().find_map(|rule| {
            let (rewrite, mut depth) = (Setting::Rewrite(Some(rule)), None);
            self.inspect_trial(&[Edit::Set(rewrite)], &case.faults, &mut |_, after, _, _| {
                let rules = &after.verdict.rules;
                let left = after.verdict.conflicts.iter().filter(|it| rules.owner(it.rule) == rule);
                let left = left.collect_vec();
                let depths = after.depths(&left.chunks(1).collect_vec());
                depth = depths.into_iter().try_fold(2, |most, depth| Some(depth?.max(most)));
            });
            self.settings_offer(&[rewrite, Setting::Lookahead(Some(rule), depth?)], &case.faults)
        })
    }

    fn settings_offer(&mut self, settings: &[Setting], target: &Faults) -> Option<Offer> {
        let effect = self.try_settings(settings).filter(|effect| effect.mends(target))?;
        let edits = settings.iter().copied().map(Edit::Set).collect_vec();
        Some(Offer::lossless(edits, self.settings_text(settings), effect))
    }

    /// The settings of the whole grammar that may mend many errors at once.
    pub(crate) fn sweeping_settings(&self, cases: &[Case<'a, 'g>]) -> Vec<Setting> {
        let depths = cases.iter().flat_map(Case::with_fellows).filter_map(|case| case.depth);
        let depth = depths.filter(|&k| k <= MAX_SWEEPING_DEPTH).max();
        let depth = depth.filter(|&k| self.grammar.options.lookahead.is_none_or(|own| own < k));
        let rewrite = (!self.grammar.options.rewrite).then_some(Setting::Rewrite(None));
        depth.map(|k| Setting::Lookahead(None, k)).into_iter().chain(rewrite).collect_vec()
    }

    pub(crate) fn settings_text(&self, settings: &[Setting]) -> String {
        let placed = |attribute: &str, rule: Option<RuleId>| match rule {
            Some(rule) => format!("#[{attribute}] on `{}`", self.name(rule)),
            None => format!("#![{attribute}] at the top of the grammar"),
        };
        let parts = settings.iter().map(|setting| match *setting {
            Setting::Rewrite(rule) => placed("rewrite", rule),
            Setting::Lookahead(rule, k) => placed(&format!("lookahead({k})"), rule),
        });
        let effect = match settings[0] {
            Setting::Rewrite(_) => "the tree keeps the shape that you wrote",
            Setting::Lookahead(..) => "only the decisions that need it look that far",
        };
        format!("put {}; {effect}", parts.collect_vec().join(" and "))
    }
}
