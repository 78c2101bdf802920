//! Writes a document from its end to its start, and checks each condition against what follows.

use super::attempts;
use super::document::{Document, Piece};
use super::gaps::{Backwards, Gap};
use super::syntax::{Step, Syntax};
use crate::Lexeme;
use crate::engine::{END, Kind, contains};
use alloc::{vec, vec::Vec};

pub(super) struct Writer<'d> {
    pub document: &'d Document,
    pub syntax: &'static Syntax,
    pub is_pretty: bool,
    /// For each piece: which spelling or brackets it has. See [`Self::literal`] for tokens.
    pub choices: Vec<u8>,
    /// For each piece, whether no repair was found for its fault.
    pub is_excused: Vec<bool>,
    /// Whether to pass over the conditions that err on the safe side.
    pub is_lenient: bool,
    /// The pieces from this one on are written.
    pub at: usize,
    /// The tokens so far, after a first one for the end of the text.
    pub tokens: Vec<Written>,
    pub text: Backwards,
    /// What is known of the gap before the latest token.
    pub gap: Gap,
    pub context: Context,
    /// The settings of the flags, each with the index of the one around it.
    scopes: Vec<(u64, usize)>,
    /// How many pieces have been written or matched, counting each time.
    pub work: usize,
}

/// What holds for a stretch of tokens.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub indentation: usize,
    scope: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Written {
    pub kind: Kind,
    pub piece: usize,
    /// How far from the end of the text it starts.
    pub distance: usize,
    pub length: usize,
    pub context: Context,
}

/// Why the text so far would not be read as it is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    /// The lexer would split it in another way, within this many tokens.
    Lexer(usize),
    /// The parser would go another way, having looked at this many tokens.
    Parser(usize),
    /// An alternative does not exist with the flags as they are.
    Flag,
}

impl<'d> Writer<'d> {
    pub fn new(document: &'d Document, syntax: &'static Syntax, is_pretty: bool) -> Self {
        let (at, context) = (document.pieces.len(), Context::default());
        Self {
            document,
            syntax,
            is_pretty,
            choices: vec![0; at],
            is_excused: vec![false; at],
            is_lenient: false,
            at,
            tokens: vec![Written { kind: END, piece: at, distance: 0, length: 0, context }],
            text: Backwards::default(),
            gap: Gap::default(),
            context,
            scopes: vec![(0, 0)],
            work: 0,
        }
    }

    pub fn write_all(&mut self) -> &str {
        while self.at > 0 {
            if let Err(fault) = self.write_piece() {
                self.repair_or_excuse(fault);
            }
        }
        self.text.last(self.next().distance)
    }

    /// The token after the current place.
    pub fn next(&self) -> Written {
        self.tokens[self.tokens.len() - 1]
    }

    pub fn next_text(&self) -> &str {
        &self.text.last(self.next().distance)[..self.next().length]
    }

    /// Notes a token that is now in the text.
    pub fn record(&mut self, kind: Kind, distance: usize, length: usize) {
        self.tokens.push(Written { kind, piece: self.at, distance, length, context: self.context });
        self.gap.clear();
    }

    /// Writes one more piece. After a fault that piece is `at`, and a rewind must follow.
    pub fn write_piece(&mut self) -> Result<(), Fault> {
        (self.at, self.work) = (self.at - 1, self.work + 1);
        let (document, choice) = (self.document, self.choices[self.at]);
        match &document.pieces[self.at] {
            Piece::Token(kind, range) => self.token(*kind, &document.texts[range.clone()], choice),
            Piece::Step(Step::Token(kind)) => self.literal(*kind, choice),
            Piece::Step(step) => self.step(*step),
            Piece::Spelling(spellings) => self.steps(spellings[usize::from(choice)]),
            &Piece::Open { close, .. } => {
                self.steps(document.brackets(close, self.choices[close]).0)
            }
            Piece::Close { .. } => self.steps(document.brackets(self.at, choice).1),
            Piece::Nothing => Ok(()),
        }
    }

    /// Goes back to a place where `piece` is not yet written.
    pub fn rewind(&mut self, piece: usize) {
        if self.at > piece {
            return;
        }
        let pieces = &self.document.pieces;
        // Writing cannot go on from the middle of a piece that has several steps.
        let must_go = |token: &mut Written| {
            token.piece <= piece || pieces.get(token.piece).is_some_and(|it| !it.is_token())
        };
        while self.tokens.pop_if(must_go).is_some() {}
        Written { piece: self.at, context: self.context, .. } = self.next();
        self.gap.clear();
    }

    fn steps(&mut self, steps: &[Step]) -> Result<(), Fault> {
        steps.iter().rev().try_for_each(|&step| self.step(step))
    }

    fn step(&mut self, step: Step) -> Result<(), Fault> {
        let (flags, outer) = self.scopes[self.context.scope];
        match step {
            Step::Token(kind) => return self.token(kind, self.syntax.text(kind), 0),
            Step::Avoid(_) | Step::Declined(..) | Step::Unless(_) | Step::Only(..)
                if self.is_excused[self.at] => {}
            Step::Avoid(set) if contains(self.syntax.set(set), self.next().kind) => {
                return Err(Fault::Parser(1));
            }
            Step::Declined(set, guard)
                if contains(self.syntax.set(set), self.next().kind)
                    && self.syntax.guards[guard as usize](Lexeme::new(self.next_text(), 0)) =>
            {
                return Err(Fault::Parser(1));
            }
            Step::Unless(rule) if self.is_lenient && self.syntax.is_guess(rule) => {}
            Step::Unless(rule) => return attempts::refute(self, rule),
            Step::Might(_) if self.is_lenient => return Ok(()),
            Step::Only(flag, is_on) if (flags >> flag & 1 != 0) != is_on => {
                return Err(Fault::Flag);
            }
            Step::With(flag, is_on) => {
                let flags = flags & !(1 << flag) | u64::from(is_on) << flag;
                self.scopes.push((flags, self.context.scope));
                self.context.scope = self.scopes.len() - 1;
            }
            Step::Scope => self.context.scope = outer,
            Step::Outdent => self.context.indentation += 1,
            Step::Indent => self.context.indentation -= 1,
            _ => {}
        }
        self.gap.note(step, self.syntax);
        Ok(())
    }
}
