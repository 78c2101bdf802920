//! Reads the text past an error, where no parser says what it can take.

use super::guide::Tracker;
use super::reading::{Deviation, Wish};
use super::{Cursor, Reader};
use crate::engine::tables::{END, contains};
use alloc::vec::Vec;
use core::mem::{replace, take};

/// How many times over the text may be read again for brackets that turn out to be unclosed.
const MAX_REREADINGS: usize = 4;

/// How the text past an error was last read.
pub(super) struct Guesses {
    deviations: Vec<Deviation>,
    /// While the reader goes ahead of the parser: the offset from which the guesses hold.
    frontier: Option<usize>,
}

/// The first token that did not fit in a bracket inside verbatim text. Should that bracket never
/// close, the text goes on after this token.
struct Retreat {
    token: Cursor,
    depth: usize,
}

impl Reader<'_> {
    /// Reads all that comes after the current token, keeps how, and comes back.
    pub(super) fn guess(&mut self) {
        let Some(guide) = &self.lexicon.guide else { return };
        let mut tracker = Tracker::new(guide, self.lexicon.contextual.len());
        let (here, unfinished) = (self.cursor(), self.text.unfinished_scans());
        self.walk(0, &mut |reader| {
            let is_before = reader.place.position < here.place.position;
            if is_before {
                reader.track(&mut tracker);
            }
            is_before
        });
        let known = take(&mut self.deviations);
        self.read_by(&mut tracker);
        let deviations = replace(&mut self.deviations, known);
        self.guesses = Some(Guesses { deviations, frontier: None });
        self.install(here);
        self.text.restore_unfinished_scans(unfinished);
    }

    fn read_by(&mut self, tracker: &mut Tracker) {
        let mut budget = MAX_REREADINGS * self.text.source().len();
        let mut retreat: Option<Retreat> = None;
        loop {
            let (kind, pos) = (self.text.kind, self.text.pos);
            let home =
                if kind == END && !self.is_left_open { Some(0) } else { tracker.home_of(kind) };
            let is_due = |it: &mut Retreat| {
                home.is_some_and(|depth| depth <= it.depth) && pos - it.token.pos <= budget
            };
            if let Some(Retreat { token, depth }) = retreat.take_if(is_due) {
                budget -= pos - token.pos;
                self.install(token);
                self.forget_deviations(token.end);
                tracker.leave_to(depth);
            } else if kind == END {
                return;
            } else {
                let fits = home.is_some() || contains(tracker.expected(), kind);
                if retreat.is_none() && !fits && !tracker.is_verbatim() {
                    retreat =
                        tracker.way_out().map(|depth| Retreat { token: self.cursor(), depth });
                }
                self.track(tracker);
                retreat.take_if(|it| tracker.depth() <= it.depth);
            }
            self.pass(self.lexicon);
            self.read(Wish::Expected(tracker.expected()));
        }
    }

    /// Takes `tracker` past the current token. Verbatim text ends at a line end that it cannot hold.
    fn track(&self, tracker: &mut Tracker) {
        let ends_line = self.text.source()[self.text.pos..].starts_with(['\n', '\r']);
        if ends_line
            && tracker.is_verbatim()
            && !contains(tracker.expected(), self.text.kind)
            && let Some(depth) = tracker.depth().checked_sub(1)
        {
            tracker.leave_to(depth);
        }
        tracker.take(self.text.kind);
    }

    /// Lets the guesses hold past the current token, or with `false` no longer.
    pub(super) fn rely_on_guesses(&mut self, relies: bool) {
        if let Some(guesses) = &mut self.guesses {
            guesses.frontier = relies.then_some(self.text.end);
        }
    }

    /// Makes the guesses up to the current token part of how the text was read, and relies on no
    /// others.
    pub(super) fn adopt_guesses(&mut self) {
        let Some(frontier) = self.guesses.as_mut().and_then(|it| it.frontier.take()) else {
            return;
        };
        self.forget_deviations(frontier);
        let all = self.guesses.as_ref().map_or(&[][..], |it| &it.deviations);
        let index = |offset| all.partition_point(|deviation| deviation.from < offset);
        self.deviations.extend(&all[index(frontier)..index(self.text.end.max(frontier))]);
    }

    /// The deviations that hold for a token after `from`.
    pub(super) fn deviations_at(&self, from: usize) -> &[Deviation] {
        match &self.guesses {
            Some(Guesses { deviations, frontier: Some(frontier) }) if from >= *frontier => {
                deviations
            }
            _ => &self.deviations,
        }
    }
}
