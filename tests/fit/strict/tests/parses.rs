//! The parsers work, wherever the dependency came from.

use fit_strict::foreign::{self, Line, Tok};
use fit_strict::{calculator, count_stars, dots, language};

#[test]
fn trees() {
    let text = r#"LET mut x: int = [1 + 2, "s", <<raw>>,]; /* c */ top: if (x) { a.b(#1 m''); }"#;
    assert_eq!(language::parse(text).unwrap().0.len(), 3);

    let recovered = language::parser("let = 1; a = 2;").recover();
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.errors[0].expected().len(), 2);
}

#[test]
fn actions() {
    assert_eq!(calculator::parse("1 < 2 ? 4! / -2 : 0"), Ok(-12));
    assert_eq!(calculator::parse_width(" (1) "), Ok(3));
    let report = calculator::parse("1/0").unwrap_err().report("sum", "1/0").to_string();
    assert!(report.contains("division by zero"), "{report}");
}

#[test]
fn foreign_tokens() {
    let line = foreign::parse([Tok::Name("a"), Tok::Plus, Tok::Int(1)]);
    assert!(matches!(line, Ok(Line::Show(..))), "{line:?}");
}

#[test]
fn grammars_in_macros_and_functions() {
    assert_eq!(dots::parse(".."), Ok(dots::List(2)));
    assert!(dots::GRAMMAR.is_ll1());
    assert_eq!(count_stars("***"), Some(3));
}
