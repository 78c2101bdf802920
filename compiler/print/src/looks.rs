//! Guesses from the shape of the rules where `{:#}` should break lines and leave out spaces.

use super::items::Context;
use super::{List, Planner, Step};
use descant_base::ebnf::{Fixity, Term};
use descant_base::grammar::{Alternative, Item, RuleId, Symbol};

impl Planner<'_, '_> {
    /// Steps for `alternative`, each with the index of the item that it stands before.
    pub(super) fn looks(
        &self,
        alternative: &Alternative,
        context: Context<'_>,
    ) -> Vec<(usize, Step)> {
        let items = &alternative.items;
        let mut looks = match alternative.operator.map(|operator| operator.fixity) {
            Some(Fixity::Prefix) => vec![(items.len() - 1, Step::AfterPrefix)],
            Some(Fixity::Postfix) => vec![(1, Step::BeforePostfix)],
            _ => Vec::new(),
        };
        // A colon in a left-recursive alternative is taken for that of a method call.
        if let [Item { term: Term::Symbol(Symbol::Rule(first)), .. }, second, _, ..] = &items[..]
            && self.literal(second) == Some(":")
            && self.endings.are_one_cycle(*first, context.rule)
        {
            looks.push((2, Step::AfterPrefix));
        }
        let mut index = 1;
        while context.dropped.is_none() && index < items.len() {
            if self.is_literal(&items[index - 1]) && self.is_block(&items[index]) {
                let end = (index..items.len()).find(|&at| self.is_literal(&items[at]));
                let is_last = end == Some(items.len() - 1);
                let end = end
                    .filter(|_| is_last && self.literal(&items[index - 1]) == Some("{"))
                    .unwrap_or(index + 1);
                looks.extend([(index, Step::Indent), (end, Step::Outdent)]);
                index = end;
            }
            index += 1;
        }
        looks
    }

    pub(super) fn style_list(&self, item: &Item, list: &mut List, rule: RuleId) {
        if self.is_block_in(item, rule) {
            list.element.push(Step::Line.into());
        } else {
            list.start.push(Step::ListStart.into());
            list.between.push(Step::ListItem.into());
            list.end.push(Step::ListEnd.into());
        }
    }

    /// Whether `item` is a list of statements or the like, or a rule that starts with one.
    fn is_block(&self, item: &Item) -> bool {
        match item.term {
            Term::Symbol(Symbol::Rule(rule)) => match &self.grammar.rules[rule].alternatives[..] {
                [only] => {
                    only.items.first().is_some_and(|it| self.is_block_in(it, rule))
                        && !only.items.iter().any(|it| self.is_literal(it))
                }
                _ => false,
            },
            _ => self.has_long_items(item),
        }
    }

    /// Whether the list `item` gets a line for each item. One that goes on from a value, as in
    /// `atom suffix*`, does not.
    fn is_block_in(&self, item: &Item, rule: RuleId) -> bool {
        let stands_apart = |alternative: &Alternative| {
            let at = alternative.items.iter().position(|it| it.place.id == item.place.id);
            at.is_some_and(|at| match alternative.items[..at].last() {
                Some(before) => rule == 0 || self.is_literal(before) || self.has_long_items(before),
                None => rule == 0 || matches!(&item.term, Term::List(list) if list.may_be_empty),
            })
        };
        self.has_long_items(item) && self.grammar.rules[rule].alternatives.iter().any(stands_apart)
    }

    /// Whether `item` is a list, with no separator, of a rule that is more than a choice of tokens.
    fn has_long_items(&self, item: &Item) -> bool {
        let Term::List(list) = &item.term else { return false };
        let is_long = |it: &Alternative| !matches!(it.symbols()[..], [] | [Symbol::Token(_)]);
        let is_long = |symbol: &&Symbol| matches!(**symbol, Symbol::Rule(rule) if self.grammar.rules[rule].alternatives.iter().any(is_long));
        let first = match &list.item.term {
            Term::Symbol(symbol) => Some(symbol),
            Term::Group(group) => group[0].symbols().first().copied(),
            _ => None,
        };
        // Under layout the lines are tokens.
        self.grammar.options.layout.is_none()
            && list.separator.is_none()
            && first.filter(is_long).is_some()
    }

    fn is_literal(&self, item: &Item) -> bool {
        self.literal(item).is_some()
    }

    fn literal(&self, item: &Item) -> Option<&str> {
        let Term::Symbol(Symbol::Token(kind)) = item.term else { return None };
        let token = self.grammar.token(kind);
        token.is_literal().then_some(&token.name.text)
    }
}
