//! `#[spanned]`.

use crate::common::span;
use std::ops::Range;

descant::grammar! {
    #![spanned]
    skip r"\s+";
    skip r"#[^\n]*";
    token N: u8 = r"[0-9]";

    item ::= "nil" | N | "let" sign:("+" | "-") value:N? | "[" items "]" => List;
    items ::= item* % ",";
}

#[test]
fn the_span_is_the_last_field_of_every_variant() {
    assert_eq!(parse("nil"), Ok(Item::Nil(span(0..3))));
    assert_eq!(parse(" 7"), Ok(Item::N(7, span(1..2))));
    let named = Item::Let { sign: ItemSign::Plus, value: Some(1), span: span(0..6) };
    assert_eq!(parse("let +1"), Ok(named));
}

#[test]
fn a_span_has_no_skipped_text_at_its_ends() {
    let text = " # before\n[ 1 , let - # inside\n ] # after";
    let tree = parse(text).unwrap();
    assert_eq!(&text[Range::from(tree.span())], "[ 1 , let - # inside\n ]");
    let Item::List(items, _) = tree else { panic!("{tree:?}") };
    assert_eq!(&text[Range::from(items.span())], "1 , let -");
}

#[test]
fn a_rule_without_tokens_has_an_empty_span() {
    let Ok(Item::List(items, _)) = parse("[   ]") else { panic!("not a list") };
    assert_eq!(items.span().start, items.span().end);
    assert!((1..=4).contains(&items.span().start));
}

#[test]
fn spans_count_in_comparisons() {
    assert_ne!(parse("1"), parse(" 1"));
}

#[test]
fn the_attribute_on_a_rule_leaves_others_alone() {
    descant::grammar! {
        outer ::= "é" inner;
        #[spanned]
        inner ::= "ü";
    }
    assert_eq!(parse("éü"), Ok(Outer(Inner(span(2..4)))));
}

#[test]
fn an_operator_spans_its_operands_and_their_parentheses() {
    descant::grammar! {
        skip r" +";
        #[spanned]
        e ::= #[left(1)] e "+" e => Add | #[prefix(2)] "-" e => Neg | "(" e ")" => _ | "x";
    }
    let Ok(E::Add(left, right, whole)) = parse(" (x) + x + -(x) ") else { panic!("not a sum") };
    assert_eq!([left.span(), right.span(), whole], [1..8, 11..15, 1..15].map(span));
}

#[test]
fn rewritten_rules_have_the_spans_of_the_written_ones() {
    descant::grammar! {
        #![rewrite]
        #![spanned]
        skip r" +";
        stmt ::= path "=" path => Assign | path "!" => Call;
        path ::= path "." "a" => Field | "a";
    }
    let Ok(Stmt::Call(path, whole)) = parse(" a .a .a ! ") else { panic!("not a call") };
    let Path::Field(inner, outer) = path else { panic!("{path:?}") };
    assert_eq!([inner.span(), outer, whole], [1..5, 1..8, 1..10].map(span));
}

#[test]
fn an_empty_span_stays_inside_its_parent() {
    descant::grammar! {
        #![spanned]
        skip r" +";
        p ::= a "z";
        a ::= "x" b ("w" c)?;
        b ::= "y"?;
        c ::= b ("(" a ")")?;
    }
    let a = |text| parse(text).unwrap().0;
    assert_eq!(a("x   z"), A(B(false, span(1..1)), None, span(0..1)));
    let A(middle, Some(last), whole) = a("x  w  z") else { panic!("no `w`") };
    let spans = [middle.span(), last.span(), last.0.span(), whole];
    assert_eq!(spans, [3..3, 4..4, 4..4, 0..4].map(span));
}

#[test]
fn an_empty_span_is_moved_through_lists_and_trees_without_spans() {
    descant::grammar! {
        skip r" +";
        p ::= a "z";
        #[spanned] a ::= plain;
        plain ::= ("x" b c)+;
        #[spanned] b ::= "y"?;
        #[spanned] c ::= "w"?;
    }
    let Ok(P(A(Plain(items), _))) = parse("x x  z") else { panic!("no parse") };
    let starts = items.iter().flat_map(|(one, other)| [one.span().start, other.span().start]);
    assert_eq!(starts.collect::<Vec<_>>(), [2, 2, 3, 3]);
}
