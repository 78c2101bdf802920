//! `#[commit]`.

use crate::common::{assert_expects, message, shape};

mod calls {
    descant::grammar! {
        skip r"\s+";
        token NAME = r"[a-z]+";

        program ::= stmt*;
        #[recover]
        stmt ::= #[attempt] NAME ":" #[commit] "{" stmt* "}" => Labelled
               | NAME (":" NAME)? ";" => Plain;
        pub outer ::= #[attempt] stmt "!" => Loud | NAME ":" "?" => Question;
    }
}

#[test]
fn before_the_commit_an_attempt_rewinds() {
    assert_eq!(shape(calls::parse("a;")), r#"Program([Plain("a", None)])"#);
}

#[test]
fn after_it_the_later_alternatives_are_not_tried() {
    assert_eq!(message(calls::parse("a: b;")), "1:4: expected `{`, found `b`");
}

#[test]
fn recovery_works_after_it() {
    let recovered = calls::parser("a: { b b; c; d: { ; } } e;").recover();
    assert_eq!(recovered.errors.len(), 2);
    let tree = format!("{:?}", recovered.value.unwrap());
    assert!(tree.contains(r#" }), Plain("c", None), Labelled("d", [Error"#), "{tree}");
}

#[test]
fn an_outer_attempt_still_rewinds() {
    assert_eq!(shape(calls::parse_outer("a: ?")), r#"Question("a")"#);
    assert_expects(calls::parse_outer("a: b"), &["`{`", "`?`"]);
    assert_eq!(calls::outer_parser("a: { ; } !").recover().value, None);
}

mod nested {
    descant::grammar! {
        pub optional -> u8 ::= #[attempt] "a" (#[commit] "b")? "c" => { 1 } | "a" "b"? "d" => { 2 };
        pub last -> u8 ::= #[attempt] "a" ("x" | #[attempt] "b" #[commit] "c") => { 1 } | "a" "b" "d" => { 2 };
        pub inner -> u8 ::= #[attempt] (#[attempt] "a" #[commit] "b" | "a" "x") "c" => { 1 }
            | "a" ("b" | "x") "d" => { 2 };
    }
}

#[test]
fn it_holds_only_where_the_parser_gets_to_it() {
    assert_eq!(nested::parse_optional("ad"), Ok(2));
    assert_expects(nested::parse_optional("abd"), &["`c`"]);
}

#[test]
fn it_belongs_to_the_nearest_attempt() {
    assert_eq!(nested::parse_last("abd"), Ok(2));
    assert_eq!(nested::parse_inner("abd"), Ok(2));
    assert_eq!(nested::parse_inner("axd"), Ok(2));
    assert!(nested::parse_inner("axc").is_err());
}

mod foreign {
    descant::grammar! {
        #![tokens(char)]
        token "a" = 'a';
        token "b" = 'b';
        token ";" = ';';

        items ::= item*;
        #[recover]
        item ::= #[attempt] "a" "a" #[commit] "b"* ";" => Double | "a" ";" => Single;
    }
}

#[test]
fn it_works_on_tokens_from_another_lexer() {
    let recovered = foreign::parser("aabb;aab a;a;".chars()).recover();
    assert_eq!(recovered.errors[0].span().start, 8);
    assert!(format!("{:?}", recovered.value).ends_with("Single]))"));
}
