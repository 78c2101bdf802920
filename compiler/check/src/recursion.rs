//! Left recursion, and loops over nothing.

use super::edit::Edit;
use super::evidence::arrows;
use super::faults::Faults;
use super::{Checker, MAX_ERRORS, places};
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Item, RuleId, Symbol};
use descant_base::graph;
use descant_base::loops::{Loops, PushAll};
use descant_base::sorted::SortedSet;
use descant_rules::analysis::{self, leading_calls};
use descant_rules::rewrite;

/// A longer cycle is named, but only this many of its alternatives are quoted.
const MAX_QUOTED: usize = 6;

/// A shortest way round a group of left-recursive rules.
pub struct Cycle<'g> {
    /// The written alternatives on the way. There is at least one.
    pub steps: Vec<(RuleId, &'g Alternative)>,
    /// An item that stands before one of the calls, and can be empty.
    pub skipped: Option<&'g Item>,
    /// Whether it can go round without a token on either side.
    pub adds_nothing: bool,
    pub is_too_large: bool,
    pub faults: Faults,
}

impl<'g> Checker<'g, '_> {
    /// Gives the edits that the errors advise.
    pub(super) fn report_cycles(&mut self, endless: &SortedSet<RuleId>) -> Vec<Edit> {
        if self.verdict.cycles.is_empty() {
            return Vec::new();
        }
        let rules = &self.verdict.rules;
        let corners = analysis::left_corners(&rules.bnf, &rules.sets);
        let cycles = self.verdict.cycles.iter();
        let mut cures = Vec::new();
        for members in cycles.filter(|it| !endless.contains(&rules.owner(it[0]))).take(MAX_ERRORS) {
            let first = &rules.bnf.rules[members[0]];
            if matches!(first.role, Role::List | Role::Rest)
                && let Origin::Take(item) = first.productions[0].origin
            {
                self.report_empty_loop(first.owner, item, &Faults::of_cycle(rules, members));
            } else if first.role == Role::Operators && members.len() == 1 {
                self.report_empty_operator(&self.trace(members, members));
            } else {
                let cycle = self.trace(members, &graph::shortest_cycle(&corners, members[0]));
                cures.push_all(self.report_left_recursion(&cycle));
            }
        }
        cures
    }

    pub(super) fn trace(&self, members: &[RuleId], path: &[RuleId]) -> Cycle<'g> {
        let rules = &self.verdict.rules;
        let faults = Faults::of_cycle(rules, members);
        let mut cycle = Cycle {
            steps: Vec::new(),
            skipped: None,
            adds_nothing: true,
            is_too_large: rewrite::is_too_large(&rules.bnf, members),
            faults,
        };
        for (&rule, &next) in path.iter().zip(path.iter().cycle().skip(1)) {
            let Some(production) = rules.bnf.rules[rule].productions.iter().find(|production| {
                leading_calls(production, &rules.sets).any(|call| call.rule == next)
            }) else {
                continue;
            };
            let before = production.calls().take_while(|call| call.rule != next);
            cycle.skipped = cycle.skipped.or(before.find_map(|call| call.item));
            let mut after = production.steps.iter();
            Iterator::find(&mut after, |step| step.as_call().is_some_and(|call| call.rule == next));
            cycle.adds_nothing &= rules.sets.can_be_empty(after.as_slice());

            let written =
                production.origin.place().and_then(|it| places::locate(self.grammar, it.id));
            cycle.steps.push_all(written);
        }
        cycle.steps.dedup_by_key(|(_, alternative)| alternative.place.id);
        if cycle.steps.is_empty() {
            let owner = rules.owner(members[0]);
            cycle.steps.push((owner, &self.grammar.rules[owner].alternatives[0]));
        }
        cycle
    }

    fn report_left_recursion(&mut self, cycle: &Cycle<'g>) -> Vec<Edit> {
        if cycle.steps.iter().any(|(_, each)| places::is_in_doubt(self.grammar, each.place.id)) {
            return Vec::new();
        }
        let (advice, cure) = self.cycle_help(cycle);
        self.report_cycle(cycle, &advice.lines);
        cure
    }

    /// `advice` is the closing lines of the error.
    pub(super) fn report_cycle(&mut self, cycle: &Cycle<'g>, advice: &[String]) {
        let (owner, alternative) = cycle.steps[0];
        let notation = self.grammar.notation();
        let names = cycle.steps.iter().map(|&(rule, _)| rule).chain([owner]);
        let mut message = format!(
            "`{}` is not LL(1): it is left-recursive, so it would call itself before it reads a \
             token\ncycle: {}",
            self.name(owner),
            arrows(names.map(|rule| self.name(rule)).collect_vec())
        );
        for &(rule, each) in cycle.steps.iter().take(MAX_QUOTED).filter(|_| cycle.steps.len() > 1) {
            message += &format!("\n  {} ::= {}", self.name(rule), notation.alternative(each));
        }
        if let Some(item) = cycle.skipped {
            let item = notation.term(&item.term);
            message += &format!("\nnote: `{item}` stands before the call, but can be empty");
        }
        self.diagnostics.error(alternative.place.site, format!("{message}\n{}", advice.join("\n")));
    }

    fn report_empty_operator(&mut self, cycle: &Cycle<'g>) {
        let (owner, alternative) = cycle.steps[0];
        let message = format!(
            "`{}` is not LL(1): this operator can be empty, so it could apply for ever\n\
             help: make it take at least one token; an operator is optional anyway",
            self.name(owner)
        );
        self.diagnostics.error(alternative.place.site, message);
    }

    fn report_empty_loop(&mut self, owner: RuleId, item: &Item, faults: &Faults) {
        let Term::List(list) = &item.term else { return };
        if !self.reported.insert(item.place.source)
            || places::is_in_doubt(self.grammar, item.place.id)
        {
            return;
        }
        // The loops inside it have the same cause.
        item.walk(&mut |inner| _ = self.reported.insert(inner.place.source));
        let repeated = places::ungrouped(&list.item);
        let help = self.empty_loop_help(item, repeated, faults);
        let message = format!(
            "`{}` is not LL(1): this loop repeats `{}`, which can be empty, so it could go round \
             for ever\nhelp: {help}",
            self.name(owner),
            self.grammar.notation().items(repeated),
        );
        self.diagnostics.error(item.place.site, message);
        self.point_at_emptiness(repeated);
    }

    /// If `items` are one rule, points at its alternative that can be empty.
    pub(super) fn point_at_emptiness(&mut self, items: &[Item]) {
        let &[Item { term: Term::Symbol(Symbol::Rule(rule)), .. }] = items else { return };
        let alternatives = self.grammar.rules[rule].alternatives.iter();
        if let Some(empty) = alternatives.find(|it| it.items.iter().all(|it| self.can_be_empty(it)))
        {
            let message = format!("`{}` can be empty here", self.name(rule));
            self.diagnostics.pointer(empty.place.site, &message);
        }
    }
}
