//! `#[attempt]`: try an alternative, and rewind if it fails.

use crate::common::{assert_expects, nested, shape, span};
use descant::ErrorKind;

#[test]
fn an_attempt_gives_a_second_token_of_lookahead() {
    descant::grammar! {
        skip r" +";
        token ID: char = r"[a-z]";
        stmts ::= #[attempt] stmt stmts | epsilon;
        stmt ::= ID "=" ID ";" | "begin" ID stmts ID "end";
    }
    assert_eq!(
        shape(parse("begin p a = b; p end")),
        "Stmt(Begin('p', Stmt(Id('a', 'b'), Empty), 'p'), Empty)"
    );
    assert_expects(parse("begin p a ;"), &["`=`", "`end`"]);
}

mod ordered {
    descant::grammar! {
        s ::= #[attempt] "a" "b" "c" => First | #[attempt] "a" "b" "d" => Second | "a" => Last;
    }
}

#[test]
fn alternatives_are_tried_in_their_order() {
    use ordered::{S, parse};
    assert_eq!(["abc", "abd", "a"].map(parse), [S::First, S::Second, S::Last].map(Ok));
}

#[test]
fn the_error_that_got_furthest_is_reported() {
    assert_eq!(ordered::parse("aba").unwrap_err().span(), span(2..3));
    assert_expects(ordered::parse("aba"), &["`c`", "`d`"]);
    assert_expects(ordered::parse("ac"), &["`b`", "end of input"]);
}

#[test]
fn success_commits() {
    descant::grammar! {
        s ::= head "c";
        #[allow(unused)]
        head ::= #[attempt] "a" => Short | "a" "b" => Long;
    }
    assert_eq!(parse("ac"), Ok(S(Head::Short)));
    assert_expects(parse("abc"), &["`c`"]);
}

#[test]
fn a_failed_attempt_leaves_no_items_behind() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        s ::= N* "/" tail;
        tail ::= #[attempt] N+ % "," "!" => Commas | N "," N* "," => Other;
    }
    assert_eq!(parse("12/3,4,"), Ok(S(vec![1, 2], Tail::Other(3, vec![4]))));
}

#[test]
fn a_failed_action_rewinds() {
    descant::grammar! {
        token DIGITS = r"[0-9]+";
        size -> String ::= #[attempt] n:DIGITS => { format!("byte {}", n.parse::<u8>()?) }
                         | n:DIGITS => { format!("large {n}") };
    }
    assert_eq!(parse("255").unwrap(), "byte 255");
    assert_eq!(parse("256").unwrap(), "large 256");
}

#[test]
fn nesting_too_deep_does_not_rewind() {
    descant::grammar! {
        s ::= #[attempt] group => Nested | "("+ "x" ")"+ => Flat;
        group ::= "(" group ")" | "x";
    }
    let text = nested("(", "x", ")", 20);
    assert!(matches!(parse(&text), Ok(S::Nested(_))));
    assert_eq!(parser(&text).max_depth(5).parse().unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn recovery_is_off_inside_an_attempt() {
    descant::grammar! {
        s ::= #[attempt] "(" item ")" => Item | "(" "a" "c" ")" => Other;
        #[recover]
        item ::= "a" "b";
    }
    let recovered = parser("(ac)").recover();
    assert_eq!((recovered.value, recovered.errors), (Some(S::Other), vec![]));
}
