//! The functions that start a parse.

use crate::common::{assert_expects, shape};

descant::grammar! {
    skip r" +";
    token N: u8 = r"[0-9]+";

    list ::= "[" sum* % "," "]";
    pub sum ::= N+ % "+";
    pub <maybe-bang> ::= "!"?;
}

#[test]
fn the_first_rule_is_the_start_and_takes_the_whole_input() {
    assert_eq!(parse(" [1] "), Ok(List(vec![Sum(vec![1])])));
    assert_eq!(parser("[1]").parse(), parse("[1]"));
    assert_expects(parse("[1] 2"), &["end of input"]);
}

#[test]
fn a_pub_rule_is_a_further_entry_point() {
    assert_eq!(parse_sum("1 + 2"), Ok(Sum(vec![1, 2])));
    assert_eq!(sum_parser("1 + 2").parse(), parse_sum("1 + 2"));
    assert_eq!(parse_maybe_bang(""), Ok(MaybeBang(false)));
}

#[test]
fn each_entry_point_has_its_own_expectations() {
    assert_expects(parse_sum("1 ]"), &["`+`", "end of input"]);
    assert_expects(parse("[1"), &["`+`", "`,`", "`]`"]);
}

#[test]
fn the_rest_after_a_prefix_starts_right_after_its_last_token() {
    assert_eq!(parser("[]  [1]").parse_prefix(), Ok((List(vec![]), "  [1]")));
    assert_eq!(sum_parser("1 + 2  3").parse_prefix(), Ok((Sum(vec![1, 2]), "  3")));
    assert_eq!(sum_parser("1 ").parse_prefix(), Ok((Sum(vec![1]), " ")));
}

#[test]
fn the_rest_need_not_be_tokens() {
    assert_eq!(sum_parser("1 é").parse_prefix(), Ok((Sum(vec![1]), " é")));
}

#[test]
fn a_prefix_may_be_empty() {
    assert_eq!(maybe_bang_parser(" 1").parse_prefix(), Ok((MaybeBang(false), " 1")));
}

#[test]
fn an_unfinished_prefix_is_an_error() {
    assert_expects(sum_parser("1 + ]").parse_prefix(), &["N"]);
}

#[test]
fn a_prefix_stops_in_an_empty_alternative_whatever_follows() {
    descant::grammar! { list ::= "a" list | epsilon; }
    assert_eq!(shape(parser("aab").parse_prefix()), r#"(A(A(Empty)), "b")"#);
}

#[test]
fn prefixes_split_a_stream_of_documents() {
    let (mut rest, mut sizes) = ("[1, 2][] [3]", Vec::new());
    while !rest.is_empty() {
        let (List(sums), after) = parser(rest).parse_prefix().unwrap();
        sizes.push(sums.len());
        rest = after;
    }
    assert_eq!(sizes, [2, 0, 1]);
}
