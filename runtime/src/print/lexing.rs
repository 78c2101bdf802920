//! The questions that the printer has for the lexer.

use super::syntax::Syntax;
use crate::engine::{Kind, Layout, Lexicon, Text};
use alloc::vec::Vec;
use core::ops::Range;

/// How far past a token the lexer looks at first. A wrong guess such as `--` could otherwise cost
/// the rest of the text, at each token.
const REACH: usize = 128;

/// The first token of a text.
struct Probe {
    kind: Kind,
    range: Range<usize>,
    /// Whether the lexer went a long way, to the end of the text, and then backed up.
    has_run_out: bool,
}

impl Syntax {
    /// The first token of `text` from `offset` on, where the parser can take `expected`.
    pub(super) fn read(&self, text: &str, offset: usize, expected: &[u64]) -> (Kind, Range<usize>) {
        let Probe { kind, range, .. } = self.probe((text, true), offset, expected);
        (kind, range)
    }

    fn probe(&self, (text, starts_line): (&str, bool), offset: usize, expected: &[u64]) -> Probe {
        if let Some(lexicon) = self.selective() {
            let (kind, range, has_run_out) = lexicon.probe((text, starts_line), offset, expected);
            return Probe { kind, range, has_run_out };
        }
        let token = Text::new(&text[offset..], self.lex);
        let has_run_out = token.is_rescan((text.len() - offset).saturating_sub(1));
        Probe { kind: token.kind, range: offset + token.pos..offset + token.end, has_run_out }
    }

    /// The first token of `text`, in a context that allows `kind` and `others`.
    fn probe_as(&self, kind: Kind, text: &str, others: &[u64]) -> Probe {
        let Some(lexicon) = self.selective() else { return self.probe((text, true), 0, &[]) };
        let mut expected = others.to_vec();
        self.admit(kind, &mut expected);
        self.probe((text, lexicon.needs_line_start(kind)), 0, &expected)
    }

    /// The kind that the first `length` bytes of `text` have, in the context that is best for
    /// `kind`, if they are one token. With `may_doubt`, they are none if a longer one begins there
    /// and is still open a long way on, like a comment without its end.
    pub(super) fn read_as(
        &self,
        kind: Kind,
        text: &str,
        length: usize,
        may_doubt: bool,
    ) -> Option<Kind> {
        let near = within_reach(text, length);
        let mut found = self.probe_as(kind, near, &[]);
        if found.has_run_out && near.len() < text.len() {
            found = (!may_doubt).then(|| self.probe_as(kind, text, &[]))?;
        }
        (found.range == (0..length)).then_some(found.kind)
    }

    /// Whether the token of `length` bytes at the start of `text` ends there even among its rivals.
    pub(super) fn holds_off_rivals(&self, kind: Kind, text: &str, length: usize) -> bool {
        let holds = |text| self.probe_as(kind, text, self.rivals).range.end <= length;
        !self.is_contextual() || (holds(within_reach(text, length)) && holds(text))
    }

    /// Whether `text`, on its own, is one token of this kind.
    pub(super) fn is_token(&self, kind: Kind, text: &str) -> bool {
        let kind = self.refined(kind, text);
        self.read_as(kind, text, text.len(), false) == Some(kind)
    }

    /// Lets `kind` compete in `expected`, and with an excepted text its token too.
    pub(super) fn admit(&self, kind: Kind, expected: &mut Vec<u64>) {
        if let Some(lexicon) = self.lexicon {
            insert(expected, kind);
            insert(expected, lexicon.unrefined(kind));
        }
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

/// A token of `length` bytes at the start of `text`, and some of what follows.
fn within_reach(text: &str, length: usize) -> &str {
    (length + REACH..text.len()).find_map(|end| text.get(..end)).unwrap_or(text)
}

/// Adds `kind` to a set that grows as needed.
fn insert(set: &mut Vec<u64>, kind: Kind) {
    let word = usize::from(kind / 64);
    set.resize(set.len().max(word + 1), 0);
    set[word] |= 1 << (kind % 64);
}
