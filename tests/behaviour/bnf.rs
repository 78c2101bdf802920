//! Rules as textbooks write them.

use crate::common::{assert_expects, shape};

#[test]
fn the_classic_expression_grammar_parses() {
    descant::grammar! {
        E  ::= T E1;
        E1 ::= "+" T E1 | epsilon;
        T  ::= F T1;
        T1 ::= "*" F T1 | epsilon;
        F  ::= "(" E ")" | "x";
    }
    assert_eq!(shape(parse("x+x*x")), "E(T(X, Empty), Plus(T(X, Star(X, Empty)), Empty))");
    assert_expects(parse("(x"), &["`+`", "`*`", "`)`"]);
}

#[test]
fn names_may_stand_in_angle_brackets() {
    descant::grammar! {
        <program> ::= <if-stmt> if_stmt <pub>;
        <if-stmt> ::= "i";
        <pub> ::= "p";
    }
    assert_eq!(shape(parse("iip")), "Program(IfStmt, IfStmt, Pub)");
}

#[test]
fn token_and_skip_are_not_reserved() {
    descant::grammar! {
        s ::= token skip;
        token ::= "t";
        skip ::= "s";
    }
    assert_eq!(shape(parse("ts")), "S(Token, Skip)");
}

#[test]
fn a_name_defined_twice_collects_its_alternatives() {
    descant::grammar! {
        s ::= "a" t;
        t ::= "t";
        s ::= "b";
    }
    assert_eq!(shape(parse("at")), "A(T)");
    assert_eq!(shape(parse("b")), "B");
}

#[test]
fn semicolons_may_be_left_out() {
    descant::grammar! {
        s ::= t <u-v>
        t ::= "a" | "b"
        <u-v> ::= "c" n
        n -> u8 ::= "1" => { 1 }
    }
    assert_eq!(shape(parse("bc1")), "S(B, UV(1))");
}

#[test]
fn the_empty_alternative_is_epsilon_or_nothing() {
    descant::grammar! {
        s ::= first last;
        first ::= epsilon | "a";
        last ::= "b" | ;
    }
    assert_eq!(shape(parse("")), "S(Empty, Empty)");
    assert_eq!(shape(parse("b")), "S(Empty, B)");
    assert_eq!(shape(parse("ab")), "S(A, B)");
}

#[test]
fn the_empty_alternative_may_be_a_greek_letter() {
    descant::grammar! { s ::= "a" s | ε; }
    assert_eq!(shape(parse("aa")), "A(A(Empty))");
}

#[test]
fn first_sets_reach_through_empty_rules() {
    descant::grammar! {
        s ::= pair "x" | "y";
        pair ::= a b;
        a ::= "a" | epsilon;
        b ::= "b" | epsilon;
    }
    assert_eq!(shape(parse("x")), "Pair(Pair(Empty, Empty))");
    assert_eq!(shape(parse("bx")), "Pair(Pair(Empty, B))");
    assert_expects(parse(""), &["`a`", "`b`", "`x`", "`y`"]);
}

#[test]
fn unused_rules_and_tokens_can_be_allowed() {
    descant::grammar! {
        #[allow(unused)]
        token RESERVED = r"ab";
        s ::= "a" "b";
        #[allow(unused)]
        spare ::= "c";
    }
    assert_eq!(parse("ab").unwrap_err().to_string(), "1:1: expected `a`, found `ab`");
}

mod lists_that_loop {
    use descant::ErrorKind;

    descant::grammar! {
        skip r" +";
        token N: u32 = r"[0-9]+";

        pub list ::= item rest;
        rest ::= "," list | ";" list | epsilon;
        item ::= N | "(" list ")" => Group;

        pub difference -> i64 ::= n:N less:("-" difference)? => { i64::from(n) - less.unwrap_or(0) };

        #[spanned]
        pub words ::= N words => Number | "w" words => Word | epsilon;
    }

    #[test]
    fn keep_their_shape_with_other_lists_inside() {
        assert_eq!(
            format!("{:?}", parse_list("1; (2, 3), 4").unwrap()),
            "List(N(1), Semi(List(Group(List(N(2), Comma(List(N(3), Empty)))), \
             Comma(List(N(4), Empty)))))"
        );
    }

    #[test]
    fn run_their_actions_from_the_last_item_back() {
        assert_eq!(parse_difference("10 - 4 - 3 - 1"), Ok(10 - (4 - (3 - 1))));
    }

    #[test]
    fn end_each_span_where_the_list_ends() {
        let words = parse_words("1 w 22").unwrap();
        let Words::Number(_, rest, _) = &words else { panic!("{words:?}") };
        assert_eq!((words.span(), rest.span()), ((0..6).into(), (2..6).into()));
    }

    #[test]
    fn still_count_what_nests_in_them() {
        let nested = format!("{}1{}", "1, (".repeat(2000), ")".repeat(2000));
        assert_eq!(parse_list(&nested).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}
