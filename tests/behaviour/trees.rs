//! The types that rules become. Much of this is checked by compiling.

use crate::common::shape;
use crate::json;
use descant::Node;
use std::collections::HashSet;

#[test]
fn rules_become_enums_and_structs() {
    use json::{Member, Value};
    let tree: Value<'_> = json::parse(r#"{"k": [1, null]}"#).unwrap();
    let Value::Object(members) = tree else { panic!("{tree:?}") };
    let [Member { key, value: Value::Array(values) }] = members.as_slice() else {
        panic!("{members:?}")
    };
    assert_eq!(*key, r#""k""#);
    assert!(matches!(values.as_slice(), [Value::Number(one), Value::Null] if *one == "1"));
}

#[test]
fn one_named_alternative_is_an_enum() {
    descant::grammar! { key_word ::= "a" => Only; }
    assert_eq!(parse("a"), Ok(KeyWord::Only));
}

#[test]
fn a_type_that_borrows_nothing_has_no_lifetime() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        token NAME = r"[a-z]";
        owned ::= N _:NAME owned?;
    }
    let tree: Owned = parse(&"1a".repeat(2)).unwrap();
    assert_eq!(tree, Owned(1, Some(Node::new(Owned(1, None)))));
}

#[test]
fn variants_are_named_after_their_first_symbol() {
    descant::grammar! {
        token BIG_NUMBER = r"[0-9]+";
        s ::= BIG_NUMBER | "while" | "+" | "<=" | "(" | other_rule | epsilon;
        other_rule ::= "?";
    }
    let names = ["1", "while", "+", "<=", "(", "?", ""].map(|text| shape(parse(text)));
    let wanted =
        [r#"BigNumber("1")"#, "While", "Plus", "LtEq", "LParen", "OtherRule(OtherRule)", "Empty"];
    assert_eq!(names, wanted);
}

#[test]
fn names_that_would_clash_grow_by_the_next_symbols() {
    descant::grammar! {
        #[rewrite]
        s ::= "a" "b" "c" | "a" "b" "d" | "a" "+" | "e" "f";
    }
    assert_eq!(["abc", "abd", "a+", "ef"].map(parse), [S::ABC, S::ABD, S::APlus, S::E].map(Ok));
}

#[test]
fn an_underscore_passes_a_value_through() {
    descant::grammar! { e ::= "x" | "-" e | "(" e ")" => _; }
    assert_eq!(parse("((-(x)))"), Ok(E::Minus(Node::new(E::X))));
}

#[test]
fn one_label_names_all_fields() {
    descant::grammar! {
        token SMALL_INT: u8 = r"[0-9]";
        entry ::= key:SMALL_INT "=" SMALL_INT TypeName;
        TypeName ::= "t";
    }
    assert_eq!(parse("1=2t"), Ok(Entry { key: 1, small_int: 2, type_name: TypeName }));
}

#[test]
fn only_a_reference_on_a_cycle_without_a_vec_is_a_node() {
    descant::grammar! {
        root ::= a;
        a ::= "a" leaf b? | "[" list "]" => List;
        b ::= "b" a;
        list ::= a* % ",";
        leaf ::= "l";
    }
    let inner = A::List(List(vec![A::A(Leaf, None)]));
    assert_eq!(parse("alb[al]"), Ok(Root(A::A(Leaf, Some(Node::new(B(Node::new(inner))))))));
}

#[test]
fn a_cycle_may_run_through_a_choice_or_a_group() {
    descant::grammar! { s ::= next:("a" s | "z") pair:("(" s "," s ")")? ";"; }
    let leaf = || Node::new(S { next: SNext::Z, pair: None });
    assert_eq!(
        parse("az;(z;,z;);"),
        Ok(S { next: SNext::A(leaf()), pair: Some((leaf(), leaf())) })
    );
}

#[test]
fn a_node_acts_like_a_box() {
    let mut node = Node::from(vec![1]);
    node.push(2);
    assert_eq!(node.as_ref(), &[1, 2]);
    assert_eq!(format!("{node:?}"), "[1, 2]");
    assert_eq!(format!("{node:#?}"), format!("{:#?}", [1, 2]));
    assert_eq!(node.into_inner(), [1, 2]);
}

#[test]
fn debug_prints_as_a_derive_would() {
    let pretty = format!("{:#?}", json::parse("[[]]").unwrap());
    assert_eq!(pretty, "Array(\n    [\n        Array(\n            [],\n        ),\n    ],\n)");
}

#[test]
fn trees_compare_by_text_and_not_by_place() {
    let tree = json::parse(r#"{"a":[1]}"#).unwrap();
    assert_eq!(tree.clone(), json::parse(r#" { "a" : [ 1 ] } "#).unwrap());
    assert_ne!(tree, json::parse(r#"{"a":[2]}"#).unwrap());
    assert_ne!(tree, json::parse(r#"{"b":[1]}"#).unwrap());
}

#[test]
fn a_rule_can_derive_more() {
    descant::grammar! {
        /// Doc comments are allowed on rules,
        #[derive(Copy, Eq, PartialOrd, Ord)]
        size ::=
            /// and on alternatives.
            "s"
          | "m";
    }
    let small = parse("s").unwrap();
    assert_eq!([small, small].max([small, Size::M]), [Size::S, Size::M]);
}

#[test]
fn a_grammar_can_derive_more_for_all_its_types() {
    descant::grammar! {
        #![derive(Eq, Hash)]
        token NAME = r"[a-z]";
        s ::= ("+" | "-") s => Signed | NAME;
    }
    let distinct: HashSet<_> = ["+a", "-a", "+a", "+b"].map(|text| parse(text).unwrap()).into();
    assert_eq!(distinct.len(), 3);
}

#[test]
fn trees_serialize() {
    descant::grammar! {
        #![derive(serde::Serialize)]
        token NAME = r"[a-z]";
        #[spanned]
        path ::= head:NAME tail:("." path)?;
    }
    let wanted = serde_json::json!({
        "head": "a",
        "tail": { "head": "b", "tail": null, "span": { "start": 2, "end": 3 } },
        "span": { "start": 0, "end": 3 },
    });
    assert_eq!(serde_json::to_value(parse("a.b").unwrap()).unwrap(), wanted);
}

/// Each rule calls the next, and the last calls the first.
macro_rules! cycle {
    ($first:ident $($rule:ident)*) => {
        cycle!(@zip [$first $($rule)*] [$($rule)* $first]);
    };
    (@zip [$($rule:ident)*] [$($next:ident)*]) => {
        descant::grammar! { $($rule ::= "a" $next => More | "b";)* }
    };
}

#[test]
fn a_long_cycle_of_types_passes_the_drop_check() {
    cycle!(a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9
           d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9
           g0 g1 g2 g3 g4 g5 g6 g7 g8 g9 h0 h1 h2 h3 h4 h5 h6 h7 h8 h9);
    assert_eq!(parse("ab"), Ok(A0::More(A1::B.into())));
}

/// Each rule is a list of the next, and the last holds the first in brackets.
macro_rules! ladder {
    ($first:ident $($rule:ident)*) => {
        ladder!(@zip $first [$first $($rule)*] [$($rule)* atom]);
    };
    (@zip $first:ident [$($rule:ident)*] [$($next:ident)*]) => {
        descant::grammar! {
            token NAME = r"x";
            $($rule ::= first:$next "(" rest:("," $next)* ")";)*
            atom ::= NAME | "[" $first "]" => Group;
        }
    };
}

#[test]
fn a_tree_with_many_levels_of_lists_crosses_threads() {
    ladder!(a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4);
    let text = format!("x{}", "()".repeat(25));
    let (tree, copy) = (parse(&text).unwrap(), parse(&text).unwrap());
    let shared = &copy;
    assert!(std::thread::scope(|scope| scope.spawn(move || tree == *shared).join().unwrap()));
}
