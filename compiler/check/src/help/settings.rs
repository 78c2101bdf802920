//! Attributes of a rule or of the grammar, which lose no input.

use super::cure::Offer;
use crate::causes::Case;
use crate::edit::Setting;
use crate::faults::{Effect, Faults};
use crate::{Checker, places};
use descant_base::grammar::RuleId;
use descant_rules::analysis::ConflictKind;

impl<'g: 'a, 'a> Checker<'g, 'a> {
    /// The rule with the conflict, and then the one that brings its token.
    pub(super) fn rules_to_rewrite(&self, case: &Case<'a, 'g>) -> Vec<RuleId> {
        let user = case.open_items().next_back().filter(|_| case.kind == ConflictKind::FirstFollow);
        let user = user.and_then(|item| places::locate(self.grammar, item.place.id));
        let own = case.fellows.is_empty().then_some(case.owner);
        own.into_iter().chain(user.map(|(rule, _)| rule)).collect()
    }

    /// `#[rewrite]` on the first of `rules` where it mends `target`, or else on the grammar.
    pub(super) fn rewrite_offer(
        &mut self,
        rules: &[RuleId],
        target: &Faults,
    ) -> Option<(Option<RuleId>, Offer)> {
        let unmarked = rules.iter().filter(|&&rule| !self.verdict.rewritten[rule]);
        let everywhere = (!self.grammar.options.rewrite).then_some(None);
        let places: Vec<_> = unmarked.copied().map(Some).chain(everywhere).collect();
        let (rule, effect) = places
            .into_iter()
            .find_map(|rule| Some((rule, self.mending(&[Setting::Rewrite(rule)], target)?)))?;
        let mut text = self.settings_text(&[Setting::Rewrite(rule)]);
        if rule.is_some() && !effect.after.is_empty() && self.rewriting_mends_all() {
            text = text.replacen(';', ", or #![rewrite] at the top for all rules;", 1);
        }
        Some((rule, Offer::lossless(text, effect)))
    }

    fn rewriting_mends_all(&mut self) -> bool {
        self.try_settings(&[Setting::Rewrite(None)]).is_some_and(|it| it.after.is_empty())
    }

    fn mending(&mut self, settings: &[Setting], target: &Faults) -> Option<Effect> {
        self.try_settings(settings).filter(|effect| effect.mends(target))
    }

    /// The settings of the whole grammar that may mend many errors at once.
    pub(crate) fn sweeping_settings(&mut self, _cases: &[Case<'a, 'g>]) -> Vec<Setting> {
        Vec::from_iter((!self.grammar.options.rewrite).then_some(Setting::Rewrite(None)))
    }

    pub(crate) fn settings_text(&self, settings: &[Setting]) -> String {
        let placed = |attribute: &str, rule: Option<RuleId>| match rule {
            Some(rule) => format!("#[{attribute}] on `{}`", self.name(rule)),
            None => format!("#![{attribute}] at the top of the grammar"),
        };
        let parts = settings.iter().map(|setting| match *setting {
            Setting::Rewrite(rule) => placed("rewrite", rule),
        });
        format!(
            "put {}; the tree keeps the shape that you wrote",
            parts.collect::<Vec<_>>().join(" and ")
        )
    }
}
