//! Random valid inputs.

use crate::{json, only};
use descant::inspect::Grammar;
use std::collections::BTreeSet;

/// The different texts among the first few hundred, each checked to be in the language.
fn sample(grammar: Grammar) -> BTreeSet<String> {
    let sentences: Vec<_> = grammar.sentences(7).take(300).collect();
    assert_eq!(sentences.len(), 300);
    for sentence in &sentences {
        assert!(grammar.parses(sentence).next().is_some(), "{sentence:?}");
    }
    sentences.into_iter().collect()
}

#[test]
fn sentences_of_json_are_json() {
    let sentences = sample(json::GRAMMAR);
    assert!(sentences.len() > 100);
    for sentence in sentences {
        assert!(json::parse(&sentence).is_ok(), "{sentence}");
        assert!(serde_json::from_str::<serde::de::IgnoredAny>(&sentence).is_ok(), "{sentence}");
        assert!(json::tokens(&sentence).count() < 220, "{sentence}");
    }
}

#[test]
fn the_seed_decides_the_sentences() {
    let some = |seed| json::GRAMMAR.sentences(seed).take(20).collect::<Vec<_>>();
    assert_eq!(some(1), some(1));
    assert_ne!(some(1), some(2));
}

#[test]
fn every_alternative_is_reached() {
    let expected = ["", "a", "b", "bc", "bd"];
    assert!(sample(only! { s ::= "a" | "b" ("c" | "d")? | epsilon; }).iter().eq(expected));
}

#[test]
fn a_name_is_never_a_keyword_and_is_kept_apart_from_one() {
    let grammar = only! { skip r" +"; token NAME = r"[ab]"; s ::= "a" NAME; };
    assert!(sample(grammar).iter().eq(["ab"]));
    let grammar = only! { skip r" +"; token NAME = r"[a-z]+"; s ::= "if" NAME "(" ")"; };
    assert!(sample(grammar).iter().all(|text| text.starts_with("if ") && text.ends_with("()")));
}

#[test]
fn tokens_never_join_into_a_comment() {
    sample(only! { skip r"\s+"; skip r"(?s)/\*.*?\*/"; s ::= ("/" | "*" | "x")+; });
}

#[test]
fn with_no_skip_only_what_can_be_written_is() {
    let grammar = only! { token WORD = r"[a-z]+"; token INT = r"[0-9]+"; s ::= (WORD | INT)+; };
    assert!(sample(grammar).len() > 20);
    assert_eq!(only! { token WORD = r"[a-z]+"; s ::= WORD WORD; }.sentences(1).next(), None);
}

fn up_to(closing: &str, rest: &str) -> Result<usize, &'static str> {
    rest.find(closing).map(|at| at + closing.len()).ok_or("unclosed")
}

#[test]
fn a_scanned_token_is_closed_by_its_mirror_image_or_left_out() {
    let grammar = only! {
        #[scan(|_, rest| up_to("*)", rest))] token NOTE = r"\(\*";
        #[scan(|_, rest| up_to("END", rest))] token HEREDOC = r"<<";
        s ::= NOTE | HEREDOC | "x";
    };
    assert!(sample(grammar).iter().eq(["(**)", "x"]));
}
