//! Looks for the fewest changes of choice that mend a fault.
//!
//! A change counts only if all the text from the fault on then passes its checks again, so no
//! repair undoes another. The text that a parsed tree came from shows that one exists.

use super::document::Piece;
use super::syntax::Step;
use super::writer::{Fault, Writer};
use alloc::vec::Vec;

/// How many choices one repair may change, and how many changes it may try.
const MAX_CHANGES: usize = 4;
const MAX_TRIALS: usize = 1000;
/// How many pieces are searched for choices, at each end of the stretch that a fault involves.
const REACH: usize = 128;
/// How many tokens after a misread one may bear on it.
const LEXER_REACH: usize = 2;
/// Repairs stop when the work has grown to this constant, plus this multiple of the pieces.
const MAX_WORK: (usize, usize) = (1 << 24, 256);

struct Search {
    /// The piece of the first fault, which a repair must get past.
    goal: usize,
    trials: usize,
}

impl Writer<'_> {
    /// Gets past the piece `at`, or rewinds so that it is written with its fault.
    pub fn repair_or_excuse(&mut self, fault: Fault) {
        let (goal, choices) = (self.at, self.choices_near(fault));
        self.rewind(goal);
        // A fault that is certain is worse than one that may be none.
        let is_doubtful = matches!(self.document.pieces[goal], Piece::Step(Step::Unless(rule)) if self.syntax.is_guess(rule));
        let mut repairs = |is_lenient| {
            self.is_lenient = is_lenient;
            let search = &mut Search { goal, trials: 0 };
            (1..=MAX_CHANGES).any(|changes| self.repair((goal, fault), &choices, changes, search))
        };
        let is_repaired = repairs(false) || (!is_doubtful && repairs(true));
        self.is_lenient = false;
        if !is_repaired {
            self.is_excused[goal] = true;
            self.rewind(goal);
        }
    }

    pub fn is_out_of_time(&self) -> bool {
        self.work > MAX_WORK.0.saturating_add(MAX_WORK.1.saturating_mul(self.choices.len()))
    }

    /// Tries each other value of each of `choices`, and mends any new fault with the changes left.
    fn repair(
        &mut self,
        fault: (usize, Fault),
        choices: &[usize],
        changes: usize,
        search: &mut Search,
    ) -> bool {
        for &piece in choices {
            let before = self.choices[piece];
            for value in (0..self.values(piece)).filter(|&value| value != before) {
                search.trials += 1;
                if search.trials > MAX_TRIALS || self.is_out_of_time() {
                    break;
                }
                self.choose(piece, value);
                let Err(new) = self.write_to(search.goal) else { return true };
                let found = (self.at, new);
                let is_progress = changes > 1 && found != fault;
                let mut others = if is_progress { self.choices_near(new) } else { Vec::new() };
                others.retain(|&other| other != piece);
                self.rewind(self.at);
                if self.repair(found, &others, changes - 1, search) {
                    return true;
                }
                self.choose(piece, before);
            }
        }
        false
    }

    fn choose(&mut self, piece: usize, value: u8) {
        self.choices[piece] = value;
        self.rewind(piece);
    }

    fn write_to(&mut self, goal: usize) -> Result<(), Fault> {
        while self.at > goal {
            self.write_piece()?;
        }
        Ok(())
    }

    /// How many values the choice at `piece` has. The macro keeps each list short.
    fn values(&self, piece: usize) -> u8 {
        match self.document.pieces[piece] {
            Piece::Spelling(spellings) => spellings.len() as u8,
            Piece::Close { brackets, is_needed } => brackets.len() as u8 + u8::from(!is_needed),
            Piece::Step(Step::Token(kind)) => self.literal_choices(kind),
            _ => self.fillers(),
        }
    }

    /// The pieces whose choices bear on `fault`, those that add least to the text first.
    fn choices_near(&self, fault: Fault) -> Vec<usize> {
        let pieces = &self.document.pieces;
        let nearby = match fault {
            Fault::Lexer(tokens) => self.pieces_of_next(tokens + LEXER_REACH),
            Fault::Parser(tokens) => self.pieces_of_next(tokens),
            Fault::Flag => self.enclosing(),
        };
        let (mut gaps, mut spellings, mut brackets) = (Vec::new(), Vec::new(), Vec::new());
        for at in nearby {
            match pieces[at] {
                Piece::Spelling(_) => spellings.push(at),
                Piece::Open { close, .. } => brackets.push(close),
                Piece::Close { .. } if !brackets.contains(&at) => brackets.push(at),
                ref piece if piece.is_token() && matches!(fault, Fault::Lexer(_)) => gaps.push(at),
                _ => {}
            }
        }
        [gaps, spellings, brackets].concat()
    }

    /// The pieces from the current one to that of the last of the next `count` tokens.
    fn pieces_of_next(&self, count: usize) -> Vec<usize> {
        let last = self.tokens[self.tokens.len().saturating_sub(count)].piece;
        let end = self.choices.len().min(last + 1);
        let middle = end.min(self.at + REACH);
        (self.at..middle).chain(middle.max(end.saturating_sub(REACH))..end).collect()
    }

    /// The current piece, and the ends of the nodes around it from the innermost on.
    fn enclosing(&self) -> Vec<usize> {
        let pieces = &self.document.pieces;
        let after = |&at: &usize| match pieces.get(at + 1)? {
            Piece::Open { close, .. } => Some((*close, false)),
            piece => Some((at + 1, matches!(piece, Piece::Close { .. }))),
        };
        let outwards = core::iter::successors(Some((self.at, true)), |(at, _)| after(at));
        outwards.filter_map(|(at, encloses)| encloses.then_some(at)).take(REACH).collect()
    }
}
