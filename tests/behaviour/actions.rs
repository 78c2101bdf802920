//! Rules that compute values.

use crate::common::{assert_contains, message, shape, span};
use descant::{ErrorKind, Span};
use std::cell::RefCell;
use std::collections::BTreeMap;

descant::grammar! {
    skip r" +";
    token INT: i64 = r"[0-9]+";

    expr -> i64 ::= #[left(1)] a:expr "+" b:expr => { a + b }
                  | #[left(2)] a:expr "/" b:expr => { a.checked_div(b).ok_or("division by zero")? }
                  | "byte" "(" a:expr ")" => { u8::try_from(a)?.into() }
                  | "(" expr ")"
                  | INT;
}

#[test]
fn an_alternative_computes_a_value_or_passes_one_through() {
    assert_eq!(parse("(1 + 5) / 2 + byte(4)"), Ok(7));
}

#[test]
fn a_failed_action_is_an_error_over_its_alternative() {
    let error = parse("1 + 8 / (0) + 2").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidValue, span(4..11)));
    assert_eq!(error.to_string(), "1:5: division by zero");
    assert_eq!(error.expected().count(), 0);
}

#[test]
fn the_question_mark_takes_any_error_that_displays() {
    assert_contains(&message(parse("byte(256)")), "out of range");
}

#[test]
fn a_value_may_borrow_from_the_input() {
    descant::grammar! {
        token NAME = r"[a-z]+";
        token N: u8 = r"[0-9]";
        map -> BTreeMap<&'src str, Vec<u8>> ::= all:entry* % "," => { all.into_iter().collect() };
        entry -> (&'src str, Vec<u8>) ::= key:NAME "=" values:N* => { (key.as_str(), values) };
    }
    assert_eq!(parse("b=12,a="), Ok(BTreeMap::from([("a", vec![]), ("b", vec![1, 2])])));
}

#[test]
fn a_spanned_action_sees_its_span() {
    descant::grammar! {
        skip r" +";
        #[spanned]
        place -> Span ::= "a" "b"? => { span };
    }
    assert_eq!(parse(" a b "), Ok(Span { start: 1, end: 4 }));
    assert_eq!(parse(" a "), Ok(Span { start: 1, end: 2 }));
}

#[test]
fn tree_rules_and_action_rules_mix() {
    descant::grammar! {
        item ::= "x" | "(" size ")" => Sized | "-" boxed => Boxed;
        size -> usize ::= items:item* => { items.len() };
        boxed -> Box<Item> ::= inner:item => { Box::new(inner) };
    }
    assert_eq!(parse("-(x(x)x)"), Ok(Item::Boxed(Box::new(Item::Sized(3)))));
}

#[test]
fn an_action_can_match_on_a_choice() {
    descant::grammar! {
        token N: i8 = r"[0-9]";
        signed -> i8 ::= sign:("+" | "-")? n:N => {
            match sign {
                Some(SignedSign::Minus) => -n,
                Some(SignedSign::Plus) | None => n,
            }
        };
    }
    assert_eq!(["-1", "+2", "3"].map(parse), [-1, 2, 3].map(Ok));
}

#[test]
fn a_unit_rule_only_validates() {
    descant::grammar! {
        token NAME = r"[a-z]";
        item -> () ::= NAME | "[" item* % "," "]" | "(" NAME NAME ")";
    }
    assert_eq!(parse("[a,[(bc)]]"), Ok(()));
    assert!(parse("[a,]").is_err());
}

#[test]
fn a_value_needs_no_traits() {
    pub struct Opaque(u8);
    descant::grammar! {
        token N: u8 = r"[0-9]";
        all -> Vec<Opaque> ::= one*;
        one -> Opaque ::= n:N => { Opaque(n) };
    }
    assert!(matches!(parse("12").as_deref(), Ok([Opaque(1), Opaque(2)])));
}

#[test]
fn actions_run_once_and_in_order_also_when_the_parse_fails() {
    thread_local!(static SEEN: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });
    descant::grammar! {
        token N: u8 = r"[0-9]";
        s ::= _:noted* ";";
        noted -> () ::= n:N => { SEEN.with_borrow_mut(|seen| seen.push(n)) };
    }
    assert_eq!(shape(parse("12;")), "S");
    assert!(parse("34").is_err());
    assert_eq!(SEEN.take(), [1, 2, 3, 4]);
}

#[test]
fn an_action_may_change_its_values() {
    descant::grammar! {
        token DIGIT: u8 = r"[0-9]";
        sorted -> Vec<u8> ::= digits:DIGIT* => { digits.sort_unstable(); digits };
    }
    assert_eq!(parse("312"), Ok(vec![1, 2, 3]));
}
