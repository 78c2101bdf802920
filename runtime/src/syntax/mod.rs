//! The lossless tree and completions, for grammars with `#![lossless]`.
//!
//! Such a grammar has a second parser, which builds only the values that actions need, and notes
//! tokens and nodes in a [`Journal`]. The tree is put together from that afterwards.

mod assemble;
mod completions;
mod journal;
mod parser;
mod pieces;
mod tree;

pub use completions::Completions;
pub use journal::Journal;
pub use parser::Lossless;
pub use pieces::Lexer;
pub use tree::{SyntaxKind, SyntaxNode, SyntaxTree};

use crate::ParseError;
use crate::engine::{INVALID, Kind, Outcome};
use alloc::vec::Vec;
use pieces::Pieces;
use tree::Element;

/// What the tree needs to know of a grammar.
pub struct Language<R: 'static, K: 'static> {
    /// The variants of `RuleKind`.
    pub rules: &'static [R],
    /// A variant of `TokenKind` for each kind after `INVALID`.
    pub tokens: &'static [K],
    /// `TokenKind::literal`.
    pub literal: fn(K) -> Option<&'static str>,
    /// For the text that the parser does not take.
    pub lexer: Lexer,
}

impl<R, K: Copy> Language<R, K> {
    fn token(&self, kind: Kind) -> Option<K> {
        let kind = self.lexer.lexicon.map_or(kind, |lexicon| lexicon.unrefined(kind));
        self.tokens.get(usize::from(kind.checked_sub(INVALID + 1)?)).copied()
    }
}

/// A rule at which parsing starts.
#[derive(Clone, Copy)]
pub struct Root<R: 'static, K: 'static> {
    /// Its index among the variants of `RuleKind`.
    pub rule: u32,
    /// Its grammar.
    pub language: &'static Language<R, K>,
}

impl<R: Copy, K: Copy> Root<R, K> {
    /// The tree of `text`, given the outcome of parsing it.
    pub(crate) fn tree<'src>(
        self,
        text: &'src str,
        outcome: Outcome<()>,
    ) -> SyntaxTree<'src, R, K> {
        let Self { rule, language } = self;
        let (elements, errors) = elements_and_errors(language.lexer, rule, text, outcome);
        SyntaxTree { text, elements, errors, language }
    }
}

fn elements_and_errors(
    lexer: Lexer,
    root: u32,
    text: &str,
    outcome: Outcome<()>,
) -> (Vec<Element>, Vec<ParseError>) {
    let Outcome { result, errors, mut journal, .. } = outcome;
    journal.reopen(root, 0);
    if result.is_err() {
        journal.damage(text.len());
    }
    (assemble::assemble(&journal, Pieces::new(lexer, text), root, text.len()), errors)
}
