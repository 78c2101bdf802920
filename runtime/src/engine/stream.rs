//! Tokens from another lexer as input.

use super::brackets::{Open, OpenBrackets};
use super::input::{Checkpoint, Found, Input, Lookahead, Peek};
use super::tables::{END, INVALID, Kind, Tables};
use crate::Span;
use crate::escape::one_line;
use alloc::collections::VecDeque;
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Debug};
use core::ops::Range;

/// A token or the lexer's complaint, and its place.
type Pulled<Tok> = (Result<Tok, String>, Span);
/// The user's iterator.
pub type TokenSource<'a, Tok> = &'a mut dyn Iterator<Item = Pulled<Tok>>;
/// A consumed token, on its way to the pattern that takes its value out.
pub type Taken<Tok> = (Option<Tok>, Span);

/// An item that a grammar with `#![tokens(Tok)]` can read: a bare `Tok`, whose span is its index,
/// or a `(Result<Tok, E>, Range<usize>)`.
#[diagnostic::on_unimplemented(
    message = "this parser cannot read a `{Self}` as a token",
    note = "give it bare `{Tok}`s, or pairs of `Result<{Tok}, E>` and `Range<usize>`"
)]
pub trait IntoToken<Tok>: sealed::Sealed<Tok> {
    #[doc(hidden)]
    fn into_token(self, index: usize) -> Pulled<Tok>;
}

mod sealed {
    pub trait Sealed<Tok> {}
    impl<Tok> Sealed<Tok> for Tok {}
    impl<Tok, E> Sealed<Tok> for (Result<Tok, E>, core::ops::Range<usize>) {}
}

impl<Tok> IntoToken<Tok> for Tok {
    fn into_token(self, index: usize) -> Pulled<Tok> {
        (Ok(self), (index..index + 1).into())
    }
}

impl<Tok, E: Debug> IntoToken<Tok> for (Result<Tok, E>, Range<usize>) {
    fn into_token(self, _: usize) -> Pulled<Tok> {
        (self.0.map_err(|error| format!("{error:?}")), self.1.into())
    }
}

type Select<Tok> = fn(&Tok, &[u64]) -> Kind;

/// A token's `Debug`. As a bound, a type without it would be an error at each use of the stream.
type DebugFn<Tok> = fn(&Tok, &mut fmt::Formatter<'_>) -> fmt::Result;

struct Shown<'a, Tok>(&'a Tok, DebugFn<Tok>);

impl<Tok> Debug for Shown<'_, Tok> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.1)(self.0, f)
    }
}

struct Slot<Tok> {
    kind: Kind,
    span: Span,
    /// `None` at the end of the input, and once the token has been moved out.
    token: Option<Result<Tok, String>>,
}

/// A stream of tokens, and the current one. A position is a token's index.
///
/// A token is pulled only when the parser looks at it, so that an action does not wait for input
/// that it has no need of.
pub struct Stream<'a, Tok> {
    source: TokenSource<'a, Tok>,
    classify: fn(&Tok) -> Kind,
    debug: DebugFn<Tok>,
    tables: &'static Tables,
    /// The current token, any pulled beyond it, and earlier ones while a place is held.
    buffer: VecDeque<Slot<Tok>>,
    /// The position of the buffer's first token.
    base: usize,
    position: usize,
    holds: usize,
    brackets: OpenBrackets,
    /// With contextual tokens: the kind of a token where the parser can take only some set.
    select: Option<Select<Tok>>,
    /// That set, for the first token that the parser has not looked at.
    expected: Vec<u64>,
    /// The position of that token.
    unseen: usize,
    /// Where the last token to be pulled ends.
    pulled_end: usize,
    /// Where the previous token ends.
    pub last_end: usize,
}

impl<'a, Tok> Stream<'a, Tok> {
    /// A stream that stands on its first token.
    pub fn new(
        source: TokenSource<'a, Tok>,
        classify: fn(&Tok) -> Kind,
        debug: DebugFn<Tok>,
        tables: &'static Tables,
    ) -> Self {
        let (buffer, brackets) = Default::default();
        Self {
            source,
            classify,
            debug,
            tables,
            buffer,
            base: 0,
            position: 0,
            holds: 0,
            brackets,
            select: None,
            expected: Vec::new(),
            unseen: 0,
            pulled_end: 0,
            last_end: 0,
        }
    }

    /// Makes the kinds depend on what the parser can take, which at first is `expected`.
    #[must_use]
    pub fn in_context(mut self, select: Select<Tok>, expected: &[u64]) -> Self {
        self.select = Some(select);
        self.expect(expected);
        self
    }

    /// Says what the parser can take at the current token.
    pub fn expect(&mut self, expected: &[u64]) {
        self.expected.clear();
        self.expected.extend(expected);
    }

    /// Reads the current token afresh, now that the parser can take only `expected`.
    pub fn reread(&mut self, expected: &[u64]) {
        self.unseen = self.position;
        self.expect(expected);
    }

    /// The kind of the current token.
    #[inline]
    pub fn peek(&mut self) -> Kind {
        self.look_at(self.position)
    }

    #[inline]
    fn look_at(&mut self, position: usize) -> Kind {
        let index = position - self.base;
        if index == self.buffer.len() {
            self.pull();
        }
        let slot = &mut self.buffer[index];
        if position >= self.unseen {
            self.unseen = position + 1;
            if let (Some(select), Some(Ok(token))) = (self.select, &slot.token) {
                let selected = select(token, &self.expected);
                slot.kind = if selected == INVALID { (self.classify)(token) } else { selected };
            }
        }
        slot.kind
    }

    /// The current token, unless the input has ended or the lexer has failed.
    pub fn token(&mut self) -> Option<&Tok> {
        self.slot().token.as_ref()?.as_ref().ok()
    }

    /// Consumes the current token.
    pub fn advance(&mut self) -> Span {
        let span = self.slot().span;
        self.last_end = span.end;
        self.move_to(self.position + 1);
        span
    }

    /// Consumes the current token and moves it out. For grammars that never rewind.
    pub fn take(&mut self) -> Taken<Tok> {
        let token = self.slot().token.take();
        (token.and_then(Result::ok), self.advance())
    }

    /// Consumes the current token and clones it, so that it can be read again.
    pub fn take_clone(&mut self, clone: impl FnOnce(&Tok) -> Tok) -> Taken<Tok> {
        let token = self.slot().token.as_ref().and_then(|token| token.as_ref().ok());
        (token.map(clone), self.advance())
    }

    fn slot(&mut self) -> &mut Slot<Tok> {
        let index = self.position - self.base;
        if index == self.buffer.len() {
            self.pull();
        }
        &mut self.buffer[index]
    }

    fn move_to(&mut self, position: usize) {
        self.position = position;
        if self.holds == 0 {
            self.discard_passed();
        }
    }

    fn pull(&mut self) {
        let slot = match self.source.next() {
            Some((token, span)) => Slot {
                kind: token.as_ref().map_or(INVALID, self.classify),
                span,
                token: Some(token),
            },
            None => {
                Slot { kind: END, span: (self.pulled_end..self.pulled_end).into(), token: None }
            }
        };
        self.pulled_end = slot.span.end;
        self.buffer.push_back(slot);
    }

    /// Tokens cannot be read again for an error, so their brackets are noted as they go.
    fn discard_passed(&mut self) {
        while self.base < self.position
            && let Some(slot) = self.buffer.pop_front()
        {
            if self.base >= self.brackets.seen_to {
                self.brackets.see(self.tables, slot.kind, self.base, slot.span);
            }
            self.base += 1;
        }
    }
}

impl<Tok> Input for Stream<'_, Tok> {
    #[inline]
    fn checkpoint(&self) -> Checkpoint {
        Checkpoint { position: self.position, last_end: self.last_end, cursor: None }
    }

    #[inline]
    fn start(&mut self) -> usize {
        self.slot().span.start
    }

    fn seek(&mut self, to: Checkpoint) {
        self.last_end = to.last_end;
        self.move_to(to.position);
    }

    fn hold(&mut self) {
        self.holds += 1;
    }

    fn release(&mut self) {
        self.holds -= 1;
    }

    fn current(&mut self) -> Kind {
        self.peek()
    }

    fn found(&mut self) -> (Span, Found) {
        let debug = self.debug;
        let found = match &self.slot().token {
            None => Found::End,
            Some(Ok(token)) => Found::Token(one_line(&format!("{:?}", Shown(token, debug)), 48)),
            Some(Err(error)) if error == "()" => Found::Invalid("an invalid token".into()),
            Some(Err(error)) => {
                Found::Invalid(format!("an invalid token ({})", one_line(error, 240)))
            }
        };
        (self.slot().span, found)
    }

    fn locate(&self, _: usize) -> (usize, usize) {
        (0, 0)
    }

    fn open_brackets(&mut self, _: &Tables) -> &mut OpenBrackets {
        self.discard_passed();
        &mut self.brackets
    }

    fn stays_open(&mut self, _: &Tables, _: Open) -> Option<bool> {
        None
    }

    fn survey(&mut self) -> Vec<Lookahead> {
        while self.buffer.back().is_none_or(|slot| slot.kind != END) {
            self.pull();
        }
        let describe = |(slot, position): (&Slot<Tok>, usize)| Lookahead {
            kind: slot.kind,
            position,
            end: slot.span.end,
            indent: 0,
            starts_line: false,
        };
        self.buffer.iter().zip(self.base..).map(describe).collect()
    }

    fn peeking(&self) -> Option<&dyn Peek> {
        Some(self)
    }
}

impl<Tok> Peek for Stream<'_, Tok> {
    fn peek(&mut self, distance: usize, expected: &[u64]) -> Kind {
        let position = self.position + distance;
        if distance > 0 && position >= self.unseen {
            if self.buffer.get(position - 1 - self.base).is_none_or(|slot| slot.kind == END) {
                return END;
            }
            self.expect(expected);
        }
        self.look_at(position)
    }

    fn unpeek(&mut self, distance: usize) {
        self.unseen = self.unseen.min(self.position + distance);
    }

    fn peeked(&self) -> usize {
        self.unseen.saturating_sub(self.position + 1)
    }

    fn checkpoint_at(&self, distance: usize) -> Checkpoint {
        let position = self.position + distance.min(self.peeked());
        let last_end = match position == self.position {
            true => self.last_end,
            false => self.buffer[position - 1 - self.base].span.end,
        };
        Checkpoint { position, last_end, cursor: None }
    }
}
