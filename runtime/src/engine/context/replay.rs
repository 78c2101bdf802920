//! A reader as the engine's input: going back, and reading again for errors and recovery.

use super::lexicon::traits;
use super::reading::Wish;
use super::{Place, Reader};
use crate::Span;
use crate::engine::brackets::{Open, OpenBrackets};
use crate::engine::hindsight::{self, Hindsight, Replay, Seen};
use crate::engine::input::{Checkpoint, Found, Input, Lookahead, Peek};
use crate::engine::tables::{END, INVALID, Kind, Tables};
use crate::escape::quoted;
use alloc::vec::Vec;

impl Reader<'_> {
    /// Calls `visit` on each token from `position` on, until it says to stop, and then comes back.
    pub(super) fn walk(&mut self, position: usize, visit: &mut dyn FnMut(&Self) -> bool) {
        let (here, unfinished) = (self.cursor(), self.text.unfinished_scans());
        self.rely_on_guesses(true);
        if position < here.place.position {
            self.rewind_to_before(position);
        }
        self.skip_to(position);
        if position < here.place.position {
            self.bookmark = Some(self.cursor());
        }
        while visit(self) && self.text.kind != END {
            self.step_again();
        }
        self.rely_on_guesses(false);
        self.install(here);
        self.text.restore_unfinished_scans(unfinished);
    }

    fn rewind_to_before(&mut self, position: usize) {
        if let Some(bookmark) = self.bookmark.filter(|it| it.place.position <= position) {
            return self.install(bookmark);
        }
        (self.place, self.text.last_end) = (Place::at(self.text.origin()), self.text.origin());
        self.read(Wish::Again);
    }

    fn skip_to(&mut self, position: usize) {
        while self.place.position < position && self.text.kind != END {
            self.step_again();
        }
    }

    fn step_again(&mut self) {
        self.pass(self.lexicon);
        self.read(Wish::Again);
    }
}

impl Replay for Reader<'_> {
    fn replay(&mut self, position: usize, visit: &mut dyn FnMut(Seen) -> bool) {
        self.walk(position, &mut |Reader { text, lexicon, place, .. }| {
            // A line end that verbatim text cannot hold still starts a line.
            let cuts_text_off = text.kind == INVALID
                && !lexicon.verbatim.is_empty()
                && text.source()[text.pos..].starts_with('\n');
            let is_layout = cuts_text_off
                || (lexicon.traits_of(text.kind) & traits::LAYOUT != 0 && text.kind != END);
            let span = (text.pos..text.end).into();
            visit(Seen { kind: text.kind, position: place.position, span, is_layout })
        });
    }

    fn hindsight(&mut self) -> &mut Hindsight {
        &mut self.hindsight
    }
}

impl Input for Reader<'_> {
    #[inline]
    fn checkpoint(&self) -> Checkpoint {
        self.cursor().into()
    }

    #[inline]
    fn start(&mut self) -> usize {
        self.text.pos
    }

    fn seek(&mut self, to: Checkpoint) {
        self.ahead.clear();
        match to.cursor {
            Some(cursor) => self.install(cursor),
            // Recovery skips ahead, to a token that its survey has shown.
            None => {
                if self.lexicon.layout.is_some() {
                    self.read(Wish::Again);
                }
                self.rely_on_guesses(true);
                self.skip_to(to.position);
                self.adopt_guesses();
            }
        }
    }

    fn current(&mut self) -> Kind {
        self.text.kind
    }

    fn found(&mut self) -> (Span, Found) {
        let (here, source) = (self.cursor(), self.text.source());
        if let Some(found) = self.found_layout() {
            return ((here.pos..here.end).into(), found);
        }
        if let Some(blamed) = self.text.blame() {
            return blamed;
        }
        match self.lexicon.verbatim.first().and_then(|_| self.end_among_all()) {
            Some(end) => ((here.pos..end).into(), Found::Token(quoted(&source[here.pos..end]))),
            None => self.text.as_found(),
        }
    }

    fn is_cut_off(&self, is_refused: &dyn Fn(Kind) -> bool) -> bool {
        self.text.is_cut_off(is_refused)
    }

    fn locate(&self, offset: usize) -> (usize, usize) {
        self.text.locate(offset)
    }

    fn open_brackets(&mut self, tables: &Tables) -> &mut OpenBrackets {
        let here = self.place.position;
        hindsight::open_brackets(self, here, tables)
    }

    fn stays_open(&mut self, tables: &Tables, open: Open) -> Option<bool> {
        if self.guesses.is_none() {
            self.guess();
        }
        let here = self.place.position;
        Some(hindsight::stays_open(self, here, tables, open))
    }

    fn survey(&mut self) -> Vec<Lookahead> {
        self.guess();
        if let Some(layout) = self.lexicon.layout {
            self.ignore_unpaired_brackets(layout);
        }
        let (text, origin) = (self.text.source(), self.text.origin());
        hindsight::survey(self, text, origin)
    }

    fn leave_open(&mut self) {
        self.is_left_open = true;
    }

    fn peeking(&self) -> Option<&dyn Peek> {
        Some(self)
    }
}
