//! Finds things in the grammar as written.

use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Grammar, Item, RuleId, Symbol};
use descant_base::loops::Loops;

/// The rule's alternative that is, or holds, the place `id`.
pub fn locate(grammar: &Grammar, id: usize) -> Option<(RuleId, &Alternative)> {
    // Ids count up through each alternative, which gets its own last.
    let rules = grammar.rules.iter().enumerate();
    let all = rules.flat_map(|(rule, each)| each.alternatives.iter().map(move |it| (rule, it)));
    all.filter(|(_, alternative)| alternative.place.id >= id)
        .min_by_key(|(_, alternative)| alternative.place.id)
}

/// The alternatives of `rule`, and then those of each group in it.
pub fn choices(grammar: &Grammar, rule: RuleId) -> Vec<&[Alternative]> {
    let alternatives = &grammar.rules[rule].alternatives[..];
    let mut choices = vec![alternatives];
    for alternative in alternatives {
        alternative.walk(&mut |item| {
            if let Term::Group(group) = &item.term {
                choices.push(group);
            }
        });
    }
    choices
}

/// The choice that `alternative` is one of.
pub fn choice_of<'g>(grammar: &'g Grammar, alternative: &Alternative) -> Option<&'g [Alternative]> {
    let id = alternative.place.id;
    let choices = choices(grammar, locate(grammar, id)?.0).into_iter();
    choices.find(|choice| choice.iter().any(|each| each.place.id == id))
}

/// The alternatives of the rule or group that `item` is, or repeats. A token has none.
pub fn choice_in<'g>(grammar: &'g Grammar, item: &'g Item) -> &'g [Alternative] {
    match &item.term {
        Term::Symbol(Symbol::Rule(rule)) => &grammar.rules[*rule].alternatives,
        Term::Group(group) => group,
        term => term.inner_items().next().map_or(&[], |inner| choice_in(grammar, inner)),
    }
}

/// The items before and after `item`, in its sequence.
pub fn neighbours<'g>(grammar: &'g Grammar, item: &Item) -> Option<(&'g [Item], &'g [Item])> {
    sequence(grammar, item).map(|(items, at)| (&items[..at], &items[at + 1..]))
}

/// The sequence that `item` is in, and its index.
pub fn sequence<'g>(grammar: &'g Grammar, item: &Item) -> Option<(&'g [Item], usize)> {
    let choices = choices(grammar, locate(grammar, item.place.id)?.0);
    choices.into_iter().flatten().find_map(|Alternative { items, .. }| {
        Some((&items[..], items.iter().position(|each| each.place.id == item.place.id)?))
    })
}

/// What `item` holds, if it is a group with no choice in it, or else the item itself.
pub fn ungrouped(item: &Item) -> &[Item] {
    match &item.term {
        Term::Group(group) if group.len() == 1 => match &group[0].items[..] {
            [only] => ungrouped(only),
            items => items,
        },
        _ => std::slice::from_ref(item),
    }
}

/// Whether an earlier error leaves it open what was meant at the place `id`.
pub fn is_in_doubt(grammar: &Grammar, id: usize) -> bool {
    locate(grammar, id).is_some_and(|(rule, alternative)| {
        grammar.rules[rule].settings.has_failed_attribute
            || alternative.symbols().into_iter().any(|symbol| grammar.is_unreadable(*symbol))
    })
}

pub fn is_left_operand(grammar: &Grammar, item: &Item) -> bool {
    locate(grammar, item.place.id).is_some_and(|(_, alternative)| {
        alternative.operator.is_some_and(|operator| operator.fixity.has_left_operand())
            && alternative.items[0].place.id == item.place.id
    })
}
