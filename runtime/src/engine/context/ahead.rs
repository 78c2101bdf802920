//! Looking past the current token.

use super::reading::Wish;
use super::{Cursor, Reader};
use crate::engine::input::{Checkpoint, Peek};
use crate::engine::tables::{END, INVALID, Kind};

impl Reader<'_> {
    /// The token `distance` after the current one, of which all before have been read.
    fn token_at(&self, distance: usize) -> Cursor {
        distance.checked_sub(1).map_or_else(|| self.cursor(), |index| self.ahead[index])
    }
}

impl Peek for Reader<'_> {
    fn peek(&mut self, distance: usize, expected: &[u64]) -> Kind {
        if self.ahead.len() < distance {
            let (here, last) = (self.cursor(), self.token_at(self.ahead.len()));
            if last.kind == END {
                return END;
            }
            self.install(last);
            self.pass(self.lexicon);
            self.read(Wish::Expected(expected));
            self.ahead.push_back(self.cursor());
            self.install(here);
        }
        // At a cursor the text could go on, so its end must choose no production.
        match self.token_at(distance).kind {
            END if self.is_left_open => INVALID,
            kind => kind,
        }
    }

    fn unpeek(&mut self, distance: usize) {
        if let Some(dropped) = self.ahead.get(distance - 1) {
            self.forget_deviations(dropped.place.from);
            self.ahead.truncate(distance - 1);
        }
    }

    #[inline]
    fn peeked(&self) -> usize {
        self.ahead.len()
    }

    #[inline]
    fn checkpoint_at(&self, distance: usize) -> Checkpoint {
        self.token_at(distance.min(self.ahead.len())).into()
    }
}

impl From<Cursor> for Checkpoint {
    #[inline]
    fn from(cursor: Cursor) -> Self {
        Self { position: cursor.place.position, last_end: cursor.last_end, cursor: Some(cursor) }
    }
}
