//! Rules that can never finish, left recursion, and loops over nothing.

use super::Checker;
use crate::analysis::{self, leading_calls};
use crate::bnf::{Origin, Production, Role};
use crate::ebnf::Term;
use crate::grammar::{Alternative, Item, RuleId};
use crate::{graph, notation};

impl<'g> Checker<'g, '_> {
    /// Reports the rules at the root of the trouble, and says which rules can finish.
    pub(super) fn report_endless_rules(&mut self) -> Vec<bool> {
        let bnf = &self.plain.bnf;
        let finishes = analysis::productive(bnf);
        let mut needs = bnf.call_graph();
        for (rule, callees) in needs.iter_mut().enumerate() {
            callees.retain(|&callee| !finishes[rule] && !finishes[callee]);
        }
        for cycle in graph::cycles(&needs) {
            if cycle.iter().flat_map(|&rule| &needs[rule]).any(|needed| !cycle.contains(needed)) {
                continue;
            }
            let written: Vec<_> =
                cycle.iter().filter(|&&rule| bnf.rules[rule].role == Role::Written).collect();
            let names = notation::list(
                written.iter().map(|&&rule| format!("`{}`", self.name(rule))).collect(),
                "or",
                5,
            );
            let rule = &self.grammar.rules[bnf.rules[cycle[0]].owner];
            let message = format!(
                "`{}` can never finish: every alternative needs another {names}\nhelp: add an alternative that does not recurse",
                rule.name.text
            );
            self.diagnostics.error(rule.alternatives[0].place.site, message);
        }
        finishes
    }

    pub(super) fn report_cycle(&mut self, members: &[RuleId]) {
        let (bnf, sets) = (&self.verdict.rules.bnf, &self.verdict.rules.sets);
        let path = graph::shortest_cycle(&analysis::left_corners(bnf, sets), members[0]);
        let leads_on = |(&rule, &next): (&RuleId, &RuleId)| {
            let mut productions = bnf.rules[rule].productions.iter();
            Some((
                rule,
                productions.find(|each| leading_calls(each, sets).any(|call| call.rule == next))?,
            ))
        };
        let steps: Vec<(RuleId, &Production<'g>)> =
            path.iter().zip(path.iter().cycle().skip(1)).filter_map(leads_on).collect();
        let owner = bnf.rules[members[0]].owner;
        if path.iter().all(|&rule| matches!(bnf.rules[rule].role, Role::List | Role::Rest))
            && let Origin::Take(item) = steps[0].1.origin
        {
            return self.report_empty_loop(owner, item);
        }
        let written = steps.iter().filter_map(|&(rule, production)| match production.origin {
            Origin::Alternative(alternative) => {
                let owner = bnf.rules[rule].owner;
                let is_own = self.grammar.rules[owner]
                    .alternatives
                    .iter()
                    .any(|own| own.place.id == alternative.place.id);
                (is_own && bnf.rules[rule].role != Role::Attempt).then_some((owner, alternative))
            }
            _ => None,
        });
        let cycle: Vec<_> = written.collect();
        let is_hidden =
            steps.iter().zip(path.iter().cycle().skip(1)).any(|((_, production), &next)| {
                leading_calls(production, sets).next().is_some_and(|call| call.rule != next)
            });
        self.report_left_recursion(owner, &cycle, is_hidden);
    }

    fn report_empty_loop(&mut self, owner: RuleId, item: &Item) {
        let Term::List(list) = &item.term else { return };
        // The conflicts in and around such a loop have the same cause.
        let mut is_new = false;
        item.walk(&mut |inner| {
            is_new |= self.reported.insert(inner.place.source) && inner.place.id == item.place.id
        });
        if is_new {
            let repeated = self.grammar.notation().item(&list.item);
            let message = format!(
                "`{}` is not LL(1): this loop repeats `{repeated}`, which can be empty, so it could go round for ever\n\
                 help: make the repeated part take at least one token; the loop already allows for none",
                self.name(owner)
            );
            self.diagnostics.error(item.place.site, message);
        }
    }

    fn report_left_recursion(
        &mut self,
        owner: RuleId,
        cycle: &[(RuleId, &'g Alternative)],
        is_hidden: bool,
    ) {
        let (owner, alternative) =
            cycle.first().copied().unwrap_or((owner, &self.grammar.rules[owner].alternatives[0]));
        let names: Vec<_> =
            cycle.iter().map(|&(rule, _)| self.name(rule)).chain([self.name(owner)]).collect();
        let mut message = format!(
            "`{}` is not LL(1): it is left-recursive, so it would call itself before it reads a token\ncycle: {}",
            self.name(owner),
            shortened(&names).join(" → ")
        );
        for &(rule, alternative) in cycle.iter().take(6).filter(|_| cycle.len() > 1) {
            message += &format!(
                "\n  {} ::= {}",
                self.name(rule),
                self.grammar.notation().alternative(alternative)
            );
        }
        if is_hidden {
            message += "\nnote: what stands before the recursive call can be empty";
        }
        message += &self.left_recursion_help(owner, alternative, is_hidden);
        self.diagnostics.error(alternative.place.site, message);
    }
}

fn shortened<'a>(names: &[&'a str]) -> Vec<&'a str> {
    match names {
        [start @ .., last] if start.len() > 8 => [&start[..6], &["…", last]].concat(),
        _ => names.to_vec(),
    }
}
