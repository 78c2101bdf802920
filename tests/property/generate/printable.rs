//! Grammars for the printer: all their values are kept, but much of their spelling is not.

use super::Family;
use crate::model::{Alternative, Atom, Builds, Grammar, Item, Repeat, Separator};
use crate::reference::{Verdict, verdict};
use fastrand::Rng;

const EDITS: usize = 16;

pub fn printable(family: Family, rng: &mut Rng) -> Grammar {
    let mut grammar = family.grammar(rng);
    let literals = grammar.vocabulary.terminals().into_iter();
    let literals: Vec<_> = literals.filter(|&it| grammar.vocabulary.is_literal(it)).collect();
    for rule in &mut grammar.rules {
        (rule.computed, rule.spanned) = (false, false);
        rule.alternatives.iter_mut().for_each(|it| keep_values(it, &literals, &mut 0));
    }
    for _ in 0..if literals.is_empty() { 0 } else { EDITS } {
        let mut edited = grammar.clone();
        loosen(&mut edited, family, &literals, rng);
        // Rewriting is left to the compiler's verdict, which the other tests check.
        if verdict(&edited) == Verdict::Ll1 || (grammar.rewrite && rng.u8(..8) == 0) {
            grammar = edited;
        }
    }
    grammar
}

/// Drops only what is made of literals. Where the others get their values back, all get labels.
fn keep_values(alternative: &mut Alternative, literals: &[usize], labels: &mut usize) {
    let is_named = alternative.items.iter().any(|item| item.label.is_some());
    for item in &mut alternative.items {
        if let Atom::Choice(arms) = &mut item.atom {
            arms.iter_mut().for_each(|arm| keep_values(arm, literals, labels));
        }
        if item.dropped && !is_spelling(item, literals) {
            *labels += 1;
            (item.dropped, item.label) = (false, is_named.then(|| format!("kept{labels}")));
        }
        spell_separators(item, literals);
    }
}

fn is_spelling(item: &Item, literals: &[usize]) -> bool {
    let all = |items: &[Item]| items.iter().all(|item| is_spelling(item, literals));
    match &item.atom {
        Atom::Terminal(terminal) => literals.contains(terminal),
        Atom::Rule(_) => false,
        Atom::Group(items) => all(items),
        Atom::Choice(arms) => arms.iter().all(|arm| all(&arm.items)),
    }
}

fn spell_separators(item: &mut Item, literals: &[usize]) {
    if let Repeat::List { separator, .. } = &mut item.repeat {
        separator.take_if(|separator| !literals.contains(&separator.terminal));
    }
    if let Atom::Group(items) = &mut item.atom {
        items.iter_mut().for_each(|inner| spell_separators(inner, literals));
    }
}

/// Adds something that leaves no trace in the tree, or a part whose meaning such a thing settles.
fn loosen(grammar: &mut Grammar, family: Family, literals: &[usize], rng: &mut Rng) {
    let (id, other) = (rng.usize(..grammar.rules.len()), rng.usize(..grammar.rules.len()));
    let [a, b, c] = [(); 3].map(|()| literals[rng.usize(..literals.len())]);
    let (own, alternatives) = (Item::rule(id), &mut grammar.rules[id].alternatives);
    let (at, is_ordered) = (rng.usize(..alternatives.len()), family != Family::Plain);
    let optional = |atom| Item { repeat: Repeat::Optional, greedy: is_ordered, ..Item::of(atom) };
    let added = match rng.u8(..if is_ordered { 8 } else { 3 }) {
        0 | 1 => Alternative {
            builds: Builds::PassThrough,
            ..Alternative::of(vec![Item::terminal(a), own, Item::terminal(b)])
        },
        2 | 3 if alternatives[at].operator.is_none() => {
            let items = &mut alternatives[at].items;
            let dropped = Item { dropped: true, ..optional(Atom::Terminal(a)) };
            return items.insert(rng.usize(..=items.len()), dropped);
        }
        4 => {
            let tail = optional(Atom::Group(vec![Item::terminal(b), Item::rule(other)]));
            Alternative::of(vec![Item::terminal(a), Item { greedy: true, ..own }, tail])
        }
        5 => {
            let separator = Some(Separator { terminal: c, may_trail: true });
            let list =
                Item { repeat: Repeat::List { at_least_one: false, separator }, ..own.clone() };
            alternatives.push(Alternative::of(vec![Item::terminal(a), list, Item::terminal(b)]));
            let group = Alternative::of(vec![Item::terminal(a), own, Item::terminal(b)]);
            Alternative { attempt: true, builds: Builds::PassThrough, ..group }
        }
        _ => {
            // A look-alike that has a token where the other calls a rule.
            let mut items = alternatives[at].items.clone();
            items.truncate(rng.usize(1..4));
            for item in &mut items {
                *item = Item::terminal(if let Atom::Terminal(same) = item.atom { same } else { c });
            }
            Alternative { attempt: !items.is_empty(), ..Alternative::of(items) }
        }
    };
    alternatives.insert(at, added);
    for alternative in alternatives.iter_mut().filter(|it| it.builds == Builds::Struct) {
        alternative.builds = Builds::Variant;
    }
}
