//! Stands in for the parser past an error, and says which tokens are likely to come next.
//!
//! It goes by what can follow the last token, and by the mode in which each bracket was opened. A
//! *mode* is a set of verbatim tokens that can come next, by number.

use crate::engine::tables::{END, Kind, add_all, contains};
use alloc::{vec, vec::Vec};

/// The mode in which no verbatim token can come next.
const PLAIN: usize = 0;
/// How many brackets may have lost their closers in a row. The bound keeps guessing linear.
const MAX_UNCLOSED: usize = 16;

/// What can follow each token of a grammar.
pub struct Guide {
    /// The mode at the start of the input.
    pub start: usize,
    /// Sorted by token, and then by `from`.
    pub moves: &'static [Move],
}

/// A token, read in the mode `from`, can lead to the mode `to`.
pub struct Move {
    /// The token.
    pub token: Kind,
    /// The mode before it.
    pub from: usize,
    /// The mode after it.
    pub to: usize,
    /// The set that can come next then.
    pub next: &'static [u64],
    /// The set that can come before it, if it can also lead to another mode.
    pub previous: &'static [u64],
    /// For either side of a bracket its closer, and otherwise `END`.
    pub closer: Kind,
}

/// An open bracket, or a change of mode by another token, such as a quote.
#[derive(Clone, Copy)]
struct Frame {
    /// `END` if it is no bracket.
    closer: Kind,
    /// The mode around it.
    outer: usize,
}

pub(super) struct Tracker {
    moves: &'static [Move],
    mode: usize,
    frames: Vec<Frame>,
    previous: Kind,
    /// What can follow the last token, whichever brackets are open.
    next: Vec<u64>,
    closers: Vec<u64>,
    expected: Vec<u64>,
}

impl Tracker {
    /// `words` is the length of a set.
    pub(super) fn new(&Guide { start, moves }: &Guide, words: usize) -> Self {
        let mut tracker = Self {
            moves,
            mode: start,
            frames: Vec::new(),
            previous: END,
            next: vec![0; words],
            closers: vec![0; words],
            expected: vec![0; words],
        };
        for closer in moves.iter().map(|it| it.closer).filter(|&closer| closer != END) {
            insert(&mut tracker.closers, closer);
        }
        tracker
    }

    pub(super) fn depth(&self) -> usize {
        self.frames.len()
    }

    pub(super) fn is_verbatim(&self) -> bool {
        self.mode != PLAIN
    }

    /// What can come next. Of the closers, that is only the innermost bracket's.
    pub(super) fn expected(&mut self) -> &[u64] {
        for (word, expected) in self.expected.iter_mut().enumerate() {
            *expected = self.next[word] & !self.closers[word];
        }
        let innermost = self.find(|frame| frame.closer != END).map(|at| self.frames[at].closer);
        if let Some(closer) = innermost.filter(|&closer| contains(&self.next, closer)) {
            insert(&mut self.expected, closer);
        }
        &self.expected
    }

    /// The depth at which the nearest verbatim text around this place goes on.
    pub(super) fn way_out(&self) -> Option<usize> {
        self.find(|frame| frame.outer != PLAIN)
    }

    /// If `token` can stand only in verbatim text around this place, the depth of that text.
    pub(super) fn home_of(&self, token: Kind) -> Option<usize> {
        let is_stranger = self.moves_from(self.mode, token).is_empty()
            && (self.mode == PLAIN || self.moves_from(PLAIN, token).is_empty());
        self.find(|frame| is_stranger && !self.moves_from(frame.outer, token).is_empty())
    }

    /// Gives up all that was opened at `depth` or later.
    pub(super) fn leave_to(&mut self, depth: usize) {
        let Some(frame) = self.frames.get(depth) else { return };
        self.mode = frame.outer;
        self.frames.truncate(depth);
        self.next.fill(0);
        for each in self.moves.iter().filter(|it| it.from == self.mode) {
            insert(&mut self.next, each.token);
        }
    }

    /// Goes past `token`. One that can never stand in this mode changes nothing.
    pub(super) fn take(&mut self, token: Kind) {
        if let Some(depth) = self.home_of(token) {
            self.leave_to(depth);
        }
        let moves = self.moves_from(self.mode, token);
        let Some(&Move { closer, .. }) = moves.first() else { return };
        let is_closer = closer == token;
        let left = self.frame_left_by(moves, is_closer);
        let leads_out = |it: &Move| left.is_some_and(|at| self.frames[at].outer == it.to);
        let rank = |it: &&Move| {
            (!contains(it.previous, self.previous), !leads_out(it), it.to != self.mode)
        };
        let Some(chosen) = moves.iter().min_by_key(rank) else { return };

        if let Some(depth) = left.filter(|_| is_closer || leads_out(chosen)) {
            self.frames.truncate(depth);
        } else if !is_closer && (closer != END || chosen.to != self.mode) {
            self.frames.push(Frame { closer, outer: self.mode });
        }
        (self.mode, self.previous) = (chosen.to, token);
        self.next.fill(0);
        add_all(&mut self.next, chosen.next);
    }

    /// The frame that a token with these `moves` can end.
    fn frame_left_by(&self, moves: &[Move], is_closer: bool) -> Option<usize> {
        let closer = moves.first()?.closer;
        if closer != END {
            return self.find(|frame| is_closer && frame.closer == closer);
        }
        let is_target = |frame: Frame| moves.iter().any(|it| it.to == frame.outer);
        let nearest = self.find(|frame| frame.closer != END || is_target(frame));
        nearest.filter(|&at| self.frames[at].closer == END)
    }

    fn find(&self, fits: impl Fn(Frame) -> bool) -> Option<usize> {
        (0..self.frames.len()).rev().take(MAX_UNCLOSED).find(|&at| fits(self.frames[at]))
    }

    fn moves_from(&self, mode: usize, token: Kind) -> &'static [Move] {
        let start = self.moves.partition_point(|it| (it.token, it.from) < (token, mode));
        let rest = &self.moves[start..];
        &rest[..rest.partition_point(|it| (it.token, it.from) == (token, mode))]
    }
}

fn insert(set: &mut [u64], kind: Kind) {
    set[usize::from(kind / 64)] |= 1 << (kind % 64);
}
