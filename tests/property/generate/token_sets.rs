//! Random vocabularies.

use crate::model::{
    ALPHABET, Alternative, CLASSES, Grammar, Item, Lexical, Pattern, Repeat, Rule, Vocabulary,
};
use fastrand::Rng;

/// Tokens for the tests of rules. Half the time some share a first byte, which prevents fusing.
pub fn everyday(rng: &mut Rng) -> Vocabulary {
    let run = |source, members| Pattern::Class { source, members }.repeated(1, None);
    let literals = match rng.bool() {
        true => ["a", "b", "c", "do", "(", ")", "[", "]", ",", ";", "+", "*", "->"],
        false => ["a", "b", "ab", "xy", "(", ")", "[", "]", ",", ";", "+", "++", "->"],
    };
    let mut entries = Vec::from(literals.map(|text| Lexical::Literal(text.to_owned())));
    entries.push(Lexical::Token(run("[0-9]", "019")));
    entries.push(Lexical::Token(run("[x-z]", "xyz")));
    entries.push(Lexical::Skip(run(r"[ \n]", "   \n")));
    rng.shuffle(&mut entries);
    Vocabulary::of(entries)
}

/// So few that alternatives often start alike.
pub fn few(rng: &mut Rng) -> Vocabulary {
    let literals = ["a", "b", "c", ",", "(", ")"].into_iter().take(rng.usize(3..7));
    Vocabulary::of(literals.map(|text| Lexical::Literal(text.to_owned())).collect())
}

pub fn overlapping(rng: &mut Rng) -> Vocabulary {
    let mut alphabet = ALPHABET.to_vec();
    rng.shuffle(&mut alphabet);
    alphabet.truncate(rng.usize(2..7));
    let firsts: Vec<_> = (0..rng.usize(2..8)).map(|_| pick(&alphabet, rng)).collect();
    vocabulary(&firsts, &alphabet, true, rng)
}

pub fn distinct(rng: &mut Rng) -> Vocabulary {
    let mut firsts = ALPHABET.to_vec();
    rng.shuffle(&mut firsts);
    firsts.truncate(rng.usize(2..8));
    vocabulary(&firsts, &firsts, false, rng)
}

/// A grammar in which any token can come next, and then calls for certain others. Where only one
/// token fits, a parser must still find the longest match among all of them.
pub fn any_order(vocabulary: Vocabulary, rng: &mut Rng) -> Grammar {
    let terminals = vocabulary.terminals();
    let phrase = |&first: &usize| {
        let rest = (0..rng.usize(..4) / 2).map(|_| pick(&terminals, rng));
        Alternative::of([first].into_iter().chain(rest).map(Item::terminal).collect())
    };
    let phrases = Rule::of(terminals.iter().map(phrase).collect());
    let repeat = Repeat::List { at_least_one: false, separator: None };
    let start = Rule::of(vec![Alternative::of(vec![Item { repeat, ..Item::rule(1) }])]);
    Grammar { vocabulary, rules: vec![start, phrases], rewrite: false, lookahead: None }
}

/// One entry for each of `firsts`. It starts with that character, unless `may_start_freely`.
fn vocabulary(
    firsts: &[char],
    alphabet: &[char],
    may_start_freely: bool,
    rng: &mut Rng,
) -> Vocabulary {
    let mut entries = Vec::new();
    let mut literals = Vec::new();
    for &first in firsts {
        let rest = (0..rng.usize(..3)).map(|_| pick(alphabet, rng));
        let literal: String = [first].into_iter().chain(rest).collect();
        let is_new = !literals.contains(&literal.to_lowercase());
        if is_new && !literal.contains('\n') && rng.u8(..3) == 0 {
            literals.push(literal.to_lowercase());
            entries.push(Lexical::Literal(literal));
            continue;
        }
        let opening = match may_start_freely && rng.bool() {
            true => pattern(alphabet, 2, rng),
            false => Pattern::Char(first),
        };
        let regex = Pattern::Sequence(vec![opening, pattern(alphabet, 0, rng)]);
        let is_skipped = !entries.is_empty() && rng.u8(..4) == 0;
        entries.push(if is_skipped { Lexical::Skip(regex) } else { Lexical::Token(regex) });
    }
    Vocabulary { ignore_case: rng.u8(..6) == 0, ..Vocabulary::of(entries) }
}

fn pattern(alphabet: &[char], depth: usize, rng: &mut Rng) -> Pattern {
    let parts =
        |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| pattern(alphabet, depth + 1, rng)).collect();
    match rng.usize(depth * 2..12) {
        0..3 => Pattern::Sequence(parts(rng)),
        3..5 => Pattern::Either(parts(rng)),
        5..8 if depth < 3 => {
            let bounds = [(0, None), (0, None), (1, None), (0, Some(1)), (2, None), (1, Some(3))];
            let (min, max) = pick(&bounds, rng);
            let body = Box::new(pattern(alphabet, depth + 1, rng));
            Pattern::Repeat { body, min, max, lazy: rng.u8(..8) == 0 }
        }
        8..10 => {
            let (source, members) = pick(CLASSES, rng);
            Pattern::Class { source, members }
        }
        _ => Pattern::Char(pick(alphabet, rng)),
    }
}

fn pick<T: Copy>(options: &[T], rng: &mut Rng) -> T {
    options[rng.usize(..options.len())]
}
