//! The textbook's FIRST and FOLLOW, which tell the interpreter where a token is contested.

use super::model::{Alternative, Grammar, Item, Repeat, TOKENS, Term};
use std::collections::HashMap;

/// A bit for each token, and one for the end of the input.
pub type Tokens = u32;

pub struct Sets<'a> {
    grammar: &'a Grammar,
    /// By the address of a rule's or a group's alternatives, what can come after the rule or the item.
    follow: HashMap<*const Alternative, Tokens>,
}

impl<'a> Sets<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let follow = HashMap::from([(grammar.rules[0].alternatives.as_ptr(), 1 << TOKENS)]);
        let mut sets = Self { grammar, follow };
        loop {
            let before = sets.follow.clone();
            for rule in &grammar.rules {
                sets.pass_on(&rule.alternatives, sets.follow(&rule.alternatives));
            }
            if sets.follow == before {
                return sets;
            }
        }
    }

    fn pass_on(&mut self, choice: &'a [Alternative], follow: Tokens) {
        for Alternative { items, .. } in choice {
            for (at, item) in items.iter().enumerate() {
                let (rest, inner) = (&items[at + 1..], self.alternatives_of(item));
                let after = self.first(rest) | if self.can_be_empty(rest) { follow } else { 0 };
                *self.follow.entry(inner.as_ptr()).or_default() |= after;
                match item.term {
                    Term::Group(_, Repeat::Many) => {
                        self.pass_on(inner, after | self.first(&items[at..=at]))
                    }
                    Term::Group(..) => self.pass_on(inner, after),
                    _ => {}
                }
            }
        }
    }

    pub fn follow(&self, choice: &[Alternative]) -> Tokens {
        self.follow.get(&choice.as_ptr()).copied().unwrap_or(0)
    }

    pub fn first(&self, items: &'a [Item]) -> Tokens {
        let [item, rest @ ..] = items else { return 0 };
        let own = match item.term {
            Term::Token(token) => 1 << token,
            _ => self.alternatives_of(item).iter().fold(0, |all, it| all | self.first(&it.items)),
        };
        own | if self.can_be_empty(&items[..1]) { self.first(rest) } else { 0 }
    }

    pub fn can_be_empty(&self, items: &'a [Item]) -> bool {
        items.iter().all(|item| {
            matches!(item.term, Term::Group(_, Repeat::Optional | Repeat::Many))
                || self.alternatives_of(item).iter().any(|each| self.can_be_empty(&each.items))
        })
    }

    pub fn alternatives_of(&self, item: &'a Item) -> &'a [Alternative] {
        match &item.term {
            Term::Token(_) => &[],
            Term::Rule(rule) => &self.grammar.rules[*rule].alternatives,
            Term::Group(group, _) => group,
        }
    }
}
