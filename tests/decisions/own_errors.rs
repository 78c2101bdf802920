//! `#![error(E)]`.

use descant::{ErrorKind, ParseError};
use std::fmt;
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
pub enum Fault {
    ByZero,
    Number(ParseIntError),
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ByZero => f.write_str("division by zero"),
            Self::Number(error) => error.fmt(f),
        }
    }
}

mod division {
    use super::Fault;

    descant::grammar! {
        #![error(Fault)]
        skip r"\s+";
        token INT: u8 = r"[0-9]+" => |text| text.parse()?;
        token LETTER: char = r"[a-z]+";

        all -> Vec<u8> ::= quotient*;
        #[recover(0)]
        quotient -> u8 ::= a:INT "/" b:INT ";" => { a.checked_div(b).ok_or(Fault::ByZero)? }
                         | LETTER ";" => { 1 };
    }
}

#[test]
fn an_action_hands_its_error_back() {
    let error = division::parse("1 / 0;").unwrap_err();
    assert_eq!(
        (error.kind(), &*error.to_string()),
        (ErrorKind::InvalidValue, "1:1: division by zero")
    );
    assert_eq!(error.clone().downcast_ref(), Some(&Fault::ByZero));
    assert_eq!(error.downcast_ref::<ParseIntError>(), None);
    assert_eq!(division::parse("1 / 0;"), Err(error));
}

#[test]
fn a_conversion_goes_through_from() {
    let error = division::parse("256 / 1;").unwrap_err();
    assert!(matches!(error.downcast_ref(), Some(Fault::Number(_))));
}

#[test]
fn other_errors_hold_none() {
    for text in ["1 1", "ab;"] {
        assert_eq!(division::parse(text).unwrap_err().downcast_ref::<Fault>(), None);
    }
}

#[test]
fn recovery_keeps_each() {
    let errors = division::parser("1 / 0; 4 / 2; 300 / 2;").recover().errors;
    let faults: Vec<_> = errors.iter().map(ParseError::downcast_ref).collect();
    assert!(matches!(faults[..], [Some(Fault::ByZero), Some(Fault::Number(_))]), "{faults:?}");
}

#[test]
fn an_error_still_crosses_threads_and_catch_unwind() {
    let error = division::parse("1 / 0;").unwrap_err();
    let kind = std::thread::spawn(move || std::panic::catch_unwind(|| error.kind()).unwrap());
    assert_eq!(kind.join().unwrap(), ErrorKind::InvalidValue);
}
