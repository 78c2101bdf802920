//! What the parser can take at each point of a grammar, which is what contextual tokens go by.

use super::{Analysed, Sets, propagate};
use descant_base::bnf::{Bnf, Origin, Production, Step};
use descant_base::context::Expectation;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::kinds::{END, KindSet};
use descant_base::loops::{Loops, PushAll};

/// All that can come after each rule in some parse. Unlike FOLLOW, it keeps the tokens that
/// `#[greedy]` or the levels of operators give to another.
pub fn wide_follow(
    bnf: &Bnf<'_>,
    sets: &Sets,
    entries: impl Iterator<Item = RuleId>,
) -> Vec<KindSet> {
    let mut own = vec![KindSet::default(); bnf.rules.len()];
    entries.for_each(|entry| own[entry].insert(END));
    let mut includes = vec![Vec::new(); bnf.rules.len()];
    for (rule, production) in bnf.productions() {
        for_each_point(production, sets, &mut |step, after, ends_rule| {
            if let Step::Call(call) = step {
                own[call.rule].add(after);
                includes[call.rule].push_all(ends_rule.then_some(rule));
            }
        });
    }
    propagate(own, &includes)
}

/// Calls `visit` on each symbol with the FIRST set of what comes after it, and whether that can be
/// empty.
pub fn for_each_point(
    production: &Production<'_>,
    sets: &Sets,
    visit: &mut dyn FnMut(&Step<'_>, &KindSet, bool),
) {
    let (mut after, mut ends_rule) = (KindSet::default(), true);
    for step in production.steps.iter().rev().filter(|step| step.is_symbol()) {
        visit(step, &after, ends_rule);
        if !sets.can_skip(step) {
            (after, ends_rule) = (KindSet::default(), false);
        }
        after.add(&sets.first_of(std::slice::from_ref(step)));
    }
}

/// One for each point at which a token is read.
pub fn expectations(
    grammar: &Grammar,
    Analysed { bnf, sets, .. }: &Analysed<'_>,
) -> Vec<Expectation> {
    let follow = wide_follow(bnf, sets, grammar.entry_points());
    let mut all = Vec::new();
    let mut add = |rule: RuleId, always: &KindSet, ends_rule: bool| {
        let mut sometimes = if ends_rule { follow[rule].clone() } else { KindSet::default() };
        sometimes.add(always);
        all.push(Expectation { always: always.clone(), sometimes });
    };
    grammar.entry_points().for_each(|entry| add(entry, &sets.first[entry], false));
    for (rule, definition) in bnf.rules.iter().enumerate() {
        // Once an attempt or a guard has declined, the token is read again for the others.
        let reads_again = definition.productions.iter().any(|each| {
            matches!(each.origin, Origin::Alternative(it) if it.attempt.is_some() || it.conditions.guard.is_some())
        });
        for production in &definition.productions {
            for_each_point(production, sets, &mut |_, after, ends_rule| {
                add(rule, after, ends_rule)
            });
            if reads_again {
                add(rule, &sets.first_of(&production.steps), false);
            }
        }
    }
    all
}
