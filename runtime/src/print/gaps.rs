//! Finds what to put between two tokens, by asking the lexer.

use super::lexing::insert;
use super::style;
use super::syntax::{Step, Syntax};
use super::writer::{Fault, Writer};
use crate::engine::{END, INVALID, Kind};
use alloc::{string::String, vec::Vec};
use core::iter::repeat_n;

pub(super) const INDENT_WIDTH: usize = 4;
/// Deeper lines are indented no further, which keeps the text linear in the size of the tree.
const MAX_INDENTATION: usize = 32;

/// What the steps between two tokens have said.
#[derive(Default)]
pub(super) struct Gap {
    /// The contextual tokens that the parser could take.
    could: Vec<u64>,
    wants_line: bool,
    is_tight: bool,
    is_after_prefix: bool,
    is_before_postfix: bool,
}

/// A text that is skipped, and then a number of spaces.
type Filler = (&'static str, usize);

impl Gap {
    pub fn note(&mut self, step: Step, syntax: &Syntax) {
        match step {
            Step::Could(set) => {
                let set = syntax.set(set);
                self.could.resize(self.could.len().max(set.len()), 0);
                self.could.iter_mut().zip(set).for_each(|(word, more)| *word |= more);
            }
            Step::Line | Step::Indent | Step::Outdent => self.wants_line = true,
            Step::Tight => self.is_tight = true,
            Step::AfterPrefix => self.is_after_prefix = true,
            Step::BeforePostfix => self.is_before_postfix = true,
            _ => {}
        }
    }

    pub fn clear(&mut self) {
        self.could.clear();
        *self = Self { could: core::mem::take(&mut self.could), ..Self::default() };
    }
}

impl Writer<'_> {
    /// Writes a token and the gap after it, for which it passes over `ruled_out` fillers.
    pub fn token(&mut self, kind: Kind, text: &str, ruled_out: u8) -> Result<(), Fault> {
        if self.layout_token(kind)? {
            return Ok(());
        }
        let (next, syntax, kind) = (self.next(), self.syntax, self.syntax.refined(kind, text));
        if let Some(lexicon) = syntax.lexicon {
            insert(&mut self.gap.could, next.kind);
            insert(&mut self.gap.could, lexicon.unrefined(next.kind));
        }
        let wishes = self.wishes(kind, text);
        let fillers = wishes.into_iter().flatten().chain([("", 0)]);
        let fillers = fillers.chain(syntax.gaps.iter().map(|&gap| (gap, 0)));
        let mut allowed = fillers.clone().skip(ruled_out.into());
        let distance = match allowed.find_map(|filler| self.try_filler(kind, text, filler, true)) {
            Some(distance) => distance,
            None if self.is_repairable(kind, text) => return Err(Fault::Lexer),
            None => self.keep_apart(kind, text, fillers),
        };
        self.record(kind, distance, text.len());
        Ok(())
    }

    /// The fillers that `{:#}` would like, the best first.
    fn wishes(&self, kind: Kind, text: &str) -> [Option<Filler>; 3] {
        let (next, gap) = (self.next(), &self.gap);
        let ends_line = self.syntax.layout().is_some_and(|layout| layout.newline == next.kind);
        if !self.is_pretty || text.is_empty() || next.kind == END || ends_line {
            return [None; 3];
        }
        let (left, right) = (self.syntax.text(kind), self.syntax.text(next.kind));
        let is_tight = gap.is_tight
            || (gap.is_after_prefix && style::is_sign(left))
            || (gap.is_before_postfix && style::is_sign(right))
            || style::go_together(left, right);
        let indentation = next.context.indentation.min(MAX_INDENTATION) * INDENT_WIDTH;
        let line = gap.wants_line && right != ";" && right != ",";
        [
            line.then_some(("\n", indentation)),
            line.then_some(("\n", 0)),
            (!is_tight).then_some((" ", 0)),
        ]
    }

    /// Writes the token with `filler` after it. Gives its distance from the end if the lexer then
    /// finds where it ends and where the next starts, and if `is_strict`, their kinds too.
    fn try_filler(
        &mut self,
        kind: Kind,
        text: &str,
        filler: Filler,
        is_strict: bool,
    ) -> Option<usize> {
        let (next, syntax) = (self.next(), self.syntax);
        let distance = self.text.prepend(next.distance, text, filler);
        let written = self.text.last(distance);
        if kind != INVALID {
            let (found, range) = syntax.read_as(kind, written);
            (range == (0..text.len()) && (found == kind || !is_strict)).then_some(())?;
        } else if is_strict && !text.is_empty() {
            return None;
        }
        let start = distance - next.distance;
        if start == text.len() && !syntax.is_contextual() {
            return Some(distance);
        }
        // Under layout a line is broken only inside brackets, where its end is no token.
        let is_break = syntax.layout().is_some() && self.gap.wants_line && filler.0 == "\n";
        let (found, range) =
            syntax.read(written, text.len() + usize::from(is_break), &self.gap.could);
        let is_same = found == next.kind && range.len() == next.length;
        (range.start == start && (is_same || !is_strict || next.kind == INVALID))
            .then_some(distance)
    }

    /// False if one of the two tokens would be misread wherever it stood.
    fn is_repairable(&self, kind: Kind, text: &str) -> bool {
        let is_sound = |kind, text: &str| text.is_empty() || self.syntax.is_token(kind, text);
        !self.is_excused[self.at]
            && is_sound(kind, text)
            && is_sound(self.next().kind, self.next_text())
    }

    /// The last resort: any filler that keeps the two tokens from running together.
    fn keep_apart(
        &mut self,
        kind: Kind,
        text: &str,
        fillers: impl Iterator<Item = Filler> + Clone,
    ) -> usize {
        let is_known =
            self.syntax.is_token(kind, text) || text.is_empty() || self.next().kind == END;
        // The lexer cannot say where other text ends, so a gap after that is safer than none.
        let safest = fillers.clone().filter(|filler| is_known || !filler.0.is_empty());
        let kind = if is_known { kind } else { INVALID };
        let found = safest.chain([("", 0)]).find_map(|it| self.try_filler(kind, text, it, false));
        let gap = self.syntax.gaps.first().filter(|_| !text.is_empty() && self.next().kind != END);
        let next = self.next().distance;
        found.unwrap_or_else(|| self.text.prepend(next, text, (gap.unwrap_or(&""), 0)))
    }
}

/// A text that grows at its start, and is measured from its end.
#[derive(Default)]
pub(super) struct Backwards {
    /// Room, and then the text.
    buffer: String,
    scratch: String,
}

impl Backwards {
    pub fn last(&self, length: usize) -> &str {
        &self.buffer[self.buffer.len() - length..]
    }

    /// Keeps the last `kept` bytes, puts a token and a filler before them, and gives the new length.
    pub fn prepend(&mut self, kept: usize, token: &str, (gap, spaces): Filler) -> usize {
        let length = token.len() + gap.len() + spaces + kept;
        if length > self.buffer.len() {
            self.buffer.insert_str(0, &" ".repeat(length.max(self.buffer.len())));
        }
        let (start, end) = (self.buffer.len() - length, self.buffer.len() - kept);
        // An earlier try may have left a character that lies across the start.
        let boundary = (0..=start).rev().find(|&at| self.buffer.is_char_boundary(at)).unwrap_or(0);
        self.scratch.clear();
        self.scratch.extend(repeat_n(' ', start - boundary));
        self.scratch.extend([token, gap]);
        self.scratch.extend(repeat_n(' ', spaces));
        self.buffer.replace_range(boundary..end, &self.scratch);
        length
    }
}
