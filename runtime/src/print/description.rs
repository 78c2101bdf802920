//! How generated code describes one node, and which operands need brackets.

use super::document::Piece;
use super::syntax::{Brackets, Step, Syntax};
use crate::engine::{END, INVALID, Kind};
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Write};

/// A tree type.
pub trait Print {
    /// The brackets that can go around it and leave no trace in the tree, the best first.
    fn brackets(&self) -> &'static [Brackets] {
        &[]
    }

    /// Lists its parts in the order of the text. It does not go into its children.
    fn describe<'a>(&'a self, out: &mut Description<'a>);
}

/// How tightly an operator binds.
#[derive(Clone, Copy, Default)]
pub struct Operator {
    /// Its level, if it has a left operand.
    pub left: Option<u64>,
    /// The lowest level that its right operand takes, if it has one.
    pub right: Option<u64>,
    /// False for `#[nonassoc]`.
    pub chains: bool,
}

/// Where an expression stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    /// The lowest level of a binary or postfix operator that the parser takes there.
    lowest: u64,
    /// The operator that comes right after it.
    before: Operator,
}

pub(super) enum Part<'a> {
    Piece(Piece),
    Child(&'a dyn Print, Position),
    /// Ends the node whose `Piece::Open` has this index, and says whether it needs its brackets.
    End(usize, bool),
}

/// Collects the parts of nodes.
pub struct Description<'a> {
    pub(super) syntax: &'static Syntax,
    pub(super) parts: Vec<Part<'a>>,
    /// The texts of tokens.
    pub(super) texts: String,
    pub(super) outcome: fmt::Result,
    /// These three are about the current node.
    position: Position,
    operator: Operator,
    needs_brackets: bool,
}

type Show<'f> = &'f dyn Fn(&mut fmt::Formatter<'_>) -> fmt::Result;

impl<'a> Description<'a> {
    pub(super) fn new(syntax: &'static Syntax) -> Self {
        let (parts, texts, position, operator) = Default::default();
        Self { syntax, parts, texts, outcome: Ok(()), position, operator, needs_brackets: false }
    }

    /// Adds the parts of `node`, and says whether it needs brackets at `position`.
    pub(super) fn node(&mut self, node: &'a dyn Print, position: Position) -> bool {
        (self.position, self.needs_brackets) = (position, false);
        node.describe(self);
        self.needs_brackets
    }

    /// Says, before all else, that the node is an operator.
    pub fn operator(&mut self, operator: Operator) {
        let Position { lowest, before } = self.position;
        let is_too_loose = operator.left.is_some_and(|level| level < lowest);
        let would_take_next =
            operator.right.zip(before.left).is_some_and(|(own, next)| own <= next);
        let would_chain = !operator.chains
            && !before.chains
            && before.left.is_some()
            && before.left == operator.left;
        self.needs_brackets = is_too_loose || would_take_next || would_chain;
        if self.needs_brackets {
            self.position = Position::default();
        }
        self.operator = operator;
    }

    /// Adds the operator's left operand.
    pub fn left<T: Print>(&mut self, operand: &'a T) {
        self.parts.push(Part::Child(operand, Position { before: self.operator, ..self.position }));
    }

    /// Adds the operator's right operand.
    pub fn right<T: Print>(&mut self, operand: &'a T) {
        let lowest = self.operator.right.unwrap_or(0);
        self.parts.push(Part::Child(operand, Position { lowest, ..self.position }));
    }

    /// Adds any other child, which is parsed with the operators of level `lowest` and up.
    pub fn child<T: Print>(&mut self, child: &'a T, lowest: u64) {
        self.parts.push(Part::Child(child, Position { lowest, ..Position::default() }));
    }

    /// Adds steps.
    pub fn steps(&mut self, steps: &[Step]) {
        self.parts.extend(steps.iter().map(|&step| Part::Piece(Piece::Step(step))));
    }

    /// Adds a part that left no value, and that any of `spellings` will do for.
    pub fn spelling(&mut self, spellings: &'static [&'static [Step]]) {
        self.parts.push(Part::Piece(Piece::Spelling(spellings)));
    }

    /// Adds a token.
    pub fn token(&mut self, kind: Kind, text: &str) {
        let start = self.texts.len();
        self.texts.push_str(text);
        self.parts.push(Part::Piece(Piece::Token(kind, start..self.texts.len())));
    }

    /// Adds a token that `show` writes.
    pub fn shown_token(&mut self, kind: Kind, show: Show<'_>) {
        let text = self.shown(show);
        self.token(kind, &text);
    }

    /// Adds all the tokens that `show` writes for a rule. Where only the parser could tell them
    /// apart, they stay in one piece.
    pub fn shown_rule(&mut self, show: Show<'_>) {
        let (text, mut tokens, mut end) = (self.shown(show), Vec::new(), 0);
        while end < text.len() {
            match self.syntax.read(&text, end, &[]) {
                (kind, _) if kind == INVALID || self.syntax.is_contextual() => {
                    return self.token(INVALID, &text);
                }
                (END, _) => break,
                (kind, range) => {
                    tokens.push((kind, range.clone(), end > 0 && range.start == end));
                    end = range.end;
                }
            }
        }
        for (kind, range, is_tight) in tokens {
            self.steps(if is_tight { &[Step::Tight] } else { &[] });
            self.token(kind, &text[range]);
        }
    }

    /// Adds a stand-in for the text that `recover` skipped.
    pub fn error(&mut self) {
        self.token(INVALID, "<error>");
    }

    /// Whether `text` is a token of this kind. That tells operators with one variant apart.
    #[must_use]
    pub fn is_token(&self, kind: Kind, text: &str) -> bool {
        self.syntax.is_token(kind, text)
    }

    fn shown(&mut self, show: Show<'_>) -> String {
        struct Shown<'f>(Show<'f>);
        impl fmt::Display for Shown<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0(f)
            }
        }
        let mut text = String::new();
        self.outcome = self.outcome.and(write!(text, "{}", Shown(show)));
        text
    }
}
