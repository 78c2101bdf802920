//! Text as input, for grammars whose tokens depend on the parser, or whose parser looks further.
//!
//! With each token that it takes, the parser names the set of those that it can take next.

mod ahead;
mod guessing;
mod guide;
mod layout;
mod lexicon;
#[cfg(feature = "lossless")]
mod pieces;
#[cfg(feature = "print")]
mod probe;
mod reading;
mod replay;
mod selective;

pub use guide::{Guide, Move};
pub use lexicon::{Automaton, Layout, Lexicon, Pattern, traits};
#[cfg(feature = "lossless")]
pub(crate) use pieces::Corrector;

use super::hindsight::Hindsight;
use super::input::{Found, Input};
use super::tables::Kind;
use super::text::Text;
use crate::Span;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};
use guessing::Guesses;
use layout::{Blocks, Lines};
use reading::{Deviation, Wish};
use selective::Selective;

/// A text, and the current token in it as read in its context. That token is in the [`Text`].
pub struct Reader<'src> {
    text: Text<'src>,
    lexicon: &'static Lexicon,
    place: Place,
    /// The tokens after the current one that a decision has looked at.
    ahead: VecDeque<Cursor>,
    selective: Selective,
    /// Before this offset the generated lexer has gone far to no purpose, and is not asked again.
    distrusted: usize,
    /// Where the tokens so far differ from the generated lexer's, in order.
    deviations: Vec<Deviation>,
    guesses: Option<Guesses>,
    blocks: Blocks,
    /// A token from which the text can be read again.
    bookmark: Option<Cursor>,
    hindsight: Hindsight,
    /// The text stops at a cursor, which ends neither its line nor its blocks.
    is_left_open: bool,
}

/// What lies before a token, whichever way it is read.
#[derive(Clone, Copy, Default)]
struct Place {
    /// Where the token before it ends.
    from: usize,
    /// `from`, plus the number of empty tokens so far.
    position: usize,
    before: Lines,
    /// The same once the token is taken.
    after: Lines,
}

/// A token that has been read, with all that is needed to go on from it.
#[derive(Clone, Copy)]
pub struct Cursor {
    kind: Kind,
    pos: usize,
    end: usize,
    last_end: usize,
    place: Place,
}

impl<'src> Reader<'src> {
    /// A reader on the first token of `text`, where the parser can take `expected`.
    pub fn new(text: Text<'src>, lexicon: &'static Lexicon, expected: &[u64]) -> Self {
        Self::starting(text, lexicon, Wish::Expected(expected))
    }

    /// A reader with no parser, for which all tokens compete.
    pub(super) fn alone(text: Text<'src>, lexicon: &'static Lexicon) -> Self {
        Self::starting(text, lexicon, Wish::Any)
    }

    fn starting(text: Text<'src>, lexicon: &'static Lexicon, wish: Wish<'_>) -> Self {
        let mut reader = Self {
            place: Place::at(text.origin()),
            text,
            lexicon,
            ahead: VecDeque::new(),
            selective: Selective::default(),
            distrusted: 0,
            deviations: Vec::new(),
            guesses: None,
            blocks: Blocks::default(),
            bookmark: None,
            hindsight: Hindsight::default(),
            is_left_open: false,
        };
        reader.text.forget_unfinished();
        reader.read(wish);
        reader
    }

    /// Takes the current token, and reads the next. `lexicon` and `lex` are the reader's own, given
    /// again so that the compiler can see into them.
    #[inline(always)]
    pub fn advance(
        &mut self,
        expected: &[u64],
        lexicon: &'static Lexicon,
        lex: impl FnOnce(&mut Text<'_>, usize),
    ) {
        if lexicon.looks_ahead
            && let Some(next) = self.ahead.pop_front()
        {
            return self.install(next);
        }
        self.pass(lexicon);
        if lexicon.layout.is_some() && !self.place.after.is_inside_line() {
            return self.read_expecting(expected);
        }
        self.read_quickly(expected, lexicon, lex);
        if let Some(layout) = lexicon.layout {
            self.follow_line(lexicon, layout, Wish::Expected(expected));
        }
    }

    #[inline(never)]
    fn read_expecting(&mut self, expected: &[u64]) {
        self.read(Wish::Expected(expected));
    }

    /// Reads the current token afresh, now that the parser can take only `expected`.
    pub fn reread(&mut self, expected: &[u64]) {
        self.ahead.clear();
        self.forget_deviations(self.place.from);
        self.read_expecting(expected);
    }

    /// Goes on to the next token, with all tokens competing.
    pub(super) fn advance_alone(&mut self) {
        self.pass(self.lexicon);
        self.read(Wish::Any);
    }

    /// Describes the current token, and blames no earlier one for it.
    pub(super) fn found_alone(&mut self) -> (Span, Found) {
        if self.found_layout().is_none() {
            self.text.forget_unfinished();
            self.read_from(self.text.pos, Wish::Any);
        }
        self.found()
    }

    /// The current token's kind, as `tokens` gives it.
    pub(super) fn plain_kind(&self) -> Kind {
        self.lexicon.unrefined(self.text.kind)
    }

    /// Moves the place past the current token.
    #[inline(always)]
    fn pass(&mut self, lexicon: &Lexicon) {
        let Text { kind, pos, end, .. } = self.text;
        if lexicon.layout.is_none() {
            (self.text.last_end, self.place.position) = (end, end);
        } else {
            // Spans end at the last token that is more than layout.
            if lexicon.traits_of(kind) & traits::LAYOUT == 0 && pos < end {
                self.text.last_end = end;
            }
            self.place.position += end - self.place.from + usize::from(pos == end);
            self.place.before.catch_up(&self.place.after);
        }
        self.place.from = end;
    }

    #[inline]
    fn cursor(&self) -> Cursor {
        let Text { kind, pos, end, last_end, .. } = self.text;
        Cursor { kind, pos, end, last_end, place: self.place }
    }

    #[inline]
    fn install(&mut self, Cursor { kind, pos, end, last_end, place }: Cursor) {
        (self.text.kind, self.text.pos, self.text.end) = (kind, pos, end);
        (self.text.last_end, self.place) = (last_end, place);
    }
}

impl Place {
    fn at(origin: usize) -> Self {
        Self { from: origin, position: origin, ..Self::default() }
    }
}

impl<'src> Deref for Reader<'src> {
    type Target = Text<'src>;

    #[inline(always)]
    fn deref(&self) -> &Text<'src> {
        &self.text
    }
}

impl DerefMut for Reader<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.text
    }
}
