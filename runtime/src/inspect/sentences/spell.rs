//! Writes a sequence of tokens as a text that lexes back to it.

use super::random::Random;
use crate::engine::{Kind, contains};
use crate::inspect::data::Data;
use crate::inspect::lex::{LayoutToken, Lexed, Scanner, layout_of, lex};
use crate::inspect::parses::expectations;
use alloc::string::String;
use alloc::{format, vec, vec::Vec};

/// How many tokens are lexed again after each new one. Three dots can make one token where two
/// do not.
const WINDOW: usize = 4;
const INDENTATION: &str = "    ";

#[derive(Clone)]
pub(super) struct Speller {
    data: &'static Data,
    /// For each kind, texts that are one whole token of it.
    spellings: Vec<Vec<String>>,
}

impl Speller {
    pub(super) fn new(data: &'static Data) -> Self {
        let spellings = (0..).zip(data.tokens).map(|(kind, token)| {
            if layout_of(data, kind).is_some() {
                return vec![String::new()];
            }
            let is_whole = |text: &String| is_one_token(data, kind, text);
            let complete = |&sample: &&str| {
                [sample.into(), format!("{sample}{}", mirror(sample))].into_iter().find(is_whole)
            };
            token.samples.iter().filter_map(complete).collect()
        });
        Self { data, spellings: spellings.collect() }
    }

    pub(super) fn can_spell(&self, kind: Kind) -> bool {
        !self.spellings[usize::from(kind)].is_empty()
    }

    /// A text for `kinds`, unless the choices made on the way lead to none.
    pub(super) fn spell(&self, kinds: &[Kind], random: &mut Random) -> Option<String> {
        let (kinds, expected) = &self.in_context(kinds)?;
        let skips = self.data.skips.iter().copied();
        let tight: Vec<_> = [""].into_iter().chain(skips.clone()).collect();
        // Tokens can join from afar: `/` `*` opens a comment only if `*` `/` comes later.
        let spaced: Vec<_> = skips.chain([""]).collect();
        [tight, spaced].iter().find_map(|gaps| self.join(kinds, expected, gaps, random))
    }

    /// `kinds`, and what a parser can take before each, if that matters. Two pieces of verbatim
    /// text in a row would be read as one, so one goes where the grammar allows.
    fn in_context(&self, kinds: &[Kind]) -> Option<(Vec<Kind>, Vec<Vec<u64>>)> {
        let Some(lexicon) = self.data.lexicon else { return Some((kinds.to_vec(), Vec::new())) };
        let runs_on = |kind: Kind| {
            let first = &self.spellings[usize::from(kind)][0];
            contains(lexicon.verbatim, kind) && is_one_token(self.data, kind, &first.repeat(2))
        };
        let mut fewer = kinds.to_vec();
        fewer.dedup_by(|one, other| one == other && runs_on(*one));
        [fewer, kinds.to_vec()]
            .into_iter()
            .find_map(|kinds| expectations(self.data, &kinds).map(|sets| (kinds, sets)))
    }

    /// Puts the first of `gaps` that will do between each two tokens.
    fn join(
        &self,
        kinds: &[Kind],
        expected: &[Vec<u64>],
        gaps: &[&str],
        random: &mut Random,
    ) -> Option<String> {
        let (mut text, mut tokens, mut depth) = (String::new(), Vec::<Lexed>::new(), 0_usize);
        for &kind in kinds {
            if let Some(layout) = layout_of(self.data, kind) {
                match layout {
                    LayoutToken::Newline => text.push('\n'),
                    LayoutToken::Indent => depth += 1,
                    LayoutToken::Dedent => depth = depth.checked_sub(1)?,
                }
                tokens.push(Lexed { kind, span: (text.len()..text.len()).into() });
                continue;
            }
            let spellings = &self.spellings[usize::from(kind)];
            let (earlier, later) = spellings.split_at(random.below(spellings.len()));
            let starts_line =
                tokens.last().is_none_or(|it| layout_of(self.data, it.kind).is_some());
            let indentation = INDENTATION.repeat(depth);
            let gaps = if starts_line { &[indentation.as_str()] } else { gaps };
            let mut candidates = (later.iter().chain(earlier))
                .flat_map(|spelling| gaps.iter().map(move |gap| (gap, spelling)));
            let length = text.len();
            candidates.find(|(gap, spelling)| {
                text.truncate(length);
                text.extend([gap, spelling.as_str()]);
                tokens.push(Lexed { kind, span: (length + gap.len()..text.len()).into() });
                let fits = match self.data.lexicon {
                    Some(_) => read_past(self.data, &text, &tokens, expected).is_some(),
                    None => self.ends_in(&text, &tokens[tokens.len().saturating_sub(WINDOW)..]),
                };
                if !fits {
                    tokens.pop();
                }
                fits
            })?;
        }
        let is_all = match expected.last() {
            Some(last) => read_past(self.data, &text, &tokens, expected)?.next(last).is_none(),
            None => self.ends_in(&text, &tokens),
        };
        is_all.then_some(text)
    }

    /// Whether `text` lexes as `tokens`, from the first of them on.
    fn ends_in(&self, text: &str, tokens: &[Lexed]) -> bool {
        let offset = tokens.first().map_or(0, |token| token.span.start);
        let moved = |Lexed { kind, span }| Lexed {
            kind,
            span: (offset + span.start..offset + span.end).into(),
        };
        lex(self.data, &text[offset..])
            .is_some_and(|found| found.into_iter().map(moved).eq(tokens.iter().copied()))
    }
}

/// Whether `text` is one `kind` where a parser wants that.
fn is_one_token(data: &'static Data, kind: Kind, text: &str) -> bool {
    let token = Lexed { kind, span: (0..text.len()).into() };
    read_past(data, text, &[token], &[data.set([kind])]).is_some()
}

/// A scanner past `tokens`, if `text` starts with them where a parser has these `expected` sets.
fn read_past<'src>(
    data: &'static Data,
    text: &'src str,
    tokens: &[Lexed],
    expected: &[Vec<u64>],
) -> Option<Scanner<'src>> {
    let mut scanner = Scanner::new(data, text)?;
    let is_next = |(token, expected): (&Lexed, &Vec<u64>)| {
        let is_layout = layout_of(data, token.kind).is_some();
        scanner
            .next(expected)
            .is_some_and(|it| it == *token || (is_layout && it.kind == token.kind))
    };
    tokens.iter().zip(expected).all(is_next).then_some(scanner)
}

/// A guess at what closes a `#[scan]` token: `]=]` for `[=[`, and `"#` for `r#"`.
fn mirror(opening: &str) -> String {
    let flip = |c| match c {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        other => other,
    };
    opening.chars().rev().filter(|c| !c.is_alphanumeric()).map(flip).collect()
}
