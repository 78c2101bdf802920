//! Grammars that are not LL(1), as first drafts are not.

use super::edits::{self, Editor};
use super::{Family, shapes};
use crate::model::{Grammar, Lexical, Pattern, Vocabulary};
use crate::reference::{Verdict, verdict};
use fastrand::Rng;

/// An LL(1) grammar, and then a few edits of which one at least makes a conflict. All its rules can
/// finish. Its tokens are single letters, which may have spaces between them.
pub fn faulty(rng: &mut Rng) -> Grammar {
    let family = [Family::Plain, Family::Ebnf, Family::Ebnf, Family::Operators][rng.usize(..4)];
    let mut entries =
        Vec::from(["a", "b", "c", "d", "e", "f"].map(|it| Lexical::Literal(it.into())));
    entries.push(Lexical::Skip(Pattern::Class { source: "[ ]", members: " " }));
    let mut grammar = edits::seedling(Vocabulary::of(entries));
    let (mut sound_edits, mut faulty_edits) = (rng.usize(3..20), rng.usize(1..3));
    while faulty_edits > 0 {
        let mut edited = grammar.clone();
        let mut editor = Editor::new(&mut edited, family, rng);
        if sound_edits == 0 && faulty_edits % 2 == 0 {
            editor.tangle()
        } else {
            editor.extend()
        }
        match (verdict(&edited), sound_edits) {
            (Verdict::Ll1, 1..) => grammar = edited,
            (Verdict::Conflict, 0) => (grammar, faulty_edits) = (edited, faulty_edits - 1),
            _ => {}
        }
        sound_edits = sound_edits.saturating_sub(1);
    }
    shapes::decorate(&mut grammar, rng);
    // A cure that changes the items of an alternative cannot change its action too.
    grammar.rules.iter_mut().for_each(|rule| rule.computed = false);
    grammar
}
