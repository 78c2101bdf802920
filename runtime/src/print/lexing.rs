//! The questions that the printer has for the lexer.

use super::syntax::Syntax;
use crate::engine::{Kind, Layout, Lexicon, Text};
use alloc::vec::Vec;
use core::ops::Range;

impl Syntax {
    /// The first token of `text` from `offset` on, where the parser can take `expected`.
    pub(super) fn read(&self, text: &str, offset: usize, expected: &[u64]) -> (Kind, Range<usize>) {
        if let Some(lexicon) = self.selective() {
            return lexicon.probe((text, true), offset, expected);
        }
        let token = Text::new(&text[offset..], self.lex);
        (token.kind, offset + token.pos..offset + token.end)
    }

    /// The first token of `text`, in the context that is best for `kind`.
    pub(super) fn read_as(&self, kind: Kind, text: &str) -> (Kind, Range<usize>) {
        let Some(lexicon) = self.selective() else { return self.read(text, 0, &[]) };
        let mut own = Vec::new();
        insert(&mut own, kind);
        insert(&mut own, lexicon.unrefined(kind));
        lexicon.probe((text, lexicon.needs_line_start(kind)), 0, &own)
    }

    /// Whether the token of `length` bytes at the start of `text` ends there even among its rivals.
    pub(super) fn holds_off_rivals(&self, kind: Kind, text: &str, length: usize) -> bool {
        let Some(lexicon) = self.selective() else { return true };
        let mut all = self.rivals.to_vec();
        insert(&mut all, kind);
        insert(&mut all, lexicon.unrefined(kind));
        lexicon.probe((text, lexicon.needs_line_start(kind)), 0, &all).1.end <= length
    }

    /// Whether `text`, on its own, is one token of this kind.
    pub(super) fn is_token(&self, kind: Kind, text: &str) -> bool {
        let kind = self.refined(kind, text);
        self.read_as(kind, text) == (kind, 0..text.len())
    }

    /// The kind that the parser sees, as exceptions give some texts kinds of their own.
    pub(super) fn refined(&self, kind: Kind, text: &str) -> Kind {
        self.lexicon.map_or(kind, |lexicon| lexicon.refined(kind, text))
    }

    /// Whether what the lexer finds can depend on what came before.
    pub(super) fn is_contextual(&self) -> bool {
        self.selective().is_some()
    }

    pub(super) fn layout(&self) -> Option<Layout> {
        self.lexicon?.layout
    }

    fn selective(&self) -> Option<&'static Lexicon> {
        self.lexicon.filter(|lexicon| !lexicon.contextual.is_empty())
    }
}

/// Adds `kind` to a set that grows as needed.
pub(super) fn insert(set: &mut Vec<u64>, kind: Kind) {
    let word = usize::from(kind / 64);
    set.resize(set.len().max(word + 1), 0);
    set[word] |= 1 << (kind % 64);
}
