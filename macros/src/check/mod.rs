//! Decides whether a parser can be made, and says why not.

mod attributes;
mod conflict;
mod examples;
mod help;
mod recursion;
mod usage;

use crate::analysis::{self, Conflict, Sets};
use crate::bnf::Bnf;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, RuleId};
use crate::graph;
use crate::kinds::KindSet;
use crate::lexer::Lexer;
use crate::shape::Shapes;
use crate::{lower, rewrite};
use std::collections::{BTreeMap, BTreeSet};

pub use usage::warn_of_unused;

/// BNF with its sets.
pub struct Analysed<'g> {
    pub bnf: Bnf<'g>,
    pub sets: Sets,
    pub follow: Vec<KindSet>,
}

impl<'g> Analysed<'g> {
    pub fn new(grammar: &Grammar, bnf: Bnf<'g>) -> Self {
        let sets = Sets::new(&bnf);
        let follow = analysis::follow(&bnf, &sets, grammar.entry_points());
        Self { bnf, sets, follow }
    }

    pub fn conflicts(&self) -> Vec<Conflict> {
        analysis::conflicts(&self.bnf, &self.sets, &self.follow)
    }
}

/// The rules of the parser, and all that is wrong with them.
struct Verdict<'g> {
    rules: Analysed<'g>,
    /// Groups of left-recursive rules.
    cycles: Vec<Vec<RuleId>>,
    conflicts: Vec<Conflict>,
    /// The written rules in which rewriting met its limit.
    exhausted: Vec<RuleId>,
}

impl<'g> Verdict<'g> {
    fn new(grammar: &'g Grammar, shapes: &Shapes<'g>, rewritten: &[bool]) -> Self {
        let mut bnf = lower::with_values(grammar, shapes);
        let exhausted = rewrite::rewrite(grammar, &mut bnf, rewritten);
        let rules = Analysed::new(grammar, bnf);
        let cycles = graph::cycles(&analysis::left_corners(&rules.bnf, &rules.sets));
        let recursive: BTreeSet<_> =
            cycles.iter().flatten().map(|&rule| rules.bnf.rules[rule].owner).collect();
        let mut conflicts = rules.conflicts();
        // Left recursion always brings conflicts with it.
        conflicts.retain(|conflict| !recursive.contains(&rules.bnf.rules[conflict.rule].owner));
        Self { rules, cycles, conflicts, exhausted }
    }

    /// The written rules that are at fault.
    fn faulty(&self) -> BTreeSet<RuleId> {
        let rules = self
            .cycles
            .iter()
            .flatten()
            .copied()
            .chain(self.conflicts.iter().map(|each| each.rule));
        rules.map(|rule| self.rules.bnf.rules[rule].owner).collect()
    }
}

struct Checker<'g, 'a> {
    grammar: &'g Grammar,
    shapes: &'a Shapes<'g>,
    plain: &'a Analysed<'g>,
    lexer: Option<&'a Lexer>,
    verdict: &'a Verdict<'g>,
    rewritten: Vec<bool>,
    /// The rules still at fault once `#[rewrite]` is put on a rule, or on the grammar.
    trials: BTreeMap<Option<RuleId>, BTreeSet<RuleId>>,
    /// The places in the source that have had their one error.
    reported: BTreeSet<usize>,
    diagnostics: &'a mut Diagnostics,
}

/// Lowers and rewrites the grammar. Unless an error is reported, the result is LL(1) but for what
/// attributes settle, has no left recursion, and each of its rules can finish.
pub fn check<'g>(
    grammar: &'g Grammar,
    shapes: &Shapes<'g>,
    plain: &Analysed<'g>,
    lexer: Option<&Lexer>,
    diagnostics: &mut Diagnostics,
) -> Analysed<'g> {
    let rewritten: Vec<_> =
        grammar.rules.iter().map(|rule| grammar.options.rewrite || rule.settings.rewrite).collect();
    let verdict = Verdict::new(grammar, shapes, &rewritten);
    let (trials, reported) = Default::default();
    let mut checker = Checker {
        grammar,
        shapes,
        plain,
        lexer,
        verdict: &verdict,
        rewritten,
        trials,
        reported,
        diagnostics,
    };
    let finishing = checker.report_endless_rules();
    checker.report_empty_attempts();
    checker.report_idle_greedy();
    let finishes = |rule: RuleId| finishing[verdict.rules.bnf.rules[rule].owner];
    verdict
        .cycles
        .iter()
        .filter(|cycle| finishes(cycle[0]))
        .for_each(|cycle| checker.report_cycle(cycle));
    checker.report_conflicts(verdict.conflicts.iter().filter(|conflict| finishes(conflict.rule)));
    verdict.rules
}

impl Checker<'_, '_> {
    fn name(&self, rule: RuleId) -> &str {
        &self.grammar.rules[rule].name.text
    }
}
