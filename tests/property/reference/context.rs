//! Tokens in context: ask which terminals can come next, and then try each pattern by brute force.

use super::earley::Chart;
use super::lexer::{INVALID, Lexer, Token};
use crate::model::{Competition, Lexical, Vocabulary};
use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Parse,
    /// With no parser, so that all tokens compete.
    List,
    /// The text stops at a cursor, which ends no line, and has an indentation of its own.
    Complete,
}

pub struct Reader<'a> {
    lexer: &'a Lexer,
    vocabulary: &'a Vocabulary,
    text: &'a str,
    purpose: Use,
    origin: usize,
    at: usize,
    /// Under layout: the columns of the open blocks, and the tokens that stand before the next.
    columns: Vec<usize>,
    due: VecDeque<usize>,
    is_inside_line: bool,
}

impl<'a> Reader<'a> {
    pub fn new(lexer: &'a Lexer, vocabulary: &'a Vocabulary, text: &'a str, purpose: Use) -> Self {
        let keeps_mark =
            |entry| !vocabulary.manner(entry).starts_line && !vocabulary.is_verbatim(entry);
        let mark = text.strip_prefix('\u{feff}').filter(|_| !lexer.keeps_mark(text, &keeps_mark));
        let origin = text.len() - mark.unwrap_or(text).len();
        let (columns, due) = (vec![0], VecDeque::new());
        Self {
            lexer,
            vocabulary,
            text,
            purpose,
            origin,
            at: origin,
            columns,
            due,
            is_inside_line: false,
        }
    }

    /// Stops after the first token that does not fit.
    pub fn tokens(mut self, chart: &mut Chart<'_>) -> Vec<Token> {
        let (mut tokens, mut input) = (Vec::<Token>::new(), Vec::new());
        while tokens.last().is_none_or(|token| token.terminal != INVALID) {
            let expected = match (self.purpose != Use::List).then(|| chart.next_terminals(&input)) {
                Some(None) => break,
                expected => expected.flatten(),
            };
            let Some(token) = self.next(expected.as_ref()) else { break };
            self.at = token.span.end;
            input.push(token.terminal);
            tokens.push(token);
        }
        tokens
    }

    fn next(&mut self, expected: Option<&BTreeSet<usize>>) -> Option<Token> {
        let Some([newline, ..]) = self.vocabulary.layout() else { return self.token(expected) };
        if !self.is_inside_line {
            self.start_line();
        }
        if let Some(terminal) = self.due.pop_front() {
            return Some(Token { terminal, span: self.at..self.at });
        }
        let end = self.text.len();
        let token = self.token(expected).or_else(|| {
            let has_tokens = !self.text[..self.at]
                .rsplit('\n')
                .next()?
                .trim_matches([' ', '\u{feff}'])
                .is_empty();
            (has_tokens && self.is_inside_line && self.purpose != Use::Complete)
                .then_some(Token { terminal: newline, span: end..end })
        })?;
        self.is_inside_line = token.terminal != newline;
        Some(token)
    }

    /// Only spaces are skipped in a grammar with layout here.
    fn start_line(&mut self) {
        let [_, indent, dedent] = self.vocabulary.layout().expect("the grammar has layout");
        let rest = self.text[self.at..].trim_start_matches([' ', '\n']);
        let before = &self.text[self.at..self.text.len() - rest.len()];
        let is_over = rest.is_empty() && self.purpose != Use::Complete;
        let column = if is_over { 0 } else { before.rsplit('\n').next().unwrap().len() };
        self.at = self.text.len() - rest.len();
        self.is_inside_line = !is_over;
        if column > self.columns[self.columns.len() - 1] {
            self.columns.push(column);
            self.due.push_back(indent);
        } else if !self.columns.contains(&column) {
            self.due.push_back(INVALID);
        }
        while self.columns.pop_if(|open| *open > column).is_some() {
            self.due.push_back(dedent);
        }
    }

    fn token(&self, expected: Option<&BTreeSet<usize>>) -> Option<Token> {
        let mut at = self.at;
        while at < self.text.len() {
            let Some((entry, end)) = self.winner(at, expected) else {
                return Some(Token { terminal: INVALID, span: at..at });
            };
            if !self.vocabulary.is_skip(entry) {
                let is_refused = expected.is_some() && self.is_excepted(entry, at, end);
                return Some(Token {
                    terminal: if is_refused { INVALID } else { entry },
                    span: at..end,
                });
            }
            at = end;
        }
        None
    }

    fn winner(&self, at: usize, expected: Option<&BTreeSet<usize>>) -> Option<(usize, usize)> {
        let vocabulary = self.vocabulary;
        let is_verbatim =
            expected.is_some_and(|set| set.iter().any(|&it| vocabulary.is_verbatim(it)));
        let is_line_start = at == self.origin || self.text[..at].ends_with('\n');
        let competes = |&(entry, end): &(usize, usize)| {
            let manner = vocabulary.manner(entry);
            let is_everywhere = manner.competition == Competition::Reserved && !is_verbatim;
            (is_everywhere || expected.is_none_or(|set| set.contains(&entry)))
                && (is_line_start || !manner.starts_line)
                && !self.splits_word(entry, end)
        };
        let gives_way = |entry, end| {
            expected.is_some()
                && (is_verbatim || vocabulary.is_contextual(entry))
                && self.is_excepted(entry, at, end)
        };
        let matches =
            self.lexer.matches(&self.text[at..]).map(|(entry, length)| (entry, at + length));
        matches.filter(competes).min_by_key(|&(entry, end)| (Reverse(end), gives_way(entry, end)))
    }

    fn splits_word(&self, entry: usize, end: usize) -> bool {
        let vocabulary = self.vocabulary;
        let Lexical::Literal(literal) = &vocabulary.entries[entry] else { return false };
        let is_word = |c: char| c == '_' || c.is_alphanumeric();
        let is_rival = |(other, length): (usize, usize)| {
            length == literal.len()
                && !vocabulary.is_literal(other)
                && (vocabulary.is_contextual(entry) || vocabulary.is_contextual(other))
        };
        literal.ends_with(is_word)
            && self.text[end..].starts_with(is_word)
            && self.lexer.matches(literal).any(is_rival)
    }

    fn is_excepted(&self, entry: usize, start: usize, end: usize) -> bool {
        self.vocabulary.manner(entry).excepted.is_some_and(|text| text == self.text[start..end])
    }
}
