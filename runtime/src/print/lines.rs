//! Writes the tokens of `#![layout]` as lines and their indentation.

use super::document::Piece;
use super::gaps::INDENT_WIDTH;
use super::writer::{Fault, Writer};
use crate::engine::{END, INVALID, Kind};

impl Writer<'_> {
    /// Writes `kind` if it is one of those tokens, and says whether it is. Of any other it checks
    /// that no block starts or ends in its line.
    pub fn layout_token(&mut self, kind: Kind, text: &str) -> Result<bool, Fault> {
        let Some(newline) = self.syntax.layout().map(|layout| layout.newline) else {
            return Ok(false);
        };
        let (next, is_first) = (self.next(), self.at == 0);
        if !self.is_excused[self.at] {
            self.check_lines(kind, newline)?;
        }
        // A line end that the tree holds may be CRLF, or the missing one at the end of the text.
        let is_kept = matches!(self.document.pieces[self.at], Piece::Token(..))
            && (text == "\r\n" || (text.is_empty() && next.distance == 0));
        let indentation = &mut self.context.indentation;
        let text = match kind.checked_sub(newline) {
            _ if is_first => "",
            Some(0) if is_kept => text,
            Some(0) => "\n",
            Some(block @ (1 | 2)) => {
                *indentation =
                    if block == 1 { indentation.saturating_sub(1) } else { *indentation + 1 };
                self.record(kind, next.distance, 0);
                return Ok(true);
            }
            _ => return Ok(false),
        };
        let line = self.tokens.iter().rfind(|token| token.length > 0 || token.kind == END);
        let depth = line.map_or(0, |first| first.context.indentation);
        let spaces = depth * if self.is_pretty { INDENT_WIDTH } else { 1 };
        let distance = self.text.prepend(next.distance, text, ("", spaces));
        self.record(kind, distance, text.len());
        Ok(true)
    }

    /// Fails unless the lexer can give `kind` and then the next token.
    fn check_lines(&self, kind: Kind, newline: Kind) -> Result<(), Fault> {
        let (next, is_first) = (self.next(), self.at == 0);
        let is_misplaced = match (kind.checked_sub(newline), next.kind.checked_sub(newline)) {
            // A line with no token has no `NEWLINE`.
            (Some(0..=2), Some(0)) => true,
            (_, Some(0)) => is_first,
            (Some(0..=2), _) => false,
            (_, after) => matches!(after, Some(1 | 2)) && !is_first,
        };
        if is_misplaced {
            return Err(Fault::Parser(1));
        }
        // Each block needs both its ends, and the missing one may be anywhere further on.
        let is_open = self.context.indentation > 0;
        let is_unpaired = if is_first { is_open } else { kind == newline + 1 && !is_open };
        if is_unpaired {
            return Err(Fault::Parser(usize::MAX));
        }
        let starts_line = is_first || matches!(kind.checked_sub(newline), Some(0..=2));
        if starts_line && self.is_next_misread() {
            return Err(Fault::Lexer(1));
        }
        Ok(())
    }

    /// Whether a contextual token would take the place of the next one, the first of its line.
    fn is_next_misread(&self) -> bool {
        let (next, syntax) = (self.next(), self.syntax);
        syntax.is_contextual()
            && next.length > 0
            && next.kind != INVALID
            && syntax.read(self.text.last(next.distance), 0, &self.gap.could)
                != (next.kind, 0..next.length)
    }
}
