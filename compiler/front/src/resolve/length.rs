//! Bounds the length of an alternative. It becomes one block of code, and the time that rustc
//! takes for a block grows with the square of its length.

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{Outcome, Term};
use descant_base::grammar::{Alternative, Grammar, Item, Symbol, Token};
use descant_base::loops::PushAll;

const MAX_LENGTH: usize = 5_000;

/// An alternative that is too long is left with a placeholder for its items. It gets no error of its
/// own if the whole grammar `is_too_large`.
pub fn check(grammar: &mut Grammar, is_too_large: bool, diagnostics: &mut Diagnostics) {
    let placeholder = Term::Symbol(Symbol::Token(grammar.kinds().end));
    let alternatives = grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    let mut last_site = None;
    for alternative in alternatives.filter(|each| length(each) > MAX_LENGTH) {
        let message = format!(
            "this alternative is too long: the limit is {MAX_LENGTH} items in a row\n\
             help: move parts of it into rules of their own"
        );
        let place = alternative.items[0].place;
        if !is_too_large {
            diagnostics.error(place.site, message);
        }
        alternative.items = vec![Item::plain(placeholder.clone(), place)];
        (alternative.outcome, alternative.operator) = (Outcome::Invalid, None);
        last_site = Some(place.site);
    }
    grammar.tokens.push_all(last_site.map(|site| Token::placeholder("", site, None)));
}

/// The most symbols on one way through it, with each list taken once.
fn length(alternative: &Alternative) -> usize {
    alternative.items.iter().map(item_length).sum()
}

fn item_length(item: &Item) -> usize {
    match &item.term {
        Term::Symbol(_) => 1,
        Term::Optional(inner) => item_length(inner),
        Term::List(list) => {
            item_length(&list.item) + list.separator.as_ref().map_or(0, item_length)
        }
        Term::Group(alternatives) => alternatives.iter().map(length).max().unwrap_or(0),
    }
}
