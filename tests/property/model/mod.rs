//! Grammars as data: what the generators make, the references read, and `source` prints.

mod pattern;
mod source;
mod vocabulary;

pub use pattern::{ALPHABET, CLASSES, Pattern};
pub use vocabulary::{Competition, Lexical, Manner, Vocabulary};

/// The first rule is the start rule.
#[derive(Clone)]
pub struct Grammar {
    pub vocabulary: Vocabulary,
    pub rules: Vec<Rule>,
    pub rewrite: bool,
    /// The k of `#![lookahead(k)]`.
    pub lookahead: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    /// Computes its value in actions, which print as a tuple variant would.
    pub computed: bool,
    pub spanned: bool,
    pub recover: bool,
}

#[derive(Clone, Default)]
pub struct Alternative {
    /// An operator's operands are among them.
    pub items: Vec<Item>,
    pub operator: Option<Operator>,
    pub attempt: bool,
    pub builds: Builds,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Builds {
    #[default]
    Variant,
    Struct,
    PassThrough,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Operator {
    pub level: usize,
    pub fixity: Fixity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

#[derive(Clone)]
pub struct Item {
    pub atom: Atom,
    pub repeat: Repeat,
    pub label: Option<String>,
    pub dropped: bool,
    pub greedy: bool,
}

#[derive(Clone)]
pub enum Atom {
    /// An index into the vocabulary.
    Terminal(usize),
    Rule(usize),
    Group(Vec<Item>),
    Choice(Vec<Alternative>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Repeat {
    Once,
    Optional,
    List { at_least_one: bool, separator: Option<Separator> },
}

#[derive(Clone, Copy, PartialEq)]
pub struct Separator {
    pub terminal: usize,
    pub may_trail: bool,
}

pub fn variant_name(index: usize) -> String {
    format!("V{index}")
}

impl Grammar {
    /// Whether lookahead may come upon a `nonassoc` operator where that is barred.
    pub fn looks_past_a_bar(&self) -> bool {
        let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut operators = alternatives.filter_map(|it| it.operator);
        self.lookahead.is_some() && operators.any(|it| it.fixity == Fixity::Nonassoc)
    }
}

impl Rule {
    pub fn of(alternatives: Vec<Alternative>) -> Self {
        Self { alternatives, ..Self::default() }
    }

    pub fn has_operators(&self) -> bool {
        self.alternatives.iter().any(|alternative| alternative.operator.is_some())
    }
}

impl Alternative {
    pub fn of(items: Vec<Item>) -> Self {
        Self { items, ..Self::default() }
    }

    pub fn has_left_operand(&self) -> bool {
        self.operator.is_some_and(|operator| operator.fixity != Fixity::Prefix)
    }

    pub fn has_right_operand(&self) -> bool {
        self.operator.is_some_and(|operator| operator.fixity != Fixity::Postfix)
    }
}

impl Item {
    pub fn of(atom: Atom) -> Self {
        Self { atom, repeat: Repeat::Once, label: None, dropped: false, greedy: false }
    }

    pub fn terminal(terminal: usize) -> Self {
        Self::of(Atom::Terminal(terminal))
    }

    pub fn rule(rule: usize) -> Self {
        Self::of(Atom::Rule(rule))
    }

    pub fn has_value(&self, vocabulary: &Vocabulary) -> bool {
        let is_made_a_value = self.label.is_some() || self.repeat != Repeat::Once;
        !self.dropped && (is_made_a_value || self.atom.has_value(vocabulary))
    }
}

impl Atom {
    pub fn has_value(&self, vocabulary: &Vocabulary) -> bool {
        match self {
            Self::Terminal(terminal) => !vocabulary.is_literal(*terminal),
            Self::Rule(_) | Self::Choice(_) => true,
            Self::Group(items) => items.iter().any(|item| item.has_value(vocabulary)),
        }
    }
}
