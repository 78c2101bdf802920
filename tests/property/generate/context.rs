//! Vocabularies whose tokens depend on where they stand.

use super::token_sets;
use crate::model::{Competition, Lexical, Manner, Pattern, Vocabulary};
use fastrand::Rng;

/// Keywords, names, signs that begin one another, and running text; or else any that overlap.
pub fn vocabulary(rng: &mut Rng) -> Vocabulary {
    let mut vocabulary = if rng.u8(..3) == 0 { token_sets::overlapping(rng) } else { words(rng) };
    vocabulary.ignore_case = false;
    for entry in 0..vocabulary.entries.len() {
        let is_regex = !vocabulary.is_literal(entry);
        let competition = match rng.u8(..8) {
            _ if vocabulary.is_skip(entry) => Competition::Reserved,
            0..2 => Competition::Reserved,
            2 => Competition::Verbatim,
            _ => Competition::Contextual,
        };
        let may_except = is_regex && !vocabulary.is_skip(entry) && rng.u8(..4) == 0;
        let is_lazy =
            matches!(&vocabulary.entries[entry], Lexical::Token(regex) if regex.is_lazy());
        let excepted = (may_except && !is_lazy)
            .then(|| vocabulary.sample(entry, rng))
            .filter(|it| !it.is_empty());
        let starts_line = is_regex && rng.u8(..10) == 0;
        vocabulary
            .manners
            .insert(entry, Manner { competition, starts_line, excepted, is_layout: false });
    }
    vocabulary
}

/// A few words, some of them contextual, in indented lines.
pub fn with_layout(rng: &mut Rng) -> Vocabulary {
    let literals = ["a", "b", ":", "NEWLINE", "INDENT", "DEDENT"];
    let mut entries = Vec::from(literals.map(|text| Lexical::Literal(text.to_owned())));
    entries.extend([Lexical::Token(run("[a-c]", "abc")), Lexical::Skip(run(" ", " "))]);
    let mut vocabulary = Vocabulary::of(entries);
    for entry in [0, 1, 6].into_iter().filter(|_| rng.bool()) {
        vocabulary
            .manners
            .insert(entry, Manner { competition: Competition::Contextual, ..Manner::default() });
    }
    vocabulary
        .manners
        .extend((3..6).map(|entry| (entry, Manner { is_layout: true, ..Manner::default() })));
    vocabulary
}

fn words(rng: &mut Rng) -> Vocabulary {
    let mut entries =
        Vec::from(["a", "ab", "-", "--", "/", "\""].map(|it| Lexical::Literal(it.into())));
    let slashes = [Pattern::Char('/'), run("[^/]", "ab -"), Pattern::Char('/')];
    entries.extend(
        [run("[a-c]", "abc"), run("[ab0]", "ab0"), run(r#"[^"/]"#, "ab -\n")].map(Lexical::Token),
    );
    entries.push(Lexical::Token(Pattern::Sequence(slashes.into())));
    rng.shuffle(&mut entries);
    entries.truncate(rng.usize(4..9));
    entries.push(Lexical::Skip(run(r"[ \n]", "  \n")));
    Vocabulary::of(entries)
}

fn run(source: &'static str, members: &'static str) -> Pattern {
    Pattern::Class { source, members }.repeated(1, None)
}
