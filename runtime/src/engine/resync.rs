//! Finds where a damaged rule ends.
//!
//! The evidence is, in this order: brackets, tokens that begin or end the rule, and indentation.
//! Counting the closers that are still to come tells a bracket that closes later from one that
//! never does, and a closer that belongs to an enclosing rule from one that lost its opener.

use super::brackets::OpenBrackets;
use super::input::{Checkpoint, Lookahead};
use super::tables::{END, Landmarks, Tables, contains, overlap};
use alloc::{vec, vec::Vec};

/// After resuming on a guess, failures within this many tokens are not reported.
const PROBATION: usize = 3;

/// The tokens of the input, gathered once, at the first error.
pub(super) struct Survey {
    tables: &'static Tables,
    /// Never empty: the last one is the end of the input.
    tokens: Vec<Lookahead>,
    /// For each family and token, the closers from there on whose openers lie before it.
    closers: Vec<Vec<u32>>,
    /// The position of each token that starts a line.
    lines: Vec<usize>,
    /// Whether the input has lines to go by.
    has_layout: bool,
}

/// A failure inside a `#[recover]` rule.
pub(super) struct Damage<'a> {
    /// The position at which the rule began.
    pub(super) from: usize,
    pub(super) at: Checkpoint,
    /// An action failed, so the rule may well be complete.
    pub(super) bad_value: bool,
    /// There are too many errors to go on.
    pub(super) gives_up: bool,
    pub(super) landmarks: &'a Landmarks,
    /// What can come after the rule, here.
    pub(super) follow: &'a [u64],
}

pub(super) struct Resume {
    pub(super) at: Checkpoint,
    pub(super) quiet_before: usize,
}

/// How sure it is that the rule ends before a token.
#[derive(Clone, Copy)]
enum Stop {
    /// Its terminator has passed, so whatever fails next is a new error.
    Terminated,
    Likely,
    Guessed,
}

impl Survey {
    pub(super) fn new(tokens: Vec<Lookahead>, tables: &'static Tables) -> Self {
        let count = |family| {
            let mut closers = vec![0_u32; tokens.len() + 1];
            for (index, token) in tokens.iter().enumerate().rev() {
                let later = closers[index + 1];
                closers[index] = match tables.bracket(token.kind).filter(|b| b.family == family) {
                    Some(bracket) if bracket.opens => later.saturating_sub(1),
                    Some(_) => later.saturating_add(1),
                    None => later,
                };
            }
            closers
        };
        let closers = (0..tables.families()).map(count).collect();
        let has_layout = tokens.iter().skip(1).any(|token| token.starts_line && token.kind != END);
        let lines = tokens.iter().filter(|it| it.starts_line).map(|it| it.position).collect();
        Self { tables, tokens, closers, lines, has_layout }
    }

    pub(super) fn index(&self, position: usize) -> usize {
        self.tokens.partition_point(|token| token.position < position).min(self.tokens.len() - 1)
    }

    pub(super) fn has_token_at(&self, position: usize) -> bool {
        self.tokens[self.index(position)].position == position
    }

    pub(super) fn closers(&self, index: usize, family: usize) -> usize {
        self.closers[family][index] as usize
    }

    fn share_line(&self, first: Lookahead, last: Lookahead) -> bool {
        let line_starts = |token: Lookahead| self.lines.partition_point(|&at| at <= token.position);
        line_starts(first) == line_starts(last)
    }

    /// Where to go on. Takes the brackets that the damaged rule opened out of `brackets`.
    pub(super) fn resume(&self, damage: &Damage<'_>, brackets: &mut OpenBrackets) -> Resume {
        let first = self.index(damage.at.position);
        let mut skipper = Skipper::new(self, damage, brackets, first);
        let stop = loop {
            match skipper.stop() {
                Some(stop) => break stop,
                None => skipper.skip(),
            }
        };
        let index = skipper.index;
        let position = self.tokens[index].position;
        let last_end = if index == first { damage.at.last_end } else { self.tokens[index - 1].end };
        let quiet_before = match stop {
            Stop::Terminated => position,
            Stop::Likely => position + 1,
            Stop::Guessed => self.tokens.get(index + PROBATION).map_or(usize::MAX, |t| t.position),
        };
        Resume { at: Checkpoint { position, last_end, cursor: None }, quiet_before }
    }
}

/// A walk over the damaged text.
struct Skipper<'a> {
    survey: &'a Survey,
    damage: &'a Damage<'a>,
    /// The brackets around the damaged rule.
    outer: &'a OpenBrackets,
    /// For each family, the brackets that the damaged text has opened and will close.
    inner: Vec<usize>,
    /// The indentation of the line on which the rule began.
    indent: u32,
    first: usize,
    index: usize,
}

impl<'a> Skipper<'a> {
    fn new(
        survey: &'a Survey,
        damage: &'a Damage<'a>,
        brackets: &'a mut OpenBrackets,
        first: usize,
    ) -> Self {
        let mut inner = vec![0; survey.closers.len()];
        while let Some(open) = brackets.innermost().filter(|open| open.position >= damage.from) {
            inner[open.family] += 1;
            brackets.pop();
        }
        for (family, count) in inner.iter_mut().enumerate() {
            let to_spare = survey.closers(first, family).saturating_sub(brackets.count(family));
            *count = to_spare.min(*count);
        }
        let indent = survey.tokens[survey.index(damage.from)].indent;
        Self { survey, damage, outer: brackets, inner, indent, first, index: first }
    }

    fn token(&self) -> Lookahead {
        self.survey.tokens[self.index]
    }

    /// Whether more closers of `family` are to come than the open brackets need.
    fn has_spare_closer(&self, index: usize, family: usize) -> bool {
        self.survey.closers(index, family) > self.outer.count(family) + self.inner[family]
    }

    fn skip(&mut self) {
        if let Some(bracket) = self.survey.tables.bracket(self.token().kind) {
            if !bracket.opens {
                self.inner[bracket.family] = self.inner[bracket.family].saturating_sub(1);
            } else if self.has_spare_closer(self.index + 1, bracket.family) {
                self.inner[bracket.family] += 1;
            }
        }
        self.index += 1;
    }

    fn stop(&self) -> Option<Stop> {
        let token = self.token();
        if token.kind == END {
            return Some(Stop::Likely);
        }
        // Stopping where the rule began, on a token that begins it, would fail the same way again.
        let stuck =
            token.position == self.damage.from && contains(self.damage.landmarks.first, token.kind);
        if stuck || self.damage.gives_up {
            return None;
        }
        if self.is_past_lost_closer() {
            return Some(Stop::Likely);
        }
        if let Some(closer) = self.survey.tables.bracket(token.kind).filter(|b| !b.opens) {
            return self.belongs_outside(closer.family).then_some(Stop::Likely);
        }
        if self.inner.iter().any(|&count| count > 0) || self.is_in_block_without_opener() {
            return None;
        }
        self.stop_outside_brackets()
    }

    /// Whether the bracket around the rule is never closed, and the layout says that it has ended.
    fn is_past_lost_closer(&self) -> bool {
        let token = self.token();
        let is_new_line = token.starts_line && self.index > self.first;
        is_new_line
            && self.inner.iter().all(|&count| count == 0)
            && self.outer.innermost().is_some_and(|open| {
                let opener = self.survey.tokens[self.survey.index(open.position)];
                let rule = self.survey.tokens[self.survey.index(self.damage.from)];
                self.survey.closers(self.index, open.family) < self.outer.count(open.family)
                    && token.indent <= opener.indent
                    && (token.indent < rule.indent || self.survey.share_line(opener, rule))
            })
    }

    /// Whether the current closer is that of an enclosing bracket.
    fn belongs_outside(&self, family: usize) -> bool {
        let token = self.token();
        let outdented = token.starts_line && token.indent < self.indent;
        self.inner[family] == 0
            && (!self.has_spare_closer(self.index, family)
                || (outdented && contains(self.damage.follow, token.kind)))
    }

    /// Whether a closer ahead has no opener, and the layout puts the current token before it.
    fn is_in_block_without_opener(&self) -> bool {
        let token = self.token();
        let next_instance = contains(self.damage.landmarks.first, token.kind);
        let leaves_block = token.starts_line
            && (token.indent < self.indent || (token.indent == self.indent && next_instance));
        self.survey.has_layout
            && !leaves_block
            && (0..self.inner.len()).any(|family| self.has_spare_closer(self.index, family))
    }

    fn stop_outside_brackets(&self) -> Option<Stop> {
        let Damage { landmarks, follow, bad_value, .. } = *self.damage;
        let token = self.token();
        let follows = contains(follow, token.kind);
        let previous = (self.index > self.first).then(|| self.survey.tokens[self.index - 1].kind);

        if previous.is_some_and(|kind| contains(landmarks.terminators, kind))
            && (follows || overlap(landmarks.first, follow))
        {
            return Some(Stop::Terminated);
        }
        if contains(landmarks.fences, token.kind) {
            return Some(Stop::Likely);
        }
        if !follows {
            return None;
        }
        let after_closer = previous.is_some_and(|kind| {
            contains(landmarks.last, kind) && self.survey.tables.bracket(kind).is_some()
        });
        if !contains(landmarks.inside, token.kind)
            || after_closer
            || (bad_value && previous.is_none())
            || (token.starts_line && token.indent <= self.indent)
        {
            return Some(Stop::Likely);
        }
        let nothing_to_wait_for = !self.survey.has_layout && !landmarks.delimited;
        nothing_to_wait_for.then_some(Stop::Guessed)
    }
}
