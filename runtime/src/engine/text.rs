//! Text as input: the cursor that a generated lexer moves.

use super::backup::DeadEnds;
use super::brackets::{Open, OpenBrackets};
use super::hindsight::{self, Hindsight, Replay, Seen};
use super::input::{Checkpoint, Found, Input, Lookahead};
use super::scan;
use super::tables::{END, INVALID, Kind, SKIP, Tables};
use crate::escape::{one_line, quoted};
use crate::span::{BYTE_ORDER_MARK, line_and_column};
use crate::{Lexeme, ScanError, Span};
use alloc::{format, vec::Vec};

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

/// A scan that stopped in the middle of a delimited token, such as a string.
#[derive(Clone, Copy)]
pub(super) struct Stuck {
    kind: Kind,
    name: &'static str,
    span: Span,
    /// The end of the shorter token that matched in its place, or else its start.
    fallback_end: usize,
}

/// A scan that more text might have taken to a match.
#[derive(Clone, Copy)]
pub(super) struct CutOff {
    start: usize,
    fallback_end: usize,
    /// The delimited token that was under way, if any.
    kind: Option<Kind>,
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
    pub(super) fn origin(&self) -> usize {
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

    /// Ends a scan from `start` that can go no further at `at`, where no token ends. `best` is the
    /// longest match on the way; `inside` is the delimited token that was under way, if any.
    #[cold]
    pub fn give_up(
        &mut self,
        start: usize,
        at: usize,
        best: Match,
        inside: Option<&(Kind, &'static str)>,
    ) -> Match {
        let inside = inside.copied();
        // Skipped text, or a whole token of the same kind, is no misread opening.
        if let Some((kind, name)) = inside
            && best.0 != kind
            && best.0 != SKIP
            && !self.is_inside_stuck(start, at)
        {
            self.stuck = Some(Stuck { kind, name, span: (start..at).into(), fallback_end: best.1 });
        }
        if at == self.text.len() && !self.is_inside_stuck(start, at) {
            let kind = inside.map(|(kind, _)| kind);
            self.cut_off = Some(CutOff { start, fallback_end: best.1, kind });
        }
        if best.0 == INVALID {
            return (INVALID, at.max(self.text.ceil_char_boundary(start + 1)));
        }
        self.dead_ends.backed_up(at, best.1);
        best
    }

    /// Whether a scan from `start` to `at` only reads the rest of a longer token that has no end,
    /// as one from the third quote of `'''a` does.
    fn is_inside_stuck(&self, start: usize, at: usize) -> bool {
        self.stuck.is_some_and(|Stuck { span, fallback_end, .. }| {
            let ends_line =
                matches!(self.text.as_bytes().get(span.end), None | Some(b'\n' | b'\r'));
            span.start < start && fallback_end == start && at <= span.end && ends_line
        })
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

    /// Lets a `#[scan]` function extend the match of its opening.
    pub fn extend<E: Into<ScanError>>(
        &mut self,
        start: usize,
        (kind, end): Match,
        scan: impl FnOnce(&'src str, &'src str) -> Result<usize, E>,
    ) -> Match {
        let rest = &self.text[end..];
        let error = match scan(&self.text[start..end], rest) {
            Ok(length) if rest.is_char_boundary(length) => return (kind, end + length),
            Ok(length) => {
                format!("the `#[scan]` length {length} is not a boundary in the input").into()
            }
            Err(error) => error.into(),
        };
        let cut_off = CutOff { start, fallback_end: start, kind: Some(kind) };
        self.cut_off = error.is_incomplete.then_some(cut_off);
        self.rejection = Some(((start..end).into(), error));
        // Nothing tells where such a token was meant to end.
        (INVALID, self.text.len())
    }

    /// Keeps an error at the current token from being blamed on an earlier one.
    pub(super) fn forget_unfinished(&mut self) {
        (self.stuck, self.cut_off) = (None, None);
    }

    /// The delimited token to blame for a failure here. Its opening may have been read as shorter
    /// tokens, as `/*` is read as `/` and `*`.
    fn unfinished(&mut self) -> Option<(Span, Found)> {
        let Stuck { name, span, fallback_end, .. } = self.stuck?;
        if self.pos != span.start && self.pos != fallback_end {
            return None;
        }
        let unclosed = || Found::Unclosed(format!("unclosed {name}"));
        let found = match self.text[span.end..].chars().next() {
            None => unclosed(),
            Some('\n' | '\r') if self.kind == INVALID => unclosed(),
            Some(stray) if fallback_end == span.start => {
                let stray = quoted(stray.encode_utf8(&mut [0; 4]));
                let before = quoted(tail(&self.text[span.start..span.end]));
                Found::Rejected(format!("invalid {name}: unexpected {stray} after {before}"))
            }
            _ => return None,
        };
        Some((span, found))
    }

    /// The fault of a token that has failed at or just before the current one.
    pub(super) fn blame(&mut self) -> Option<(Span, Found)> {
        if let Some((span, error)) = &self.rejection
            && span.start == self.pos
            && self.kind == INVALID
        {
            let found = if error.is_incomplete { Found::Unclosed } else { Found::Rejected };
            return Some((*span, found(one_line(&error.message, 240))));
        }
        self.unfinished()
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

    #[inline(always)]
    pub(super) fn is_stuck_here(&self) -> bool {
        self.stuck.is_some_and(|stuck| stuck.span.start == self.pos)
    }

    /// Forgets a scan from the current token's start, if the token under way did not compete.
    pub(super) fn forget_unfinished_unless(&mut self, competes: &dyn Fn(Kind) -> bool) {
        let pos = self.pos;
        self.stuck.take_if(|it| it.span.start == pos && !competes(it.kind));
        self.cut_off.take_if(|it| it.start == pos && it.kind.is_some_and(|kind| !competes(kind)));
    }

    pub(super) fn unfinished_scans(&self) -> (Option<Stuck>, Option<CutOff>) {
        (self.stuck, self.cut_off)
    }

    pub(super) fn restore_unfinished_scans(&mut self, scans: (Option<Stuck>, Option<CutOff>)) {
        (self.stuck, self.cut_off) = scans;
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

fn tail(text: &str) -> &str {
    &text[text.char_indices().nth_back(15).map_or(0, |(at, _)| at)..]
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
        self.cut_off.is_some_and(|CutOff { start, fallback_end, kind }| match self.pos == start {
            true => kind.map_or(fallback_end == start, |kind| !is_refused(kind)),
            false => self.pos == fallback_end,
        })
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
