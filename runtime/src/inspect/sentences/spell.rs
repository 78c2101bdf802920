//! Writes a sequence of tokens as a text that lexes back to it.

use super::random::Random;
use crate::engine::Kind;
use crate::inspect::data::Data;
use crate::inspect::lex::{Lexed, lex};
use alloc::string::String;
use alloc::{format, vec::Vec};

/// How many tokens are lexed again after each new one. Three dots can make one token where two
/// do not.
const WINDOW: usize = 4;

#[derive(Clone)]
pub(super) struct Speller {
    data: &'static Data,
    /// For each kind, texts that are one whole token of it.
    spellings: Vec<Vec<String>>,
}

impl Speller {
    pub(super) fn new(data: &'static Data) -> Self {
        let spellings = (0..).zip(data.tokens).map(|(kind, token)| {
            let is_whole = |text: &String| {
                lex(data, text)
                    .is_some_and(|it| it == [Lexed { kind, span: (0..text.len()).into() }])
            };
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
        let skips = self.data.skips.iter().copied();
        let tight: Vec<_> = [""].into_iter().chain(skips.clone()).collect();
        // Tokens can join from afar: `/` `*` opens a comment only if `*` `/` comes later.
        let spaced: Vec<_> = skips.chain([""]).collect();
        self.join(kinds, &tight, random).or_else(|| self.join(kinds, &spaced, random))
    }

    /// Puts the first of `gaps` that will do between each two tokens.
    fn join(&self, kinds: &[Kind], gaps: &[&str], random: &mut Random) -> Option<String> {
        let (mut text, mut tokens) = (String::new(), Vec::new());
        for &kind in kinds {
            let spellings = &self.spellings[usize::from(kind)];
            let (earlier, later) = spellings.split_at(random.below(spellings.len()));
            let gaps = if tokens.is_empty() { &[""] } else { gaps };
            let mut candidates = (later.iter().chain(earlier))
                .flat_map(|spelling| gaps.iter().map(move |gap| (gap, spelling)));
            let length = text.len();
            candidates.find(|(gap, spelling)| {
                text.truncate(length);
                text.extend([gap, spelling.as_str()]);
                tokens.push(Lexed { kind, span: (length + gap.len()..text.len()).into() });
                let fits = self.ends_in(&text, &tokens[tokens.len().saturating_sub(WINDOW)..]);
                if !fits {
                    tokens.pop();
                }
                fits
            })?;
        }
        self.ends_in(&text, &tokens).then_some(text)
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
