//! A whole tree as one row of pieces.

use super::description::{Description, Part, Position, Print};
use super::syntax::{Brackets, Step, Syntax};
use crate::engine::{INVALID, Kind};
use alloc::{string::String, vec, vec::Vec};
use core::fmt;
use core::ops::Range;

pub(super) enum Piece {
    Step(Step),
    /// A token, and its place in [`Document::texts`]. The kind `INVALID` is any other text.
    Token(Kind, Range<usize>),
    Spelling(&'static [&'static [Step]]),
    /// Starts a node that can have brackets. `close` is the index of its end.
    Open {
        brackets: &'static [Brackets],
        close: usize,
    },
    Close {
        brackets: &'static [Brackets],
        is_needed: bool,
    },
    Nothing,
}

pub(super) struct Document {
    /// The first is an empty token, so that the start of the text is a gap like any other.
    pub pieces: Vec<Piece>,
    pub texts: String,
}

impl Document {
    pub fn of(tree: &dyn Print, syntax: &'static Syntax) -> Result<Self, fmt::Error> {
        let (mut pieces, mut out) = (vec![Piece::Token(INVALID, 0..0)], Description::new(syntax));
        // The parts are a stack, with the next one on top.
        out.parts.push(Part::Child(tree, Position::default()));
        while let Some(part) = out.parts.pop() {
            match part {
                Part::Piece(piece) => pieces.push(piece),
                Part::Child(node, position) => {
                    let (first, brackets) = (out.parts.len(), node.brackets());
                    let is_needed = out.node(node, position);
                    if !brackets.is_empty() {
                        out.parts.push(Part::End(pieces.len(), is_needed));
                        pieces.push(Piece::Open { brackets, close: 0 });
                    }
                    out.parts[first..].reverse();
                }
                Part::End(open, is_needed) => {
                    if let Piece::Open { brackets, .. } = pieces[open] {
                        pieces[open] = Piece::Open { brackets, close: pieces.len() };
                        pieces.push(Piece::Close { brackets, is_needed });
                    }
                }
            }
        }
        out.outcome.map(|()| Self { pieces, texts: out.texts })
    }

    /// The brackets that `choice` gives the node which ends at `close`. Choice 0 is the plainest.
    pub fn brackets(&self, close: usize, choice: u8) -> Brackets {
        match self.pieces[close] {
            Piece::Close { brackets, is_needed } => {
                let index = usize::from(choice).checked_sub(usize::from(!is_needed));
                index.map_or((&[], &[]), |index| brackets[index])
            }
            _ => (&[], &[]),
        }
    }
}

impl Piece {
    pub fn is_token(&self) -> bool {
        matches!(self, Self::Token(..) | Self::Step(Step::Token(_)))
    }
}
