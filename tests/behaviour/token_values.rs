//! What a token is in the tree: a `Lexeme`, or a value of its declared type.

use crate::common::{assert_contains, span};
use descant::{ErrorKind, Lexeme};
use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

descant::grammar! {
    skip r" +";
    token NAME = r"[a-z]+";
    token BYTE: u8 = r"[0-9]+";
    token HEX: u32 = r"0x[0-9a-f]+" => |text| u32::from_str_radix(&text[2..], 16)?;
    token QUOTED: Cow<'src, str> = r"'[^']*'" => |text| unescape(text)?;

    value ::= BYTE | HEX | QUOTED;
    pub names ::= NAME*;
}

fn unescape(quoted: &str) -> Result<Cow<'_, str>, &'static str> {
    match quoted.trim_matches('\'') {
        text if text.ends_with('\\') => Err("a lone backslash"),
        text if text.contains('\\') => Ok(text.replace("\\n", "\n").into()),
        text => Ok(text.into()),
    }
}

#[test]
fn a_typed_token_goes_through_from_str() {
    assert_eq!(parse("255"), Ok(Value::Byte(255)));
}

#[test]
fn a_failed_conversion_is_an_error_at_the_token() {
    let error = parse(" 256 ").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidValue, span(1..4)));
    assert_contains(&error.to_string(), "too large");
}

#[test]
fn code_converts_a_token_and_may_borrow_from_it() {
    assert_eq!(parse("0xff"), Ok(Value::Hex(255)));
    assert!(matches!(parse("'ab'"), Ok(Value::Quoted(Cow::Borrowed("ab")))));
    assert_eq!(parse(r"'a\nb'"), Ok(Value::Quoted("a\nb".into())));
}

#[test]
fn the_question_mark_works_in_a_conversion() {
    let error = parse(r" 'a\'").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidValue, span(1..5)));
    assert_contains(&error.to_string(), "a lone backslash");
}

#[test]
fn a_lexeme_is_a_view_of_the_input() {
    let text = String::from(" abc");
    let lexeme: Lexeme<'_> = parse_names(&text).unwrap().0[0];
    assert!(std::ptr::eq(lexeme.as_str(), &text[1..]));
    assert_eq!(Range::from(lexeme.span()), 1..4);
    assert_eq!(lexeme, "abc");
    assert_eq!(lexeme.to_uppercase(), "ABC");
    assert_eq!(format!("{lexeme:>4} {lexeme:?}"), r#" abc "abc""#);
}

#[test]
fn lexemes_compare_and_hash_by_their_text() {
    let Names(names) = parse_names("a b a").unwrap();
    assert_eq!(names[0], names[2]);
    assert_ne!(names[0].span(), names[2].span());
    assert_eq!(names.into_iter().collect::<HashSet<_>>().len(), 2);
}

#[test]
fn a_str_token_is_its_text_and_a_closure_may_name_its_result() {
    descant::grammar! {
        token WORD: &'src str = r"[a-z]+";
        token DIGITS: usize = r"[0-9]+" => |text| -> usize { text.len() };
        pair ::= WORD DIGITS;
    }
    assert_eq!(parse("ab007"), Ok(Pair("ab", 3)));
}
