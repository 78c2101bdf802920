//! What could be typed at a cursor: the tokens that a parse expects if the text stops there.

use super::pieces::{Lexer, Pieces};
use super::tree::{Element, Tag};
use super::{Root, elements_and_errors};
use crate::engine::{INVALID, Kind, Outcome, SKIP, contains};
use crate::{ErrorKind, ParseError, Span};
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
        parse: &mut dyn FnMut(&'src str) -> Outcome<()>,
    ) -> Completions<K> {
        let Self { rule, language } = self;
        let literal = &|index: usize| (language.literal)(language.tokens[index]);
        let count = language.tokens.len();
        let search = Search { text, lexer: language.lexer, rule, count, literal, parse };
        let (span, indices) = search.at(offset);
        let mut tokens = Vec::with_capacity(indices.len());
        for index in indices {
            tokens.push(language.tokens[index]);
        }
        Completions { span, tokens }
    }
}

/// It knows tokens by their index in `TokenKind`, and so is compiled once for all grammars.
struct Search<'a, 'src> {
    text: &'src str,
    lexer: Lexer,
    rule: u32,
    count: usize,
    literal: &'a dyn Fn(usize) -> Option<&'static str>,
    parse: &'a mut dyn FnMut(&'src str) -> Outcome<()>,
}

impl Search<'_, '_> {
    fn at(mut self, offset: usize) -> (Span, Vec<usize>) {
        let text = self.text;
        let cursor = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let (before, after) = text.split_at(cursor.unwrap_or(0));
        let start = before.trim_end_matches(is_word_character).len();
        let end = text.len() - after.trim_start_matches(is_word_character).len();
        let (mut word, doubted) = self.whole_tokens(Span { start, end });
        let mut expected = self.expected_at(word.start);
        if doubted.is_some_and(|kind| !contains(&expected, kind)) {
            if word.start < start {
                expected = self.expected_at(start);
            }
            word = Span { start, end };
        }
        let kinds = (INVALID + 1..).zip(0..self.count);
        (word, kinds.filter(|it| contains(&expected, it.0)).map(|it| it.1).collect())
    }

    /// The set of the tokens that could stand at `end`.
    fn expected_at(&mut self, end: usize) -> Vec<u64> {
        let mut before = &self.text[..end];
        for _ in 0..=MAX_FRESH_STARTS {
            let mut outcome = (self.parse)(before);
            let expected = outcome.expected_at_end.take();
            let (elements, errors) = elements_and_errors(self.lexer, self.rule, before, outcome);
            if self.ends_inside_token(before, &elements, &errors) {
                break;
            }
            if let Some(expected) = expected {
                return expected;
            }
            let Some(error) = errors.last() else { break };
            let Span { start, end } = error.span();
            let may_begin_anew = start > 0 && error.kind() != ErrorKind::InvalidValue;
            before = &before[if may_begin_anew { start } else { end }..];
        }
        Vec::new()
    }

    /// `letters` with the rest of a token such as `font-size` that they are a part of. Also gives
    /// that token if it is contextual, since the parser may not read it there.
    fn whole_tokens(&self, letters: Span) -> (Span, Option<Kind>) {
        let (mut word, mut doubted) = (letters, None);
        let mut pieces = Pieces::new(self.lexer, self.text).without_verbatim();
        let all = pieces.within((pieces.origin()..self.text.len()).into());
        for (kind, Span { start, end }) in all.take_while(|(_, piece)| piece.start < letters.end) {
            let adds_text = letters.start < end && (start < word.start || word.end < end);
            if adds_text && self.is_word(kind, &self.text[start..end]) {
                word = (word.start.min(start)..word.end.max(end)).into();
                let is_contextual =
                    self.lexer.lexicon.is_some_and(|it| contains(it.contextual, kind));
                doubted = doubted.or(is_contextual.then_some(kind));
            }
        }
        (word, doubted)
    }

    fn is_word(&self, kind: Kind, text: &str) -> bool {
        let mut literals = (0..self.count).filter_map(self.literal);
        kind != SKIP
            && text.ends_with(is_word_character)
            && !text.contains(char::is_whitespace)
            && !self.lexer.lexicon.is_some_and(|lexicon| contains(lexicon.verbatim, kind))
            && (kind != INVALID || literals.any(|literal| literal.starts_with(text)))
    }

    /// Whether what is typed at the end of `text` would be in a string or a comment.
    fn ends_inside_token(&self, text: &str, elements: &[Element], errors: &[ParseError]) -> bool {
        let Some(last) = elements.iter().rfind(|element| element.start < text.len()) else {
            return false;
        };
        errors.iter().any(|it| it.kind() == ErrorKind::Unclosed && it.span().end == text.len())
            || match last.tag {
                Tag::Invalid => true,
                Tag::Skipped => {
                    let longer = format!("{}x", &text[last.start..]);
                    Pieces::new(self.lexer, &longer).at(0, longer.len()) == (SKIP, longer.len())
                }
                _ => false,
            }
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
