//! Decides whether a parser can be made, and says why not.

#![doc(hidden)]

mod attributes;
mod causes;
mod conflict;
mod dead;
mod edit;
mod endless;
mod evidence;
mod examples;
mod faults;
mod help;
mod lookahead;
mod loss;
mod places;
mod recursion;
mod spelling;
mod steering;
mod steps;
mod sweep;
mod trial;
mod usage;
mod verdict;

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::shapes::Shapes;
use descant_base::sorted::SortedSet;
use descant_front::shape;
use descant_lexer::Lexer;
use descant_rules::analysis::Analysed;
use descant_rules::lower;
use descant_rules::rewrite::{self, CONFLICT_BUDGET, Knot, Rewritten};
use edit::Edit;
use trial::{Budget, Trials};
use verdict::Verdict;

pub use usage::warn_of_unused;

/// Past this many of one kind, more errors would only bury the first ones.
const MAX_ERRORS: usize = 50;

/// Gives the rules of the parser. Unless an error is reported, the result is LL(1) but for what
/// attributes settle, has no left recursion, and each of its rules can finish.
pub fn check<'g>(
    grammar: &'g Grammar,
    shapes: &Shapes<'g>,
    rewritten: Rewritten<'g>,
    plain: &Analysed<'g>,
    lexer: Option<&Lexer>,
    diagnostics: &mut Diagnostics,
) -> Analysed<'g> {
    let verdict = Verdict::new(grammar, rewritten);
    let session = Session { lexer, budget: &Budget::default() };
    let mut checker = Checker::new(grammar, shapes, plain, &verdict, session, diagnostics);
    let endless = checker.report_endless_rules();
    checker.report_misuse();
    match verdict.rules.lookahead.exhausted {
        Some(rule) => checker.report_exhausted_lookahead(rule),
        None if checker.report_steering() => {}
        None => checker.report_decisions(&endless, true),
    }
    if checker.diagnostics.error_count() == 0 {
        checker.warn_of_dead_parts();
    }
    verdict.rules
}

/// What the checkers of a grammar and of its edited copies share.
#[derive(Clone, Copy)]
struct Session<'a> {
    lexer: Option<&'a Lexer>,
    budget: &'a Budget,
}

struct Checker<'g, 'a> {
    grammar: &'g Grammar,
    shapes: &'a Shapes<'g>,
    plain: &'a Analysed<'g>,
    verdict: &'a Verdict<'g>,
    session: Session<'a>,
    trials: Trials,
    /// The places in the source that have had their one error.
    reported: SortedSet<usize>,
    diagnostics: &'a mut Diagnostics,
}

impl<'g, 'a> Checker<'g, 'a> {
    fn new(
        grammar: &'g Grammar,
        shapes: &'a Shapes<'g>,
        plain: &'a Analysed<'g>,
        verdict: &'a Verdict<'g>,
        session: Session<'a>,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let (trials, reported) = Default::default();
        Self { grammar, shapes, plain, verdict, session, trials, reported, diagnostics }
    }

    /// Left recursion hides the other conflicts of its rules, and a setting for the whole grammar
    /// changes them. So after such a cure, the errors are those of the grammar that has it.
    fn report_decisions(&mut self, endless: &SortedSet<RuleId>, mut with_cycles: bool) {
        let cycles = if with_cycles { &self.verdict.cycles[..] } else { &[] };
        let mut cures = Vec::from_iter(self.report_sweep(cycles, endless).map(Edit::Set));
        if cures.is_empty() && with_cycles {
            (cures, with_cycles) = (self.report_cycles(endless), false);
        }
        if cures.is_empty() {
            return self.report_conflicts(endless);
        }
        let (cured, _) = edit::edited(self.grammar, &cures);
        let shapes = shape::shape(&cured, &mut Diagnostics::default());
        let report = &mut |it: &mut Checker<'_, '_>| it.report_decisions(endless, with_cycles);
        with_checker(&cured, &shapes, &|_| CONFLICT_BUDGET, self.session, self.diagnostics, report);
    }

    fn name(&self, rule: RuleId) -> &'g str {
        &self.grammar.rules[rule].name.text
    }
}

/// Takes an edited grammar through the earlier stages. `limit` is that of factoring.
fn with_checker<'g, T>(
    grammar: &'g Grammar,
    shapes: &Shapes<'g>,
    limit: &dyn Fn(Knot) -> usize,
    session: Session<'_>,
    diagnostics: &mut Diagnostics,
    run: &mut dyn FnMut(&mut Checker<'g, '_>) -> T,
) -> T {
    let lowered = lower::with_values(grammar, shapes);
    let verdict = Verdict::new(grammar, rewrite::rewrite_within(grammar, lowered, limit));
    let plain = Analysed::by_one_token(grammar, lower::plain(grammar));
    run(&mut Checker::new(grammar, shapes, &plain, &verdict, session, diagnostics))
}
