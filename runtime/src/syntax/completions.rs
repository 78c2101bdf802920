//! What could be typed at a cursor: the tokens that a parse expects if the text stops there.

use super::pieces::Pieces;
use super::{Root, SyntaxKind, SyntaxTree};
use crate::engine::{INVALID, Kind, Outcome, SKIP, contains};
use crate::{ErrorKind, Span};
use alloc::{format, vec::Vec};

/// How often parsing starts afresh after an error from which no rule recovers.
const MAX_FRESH_STARTS: usize = 100;

/// What `completions` finds at a cursor. `K` is the grammar's `TokenKind`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Completions<K> {
    /// What a completion would replace: the word that the cursor touches, or an empty span at it.
    pub span: Span,
    /// All that could stand there, in the order of `TokenKind`. It is empty inside a string or a
    /// comment.
    pub tokens: Vec<K>,
}

impl<R: Copy, K: Copy> Root<R, K> {
    /// `parse` runs the parser on a part of `text`.
    pub(crate) fn completions<'src>(
        self,
        text: &'src str,
        offset: usize,
        mut parse: impl FnMut(&'src str) -> Outcome<()>,
    ) -> Completions<K> {
        let cursor = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let span = self.word(text, cursor.unwrap_or(0));
        let mut before = &text[..span.start];
        for _ in 0..=MAX_FRESH_STARTS {
            let mut outcome = parse(before);
            let expected = outcome.expected_at_end.take();
            let tree = self.tree(before, outcome);
            if self.ends_inside_token(&tree) {
                break;
            }
            if let Some(expected) = expected {
                let tokens = (INVALID + 1..).zip(self.language.tokens);
                let tokens = tokens.filter(|(kind, _)| contains(&expected, *kind));
                return Completions { span, tokens: tokens.map(|(_, token)| *token).collect() };
            }
            let Some(error) = tree.errors().last() else { break };
            let Span { start, end } = error.span();
            let may_begin_anew = start > 0 && error.kind() != ErrorKind::InvalidValue;
            before = &before[if may_begin_anew { start } else { end }..];
        }
        Completions { span, tokens: Vec::new() }
    }

    /// The letters, digits and underscores around `cursor`, and the rest of a token such as
    /// `font-size` that they are a part of.
    fn word(self, text: &str, cursor: usize) -> Span {
        let start = text[..cursor].trim_end_matches(is_word_character).len();
        let end = text.len() - text[cursor..].trim_start_matches(is_word_character).len();
        let mut word = Span { start, end };
        let mut pieces = Pieces::new(self.language.lexer, text);
        let all = pieces.within((pieces.origin()..text.len()).into());
        for (kind, piece) in all.take_while(|(_, piece)| piece.start < end) {
            if start < piece.end && self.is_word(kind, &text[piece.start..piece.end]) {
                word = (word.start.min(piece.start)..word.end.max(piece.end)).into();
            }
        }
        word
    }

    fn is_word(self, kind: Kind, text: &str) -> bool {
        let mut literals =
            self.language.tokens.iter().filter_map(|&it| (self.language.literal)(it));
        kind != SKIP
            && text.ends_with(is_word_character)
            && !text.contains(char::is_whitespace)
            && (kind != INVALID || literals.any(|literal| literal.starts_with(text)))
    }

    /// Whether what is typed at the end of the tree's text would be in a string or a comment.
    fn ends_inside_token(self, tree: &SyntaxTree<'_, R, K>) -> bool {
        let end = tree.text.len();
        let Some(last) = end.checked_sub(1).and_then(|offset| tree.leaf_at(offset)) else {
            return false;
        };
        let is_unclosed = |error: &crate::ParseError| {
            error.kind() == ErrorKind::Unclosed && error.span().end == end
        };
        tree.errors().iter().any(is_unclosed)
            || match last.kind() {
                SyntaxKind::Error => true,
                SyntaxKind::Skipped => {
                    let longer = format!("{}x", last.text());
                    let end = longer.len();
                    Pieces::new(self.language.lexer, &longer).at(0, end) == (SKIP, end)
                }
                _ => false,
            }
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
