//! Random cases.

mod damage;
mod edits;
mod faulty;
mod shapes;
mod texts;
mod token_sets;

pub use damage::{damage_grammar, damage_text, pieces};
pub use faulty::faulty;
pub use texts::texts;

use crate::model::Grammar;
use crate::reference::{Verdict, verdict};
use edits::Editor;
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Plain,
    Ebnf,
    Rewrite,
    Operators,
    /// With `#[attempt]` and `#[greedy]`.
    Ordered,
    OverlappingTokens,
    /// Each token has its own first byte, which lets the lexer be fused into the parser.
    DistinctTokens,
}

impl Family {
    pub const ALL: [Self; 7] = [
        Self::Plain,
        Self::Ebnf,
        Self::Rewrite,
        Self::Operators,
        Self::Ordered,
        Self::OverlappingTokens,
        Self::DistinctTokens,
    ];

    pub fn grammar(self, rng: &mut Rng) -> Grammar {
        let mut grammar = match self {
            Self::OverlappingTokens => token_sets::any_order(token_sets::overlapping(rng), rng),
            Self::DistinctTokens => token_sets::any_order(token_sets::distinct(rng), rng),
            Self::Rewrite => tangled(rng),
            _ => grown(self, rng),
        };
        shapes::decorate(&mut grammar, rng);
        grammar
    }
}

/// Hardly any random grammar is LL(1), so this grows one by the edits that keep it so. Two times
/// in five it returns the last edit that did not: near misses test the verdict best.
fn grown(family: Family, rng: &mut Rng) -> Grammar {
    let wants_miss = rng.u8(..5) < 2;
    let (grammar, miss) = grow(family, rng);
    miss.filter(|_| wants_miss).unwrap_or(grammar)
}

fn grow(family: Family, rng: &mut Rng) -> (Grammar, Option<Grammar>) {
    let mut grammar = edits::seedling(token_sets::everyday(rng));
    let mut miss = None;
    for _ in 0..rng.usize(4..32) {
        let mut edited = grammar.clone();
        Editor::new(&mut edited, family, rng).extend();
        match verdict(&edited) {
            Verdict::Ll1 => grammar = edited,
            Verdict::NeverFinishes if rng.u8(..4) > 0 => {}
            _ => miss = Some(edited),
        }
    }
    (grammar, miss)
}

/// An LL(1) grammar, spoilt in the ways that `#![rewrite]` should undo and in some that it cannot.
fn tangled(rng: &mut Rng) -> Grammar {
    let family = [Family::Plain, Family::Plain, Family::Ebnf, Family::Operators][rng.usize(..4)];
    let (mut grammar, _) = grow(family, rng);
    grammar.rewrite = true;
    for _ in 0..rng.usize(1..5) {
        Editor::new(&mut grammar, family, rng).tangle();
    }
    grammar
}
