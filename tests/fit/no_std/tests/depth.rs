//! Without `std` the stack cannot grow, so recursive chains count toward the nesting limit.

use descant::{ErrorKind, ParseError};
use fit_no_std::chains::{self, Nested};
use std::fmt::Debug;

#[track_caller]
fn assert_limited<T: Clone + Debug + PartialEq>(
    parse: fn(&str) -> Result<T, ParseError>,
    (before, link, after): (&str, &str, &str),
) {
    let chain = |links| parse(&format!("{before}{}{after}", link.repeat(links)));
    let tree = chain(1000).unwrap();
    assert_eq!(tree.clone(), tree);
    assert_eq!(chain(1_000_000).err().map(|error| error.kind()), Some(ErrorKind::TooDeep));
}

#[test]
fn a_rule_called_last_is_limited() {
    assert_limited(chains::parse_list, ("", "a", ""));
}

#[test]
fn left_recursion_is_limited() {
    assert_limited(chains::parse_left, ("b", "a", ""));
}

#[test]
fn operators_are_limited() {
    for chain in [("1", "+1", ""), ("1", "^1", ""), ("", "-", "1"), ("1", "!", "")] {
        assert_limited(chains::parse_expr, chain);
    }
}

#[test]
fn nesting_is_limited() {
    assert_eq!(chains::parse(&"[".repeat(1_000_000)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn max_depth_moves_the_limit_on_chains() {
    let parse = |links| chains::list_parser(&"a".repeat(links)).max_depth(10).parse();
    assert!(parse(5).is_ok());
    assert_eq!(parse(20).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn repetition_is_not_limited() {
    let tree = chains::parse(&format!("[{}1]", "1,".repeat(99_999)));
    assert_eq!(tree, Ok(Nested::List(vec![Nested::Int(1); 100_000])));
}
