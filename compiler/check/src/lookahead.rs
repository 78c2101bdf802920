//! The limit on looking further.

use super::Checker;
use descant_base::grammar::RuleId;
use descant_rules::analysis::MAX_LOOKAHEAD_STEPS;

impl Checker<'_, '_> {
    /// `rule` is the parser's rule in whose search the steps ran out.
    pub(super) fn report_exhausted_lookahead(&mut self, rule: RuleId) {
        let owner = self.verdict.rules.owner(rule);
        let message = format!(
            "looking {} tokens ahead in `{}` passes the limit of {MAX_LOOKAHEAD_STEPS} steps\n\
             help: give this rule a smaller #[lookahead(k)], or let #[rewrite] or #[attempt] settle it",
            self.grammar.lookahead(owner),
            self.name(owner)
        );
        self.diagnostics.error(self.grammar.rules[owner].name.site, message);
    }
}
