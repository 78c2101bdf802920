//! Makes the items and alternatives that a cure adds.

use descant_base::ebnf::{Label, Outcome, Place, Term};
use descant_base::grammar::{Alternative, Item, Symbol};
use proc_macro2::{Ident, Span};

/// Whether a [`Builder`] made `place`.
pub fn is_built(place: Place) -> bool {
    place.id > usize::MAX / 2
}

pub struct Builder {
    /// Counts down from the highest id, which no written place has.
    place: Place,
    /// Whether each choice gets a label, as all but one in a rule must.
    labels_choices: bool,
    /// Whether optional tails are greedy.
    is_greedy: bool,
    pub has_greedy_tail: bool,
    choices: usize,
}

impl Builder {
    pub fn new(near: Place, labels_choices: bool, is_greedy: bool) -> Self {
        Self {
            place: Place { id: usize::MAX, ..near },
            labels_choices,
            is_greedy,
            has_greedy_tail: false,
            choices: 0,
        }
    }

    pub fn place(&mut self) -> Place {
        self.place.id -= 1;
        self.place.source = self.place.id;
        self.place
    }

    pub fn item(&mut self, term: Term<Symbol>) -> Item {
        Item::plain(term, self.place())
    }

    pub fn alternative(&mut self, items: Vec<Item>) -> Alternative {
        Alternative::plain(items, self.place())
    }

    /// One item that matches `items`.
    pub fn sequence(&mut self, items: &[Item]) -> Item {
        let only = self.alternative(items.to_vec());
        self.group(vec![only])
    }

    /// Gives `item`, a second copy of something written, places of its own.
    pub fn renumber(&mut self, item: &mut Item) {
        item.place = self.place();
        match &mut item.term {
            Term::Group(alternatives) => {
                for alternative in alternatives {
                    alternative.place = self.place();
                    alternative.items.iter_mut().for_each(|item| self.renumber(item));
                }
            }
            term => term.inner_items_mut().for_each(|inner| self.renumber(inner)),
        }
    }

    /// One item that matches any of `alternatives`.
    pub fn group(&mut self, mut alternatives: Vec<Alternative>) -> Item {
        if let [only] = &mut alternatives[..] {
            only.outcome = Outcome::Unstated;
            if let [item @ Item { term: Term::Symbol(_), label: Label::None, .. }] = &only.items[..]
            {
                return item.clone();
            }
        }
        let is_choice = alternatives.len() > 1;
        let mut item = Item::plain(Term::Group(alternatives), self.place());
        if is_choice && self.labels_choices {
            self.choices += 1;
            let label =
                if self.choices == 1 { "rest".into() } else { format!("rest{}", self.choices) };
            item.label = Label::Named(Ident::new(&label, Span::call_site()));
        }
        item
    }

    /// The same, with `?` in place of an empty alternative.
    pub fn tail(&mut self, mut rests: Vec<Alternative>) -> Item {
        let mut empty = (0..rests.len()).filter(|&index| rests[index].items.is_empty());
        let (Some(index), None, true) = (empty.next(), empty.next(), rests.len() > 1) else {
            return self.group(rests);
        };
        rests.remove(index);
        let mut inner = self.group(rests);
        let label = std::mem::replace(&mut inner.label, Label::None);
        self.has_greedy_tail = self.is_greedy;
        let greedy = self.is_greedy.then_some(self.place.site);
        Item { label, greedy, ..Item::plain(Term::Optional(inner.into()), self.place()) }
    }
}
