//! Guards, flags and state where they cannot do what they say.

use super::Checker;
use super::dead::taken_place;
use super::verdict::Verdict;
use descant_base::bnf::Bnf;
use descant_base::ebnf::{Place, Term};
use descant_base::grammar::{Alternative, RuleId};
use descant_base::graph;
use descant_base::loops::{Loops, PushAll};
use descant_base::sorted::SortedSet;
use descant_rules::{analysis, lower, rewrite};

impl Checker<'_, '_> {
    /// Says whether it has reported something that would make other errors misleading.
    pub(super) fn report_steering(&mut self) -> bool {
        let errors = self.diagnostics.error_count();
        self.report_recursive_guards();
        self.report_reordering();
        self.report_flagged_out();
        self.diagnostics.error_count() > errors
    }

    pub(super) fn report_empty_guards(&mut self) {
        for alternative in self.grammar.alternatives() {
            if let Some(guard) = &alternative.conditions.guard
                && alternative.operator.is_none()
                && alternative.items.iter().all(|item| self.can_be_empty(item))
                && self.reported.insert(guard.source)
            {
                let message = "a guard asks about its alternative's first token, but this one can \
                    match nothing\nhelp: make it take a token, and write `epsilon` last";
                self.diagnostics.error(guard.site, message);
            }
        }
    }

    fn report_recursive_guards(&mut self) {
        let rules = &self.verdict.rules;
        for cycle in &self.verdict.cycles {
            for production in cycle.iter().flat_map(|&rule| &rules.bnf.rules[rule].productions) {
                let leading = analysis::leading_calls(production, &rules.sets);
                if let Some(guard) = production.guard.filter(|_| production.level.is_none())
                    && leading.any(|call| cycle.contains(&call.rule))
                    && self.reported.insert(guard.source)
                {
                    let message = "a guard cannot go on a left-recursive alternative: its first \
                        token is read before the alternative is chosen\n\
                        help: make it an operator, with #[left(1)] or #[postfix(1)]; the guard then \
                        asks about the token after the left operand";
                    self.diagnostics.error(guard.site, message);
                }
            }
        }
    }

    /// Finds the conflicts that factoring would settle if it were free to put actions off.
    fn report_reordering(&mut self) {
        let Verdict { rules, conflicts, rewritten, .. } = self.verdict;
        if conflicts.is_empty()
            || rules.bnf.stateful_actions.is_empty()
            || !rewritten.contains(&true)
        {
            return;
        }
        let stateful_actions = SortedSet::default();
        let free = Bnf { stateful_actions, ..lower::with_values(self.grammar, self.shapes) };
        let free = Verdict::new(self.grammar, rewrite::rewrite(self.grammar, free));
        let mut passed_over: SortedSet<_> =
            free.conflicts.iter().map(|conflict| free.rules.owner(conflict.rule)).collect();
        for conflict in conflicts.iter().filter(|it| passed_over.insert(rules.owner(it.rule))) {
            let name = &self.grammar.rules[rules.owner(conflict.rule)].name;
            let origin = rules.bnf.rules[conflict.rule].productions[conflict.other].origin;
            let message = format!(
                "`{}` cannot be rewritten: an action that uses the state would have to wait for \
                 the choice between these alternatives, and a guard or action after it would not \
                 see its work\n\
                 help: let them start with the same rule, so that they share the action, or put \
                 #[attempt] on the first",
                name.text
            );
            self.diagnostics.error(origin.place().map_or(name.site, |place| place.site), message);
        }
    }

    /// Reports the entry points of which flags leave nothing, and warns of the other such parts.
    fn report_flagged_out(&mut self) {
        if self.grammar.options.flags.is_empty() {
            return;
        }
        let (bnf, _) = lower::with_copies(self.grammar);
        let finishes = analysis::productive(&self.plain.bnf);
        for entry in self.grammar.entry_points() {
            if finishes[entry] && bnf.rules[entry].productions.is_empty() {
                let name = &self.grammar.rules[entry].name;
                let message = format!(
                    "`{}` is an entry point, where all flags are off, but then it can never match\n\
                     help: call it from another rule, with #[with(…)] before its name",
                    name.text
                );
                self.diagnostics.error(name.site, message);
            }
        }
        let living = bnf.productions().filter_map(|(_, each)| taken_place(each));
        let living: SortedSet<_> = living.map(|place| place.source).collect();
        let mut dead: SortedSet<_> = (self.plain.bnf.productions())
            .filter_map(|(_, each)| taken_place(each).map(|place| place.source))
            .filter(|source| !living.contains(source))
            .collect();
        // A rule that only dead parts call is no fault of its own.
        let reached = graph::reachable(&bnf.call_graph(), self.grammar.entry_points());
        let called: SortedSet<_> =
            bnf.rules.iter().zip(reached).filter(|it| it.1).map(|it| it.0.owner).collect();
        for &rule in called.iter() {
            for alternative in &self.grammar.rules[rule].alternatives {
                if let Some(place) =
                    places(alternative).into_iter().find(|it| dead.remove(&it.source))
                {
                    self.warn_of_flagged_out(rule, place);
                }
            }
        }
    }

    fn warn_of_flagged_out(&mut self, rule: RuleId, place: Place) {
        let rule = &self.grammar.rules[rule];
        if !self.grammar.options.allow_unused && !rule.settings.allow_unused {
            let message = format!(
                "this part of `{}` can never match: the flags rule it out wherever the rule is called",
                rule.name.text
            );
            self.diagnostics.warning(place.site.start, "dead_part", message);
        }
    }
}

/// The place of `alternative`, and then those of all that is inside it.
fn places(alternative: &Alternative) -> Vec<Place> {
    let mut places = vec![alternative.place];
    alternative.walk(&mut |item| {
        places.push(item.place);
        if let Term::Group(group) = &item.term {
            places.push_all(group.iter().map(|each| each.place));
        }
    });
    places
}
