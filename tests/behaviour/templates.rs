//! `name!(…)`.

use crate::common::{assert_expects, shape};

descant::grammar! {
    token N: u8 = r"[0-9]";
    token NAME: char = r"[a-z]";

    pub both ::= list!(N) list!(NAME);
    pub matrix ::= list!(list!(N));
    pub entries ::= pairs:list!(pair!(NAME, N));
    pub quoted ::= between!("<", N+, ">")?;
    pub tree ::= N | list!(tree) => Branch;

    list!(item) ::= between!("[", item* % ",", "]");
    between!(open, inner, close) ::= open inner close;
    pair!(key, value) ::= key ":" value;
}

#[test]
fn each_use_has_the_type_of_its_arguments() {
    assert_eq!(parse_both("[1,2][a]"), Ok(Both(vec![1, 2], vec!['a'])));
    assert_expects(parse_both("[1][2]"), &["NAME", "`]`"]);
}

#[test]
fn an_argument_may_use_the_same_template() {
    assert_eq!(parse_matrix("[[1],[]]"), Ok(Matrix(vec![vec![1], vec![]])));
}

#[test]
fn several_values_make_a_tuple() {
    assert_eq!(parse_entries("[a:1]"), Ok(Entries { pairs: vec![('a', 1)] }));
}

#[test]
fn a_use_is_an_item_like_any_other() {
    assert_eq!(parse_quoted("<12>"), Ok(Quoted(Some(vec![1, 2]))));
    assert_eq!(parse_quoted(""), Ok(Quoted(None)));
}

#[test]
fn a_rule_may_recurse_through_a_template() {
    assert_eq!(shape(parse_tree("[1,[2]]")), "Branch([N(1), Branch([N(2)])])");
}

#[test]
fn a_template_with_alternatives_is_a_choice() {
    descant::grammar! {
        s ::= side:either!("l", "r");
        either!(a, b) ::= a => Left | b => Right;
    }
    assert_eq!(parse("r"), Ok(S { side: SSide::Right }));
}
