//! Lookahead and rewriting put a decision off, and until it is made the tokens of rules that are
//! not in the tree compete too. No step can say which, so the printer is careful with all gaps.

use super::firsts::union;
use descant_base::bnf::{Role, Step};
use descant_base::grammar::Grammar;
use descant_base::kinds::KindSet;
use descant_rules::analysis::Analysed;

/// The runtime has the same fields, and says what they mean.
#[derive(Default)]
pub struct Caution {
    pub rivals: KindSet,
    pub puts_off: bool,
    pub before_verbatim: KindSet,
}

impl Caution {
    pub fn new(grammar: &Grammar, plain: &Analysed<'_>, rules: &Analysed<'_>) -> Self {
        let is_rewritten = rules.bnf.rules.iter().any(|rule| rule.role == Role::Rewritten);
        let puts_off = is_rewritten || rules.lookahead.searched.keys().next().is_some();
        let (verbatim, mut before_verbatim) = (grammar.verbatim_tokens(), KindSet::default());
        for (rule, production) in
            plain.bnf.productions().filter(|_| puts_off && !verbatim.is_empty())
        {
            for (at, step) in production.steps.iter().enumerate() {
                let Step::Token { kind, .. } = *step else { continue };
                let rest = &production.steps[at + 1..];
                let mut next = plain.sets.first_of(rest);
                if plain.sets.can_be_empty(rest) {
                    next = union(&next, &plain.follow[rule]);
                }
                if next.overlaps(&verbatim) {
                    before_verbatim.insert(kind);
                }
            }
        }
        Self { rivals: grammar.contextual_tokens().without(&verbatim), puts_off, before_verbatim }
    }
}
