//! The longest match, by trying each pattern on each prefix with the `regex` crate.

use crate::model::{Lexical, Vocabulary};
use regex::Regex;
use std::cmp::Reverse;
use std::ops::Range;

/// The terminal of text that nothing matches.
pub const INVALID: usize = usize::MAX;

#[derive(Clone)]
pub struct Token {
    pub terminal: usize,
    pub span: Range<usize>,
}

pub struct Lexer {
    /// Of two equal matches, the earlier matcher has the better one.
    matchers: Vec<Matcher>,
}

struct Matcher {
    entry: usize,
    skipped: bool,
    lazy: bool,
    is_one_character: bool,
    some_prefix: Regex,
    whole: Regex,
}

impl Lexer {
    /// A literal exists only if it is declared, or `is_mentioned` by a rule.
    pub fn new(vocabulary: &Vocabulary, is_mentioned: impl Fn(usize) -> bool) -> Self {
        let mut matchers = Vec::new();
        for (entry, lexical) in vocabulary.entries.iter().enumerate() {
            let (regex, lazy) = match lexical {
                Lexical::Literal(_) if vocabulary.layout_index(entry) == Some(0) => {
                    (r"\n".into(), false)
                }
                Lexical::Literal(_) if vocabulary.manner(entry).is_layout => continue,
                Lexical::Literal(_) if !is_mentioned(entry) && !vocabulary.is_contextual(entry) => {
                    continue;
                }
                Lexical::Literal(text) => {
                    let flags = if vocabulary.ignore_case { "(?i)" } else { "" };
                    (format!("{flags}{}", regex::escape(text)), false)
                }
                Lexical::Token(regex) | Lexical::Skip(regex) => {
                    (regex.to_string(), regex.is_lazy())
                }
            };
            let anchored = |end| Regex::new(&format!("^(?:{regex}){end}")).expect("a valid regex");
            let (some_prefix, whole) = (anchored(""), anchored("$"));
            let skipped = vocabulary.is_skip(entry);
            let is_one_character = matches!(lexical,
                Lexical::Token(regex) | Lexical::Skip(regex) if regex.is_one_character());
            matchers.push(Matcher { entry, skipped, lazy, is_one_character, some_prefix, whole });
        }
        matchers.sort_by_key(|matcher| !vocabulary.is_literal(matcher.entry));
        Self { matchers }
    }

    pub fn matches_empty_text(&self) -> bool {
        self.matchers.iter().any(|matcher| matcher.whole.is_match(""))
    }

    /// The vocabulary entry that takes the start of `text`.
    pub fn winner(&self, text: &str) -> Option<usize> {
        self.longest(text).map(|(matcher, _)| matcher.entry)
    }

    /// Stops after the first `INVALID` token.
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut at = 0;
        while at < text.len() {
            let is_mark = at == 0 && text.starts_with('\u{feff}');
            // No generated pattern spells the mark out.
            match self.longest(&text[at..]).filter(|(it, _)| !is_mark || it.is_one_character) {
                Some((matcher, length)) => {
                    let token = Token { terminal: matcher.entry, span: at..at + length };
                    tokens.extend((!matcher.skipped).then_some(token));
                    at += length;
                }
                None if is_mark => at = '\u{feff}'.len_utf8(),
                None => {
                    tokens.push(Token { terminal: INVALID, span: at..at });
                    break;
                }
            }
        }
        tokens
    }

    /// Each entry that matches the start of `text`, with its length, in the order of ties.
    pub fn matches(&self, text: &str) -> impl Iterator<Item = (usize, usize)> {
        self.matchers.iter().filter_map(move |matcher| Some((matcher.entry, matcher.length(text)?)))
    }

    /// Whether one of the entries that `counts` takes the byte-order mark at the start of `text`.
    pub fn keeps_mark(&self, text: &str, counts: &dyn Fn(usize) -> bool) -> bool {
        let matches = self.matchers.iter().filter(|it| counts(it.entry));
        let longest =
            matches.filter_map(|it| Some((it, it.length(text)?))).min_by_key(|it| Reverse(it.1));
        longest.is_some_and(|(matcher, _)| matcher.is_one_character)
    }

    fn longest(&self, text: &str) -> Option<(&Matcher, usize)> {
        let matches = self.matchers.iter().filter_map(|m| Some((m, m.length(text)?)));
        matches.min_by_key(|&(_, length)| Reverse(length))
    }
}

impl Matcher {
    fn length(&self, text: &str) -> Option<usize> {
        if !self.some_prefix.is_match(text) {
            return None;
        }
        let mut ends = (1..=text.len())
            .filter(|&end| text.get(..end).is_some_and(|prefix| self.whole.is_match(prefix)));
        if self.lazy { ends.next() } else { ends.next_back() }
    }
}
