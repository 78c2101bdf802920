//! The limits on looking further.

use super::Checker;
use descant_base::grammar::RuleId;
use descant_rules::analysis::MAX_LOOKAHEAD_STEPS;

/// Each becomes an arm of a `match`, and many a function. Far fewer steps than the limit can make
/// more of them than rustc has memory for.
const MAX_BRANCHES: usize = 20_000;

const SMALLER: &str =
    "help: give this rule a smaller #[lookahead(k)], or let #[rewrite] or #[attempt] settle it";

impl Checker<'_, '_> {
    /// `rule` is the parser's rule in whose search the steps ran out.
    pub(super) fn report_exhausted_lookahead(&mut self, rule: RuleId) {
        self.report_limit(rule, &format!("{MAX_LOOKAHEAD_STEPS} steps"));
    }

    /// Blames the decision with the most. A conflict is the better error, where there is one.
    pub(super) fn report_too_many_branches(&mut self) {
        let lookahead = &self.verdict.rules.lookahead;
        let (mut total, mut largest) = (0, (0, 0));
        for rule in 0..self.verdict.rules.bnf.rules.len() {
            let Some(decision) = lookahead.decision(rule) else { continue };
            let branches: usize = decision.forks.iter().map(|fork| fork.edges.len()).sum();
            (total, largest) = (total + branches, largest.max((branches, rule)));
        }
        if total > MAX_BRANCHES
            && self.verdict.conflicts.is_empty()
            && lookahead.exhausted.is_none()
        {
            self.report_limit(largest.1, &format!("{MAX_BRANCHES} branches"));
        }
    }

    fn report_limit(&mut self, rule: RuleId, limit: &str) {
        let owner = self.verdict.rules.owner(rule);
        let message = format!(
            "looking {} tokens ahead in `{}` passes the limit of {limit}\n{SMALLER}",
            self.grammar.lookahead(owner),
            self.name(owner)
        );
        self.diagnostics.error(self.grammar.rules[owner].name.site, message);
    }
}
