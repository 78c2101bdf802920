//! Scans that fail inside a token, kept so that an error can blame that token.

use super::{Match, Text};
use crate::engine::input::Found;
use crate::engine::tables::{INVALID, Kind, SKIP};
use crate::escape::{one_line, quoted};
use crate::{ScanError, Span};
use alloc::format;

/// A scan that stopped in the middle of a delimited token, such as a string.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Stuck {
    kind: Kind,
    name: &'static str,
    span: Span,
    /// The end of the shorter token that matched in its place, or else its start.
    fallback_end: usize,
}

/// A scan that more text might have taken to a match.
#[derive(Clone, Copy)]
pub(in crate::engine) struct CutOff {
    start: usize,
    fallback_end: usize,
    /// The delimited token that was under way, if any.
    kind: Option<Kind>,
}

impl<'src> Text<'src> {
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
            let first = self.text.get(start..).and_then(|rest| rest.chars().next());
            return (INVALID, at.max(start + first.map_or(0, char::len_utf8)));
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
    pub(in crate::engine) fn forget_unfinished(&mut self) {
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
    pub(in crate::engine) fn blame(&mut self) -> Option<(Span, Found)> {
        if let Some((span, error)) = &self.rejection
            && span.start == self.pos
            && self.kind == INVALID
        {
            let found = if error.is_incomplete { Found::Unclosed } else { Found::Rejected };
            return Some((*span, found(one_line(&error.message, 240))));
        }
        self.unfinished()
    }

    #[inline(always)]
    pub(in crate::engine) fn is_stuck_here(&self) -> bool {
        self.stuck.is_some_and(|stuck| stuck.span.start == self.pos)
    }

    /// Forgets a scan from the current token's start, if the token under way did not compete.
    pub(in crate::engine) fn forget_unfinished_unless(&mut self, competes: &dyn Fn(Kind) -> bool) {
        let pos = self.pos;
        self.stuck.take_if(|it| it.span.start == pos && !competes(it.kind));
        self.cut_off.take_if(|it| it.start == pos && it.kind.is_some_and(|kind| !competes(kind)));
    }

    pub(in crate::engine) fn unfinished_scans(&self) -> (Option<Stuck>, Option<CutOff>) {
        (self.stuck, self.cut_off)
    }

    pub(in crate::engine) fn restore_unfinished_scans(
        &mut self,
        scans: (Option<Stuck>, Option<CutOff>),
    ) {
        (self.stuck, self.cut_off) = scans;
    }

    /// Whether more text might have made a token here that is not refused.
    pub(super) fn is_cut_off_here(&self, is_refused: &dyn Fn(Kind) -> bool) -> bool {
        self.cut_off.is_some_and(|CutOff { start, fallback_end, kind }| match self.pos == start {
            true => kind.map_or(fallback_end == start, |kind| !is_refused(kind)),
            false => self.pos == fallback_end,
        })
    }
}

fn tail(text: &str) -> &str {
    &text[text.char_indices().nth_back(15).map_or(0, |(at, _)| at)..]
}
