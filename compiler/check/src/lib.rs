//! Decides whether a parser can be made, and says why not.

#![doc(hidden)]

mod attributes;
mod conflict;
mod endless;
mod evidence;
mod examples;
mod help;
mod places;
mod recursion;
mod trial;
mod usage;
mod verdict;

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::sorted::SortedSet;
use descant_front::shape;
use descant_lexer::Lexer;
use descant_rules::analysis::Analysed;
use descant_rules::lower;
use descant_rules::rewrite::{self, Rewritten};
use trial::Trials;
use verdict::Verdict;

pub use usage::warn_of_unused;

/// Past this many of one kind, more errors would only bury the first ones.
const MAX_ERRORS: usize = 50;

/// Gives the rules of the parser. Unless an error is reported, the result is LL(1) but for what
/// attributes settle, has no left recursion, and each of its rules can finish.
pub fn check<'g>(
    grammar: &'g Grammar,
    rewritten: Rewritten<'g>,
    plain: &Analysed<'g>,
    lexer: Option<&Lexer>,
    diagnostics: &mut Diagnostics,
) -> Analysed<'g> {
    let verdict = Verdict::new(grammar, rewritten);
    let mut checker = Checker::new(grammar, plain, &verdict, lexer, diagnostics);
    let endless = checker.report_endless_rules();
    checker.report_idle_attributes();
    let cures = checker.report_cycles(&endless);
    if cures.is_empty() {
        checker.report_conflicts(&endless);
    } else {
        // Left recursion hides the other conflicts of its rules, which show once it is cured.
        let cured = trial::edited(grammar, &cures);
        let unseen = &mut Diagnostics::default();
        with_checker(&cured, lexer, unseen, diagnostics, |it| it.report_conflicts(&endless));
    }
    verdict.rules
}

struct Checker<'g, 'a> {
    grammar: &'g Grammar,
    plain: &'a Analysed<'g>,
    verdict: &'a Verdict<'g>,
    lexer: Option<&'a Lexer>,
    trials: Trials,
    /// The places in the source that have had their one error.
    reported: SortedSet<usize>,
    diagnostics: &'a mut Diagnostics,
}

impl<'g, 'a> Checker<'g, 'a> {
    fn new(
        grammar: &'g Grammar,
        plain: &'a Analysed<'g>,
        verdict: &'a Verdict<'g>,
        lexer: Option<&'a Lexer>,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let (trials, reported) = Default::default();
        Self { grammar, plain, verdict, lexer, trials, reported, diagnostics }
    }

    fn name(&self, rule: RuleId) -> &'g str {
        &self.grammar.rules[rule].name.text
    }
}

/// Takes an edited grammar through the earlier stages, whose errors go to `earlier`.
fn with_checker<T>(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    earlier: &mut Diagnostics,
    diagnostics: &mut Diagnostics,
    run: impl for<'g> FnOnce(&mut Checker<'g, '_>) -> T,
) -> T {
    let lowered = lower::with_values(grammar, &shape::shape(grammar, earlier));
    let verdict = Verdict::new(grammar, rewrite::rewrite(grammar, lowered));
    let plain = Analysed::new(grammar, lower::plain(grammar));
    run(&mut Checker::new(grammar, &plain, &verdict, lexer, diagnostics))
}
