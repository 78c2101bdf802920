//! Rules, their sets, and the verdict.

use crate::common::assert_contains;
use crate::{json, only};
use descant::inspect::Grammar;

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<_> = names.collect();
    names.sort_unstable();
    names.join(" ")
}

/// Each conflict as its rule and its tokens.
fn conflicts(grammar: Grammar) -> Vec<String> {
    assert_eq!(grammar.is_ll1(), grammar.conflicts().len() == 0);
    grammar.conflicts().map(|it| format!("{}: {}", it.rule(), sorted(it.tokens()))).collect()
}

#[test]
fn sets_go_through_left_recursion_and_empty_rules() {
    let grammar =
        only! { S ::= X | Y; X ::= "b" | S Y; Y ::= Z X "b" | Y "b"; Z ::= epsilon | "a"; };
    for name in ["S", "X", "Y"] {
        assert_eq!(sorted(grammar.rule(name).unwrap().first()), "`a` `b`");
    }
    assert!(grammar.rules().filter(|rule| rule.nullable()).map(|rule| rule.name()).eq(["Z"]));
}

#[test]
fn tokens_are_named_as_in_errors() {
    let value = json::GRAMMAR.rule("value").unwrap();
    assert!(value.first().eq(json::parse("").unwrap_err().expected()));
    assert!(value.follow().eq(["`,`", "`]`", "`}`", "end of input"]));
}

#[test]
fn only_the_users_rules_are_listed() {
    assert!(json::GRAMMAR.rules().map(|rule| rule.name()).eq(["value", "member"]));
    assert!(json::GRAMMAR.rule("value.1").is_none());
    let member = json::GRAMMAR.rule("member").unwrap();
    assert_eq!(member.to_string(), r#"member ::= key:STRING ":" value;"#);
    assert!(only! { <if-stmt> ::= "if"; }.rule("if_stmt").is_some());
}

#[test]
fn an_ll1_grammar_has_no_conflicts() {
    assert!(conflicts(json::GRAMMAR).is_empty());
    assert!(conflicts(only! { s ::= "a"* "b"+ ("c" | "d")* %% "," "e"?; }).is_empty());
}

#[test]
fn each_kind_of_conflict_is_explained() {
    let cases = [
        (only! { s ::= "a" "b" | "a" "c"; }, "s: `a`", "FIRST/FIRST"),
        (only! { S ::= A B; A ::= "f" "e" | epsilon; B ::= "f" "g"; }, "A: `f`", "FIRST/FOLLOW"),
        (only! { s ::= "a"? "a"; }, "s: `a`", r#"part: "a"?"#),
        (only! { s ::= "a"* "a"; }, "s: `a`", "continue a list"),
        (only! { s ::= "a"? | "b"?; }, "s: end of input", "two alternatives can be empty"),
        (only! { s ::= s "a" | "b"; }, "s: `b`", "left-recursive"),
        (only! { s ::= "a" | l; l ::= l "b"; }, "l: ", "left-recursive"),
    ];
    for (grammar, conflict, words) in cases {
        assert_eq!(conflicts(grammar), [conflict]);
        assert_contains(&grammar.conflicts().next().unwrap().to_string(), words);
    }
}

mod settled {
    descant::grammar! {
        #![inspect]
        start ::= greedy ";" attempt ";" rewritten ";" operators;
        greedy ::= #[greedy] maybe "a";
        maybe ::= "a" | epsilon;
        attempt ::= #[attempt] "b" "c" | "b" "d";
        #[rewrite]
        rewritten ::= rewritten "e" | "f";
        operators ::= #[left(1)] operators "+" operators | "n";
    }
}

#[test]
fn attributes_do_not_change_the_verdict() {
    assert!(settled::parse("aa;bd;fe;n+n").is_ok());
    let expected = ["maybe: `a`", "attempt: `b`", "rewritten: `f`", "operators: `n`"];
    assert_eq!(conflicts(settled::GRAMMAR), expected);
    assert!(settled::GRAMMAR.rule("maybe").unwrap().follow().eq(["`a`"]));
    assert_eq!(settled::GRAMMAR.table().cell("attempt", "`b`"), Some(&[0, 1][..]));
}

mod names_of_the_runtime {
    descant::grammar! {
        #![inspect]
        data ::= symbol grammar some;
        symbol ::= "a";
        grammar ::= "b";
        some ::= "c";
    }
}

#[test]
fn rules_may_have_the_names_that_the_data_uses() {
    assert_eq!(names_of_the_runtime::GRAMMAR.parses("abc").count(), 1);
}

mod greedy_call {
    descant::grammar! {
        #![inspect]
        start ::= #[greedy] maybe "x";
        maybe ::= "x" | epsilon;
    }
}

#[test]
fn a_greedy_call_keeps_the_textbook_follow_set() {
    assert!(greedy_call::parse("xx").is_ok());
    assert!(greedy_call::GRAMMAR.rule("maybe").unwrap().follow().eq(["`x`"]));
}
