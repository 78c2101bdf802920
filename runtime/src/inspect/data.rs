//! A grammar as the macro writes it out: plain BNF, with the results of the macro's analysis.

use crate::engine::{Kind, Lexicon, Text};
use alloc::{vec, vec::Vec};

/// The number of the start rule.
pub(super) const START: usize = 0;

/// Everything that is known about a grammar.
pub struct Data {
    /// Indexed by kind.
    pub tokens: &'static [TokenData],
    /// The start rule is first. The parts of a rule come after it.
    pub rules: &'static [RuleData],
    /// Why the grammar is not LL(1).
    pub conflicts: &'static [ConflictData],
    /// Texts that a `skip` matches, the plainest first.
    pub skips: &'static [&'static str],
    /// Absent where the tokens come from another lexer.
    pub lexer: Option<fn(&mut Text<'_>, usize)>,
    /// Present where the lexer alone does not tell how a text is read.
    pub lexicon: Option<&'static Lexicon>,
}

/// One kind of token.
pub struct TokenData {
    /// How messages name it.
    pub name: &'static str,
    /// The regex of a named token.
    pub regex: Option<&'static str>,
    /// Whether it is only a part of another token: an exception, or a text that one excepts.
    pub is_hidden: bool,
    /// Texts that it matches: for a `#[scan]` token only openings, and with no lexer its name.
    pub samples: &'static [&'static str],
}

/// A rule of plain BNF: one of the user's, or a part of one, such as a list.
pub struct RuleData {
    /// The user's name for it. A part has its rule's name and a number, as in `value.1`.
    pub name: &'static str,
    /// Its definition, or what a part stands for.
    pub text: &'static str,
    /// Its right side as it was written. A part has none.
    pub written: Option<Ebnf>,
    /// For a copy that flags or a level have made, the rule that it copies. It counts as a part,
    /// but gives that rule's node in a parse tree.
    pub original: Option<usize>,
    /// Whether it is a token with exceptions: a choice of hidden kinds, which shows as that token.
    pub is_token: bool,
    /// The tokens that are read afresh if an attempt or a guard that they start declines.
    pub retried: &'static [Kind],
    /// Its right side in BNF.
    pub alternatives: &'static [&'static [Symbol]],
    /// Whether it can match no tokens.
    pub nullable: bool,
    /// Its FIRST set, in the order of messages.
    pub first: &'static [Kind],
    /// Its FOLLOW set, in the order of messages.
    pub follow: &'static [Kind],
}

/// One step of an alternative.
#[derive(Clone, Copy)]
pub enum Symbol {
    /// A token.
    Token(Kind),
    /// A rule, by number.
    Rule(usize),
}

/// The shape of a right side.
pub enum Ebnf {
    /// A token, or one of the user's rules.
    Symbol(Symbol),
    /// Each in turn.
    Sequence(&'static [Ebnf]),
    /// Any one.
    Choice(&'static [Ebnf]),
    /// At most once.
    Optional(&'static Ebnf),
    /// The first at least once, with the second in between.
    Repeat(&'static Ebnf, &'static Ebnf),
    /// Stands for a trailing separator that is too big to draw twice.
    SameSeparator,
}

/// One reason why the grammar is not LL(1).
pub struct ConflictData {
    /// The name of the user's rule in which it lies.
    pub rule: &'static str,
    /// The tokens on which the parser could not choose.
    pub tokens: &'static [Kind],
    /// What is wrong, in a few lines.
    pub explanation: &'static str,
}

impl Data {
    pub(super) fn token_name(&self, kind: Kind) -> &'static str {
        self.tokens[usize::from(kind)].name
    }

    /// `kinds` as the engine has its sets.
    pub(super) fn set(&self, kinds: impl IntoIterator<Item = Kind>) -> Vec<u64> {
        let mut set = vec![0; self.tokens.len().div_ceil(64)];
        kinds.into_iter().for_each(|kind| set[usize::from(kind / 64)] |= 1 << (kind % 64));
        set
    }

    pub(super) fn name(&self, symbol: Symbol) -> &'static str {
        match symbol {
            Symbol::Token(kind) => self.token_name(kind),
            Symbol::Rule(rule) => self.rules[rule].name,
        }
    }

    pub(super) fn names(
        &'static self,
        kinds: &'static [Kind],
    ) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        kinds.iter().map(|&kind| self.token_name(kind))
    }
}

impl RuleData {
    pub(super) fn is_part(&self) -> bool {
        self.written.is_none()
    }
}
