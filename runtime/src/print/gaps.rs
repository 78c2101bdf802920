//! Finds what to put between two tokens, by asking the lexer.

use super::style;
use super::syntax::{Step, Syntax};
use super::writer::{Fault, Writer};
use crate::engine::{END, INVALID, Kind, contains};
use alloc::{string::String, vec::Vec};

pub(super) const INDENT_WIDTH: usize = 4;
/// Deeper lines are indented no further, which keeps the text linear in the size of the tree.
const MAX_INDENTATION: usize = 32;
/// How many fillers `{:#}` tries before those of `{}`.
const WISHES: u8 = 3;

/// What the steps between two tokens have said.
#[derive(Default)]
pub(super) struct Gap {
    /// The contextual tokens that the parser could take.
    pub could: Vec<u64>,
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
            Step::Could(set) | Step::Might(set) => {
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
    /// Writes a token with a fixed text. The `choice` counts the fillers that are ruled out, and
    /// past those it picks a letter case, which can keep a word from joining the token before it.
    pub fn literal(&mut self, kind: Kind, choice: u8) -> Result<(), Fault> {
        let (text, fillers) = (self.syntax.text(kind), self.fillers());
        match choice / fillers {
            0 => self.token(kind, text, choice),
            1 => self.token(kind, &text.to_uppercase(), choice % fillers),
            _ => self.token(kind, &text.to_lowercase(), choice % fillers),
        }
    }

    /// How many choices `literal` has.
    pub fn literal_choices(&self, kind: Kind) -> u8 {
        let text = self.syntax.text(kind);
        let has_cases = self.syntax.ignore_case && self.syntax.is_token(kind, &text.to_uppercase());
        self.fillers() * if has_cases { 3 } else { 1 }
    }

    /// Writes a token and the gap after it, for which it passes over `ruled_out` fillers.
    pub fn token(&mut self, kind: Kind, text: &str, ruled_out: u8) -> Result<(), Fault> {
        let (next, syntax) = (self.next(), self.syntax);
        syntax.admit(next.kind, &mut self.gap.could);
        if self.layout_token(kind, text)? {
            return Ok(());
        }
        let kind = syntax.refined(kind, text);
        // No repair can change a gap inside brackets or a spelling, so those get a safe one now.
        let needs_care = syntax.puts_off || !self.document.pieces[self.at].is_token();
        let minds_rivals = needs_care && !syntax.rivals.is_empty() && !text.is_empty();
        let careful = if minds_rivals { self.fill(kind, text, ruled_out, true) } else { None };
        if let Some(distance) = careful.or_else(|| self.fill(kind, text, ruled_out, false)) {
            self.record(kind, distance, text.len());
            return Ok(());
        }
        if self.is_repairable(kind, text) {
            return Err(Fault::Lexer(1));
        }
        let distance = self.keep_apart(kind, text);
        self.record(kind, distance, text.len());
        Ok(())
    }

    /// Writes the token with the first filler that works, and gives its distance from the end.
    fn fill(&mut self, kind: Kind, text: &str, ruled_out: u8, minds_rivals: bool) -> Option<usize> {
        for rank in ruled_out..self.fillers() {
            if let Some(filler) = self.filler(kind, text, rank)
                && let Some(distance) = self.try_filler(kind, text, filler, true)
                && (!minds_rivals
                    || self.syntax.holds_off_rivals(kind, self.text.last(distance), text.len()))
            {
                return Some(distance);
            }
        }
        None
    }

    /// How many fillers there are for one gap.
    pub fn fillers(&self) -> u8 {
        1 + self.syntax.gaps.len() as u8 + if self.is_pretty { WISHES } else { 0 }
    }

    /// By rank: the wishes of `{:#}`, then nothing, and then each text that can be skipped.
    fn filler(&self, kind: Kind, text: &str, rank: u8) -> Option<Filler> {
        match rank.checked_sub(if self.is_pretty { WISHES } else { 0 }) {
            None => self.wish(kind, text, rank),
            Some(0) => Some(("", 0)),
            Some(gap) => Some((self.syntax.gaps[usize::from(gap - 1)], 0)),
        }
    }

    /// An indented line, a bare one or a space, if that is wanted here.
    fn wish(&self, kind: Kind, text: &str, rank: u8) -> Option<Filler> {
        let (next, gap) = (self.next(), &self.gap);
        let is_unsafe = contains(self.syntax.before_verbatim, kind);
        if (rank < 2 && !gap.wants_line) || text.is_empty() || next.kind == END || is_unsafe {
            return None;
        }
        let (left, right) = (self.syntax.text(kind), self.syntax.text(next.kind));
        let is_before_space = self.next_text().starts_with(char::is_whitespace);
        if rank < 2 {
            let depth = if rank == 0 { next.context.indentation.min(MAX_INDENTATION) } else { 0 };
            let line_end = if text.ends_with('\n') { "" } else { "\n" };
            let is_wanted = right != ";" && right != "," && !is_before_space;
            return is_wanted.then_some((line_end, depth * INDENT_WIDTH));
        }
        let is_tight = gap.is_tight
            || is_before_space
            || text.ends_with(char::is_whitespace)
            || (gap.is_after_prefix && style::is_sign(left))
            || (gap.is_before_postfix && style::is_sign(right))
            || style::go_together(left, right)
            || self.syntax.layout().is_some_and(|layout| layout.newline == next.kind);
        (!is_tight).then_some((" ", 0))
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
            let may_doubt = is_strict && filler == ("", 0) && !syntax.gaps.is_empty();
            let found = syntax.read_as(kind, written, text.len(), may_doubt)?;
            (found == kind || !is_strict).then_some(())?;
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
        let is_same = (found == next.kind || next.distance == 0) && range.len() == next.length;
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
    fn keep_apart(&mut self, kind: Kind, text: &str) -> usize {
        let is_at_edge = text.is_empty() || self.next().kind == END;
        let is_known = is_at_edge || self.syntax.is_token(kind, text);
        let fillers = (0..self.fillers()).filter_map(|rank| self.filler(kind, text, rank));
        // The lexer cannot say where other text ends, so a gap after that is safer than none.
        let fillers: Vec<_> =
            fillers.filter(|it| is_known || !it.0.is_empty()).chain([("", 0)]).collect();
        let kind = if is_known { kind } else { INVALID };
        let found = fillers.into_iter().find_map(|it| self.try_filler(kind, text, it, false));
        let (gap, next) = (self.syntax.gaps.first().filter(|_| !is_at_edge), self.next().distance);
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
        let (mut start, end) = (self.buffer.len() - length, self.buffer.len() - kept);
        self.scratch.clear();
        // An earlier try may have left a character that lies across the start.
        while !self.buffer.is_char_boundary(start) {
            start -= 1;
            self.scratch.push(' ');
        }
        self.scratch.push_str(token);
        self.scratch.push_str(gap);
        if spaces > 0 {
            self.scratch.push_str(&" ".repeat(spaces));
        }
        self.buffer.replace_range(start..end, &self.scratch);
        length
    }
}
