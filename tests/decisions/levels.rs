//! `#[level(n)]`.

use crate::common::assert_expects;
use descant::ErrorKind;

mod sql {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]";

        e -> String ::= #[prefix(0)] "fn" a:e => { format!("(fn {a})") }
            | #[left(1)] a:e "or" b:e => { format!("({a} or {b})") }
            | #[left(2)] a:e "and" b:e => { format!("({a} and {b})") }
            | #[prefix(3)] "not" a:e => { format!("(not {a})") }
            | #[nonassoc(4)] a:e "=" b:e => { format!("({a} = {b})") }
            | #[nonassoc(4)] a:e "between" b:#[level(5)] e "and" c:e => { format!("({a} in {b}..{c})") }
            | #[left(6)] a:e "+" b:e => { format!("({a} + {b})") }
            | #[left(7)] a:e "*" b:e => { format!("({a} * {b})") }
            | #[right(8)] a:e "^" b:#[level(7)] e => { format!("({a} ^ {b})") }
            | #[postfix(9)] a:e "!" => { format!("{a}!") }
            | "(" e ")"
            | name:NAME => { name.to_string() };

        pub assignment -> String ::= a:#[level(5)] e "=" b:e => { format!("{a} := {b}") };
        pub sums -> Vec<String> ::= #[level(6)] e+ % "or";
        pub negation -> String ::= #[level(3)] e;
        pub atom -> String ::= #[level(100)] e;
    }
}

#[test]
fn a_middle_operand_leaves_the_looser_operators() {
    assert_eq!(sql::parse("a between b + c and d and e").unwrap(), "((a in (b + c)..d) and e)");
    assert_eq!(sql::parse("a between (b and c) and d").unwrap(), "(a in (b and c)..d)");
    assert_expects(sql::parse("a between b or c and d"), &["`and`", "`+`", "`*`", "`^`", "`!`"]);
}

#[test]
fn it_can_stand_in_any_rule() {
    assert_eq!(sql::parse_assignment("a + b! = c = d").unwrap(), "(a + b!) := (c = d)");
    assert_eq!(sql::parse_sums("a + b or c * d").unwrap(), ["(a + b)", "(c * d)"]);
    assert_expects(sql::parse_atom("a + b"), &["end of input"]);
    assert_eq!(
        sql::negation_parser("a = b and c").parse_prefix().unwrap(),
        ("(a = b)".into(), " and c")
    );
}

#[test]
fn a_looser_prefix_operator_takes_looser_operators() {
    assert_eq!(sql::parse("a between not b = c and d").unwrap(), "(a in (not (b = c))..d)");
    assert_eq!(sql::parse_atom("fn a or b").unwrap(), "(fn (a or b))");
    assert_expects(
        sql::parse_atom("not a or b"),
        &["`=`", "`between`", "`+`", "`*`", "`^`", "`!`", "end of input"],
    );
}

#[test]
fn it_overrides_the_level_of_a_right_operand() {
    assert_eq!(sql::parse("a * b ^ c * d + e").unwrap(), "((a * (b ^ (c * d))) + e)");
}

#[test]
fn non_associative_operators_stay_so_across_copies() {
    assert_eq!(sql::parse_negation("fn a = b = c").unwrap_err().kind(), ErrorKind::NonAssociative);
}

mod like {
    descant::grammar! {
        skip r"\s+";

        e -> String ::= #[postfix(4)] a:e "like" b:#[level(5)] e c:("escape" #[level(5)] e)?
                => { format!("({a} ~ {b} {c:?})") }
            | #[left(5)] a:e "+" b:e => { format!("({a} + {b})") }
            | "1" => { "1".into() };
    }
}

#[test]
fn an_optional_tail_does_not_dangle() {
    assert_eq!(
        like::parse("1 like 1 + 1 like 1 escape 1").unwrap(),
        r#"((1 ~ (1 + 1) None) ~ 1 Some("1"))"#
    );
}
