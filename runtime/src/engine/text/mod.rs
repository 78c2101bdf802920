//! Text as input: the cursor that a generated lexer moves.

mod unfinished;

use super::backup::DeadEnds;
use super::brackets::{Open, OpenBrackets};
use super::hindsight::{self, Hindsight, Replay, Seen};
use super::input::{Checkpoint, Found, Input, Lookahead};
use super::scan;
use super::tables::{END, INVALID, Kind, Tables};
use crate::escape::quoted;
use crate::span::{BYTE_ORDER_MARK, line_and_column};
use crate::{Lexeme, ScanError, Span};
use alloc::vec::Vec;
use unfinished::{CutOff, Stuck};

/// The kind of a match, and where it ends.
pub type Match = (Kind, usize);

/// A text, and the current token in it.
///
/// `pos` is always the start of that token. A fused parser leaves the token unscanned until a
/// decision needs it, so `kind` and `end` hold only while `scanned == pos`.
pub struct Text<'src> {
    text: &'src str,
    /// Where the current token starts.
    pub pos: usize,
    /// Where the current token ends.
    pub end: usize,
    /// The kind of the current token.
    pub kind: Kind,
    /// Where the previous token ends.
    pub last_end: usize,
    scanned: usize,
    /// Makes the first token at or after an offset current.
    lex: fn(&mut Text<'_>, usize),
    origin: usize,
    stuck: Option<Stuck>,
    /// The latest scan that the end of the input stopped.
    cut_off: Option<CutOff>,
    /// The latest `#[scan]` function to fail: its opening, and its error.
    rejection: Option<(Span, ScanError)>,
    dead_ends: DeadEnds,
    hindsight: Hindsight,
}

impl<'src> Text<'src> {
    /// A cursor on the first token of `text`.
    pub fn new(text: &'src str, lex: fn(&mut Text<'_>, usize)) -> Self {
        let mut cursor = Self {
            text,
            pos: 0,
            end: 0,
            kind: END,
            last_end: 0,
            scanned: 0,
            lex,
            origin: 0,
            stuck: None,
            cut_off: None,
            rejection: None,
            dead_ends: DeadEnds::default(),
            hindsight: Hindsight::default(),
        };
        cursor.lex_from(0);
        if cursor.kind == INVALID && cursor.pos == 0 && text.starts_with(BYTE_ORDER_MARK) {
            cursor.origin = BYTE_ORDER_MARK.len_utf8();
            cursor.last_end = cursor.origin;
            cursor.lex_from(cursor.origin);
        }
        cursor
    }

    /// A cursor with no lexer, on a piece of a text.
    #[cfg(feature = "print")]
    pub(super) fn excerpt(text: &'src str, starts_line: bool) -> Self {
        Self { origin: if starts_line { 0 } else { usize::MAX }, ..Self::new(text, |_, _| {}) }
    }

    pub(super) fn lex_from(&mut self, offset: usize) {
        (self.lex)(self, offset);
        self.scanned = self.pos;
    }

    /// Where the text starts, after a byte-order mark that is dropped.
    pub(crate) fn origin(&self) -> usize {
        self.origin
    }

    pub(super) fn starts_line(&self, offset: usize) -> bool {
        offset == self.origin || self.text.as_bytes()[..offset].ends_with(b"\n")
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'src str {
        self.text
    }

    /// The first byte of the current token, or at the end a byte that UTF-8 never has.
    #[inline]
    pub fn byte(&self) -> u8 {
        scan::byte(self.text.as_bytes(), self.pos)
    }

    /// The kind of the current token, found by `scan` unless it is already known.
    #[inline]
    pub fn scan_with(&mut self, scan: impl FnOnce(&mut Self, usize) -> Match) -> Kind {
        if self.scanned != self.pos {
            (self.kind, self.end) = scan(self, self.pos);
            self.scanned = self.pos;
        }
        self.kind
    }

    /// Makes the match at `start` the current token.
    #[inline(always)]
    pub fn set_token(&mut self, start: usize, (kind, end): Match) {
        (self.kind, self.pos, self.end) = (kind, start, end);
    }

    /// The text from the current position to `end`.
    #[inline]
    pub fn lexeme(&self, end: usize) -> Lexeme<'src> {
        Lexeme::new(scan::slice(self.text, self.pos, end), self.pos)
    }

    /// Ends a scan from a character that starts no token.
    #[cold]
    pub fn no_match(&mut self, start: usize) -> Match {
        self.give_up(start, start, (INVALID, start), None)
    }

    /// Undoes a match that begins with the input's byte-order mark, so that the mark is dropped.
    /// With `keeps_alone`, a match of nothing but the mark stands.
    #[inline]
    pub fn refuse_mark(&self, start: usize, found: Match, keeps_alone: bool) -> Match {
        let length = BYTE_ORDER_MARK.len_utf8();
        let is_mark = start == 0 && self.text.starts_with(BYTE_ORDER_MARK);
        if is_mark && !(keeps_alone && found.1 == length) { (INVALID, length) } else { found }
    }

    /// Makes current what is at `start`, where no token begins.
    #[cold]
    pub fn set_end_or_invalid(&mut self, start: usize) {
        let found = if start < self.text.len() { self.no_match(start) } else { (END, start) };
        self.set_token(start, found);
    }

    /// Whether a scan from `start` goes over text that another scan has backed over.
    #[inline]
    pub fn is_rescan(&self, start: usize) -> bool {
        start < self.dead_ends.horizon
    }

    /// In a rescan: whether an earlier scan was in `state` at `offset`, and found no token.
    pub fn is_dead_end(&mut self, state: usize, offset: usize) -> bool {
        self.dead_ends.revisit(state, offset)
    }

    /// Ends a rescan.
    pub fn rescanned(&mut self, start: usize, end: usize) {
        self.dead_ends.matched(start, end);
    }

    /// The current token as it stands.
    pub(super) fn as_found(&self) -> (Span, Found) {
        let lexeme = self.lexeme(self.end);
        let found = match self.kind {
            END => Found::End,
            INVALID => Found::Invalid(quoted(&lexeme)),
            _ => Found::Token(quoted(&lexeme)),
        };
        (lexeme.span(), found)
    }
}

impl Replay for Text<'_> {
    fn replay(&mut self, position: usize, visit: &mut dyn FnMut(Seen) -> bool) {
        let (here, unfinished) = (self.pos, self.unfinished_scans());
        self.lex_from(position.max(self.origin));
        let seen = |&Self { kind, pos, end, .. }: &Self| Seen {
            kind,
            position: pos,
            span: (pos..end).into(),
            is_layout: false,
        };
        while visit(seen(self)) && self.kind != END {
            self.lex_from(self.end);
        }
        self.lex_from(here);
        self.restore_unfinished_scans(unfinished);
    }

    fn hindsight(&mut self) -> &mut Hindsight {
        &mut self.hindsight
    }
}

impl Input for Text<'_> {
    #[inline]
    fn checkpoint(&self) -> Checkpoint {
        Checkpoint { position: self.pos, last_end: self.last_end, cursor: None }
    }

    #[inline]
    fn start(&mut self) -> usize {
        self.pos
    }

    fn seek(&mut self, to: Checkpoint) {
        self.lex_from(to.position);
        self.last_end = to.last_end;
    }

    fn current(&mut self) -> Kind {
        self.lex_from(self.pos);
        self.kind
    }

    fn found(&mut self) -> (Span, Found) {
        self.current();
        self.blame().unwrap_or_else(|| self.as_found())
    }

    fn is_cut_off(&self, is_refused: &dyn Fn(Kind) -> bool) -> bool {
        self.is_cut_off_here(is_refused)
    }

    fn locate(&self, offset: usize) -> (usize, usize) {
        line_and_column(self.text, offset)
    }

    fn open_brackets(&mut self, tables: &Tables) -> &mut OpenBrackets {
        let here = self.pos;
        hindsight::open_brackets(self, here, tables)
    }

    fn stays_open(&mut self, tables: &Tables, open: Open) -> Option<bool> {
        let here = self.pos;
        Some(hindsight::stays_open(self, here, tables, open))
    }

    fn survey(&mut self) -> Vec<Lookahead> {
        let (text, origin) = (self.text, self.origin);
        hindsight::survey(self, text, origin)
    }
}

/// The class and length of the non-ASCII character at `offset`. `classes` lists the first character
/// of each run of characters that the lexer treats alike, in order, with its class.
pub fn class_of(text: &str, offset: usize, classes: &[(u32, u16)]) -> (u16, usize) {
    let c = text[offset..].chars().next().unwrap_or(char::MAX);
    let run = classes.partition_point(|&(first, _)| first <= u32::from(c));
    (classes[run - 1].1, c.len_utf8())
}
