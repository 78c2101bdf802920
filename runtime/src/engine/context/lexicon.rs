//! What the macro tells a [`Reader`](super::Reader) about a grammar's tokens.

use super::guide::Guide;
use crate::engine::tables::{Kind, SKIP, contains, overlap};
use crate::engine::text::{Match, Text};

/// The tokens of a grammar whose lexer depends on its parser.
pub struct Lexicon {
    /// For each kind, its [`traits`].
    pub traits: &'static [u8],
    /// The set of the tokens that compete only where the parser can take them.
    pub contextual: &'static [u64],
    /// The set of the verbatim tokens, or nothing if there are none.
    pub verbatim: &'static [u64],
    /// Whether any regex begins with `^`.
    pub has_line_starts: bool,
    /// Whether any decision looks past the current token.
    pub looks_ahead: bool,
    /// Whether keywords and exceptions match in any ASCII case. Then they are in lower case here.
    pub ignore_case: bool,
    /// The literals that the automaton leaves out, sorted.
    pub keywords: &'static [(&'static str, Kind)],
    /// A token, a text that some item excepts from it, and its kind when it has that text. Sorted.
    pub exceptions: &'static [(Kind, &'static str, Kind)],
    /// Matches all tokens and skips but the keywords.
    pub automaton: Automaton,
    /// What `#![layout]` says.
    pub layout: Option<Layout>,
    /// For reading past an error, where that needs more than the generated lexer.
    pub guide: Option<Guide>,
}

/// The bits of [`Lexicon::traits`].
pub mod traits {
    /// It competes only where the parser can take it.
    pub const CONTEXTUAL: u8 = 1;
    /// It does not match before a word character.
    pub const WHOLE_WORD: u8 = 2;
    /// Some of its texts have kinds of their own.
    pub const HAS_EXCEPTIONS: u8 = 4;
    /// It opens a bracket in which lines do not count.
    pub const OPENS: u8 = 8;
    /// It closes one.
    pub const CLOSES: u8 = 16;
    /// It stands for the end of a line, of a block or of the input, or for the start of a block.
    pub const LAYOUT: u8 = 32;
}

/// A deterministic automaton as tables. Its start is state 0, to which no edge leads.
pub struct Automaton {
    /// The class of each ASCII character.
    pub ascii: &'static [u16],
    /// The classes of the other characters, as [`class_of`](crate::engine::class_of) takes them.
    pub runs: &'static [(u32, u16)],
    /// How many classes there are.
    pub classes: usize,
    /// For each state and class, the next state or 0, in two bytes with the low one first.
    pub next: &'static [u8],
    /// For each state, the indices of the `patterns` that match there, best first.
    pub matches: &'static [&'static [u16]],
    /// For each state, the set of the tokens that can match there or later. `INVALID` is any skip.
    pub live: &'static [u64],
    /// The tokens and skips.
    pub patterns: &'static [Pattern],
}

impl Automaton {
    /// For a grammar in which the generated lexer's token always stands.
    pub const NONE: Self = Self {
        ascii: &[],
        runs: &[],
        classes: 0,
        next: &[],
        matches: &[],
        live: &[],
        patterns: &[],
    };
}

/// A token or a skip.
pub struct Pattern {
    /// Its kind, or `SKIP`.
    pub kind: Kind,
    /// Whether it matches only at the start of a line.
    pub starts_line: bool,
    /// Runs its `#[scan]` function on the match of its opening.
    pub extend: Option<fn(&mut Text<'_>, usize, usize) -> Match>,
}

/// The tokens of `#![layout]`.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The kind of `NEWLINE`. `INDENT` and `DEDENT` are the next two.
    pub newline: Kind,
    /// The pairs between which lines do not count.
    pub brackets: &'static [(Kind, Kind)],
}

/// Which tokens compete for a stretch of text.
#[derive(Clone, Copy)]
pub(super) enum Contest<'a> {
    /// Those that do so everywhere, and this set, which the parser can take.
    Expected(&'a [u64]),
    /// Only this set, and no skip.
    Verbatim(&'a [u64]),
    All,
    AllButVerbatim,
}

impl Lexicon {
    #[inline(always)]
    pub(super) fn traits_of(&self, kind: Kind) -> u8 {
        self.traits.get(usize::from(kind)).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn contest<'a>(&self, expected: &'a [u64]) -> Contest<'a> {
        match overlap(self.verbatim, expected) {
            true => Contest::Verbatim(expected),
            false => Contest::Expected(expected),
        }
    }

    /// One word of the set of competitors, in which `INVALID` is any skip.
    #[inline]
    pub(super) fn competitors(&self, contest: Contest<'_>, word: usize) -> u64 {
        let of = |set: &[u64]| set.get(word).copied().unwrap_or(0);
        match contest {
            Contest::Expected(set) => of(set) | !of(self.contextual),
            Contest::Verbatim(set) => of(set),
            Contest::All => u64::MAX,
            Contest::AllButVerbatim => !of(self.verbatim),
        }
    }

    #[inline]
    pub(super) fn competes(&self, contest: Contest<'_>, kind: Kind) -> bool {
        match kind {
            SKIP => !matches!(contest, Contest::Verbatim(_)),
            _ => self.competitors(contest, usize::from(kind / 64)) >> (kind % 64) & 1 != 0,
        }
    }

    /// Whether a token of `kind` may end where `rest` begins.
    pub(super) fn may_end_before(&self, kind: Kind, rest: &str) -> bool {
        self.traits_of(kind) & traits::WHOLE_WORD == 0 || !rest.starts_with(is_word_character)
    }

    /// The kind of a token with this text, given that it is a `kind`.
    pub(crate) fn refined(&self, kind: Kind, text: &str) -> Kind {
        if self.traits_of(kind) & traits::HAS_EXCEPTIONS == 0 {
            return kind;
        }
        let spelling = || text.bytes().map(|byte| self.folded(byte));
        let found = self.exceptions.binary_search_by(|(token, excepted, _)| {
            token.cmp(&kind).then_with(|| excepted.bytes().cmp(spelling()))
        });
        found.map_or(kind, |index| self.exceptions[index].2)
    }

    /// The token that `kind` is, whatever its text.
    pub(crate) fn unrefined(&self, kind: Kind) -> Kind {
        self.exceptions.iter().find(|exception| exception.2 == kind).map_or(kind, |it| it.0)
    }

    pub(super) fn is_verbatim(&self, kind: Kind) -> bool {
        contains(self.verbatim, kind)
    }

    pub(super) fn folded(&self, byte: u8) -> u8 {
        if self.ignore_case { byte.to_ascii_lowercase() } else { byte }
    }
}

pub(super) fn is_word_character(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}
