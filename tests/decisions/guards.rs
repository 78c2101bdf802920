//! `#[guard]` without state.

use crate::common::{assert_expects, shape};

mod words {
    descant::grammar! {
        skip r"\s+";
        token WORD = r"[A-Za-z]+";

        word ::= #[guard(next.starts_with(char::is_uppercase))] WORD => Type
               | #[guard(next.len() == 1)] WORD => Letter
               | WORD => Name;
        pub titled ::= title:(#[guard(next == "Dr")] WORD)? name:WORD;
        pub shouts ::= loud:(#[guard(next == "HEY")] WORD)* rest:WORD*;
        pub listed ::= (#[guard(next.len() < 3)] WORD)+ % ",";
        pub tried -> u8 ::= #[guard(next == "a")] #[attempt] WORD "," => { 1 } | WORD ","? => { 2 };
    }
}

#[test]
fn the_first_guard_that_holds_wins() {
    assert_eq!(shape(words::parse("X")), r#"Type("X")"#);
    assert_eq!(shape(words::parse("x")), r#"Letter("x")"#);
    assert_eq!(shape(words::parse("xy")), r#"Name("xy")"#);
    assert_expects(words::parse(","), &["WORD"]);
}

#[test]
fn a_guard_decides_an_optional_part_or_a_list() {
    assert_eq!(shape(words::parse_titled("Dr No")), r#"Titled { title: Some("Dr"), name: "No" }"#);
    assert_eq!(shape(words::parse_titled("No")), r#"Titled { title: None, name: "No" }"#);
    let shouts = words::parse_shouts("HEY HEY you HEY").unwrap();
    assert_eq!((shouts.loud.len(), shouts.rest.len()), (2, 2));
}

#[test]
fn with_nothing_after_it_a_guard_that_declines_is_an_error() {
    assert!(words::parse_listed("a, bc").is_ok());
    assert_eq!(words::parse_listed("abc").unwrap_err().span().start, 0);
    assert_eq!(words::parse_listed("a, bcd").unwrap_err().span().start, 3);
}

#[test]
fn a_guard_comes_before_its_attempt() {
    assert_eq!(["a,", "a", "b,"].map(words::parse_tried), [Ok(1), Ok(2), Ok(2)]);
}

mod inner {
    descant::grammar! {
        skip r"\s+";
        token WORD = r"[a-z]+";

        start ::= short? ";" => Short | "-" ("+" | short) => Signed | "(" item* ")" => Items;
        short ::= #[guard(next.len() == 1)] WORD;
        #[recover]
        item ::= short ";";
    }
}

#[test]
fn where_a_guard_declines_all_else_that_could_stand_there_is_expected() {
    assert_expects(inner::parse("- long"), &["WORD", "`+`"]);
    assert_expects(inner::parse("long"), &["WORD", "`;`", "`-`", "`(`"]);
    assert_expects(inner::parse("(a; long"), &["WORD", "`)`"]);
}

#[test]
fn recovery_gets_past_a_token_that_was_declined() {
    let recovered = inner::parser("(a; long; b; long long; c;)").recover();
    let starts: Vec<_> = recovered.errors.iter().map(|error| error.span().start).collect();
    assert_eq!(starts, [4, 13]);
    assert!(format!("{:?}", recovered.value).contains(r#""c""#));
}

mod operators {
    descant::grammar! {
        skip r"\s+";
        token OP = r"[-+*]+";
        token DIGIT = r"[0-9]";

        e -> String ::= #[left(1)] #[guard(next.starts_with('+'))] a:e op:OP b:e => { format!("({a} {op} {b})") }
                      | #[left(2)] a:e op:OP b:e => { format!("({a} {op} {b})") }
                      | digit:DIGIT => { digit.to_string() };
    }
}

#[test]
fn a_guard_on_an_operator_picks_its_level() {
    assert_eq!(operators::parse("1 ++ 2 *- 3 + 4").unwrap(), "((1 ++ (2 *- 3)) + 4)");
    assert_eq!(operators::parse("1 * 2 + 3").unwrap(), "((1 * 2) + 3)");
}

mod one_byte {
    descant::grammar! {
        token DIGIT = r"[0-9]";

        start -> bool ::= #[guard(next == "0" || next == "-")] (DIGIT | "-") => { true } | DIGIT => { false };
    }
}

#[test]
fn next_is_the_whole_token_where_the_parser_looks_only_at_a_byte() {
    assert_eq!(["0", "-", "1"].map(one_byte::parse), [Ok(true), Ok(true), Ok(false)]);
}

mod foreign {
    descant::grammar! {
        #![tokens(u32)]
        token NUMBER = _;

        start -> bool ::= #[guard(*next > 9)] NUMBER => { true } | NUMBER => { false };
    }
}

#[test]
fn next_refers_to_a_token_from_another_lexer() {
    assert_eq!((foreign::parse([10]), foreign::parse([9])), (Ok(true), Ok(false)));
}

mod rewritten {
    descant::grammar! {
        #![rewrite]
        skip r"\s+";
        token WORD = r"[a-z]+";

        start ::= #[guard(next == "a")] WORD ("," WORD)* "," "." => Guarded | WORD "!" => Loud | WORD "?" => Unsure;
    }
}

#[test]
fn rewriting_keeps_a_guard_on_its_alternative() {
    assert_eq!(shape(rewritten::parse("a, b, .")), r#"Guarded("a", ["b"])"#);
    assert_eq!(shape(rewritten::parse("b?")), r#"Unsure("b")"#);
    assert_expects(rewritten::parse("a!"), &["`,`"]);
}

macro_rules! guarded_by {
    (|$next:ident| $condition:expr) => {
        descant::grammar! { start -> u8 ::= #[guard($condition)] "a" => { 1 } | "a" => { 2 }; }
    };
}

mod from_a_macro {
    guarded_by!(|next| next.span().start == 0);
}

#[test]
fn a_condition_can_come_from_another_macro() {
    assert_eq!(from_a_macro::parse("a"), Ok(1));
}
