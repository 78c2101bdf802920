//! Inputs for a grammar: its sentences, and near misses.

use crate::model::{ALPHABET, Vocabulary};
use crate::reference::{Bnf, Reference, Symbol};
use fastrand::Rng;
use std::collections::BTreeSet;

const SENTENCES: usize = 40;

/// Distinct texts, the shortest first. A grammar that can never finish has none.
pub fn texts(reference: &Reference, rng: &mut Rng) -> Vec<String> {
    let (bnf, vocabulary) = (&reference.bnf, &reference.grammar.vocabulary);
    let Some(exits) = bnf.exits() else { return Vec::new() };
    let terminals: Vec<_> =
        vocabulary.terminals().into_iter().filter(|&t| bnf.mentions(t)).collect();
    let mut texts = BTreeSet::from([String::new()]);
    for size in 0..SENTENCES {
        let mut sentence = derive(bnf, &exits, size, rng);
        let text = spell(&sentence, vocabulary, rng);
        texts.extend([with_stray_character(&text, rng), text]);
        for _ in 0..2 {
            misplace_token(&mut sentence, &terminals, rng);
            texts.insert(spell(&sentence, vocabulary, rng));
        }
    }
    let mut texts = Vec::from_iter(texts);
    texts.sort_by_key(String::len);
    texts
}

/// Makes `choices` random choices, in random places, and then takes the nearest way out.
fn derive(bnf: &Bnf, exits: &[usize], mut choices: usize, rng: &mut Rng) -> Vec<usize> {
    let mut form = vec![Symbol::Nonterminal(0)];
    loop {
        let (mut terminals, mut open) = (Vec::new(), Vec::new());
        for (at, symbol) in form.iter().enumerate() {
            match *symbol {
                Symbol::Terminal(terminal) => terminals.push(terminal),
                Symbol::Nonterminal(head) => open.push((at, head)),
            }
        }
        let is_last = open.len() == 1;
        let Some((at, head)) = rng.choice(open) else { return terminals };
        let mut production = exits[head];
        if choices > 0 && form.len() < 24 {
            choices -= 1;
            // Drawing again keeps most sentences from ending long before their size.
            let draws = (0..3).flat_map(|_| rng.choice(&bnf.choices[head]).copied());
            let goes_on = |&index: &usize| {
                bnf.productions[index].body.iter().any(|s| matches!(s, Symbol::Nonterminal(_)))
            };
            production = draws.max_by_key(|index| is_last && goes_on(index)).unwrap_or(production);
        }
        form.splice(at..=at, bnf.productions[production].body.iter().copied());
    }
}

fn misplace_token(sentence: &mut Vec<usize>, terminals: &[usize], rng: &mut Rng) {
    let at = rng.usize(..=sentence.len());
    let next = sentence.len().min(at + 1);
    let other = rng.choice(terminals).copied();
    let (removed, added) = match rng.u8(..4) {
        0 => (at..sentence.len(), None),
        1 => (at..next, None),
        2 => (at..next, other),
        _ => (at..at, other),
    };
    sentence.splice(removed, added);
}

fn spell(sentence: &[usize], vocabulary: &Vocabulary, rng: &mut Rng) -> String {
    if vocabulary.layout().is_some() {
        return spell_lines(sentence, vocabulary, rng);
    }
    let skips = vocabulary.skips();
    let is_dense = rng.u8(..4) == 0;
    let gap = |is_wanted: bool, rng: &mut Rng| match rng.choice(&skips) {
        Some(&skip) if is_wanted && !is_dense => vocabulary.sample(skip, rng),
        _ => String::new(),
    };
    let mut text = String::from(if rng.u8(..32) == 0 { "\u{feff}" } else { "" });
    for (at, &terminal) in sentence.iter().enumerate() {
        text += &gap(at > 0 || rng.u8(..4) == 0, rng);
        text += &vocabulary.sample(terminal, rng);
    }
    text + &gap(rng.u8(..4) == 0, rng)
}

fn spell_lines(sentence: &[usize], vocabulary: &Vocabulary, rng: &mut Rng) -> String {
    let (mut text, mut columns) = (String::new(), vec![0]);
    for &terminal in sentence {
        match vocabulary.layout_index(terminal) {
            Some(0) => text += ["\n", "\n", " \n", "\n  \n"][rng.usize(..4)],
            Some(1) => columns.push(columns.last().unwrap_or(&0) + rng.usize(1..4)),
            Some(_) => _ = columns.pop(),
            None => {
                let starts_line = text.is_empty() || text.ends_with('\n');
                text += &" ".repeat(if starts_line { *columns.last().unwrap_or(&0) } else { 1 });
                text += &vocabulary.sample(terminal, rng);
            }
        }
    }
    if rng.bool() { text.trim_end().into() } else { text }
}

fn with_stray_character(text: &str, rng: &mut Rng) -> String {
    let mut chars: Vec<_> = text.chars().collect();
    let at = rng.usize(..=chars.len());
    let end = if rng.u8(..4) == 0 { chars.len() } else { chars.len().min(at + rng.usize(..2)) };
    chars.splice(at..end, rng.choice(ALPHABET).copied().filter(|_| rng.u8(..4) > 0));
    chars.into_iter().collect()
}
