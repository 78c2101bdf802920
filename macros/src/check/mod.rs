//! Decides whether a parser can be made, and says why not.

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

use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId};
use crate::lexer::Lexer;
use crate::lower;
use crate::shape::{self, Shapes};
use crate::sorted::SortedSet;
use trial::Trials;
use verdict::Verdict;

pub use usage::warn_of_unused;
pub use verdict::Analysed;

/// Past this many of one kind, more errors would only bury the first ones.
const MAX_ERRORS: usize = 50;

/// Lowers and rewrites the grammar. Unless an error is reported, the result is LL(1) but for what
/// attributes settle, has no left recursion, and each of its rules can finish.
pub fn check<'g>(
    grammar: &'g Grammar,
    shapes: &Shapes<'g>,
    plain: &Analysed<'g>,
    lexer: Option<&Lexer>,
    diagnostics: &mut Diagnostics,
) -> Analysed<'g> {
    let verdict = Verdict::new(grammar, shapes);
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
    let verdict = Verdict::new(grammar, &shape::shape(grammar, earlier));
    let plain = Analysed::new(grammar, lower::plain(grammar));
    run(&mut Checker::new(grammar, &plain, &verdict, lexer, diagnostics))
}
