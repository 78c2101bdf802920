//! Random cases.

mod context;
mod damage;
mod edits;
mod faulty;
mod printable;
mod shapes;
mod texts;
mod token_sets;

pub use damage::{damage_grammar, damage_text, pieces};
pub use faulty::faulty;
pub use printable::printable;
pub use texts::texts;

use crate::model::Grammar;
use crate::model::{Alternative, Atom, Item, Rule};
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
    /// Strong LL(k), and near misses.
    Lookahead,
    /// Contextual and verbatim tokens, exceptions and `^`, at times with lookahead.
    Context,
    Layout,
}

impl Family {
    pub const ALL: [Self; 10] = [
        Self::Plain,
        Self::Ebnf,
        Self::Rewrite,
        Self::Operators,
        Self::Ordered,
        Self::OverlappingTokens,
        Self::DistinctTokens,
        Self::Lookahead,
        Self::Context,
        Self::Layout,
    ];

    pub fn grammar(self, rng: &mut Rng) -> Grammar {
        let mut grammar = match self {
            Self::OverlappingTokens => token_sets::any_order(token_sets::overlapping(rng), rng),
            Self::DistinctTokens => token_sets::any_order(token_sets::distinct(rng), rng),
            Self::Rewrite => tangled(rng),
            Self::Lookahead | Self::Context | Self::Layout => beyond_one_token(self, rng),
            _ => grown(self, rng),
        };
        shapes::decorate(&mut grammar, rng);
        // The reference's spans would count the tokens of layout.
        grammar.rules.iter_mut().for_each(|rule| rule.spanned &= self != Self::Layout);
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
    grow_from(edits::seedling(token_sets::everyday(rng)), family, rng)
}

fn grow_from(mut grammar: Grammar, family: Family, rng: &mut Rng) -> (Grammar, Option<Grammar>) {
    let mut miss = None;
    for _ in 0..rng.usize(4..32) {
        let mut edited = grammar.clone();
        let is_tangled = edited.lookahead.is_some() && rng.u8(..3) == 0;
        let mut editor = Editor::new(&mut edited, family, rng);
        if is_tangled {
            editor.tangle()
        } else {
            editor.extend()
        }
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

fn beyond_one_token(family: Family, rng: &mut Rng) -> Grammar {
    let vocabulary = match family {
        Family::Context => context::vocabulary(rng),
        Family::Layout => context::with_layout(rng),
        _ => token_sets::few(rng),
    };
    let looks_ahead = family == Family::Lookahead || rng.u8(..3) == 0;
    let lookahead = looks_ahead.then(|| [2, 2, 3, 3, 4][rng.usize(..5)]);
    let edits = [Family::Plain, Family::Ebnf, Family::Ebnf, Family::Operators][rng.usize(..4)];
    let seedling = Grammar { lookahead, ..edits::seedling(vocabulary) };
    let (mut grammar, miss) =
        grow_from(seedling, if family == Family::Layout { family } else { edits }, rng);
    if let Some([newline, ..]) = grammar.vocabulary.layout() {
        end_in_line_end(&mut grammar, newline);
    }
    miss.filter(|_| family == Family::Lookahead && rng.u8(..4) == 0).unwrap_or(grammar)
}

/// Every input under layout ends so. The new start rule leaves the others as they were.
fn end_in_line_end(grammar: &mut Grammar, newline: usize) {
    let start = grammar.rules[0].clone();
    grammar.rules.push(start);
    let moved = grammar.rules.len() - 1;
    for alternative in grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        alternative.items.iter_mut().for_each(|item| redirect(item, moved));
    }
    grammar.rules[0] =
        Rule::of(vec![Alternative::of(vec![Item::rule(moved), Item::terminal(newline)])]);
}

fn redirect(item: &mut Item, moved: usize) {
    match &mut item.atom {
        Atom::Rule(rule @ 0) => *rule = moved,
        Atom::Group(items) => items.iter_mut().for_each(|item| redirect(item, moved)),
        Atom::Choice(arms) => {
            arms.iter_mut().flat_map(|arm| &mut arm.items).for_each(|item| redirect(item, moved))
        }
        _ => {}
    }
}
