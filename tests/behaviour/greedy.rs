//! `#[greedy]`.

use crate::common::{assert_expects, shape};

#[test]
fn an_else_goes_to_the_nearest_if() {
    descant::grammar! {
        skip r" +";
        stmt ::= "if" stmt #[greedy] ("else" stmt)? | "go";
    }
    assert_eq!(shape(parse("if if go else go")), "If(If(Go, Some(Go)), None)");
    assert_eq!(shape(parse("if if go else go else go")), "If(If(Go, Some(Go)), Some(Go))");
    assert_expects(parse("if go go"), &["`else`", "end of input"]);
    assert_expects(parse("if go else go else go"), &["end of input"]);
}

#[test]
fn a_rule_that_can_be_empty_may_be_greedy() {
    descant::grammar! {
        skip r" +";
        stmt ::= "if" stmt #[greedy] tail | "go";
        tail ::= "else" stmt | epsilon;
    }
    assert_eq!(shape(parse("if if go else go")), "If(If(Go, Else(Go)), Empty)");
}

#[test]
fn a_greedy_loop_takes_all_that_it_can() {
    descant::grammar! { #[allow(unused)] s ::= #[greedy] "a"* "a"?; }
    assert_eq!(parse("aaa"), Ok(S(3, false)));
}

#[test]
fn a_suffix_in_a_rewritten_rule_may_be_greedy() {
    descant::grammar! {
        #![rewrite]
        s ::= e*;
        e ::= e #[greedy] group => Call | group | "x";
        group ::= "(" ")";
    }
    assert_eq!(shape(parse("()()x()")), "S([Call(Group(Group), Group), Call(X, Group)])");
}
