//! Every parse tree of a text.

use crate::common::{nested, on_small_stack, span};
use crate::{json, only};
use std::collections::HashSet;

fn sum(terms: usize) -> String {
    vec!["n"; terms].join("+")
}

#[test]
fn an_ambiguous_sum_has_a_catalan_number_of_different_trees() {
    let grammar = only! { e ::= e "+" e | "n"; };
    for (terms, count) in (1..).zip([1, 1, 2, 5, 14, 42]) {
        let text = sum(terms);
        assert_eq!(grammar.parses(&text).count(), count);
        assert_eq!(grammar.parses(&text).collect::<HashSet<_>>().len(), count);
    }
    assert_eq!(grammar.parses(&sum(40)).take(3).count(), 3);
}

#[test]
fn a_text_outside_the_language_has_no_trees() {
    for text in ["", "[1,]", "[1] 2", "[?]", "\"open"] {
        assert_eq!(json::GRAMMAR.parses(text).count(), 0, "{text}");
    }
}

#[test]
fn each_parse_of_ebnf_counts_once() {
    let lists = only! { s ::= "a"* "b"+ "c"* % "," "d"+ %% ";" ("e" | "f")?; };
    for text in ["bd", "aabbc,cd;d;e", "abcd;df"] {
        assert_eq!(lists.parses(text).count(), 1, "{text}");
    }
    assert_eq!(only! { s ::= x* y*; x ::= "a"; y ::= "a"; }.parses("aaa").count(), 4);
}

#[test]
fn cycles_give_finitely_many_trees() {
    assert_eq!(only! { s ::= s | "a"; }.parses("a").count(), 1);
    assert_eq!(only! { s ::= s s | "a" | epsilon; }.parses("aaa").count(), 2);
    assert_eq!(only! { s ::= x*; x ::= "a"?; }.parses("aa").count(), 1);
}

#[test]
fn a_tree_is_drawn_without_the_parts_of_rules() {
    let expected = "\
value
├─ `[`
├─ value
│  └─ NUMBER `1`
├─ `,`
├─ value
│  ├─ `{`
│  └─ `}`
└─ `]`";
    assert_eq!(json::GRAMMAR.parses("[1, {}]").next().unwrap().to_string(), expected);
}

#[test]
fn a_tree_can_be_walked() {
    let grammar = only! { skip r" "; token W = r"[a-z]+"; s ::= W nothing W; nothing ::= epsilon; };
    let tree = grammar.parses("\u{feff} ab cd ").next().unwrap();
    assert_eq!((tree.name(), tree.text(), tree.span()), ("s", None, span(4..9)));
    let children: Vec<_> = tree.children().iter().map(|it| (it.name(), it.text())).collect();
    assert_eq!(children, [("W", Some("ab")), ("nothing", None), ("W", Some("cd"))]);
    assert_eq!(tree.children()[1].span(), span(6..6));
}

#[test]
fn long_and_deep_texts_need_little_stack() {
    const SIZE: usize = 20_000;
    let cases = [
        (only! { l ::= "n" rest; rest ::= "+" l | epsilon; }, sum(SIZE)),
        (only! { l ::= l "+" "n" | "n"; }, sum(SIZE)),
        (only! { l ::= "n"+ % "+"; }, sum(SIZE)),
        (json::GRAMMAR, nested("[", "", "]", SIZE)),
    ];
    on_small_stack(|| {
        for (grammar, text) in &cases {
            let trees: Vec<_> = grammar.parses(text).collect();
            assert!(trees.len() == 1 && trees[0] == trees[0].clone());
            assert!(trees[0].to_string().len() < 2000 * SIZE);
            assert!(format!("{trees:?}").len() > SIZE);
        }
    });
}
