//! Attributes where they cannot do what they say.

use super::Checker;
use descant_base::bnf::{Origin, Role};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Item, Symbol};
use descant_base::loops::Loops;

impl Checker<'_, '_> {
    pub(super) fn report_misuse(&mut self) {
        self.report_empty_attempts();
        self.report_empty_guards();
        self.report_idle_greedy();
        self.report_too_many_branches();
    }

    fn report_empty_attempts(&mut self) {
        let rules = self.plain.bnf.rules.iter().filter_map(|rule| rule.productions.split_last());
        for production in rules.flat_map(|(_, before_last)| before_last) {
            if let Origin::Alternative(Alternative { attempt: Some(_), place, .. }) =
                production.origin
                && self.plain.sets.can_be_empty(&production.steps)
                && self.reported.insert(place.source)
            {
                let message = "this `#[attempt]` can match nothing, so the alternatives after it \
                    would never be tried\nhelp: make it take a token, and write `epsilon` last";
                self.diagnostics.error(place.site, message);
            }
        }
    }

    /// Rewriting and operators make optional parts of their own, so there any item may be greedy.
    /// A rule that is still left-recursive may be waiting for its `#[rewrite]`.
    fn report_idle_greedy(&mut self) {
        let mut is_rewritten = self.verdict.rewritten.clone();
        self.verdict.recursive.iter().for_each(|&rule| is_rewritten[rule] = true);
        for helper in
            self.verdict.rules.bnf.rules.iter().filter(|rule| rule.role == Role::Rewritten)
        {
            is_rewritten[helper.owner] = true;
        }
        let rules = self.grammar.rules.iter().zip(is_rewritten).filter(|(_, rewritten)| !rewritten);
        for alternative in rules.flat_map(|(rule, _)| &rule.alternatives) {
            alternative.walk(&mut |item| {
                if let Some(site) = item.greedy
                    && alternative.operator.is_none()
                    && !self.has_open_end(item)
                    && !self.grammar.is_damaged(alternative)
                    && self.reported.insert(item.place.source)
                {
                    let message = "`#[greedy]` needs an item that can be empty\n\
                        help: put it on the optional part or the list that should take the token";
                    self.diagnostics.error(site, message);
                }
            });
        }
    }

    /// Whether `item` itself decides where it ends.
    pub(super) fn has_open_end(&self, item: &Item) -> bool {
        match &item.term {
            Term::List(_) => true,
            Term::Symbol(Symbol::Rule(rule)) if self.grammar.rules[*rule].has_operators() => true,
            _ => self.can_be_empty(item),
        }
    }

    pub(super) fn can_be_empty(&self, item: &Item) -> bool {
        match &item.term {
            Term::Symbol(Symbol::Token(_)) => false,
            Term::Symbol(Symbol::Rule(rule)) => self.plain.sets.nullable[*rule],
            Term::Optional(_) => true,
            Term::List(list) => list.may_be_empty || self.can_be_empty(&list.item),
            Term::Group(group) => {
                group.iter().any(|each| each.items.iter().all(|item| self.can_be_empty(item)))
            }
        }
    }
}
