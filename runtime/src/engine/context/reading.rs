//! Reads one token: by the generated lexer if its winner stands, and by the selective one if not.

use super::Reader;
use super::lexicon::{Contest, Lexicon, is_word_character, traits};
use crate::engine::backup::DeadEnds;
use crate::engine::scan;
use crate::engine::tables::{INVALID, Kind, contains};
use crate::engine::text::Text;

/// What is known of the context in which a token is read.
#[derive(Clone, Copy)]
pub(super) enum Wish<'a> {
    /// The parser can take this set.
    Expected(&'a [u64]),
    /// There is no parser.
    Any,
    /// The token as the parser read it, or as it was guessed if the parser has not got there.
    Again,
}

/// A token that the generated lexer would not have found after `from`.
#[derive(Clone, Copy)]
pub(super) struct Deviation {
    pub(super) from: usize,
    kind: Kind,
    pos: usize,
    end: usize,
}

/// For each byte, the traits that put a token before it in doubt.
static DOUBTS: [u8; 256] = {
    let mut doubts = [traits::HAS_EXCEPTIONS; 256];
    let mut byte = 0;
    while byte < scan::NO_BYTE {
        if byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii() {
            doubts[byte as usize] |= traits::WHOLE_WORD;
        }
        byte += 1;
    }
    doubts
};

impl Reader<'_> {
    /// Reads the token at the current place.
    pub(super) fn read(&mut self, wish: Wish<'_>) {
        match self.lexicon.layout {
            Some(layout) => self.read_with_layout(layout, wish),
            None => self.read_from(self.place.from, wish),
        }
    }

    /// `read_from` for the current place, with the usual case in line.
    #[inline(always)]
    pub(super) fn read_quickly(
        &mut self,
        expected: &[u64],
        lexicon: &'static Lexicon,
        lex: impl FnOnce(&mut Text<'_>, usize),
    ) {
        let from = self.place.from;
        if lexicon.contextual.is_empty() {
            return lex(&mut self.text, from);
        }
        if from < self.distrusted || matches!(lexicon.contest(expected), Contest::Verbatim(_)) {
            return self.select(from, from, lexicon.contest(expected));
        }
        lex(&mut self.text, from);
        if self.is_in_doubt(from, expected, lexicon) {
            self.settle(from, Contest::Expected(expected));
        }
    }

    /// Makes the first token at or after `from` current. Line ends are tokens like any other here.
    pub(super) fn read_from(&mut self, from: usize, wish: Wish<'_>) {
        let lexicon = self.lexicon;
        let contest = match wish {
            _ if lexicon.contextual.is_empty() => return self.text.lex_from(from),
            Wish::Again => return self.read_again(from),
            Wish::Expected(expected) => lexicon.contest(expected),
            Wish::Any => Contest::All,
        };
        match contest {
            Contest::Expected(expected) if from >= self.distrusted => {
                self.text.lex_from(from);
                if self.is_in_doubt(from, expected, lexicon) {
                    self.settle(from, contest);
                }
            }
            Contest::All if lexicon.verbatim.is_empty() && from >= self.distrusted => {
                self.text.lex_from(from);
                self.settle(from, contest);
            }
            _ => self.select(from, from, contest),
        }
    }

    /// Whether the generated lexer's token may not be the right one. Most tests are not made lazily,
    /// as one branch that is never taken costs less than several that are hard to predict.
    #[inline(always)]
    fn is_in_doubt(&self, from: usize, expected: &[u64], lexicon: &Lexicon) -> bool {
        let Text { kind, end, .. } = self.text;
        let own = lexicon.traits_of(kind);
        let is_doubtful = || {
            let next = scan::byte(self.text.source().as_bytes(), end);
            ((own & traits::CONTEXTUAL != 0) & !contains(expected, kind))
                | (own & DOUBTS[usize::from(next)] != 0)
        };
        (own & (traits::CONTEXTUAL | traits::WHOLE_WORD | traits::HAS_EXCEPTIONS) != 0
            && is_doubtful())
            | self.text.is_stuck_here()
            | (lexicon.has_line_starts && self.meets_line_start(from))
    }

    fn meets_line_start(&self, from: usize) -> bool {
        self.text.starts_line(from) || self.text.source()[from..self.text.pos].contains('\n')
    }

    /// Keeps the generated lexer's token if it stands, and otherwise looks for another.
    #[inline(never)]
    fn settle(&mut self, from: usize, contest: Contest<'_>) {
        let (lexicon, Text { kind, pos, end, .. }) = (self.lexicon, &self.text);
        let (kind, pos, end, source) = (*kind, *pos, *end, self.text.source());
        // Text that is no token at all is best explained by the token that it nearly is.
        if kind != INVALID {
            self.text.forget_unfinished_unless(&|kind| lexicon.competes(contest, kind));
        }
        let meets_line_start = lexicon.has_line_starts && self.meets_line_start(from);
        let refined = lexicon.refined(kind, &source[pos..end]);
        if kind != INVALID
            && !meets_line_start
            && lexicon.competes(contest, refined)
            && lexicon.may_end_before(kind, &source[end..])
        {
            self.text.kind = refined;
            return;
        }
        // Skips compete everywhere, so those that won among all tokens stand.
        self.select(from, if meets_line_start { from } else { pos }, contest);
        if end > self.text.end + DeadEnds::SHORT {
            self.distrusted = end;
        }
    }

    /// Lets the selective lexer find the token after `from`, which is at or after `start`.
    #[inline(never)]
    fn select(&mut self, from: usize, start: usize, contest: Contest<'_>) {
        let lexicon = self.lexicon;
        let has_match = self.selective.lex(&mut self.text, lexicon, start, contest);
        if !has_match {
            self.read_misfit(contest);
        }
        let Text { kind, pos, end, .. } = self.text;
        if has_match {
            self.text.kind = lexicon.refined(kind, &self.text.source()[pos..end]);
        }
        if !matches!(contest, Contest::All) {
            self.forget_deviations(from);
            self.deviations.push(Deviation { from, kind, pos, end });
        }
    }

    /// Where no competitor matches, makes current what stands there for the generated lexer. That
    /// is never a token that the parser can take.
    fn read_misfit(&mut self, contest: Contest<'_>) {
        let (lexicon, source, start) = (self.lexicon, self.text.source(), self.text.pos);
        self.text.lex_from(start);
        let Text { kind, pos, end, .. } = self.text;
        if pos > start {
            let width = source[start..].chars().next().map_or(0, char::len_utf8);
            (self.text.kind, self.text.pos, self.text.end) = (INVALID, start, start + width);
        } else if lexicon.traits_of(kind) & traits::LAYOUT != 0 {
            self.text.kind = INVALID;
        } else if !lexicon.may_end_before(kind, &source[end..]) {
            let rest = source[end..].trim_start_matches(is_word_character);
            (self.text.kind, self.text.end) = (INVALID, source.len() - rest.len());
        }
        if matches!(contest, Contest::Verbatim(_)) {
            self.text.forget_unfinished_unless(&|kind| lexicon.competes(contest, kind));
        }
    }

    fn read_again(&mut self, from: usize) {
        let deviations = self.deviations_at(from);
        if let Ok(index) = deviations.binary_search_by_key(&from, |it| it.from) {
            let Deviation { kind, pos, end, .. } = deviations[index];
            (self.text.kind, self.text.pos, self.text.end) = (kind, pos, end);
            return;
        }
        let (lexicon, contest) = (self.lexicon, Contest::AllButVerbatim);
        if !(lexicon.has_line_starts && self.selective.lex(&mut self.text, lexicon, from, contest))
        {
            self.text.lex_from(from);
        }
    }

    /// Forgets how the text was read from `offset` on.
    pub(super) fn forget_deviations(&mut self, offset: usize) {
        while self.deviations.pop_if(|deviation| deviation.from >= offset).is_some() {}
    }

    /// Where the token that is `current` would end if all tokens competed, verbatim ones too.
    pub(super) fn end_among_all(&mut self) -> Option<usize> {
        let (here, lexicon) = (self.cursor(), self.lexicon);
        let has_match = self.selective.lex(&mut self.text, lexicon, here.pos, Contest::All);
        let is_rival =
            has_match && self.text.pos == here.pos && lexicon.is_verbatim(self.text.kind);
        let end = is_rival.then_some(self.text.end);
        self.install(here);
        end
    }
}
