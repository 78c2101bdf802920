//! What the engine needs from a source of tokens.

use super::brackets::{Open, OpenBrackets};
use super::context::Cursor;
use super::tables::{Kind, Tables};
use crate::Span;
use alloc::{string::String, vec::Vec};

/// A place to which an input can return.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    /// Identifies the current token, and grows with each token.
    pub(super) position: usize,
    /// Where the token before it ends.
    pub(super) last_end: usize,
    /// The token itself, where it could not be read again without the parser.
    pub(super) cursor: Option<Cursor>,
}

/// The current token, as an error describes it.
pub enum Found {
    End,
    Token(String),
    /// Input that is no token.
    Invalid(String),
    /// The message for a token that began and never ended.
    Unclosed(String),
    /// The complaint of a `#[scan]` function.
    Rejected(String),
    /// The start of an indented block.
    Indent,
    /// What is wrong with the indentation of a line.
    Indentation(&'static str),
}

/// One token, as recovery sees it.
#[derive(Clone, Copy)]
pub struct Lookahead {
    pub(super) kind: Kind,
    pub(super) position: usize,
    pub(super) end: usize,
    /// The indentation of the line on which the token starts.
    pub(super) indent: u32,
    pub(super) starts_line: bool,
}

/// A sequence of tokens with a current one.
pub trait Input {
    /// The current place.
    fn checkpoint(&self) -> Checkpoint;
    /// Where the current token starts, as spans count.
    fn start(&mut self) -> usize;
    /// Moves forward, or back to a place that is held.
    fn seek(&mut self, to: Checkpoint);
    /// Keeps the current place reachable until the matching `release`.
    fn hold(&mut self) {}
    /// Ends the latest `hold`.
    fn release(&mut self) {}
    /// The kind of the current token.
    fn current(&mut self) -> Kind;
    /// Describes the current token.
    fn found(&mut self) -> (Span, Found);
    /// After `found`: whether the input ends inside a token here, of a kind that is not refused.
    fn is_cut_off(&self, _is_refused: &dyn Fn(Kind) -> bool) -> bool {
        false
    }
    /// The line and column of `offset`, or zeros where there is no text.
    fn locate(&self, offset: usize) -> (usize, usize);
    /// The brackets that are open before the current token. The input cannot go back afterwards.
    fn open_brackets(&mut self, tables: &Tables) -> &mut OpenBrackets;
    /// Whether the innermost open bracket, `open`, stays open, if that is cheap to learn.
    fn stays_open(&mut self, tables: &Tables, open: Open) -> Option<bool>;
    /// All tokens from the current one to the end, and the earlier ones where they are still known.
    fn survey(&mut self) -> Vec<Lookahead>;
    /// Says that the text stops at a cursor, so that no tokens are made up to end it.
    fn leave_open(&mut self) {}
    /// The input itself, if a decision can look past its current token.
    fn peeking(&self) -> Option<&dyn Peek> {
        None
    }
}

/// An input in which a decision can look past the current token, whose distance is 0.
pub trait Peek {
    /// The kind of the token at `distance`, where the parser can take `expected`. All tokens before
    /// it have been looked at. A token is read once, and then keeps its kind.
    fn peek(&mut self, distance: usize, expected: &[u64]) -> Kind;
    /// Forgets how the tokens from `distance` on were read. It is not 0.
    fn unpeek(&mut self, distance: usize);
    /// The greatest distance that has been looked at.
    fn peeked(&self) -> usize;
    /// The place of a token that has been looked at.
    fn checkpoint_at(&self, distance: usize) -> Checkpoint;
}
