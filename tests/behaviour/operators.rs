//! Precedence and associativity.

use crate::common::{assert_contains, assert_expects, shape, span};
use descant::{ErrorKind, Node};

descant::grammar! {
    skip r" +";
    token NAME = r"[a-z]+";

    e -> String ::= #[right(1)] c:e "?" a:e ":" b:e   => { format!("({c} ? {a} : {b})") }
                  | #[prefix(2)] "not" a:e            => { format!("(not {a})") }
                  | #[nonassoc(3)] a:e "<" b:e        => { format!("({a} < {b})") }
                  | #[nonassoc(3)] a:e ">" b:e        => { format!("({a} > {b})") }
                  | #[left(4)] a:e "+" b:e            => { format!("({a} + {b})") }
                  | #[left(4)] a:e "-" b:e            => { format!("({a} - {b})") }
                  | #[postfix(5)] a:e "%"             => { format!("({a}%)") }
                  | #[left(6)] a:e "*" b:e            => { format!("({a} * {b})") }
                  | #[prefix(7)] "-" a:e              => { format!("(-{a})") }
                  | #[right(8)] a:e "^" b:e           => { format!("({a} ^ {b})") }
                  | #[postfix(9)] a:e "[" i:e "]"     => { format!("({a}[{i}])") }
                  | #[postfix(9)] f:e "(" xs:e* % "," ")" => { format!("({f}({}))", xs.join(", ")) }
                  | "(" e ")"
                  | name:NAME                         => { name.to_string() };
}

#[track_caller]
fn check(text: &str, grouped: &str) {
    assert_eq!(parse(text).unwrap(), grouped);
}

#[test]
fn a_higher_level_binds_tighter() {
    check("a + b * c", "(a + (b * c))");
    check("a * b + c", "((a * b) + c)");
    check("(a + b) * c", "((a + b) * c)");
}

#[test]
fn operators_of_one_level_follow_its_associativity() {
    check("a - b + c - d", "(((a - b) + c) - d)");
    check("a ^ b ^ c", "(a ^ (b ^ c))");
}

#[test]
fn a_prefix_operator_takes_what_binds_tighter() {
    check("-a ^ b", "(-(a ^ b))");
    check("-a * b", "((-a) * b)");
    check("a - - -b", "(a - (-(-b)))");
    check("not a < b", "(not (a < b))");
}

#[test]
fn a_prefix_operator_may_follow_a_tighter_one() {
    check("a ^ -b", "(a ^ (-b))");
    check("a ^ -b * c", "((a ^ (-b)) * c)");
    check("a * not b + c", "(a * (not (b + c)))");
}

#[test]
fn postfix_operators_chain() {
    check("-f(a, b + c)[i]()", "(-(((f(a, (b + c)))[i])()))");
    check("a + b * c%", "(a + ((b * c)%))");
}

#[test]
fn an_operator_may_enclose_a_whole_expression() {
    check("a ? b : c ? d : e", "(a ? b : (c ? d : e))");
    check("a ? b ? c : d : e", "(a ? (b ? c : d) : e)");
    check("a[b < c]", "(a[(b < c)])");
}

#[test]
fn nonassoc_operators_do_not_chain() {
    check("(a < b) < c", "((a < b) < c)");
    check("a < b ? c < d : e", "((a < b) ? (c < d) : e)");
    for text in ["a < b < c", "a < b > c"] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::NonAssociative, span(6..7)));
        assert_contains(&error.to_string(), "non-associative");
    }
}

#[test]
fn errors_expect_exactly_the_operators_that_could_come() {
    assert_expects(parse("a +"), &["NAME", "`not`", "`-`", "`(`"]);
    let tighter = ["`?`", "`+`", "`-`", "`%`", "`*`", "`^`", "`[`", "`(`"];
    assert_expects(parse("(a b"), &[&tighter[..], &["`<`", "`>`", "`)`"]].concat());
    assert_expects(parse("a < b c"), &[&tighter[..], &["end of input"]].concat());
}

#[test]
fn a_tree_rule_keeps_its_written_shape() {
    descant::grammar! {
        token N: u8 = r"[0-9]";
        e ::= #[left(1)] l:e op:("+" | "-") r:e => Sum
            | #[left(2)] l:e op:("*" | "/") r:e => Product
            | #[postfix(3)] e "!" => Factorial
            | N;
    }
    let n = |value| Node::new(E::N(value));
    let product = E::Product { l: n(2), op: EOp::Slash, r: E::Factorial(n(3)).into() };
    assert_eq!(parse("1-2/3!"), Ok(E::Sum { l: n(1), op: EOp::Minus, r: product.into() }));
}

#[test]
fn an_operator_may_be_a_rule() {
    descant::grammar! {
        e ::= #[left(1)] e sign e => Binary | "x";
        sign ::= "+" | "-";
    }
    assert_eq!(shape(parse("x+x-x")), "Binary(Binary(X, Plus, X), Minus, X)");
}

#[test]
fn unnamed_operators_are_named_after_their_first_symbols() {
    descant::grammar! { e ::= #[left(1)] e "+" e | #[left(2)] e "*" e | "x"; }
    assert_eq!(shape(parse("x+x*x")), "EPlus(X, EStar(X, X))");
}

#[test]
fn bare_operands_beside_a_labelled_sign_are_left_and_right() {
    descant::grammar! {
        e ::= #[left(1)] e op:("+" | "-") e => Sum | "1" => One | "2" => Two;
    }
    let sum = E::Sum { left: E::One.into(), op: EOp::Minus, right: E::Two.into() };
    assert_eq!(parse("1-2"), Ok(sum));
}
