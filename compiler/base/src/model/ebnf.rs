//! The right-hand side of a rule. `S` is a symbol: a name at first, and a number once resolved.

use crate::settings::RustAttribute;
use crate::site::Site;
use crate::steering::{Conditions, Steering};
use proc_macro2::{Group, Ident};

/// How deeply groups, repetitions and templates may nest.
pub const MAX_NESTING: usize = 64;

pub fn too_deep() -> String {
    format!(
        "this nests too deeply: the limit is {MAX_NESTING} levels\nhelp: move a part into a rule of its own"
    )
}

/// Identifies an item or an alternative.
#[derive(Clone, Copy)]
pub struct Place {
    pub site: Site,
    /// Numbers the source text, and so is shared by all uses of a template.
    pub source: usize,
    /// Unique in the resolved grammar.
    pub id: usize,
}

#[derive(Clone)]
pub struct Alternative<S> {
    pub items: Vec<Item<S>>,
    pub outcome: Outcome,
    pub operator: Option<Operator>,
    pub attempt: Option<Site>,
    pub conditions: Conditions,
    pub docs: Vec<String>,
    pub attributes: Vec<RustAttribute>,
    pub place: Place,
}

/// What follows `=>`.
#[derive(Clone)]
pub enum Outcome {
    Unstated,
    Variant(Ident),
    PassThrough(Site),
    Action(Group),
    /// Stands where an error has been reported.
    Invalid,
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: u32,
    pub site: Site,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    NonAssociative,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::NonAssociative, Self::Prefix, Self::Postfix];

    pub fn attribute(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::NonAssociative => "nonassoc",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }

    pub fn has_left_operand(self) -> bool {
        self != Self::Prefix
    }

    pub fn has_right_operand(self) -> bool {
        self != Self::Postfix
    }

    pub fn is_binary(self) -> bool {
        self.has_left_operand() && self.has_right_operand()
    }
}

#[derive(Clone)]
pub struct Item<S> {
    pub term: Term<S>,
    pub label: Label,
    pub greedy: Option<Site>,
    pub steering: Steering,
    pub field_attributes: Vec<RustAttribute>,
    pub place: Place,
}

#[derive(Clone)]
pub enum Label {
    None,
    /// `_:x`
    Dropped,
    Named(Ident),
}

#[derive(Clone)]
pub enum Term<S> {
    Symbol(S),
    Optional(Box<Item<S>>),
    List(Box<List<S>>),
    Group(Vec<Alternative<S>>),
}

#[derive(Clone)]
pub struct List<S> {
    pub item: Item<S>,
    pub may_be_empty: bool,
    pub separator: Option<Item<S>>,
    pub may_trail: bool,
}

impl<S> Term<S> {
    /// What an optional part holds, or a list's item and then its separator.
    pub fn inner_items(&self) -> impl Iterator<Item = &Item<S>> {
        let (item, separator) = match self {
            Self::Optional(item) => (Some(&**item), None),
            Self::List(list) => (Some(&list.item), list.separator.as_ref()),
            _ => (None, None),
        };
        item.into_iter().chain(separator)
    }

    pub fn inner_items_mut(&mut self) -> impl Iterator<Item = &mut Item<S>> {
        let (item, separator) = match self {
            Self::Optional(item) => (Some(&mut **item), None),
            Self::List(list) => (Some(&mut list.item), list.separator.as_mut()),
            _ => (None, None),
        };
        item.into_iter().chain(separator)
    }
}

impl<S> Item<S> {
    pub fn plain(term: Term<S>, place: Place) -> Self {
        Self {
            term,
            label: Label::None,
            greedy: None,
            steering: Steering::default(),
            field_attributes: Vec::new(),
            place,
        }
    }

    /// Calls `visit` on this item and all inside it, in the order written.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match &self.term {
            Term::Group(alternatives) => alternatives.iter().for_each(|each| each.walk(visit)),
            term => term.inner_items().for_each(|item| item.walk(visit)),
        }
    }
}

impl<S> Alternative<S> {
    pub fn plain(items: Vec<Item<S>>, place: Place) -> Self {
        let (outcome, docs) = (Outcome::Unstated, Vec::new());
        Self {
            items,
            outcome,
            operator: None,
            attempt: None,
            conditions: Conditions::default(),
            docs,
            attributes: Vec::new(),
            place,
        }
    }

    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Item<S>)) {
        self.items.iter().for_each(|item| item.walk(visit));
    }

    /// All symbols, in the order written.
    pub fn symbols(&self) -> Vec<&S> {
        let mut symbols = Vec::new();
        self.walk(&mut |item| {
            if let Term::Symbol(symbol) = &item.term {
                symbols.push(symbol);
            }
        });
        symbols
    }
}
