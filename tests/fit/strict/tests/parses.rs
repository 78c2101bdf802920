//! The parsers work, wherever the dependency came from.

use fit_strict::context::{blocks, pairs, template};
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
fn tokens_in_context() {
    let text = "#use\nlet let = \" a ${ let } \"; end";
    assert_eq!(template::parse(text).unwrap().0.len(), 2);
    assert!(template::parse("let it = a; end").is_err());

    let text = "while (a,\nb):\n  a = while\n  a\n";
    let tree = blocks::parse(text).unwrap();
    assert_eq!(blocks::parse(&tree.to_string()).unwrap().to_string(), tree.to_string());
    assert_eq!(blocks::parser(text).syntax().root().text(), text);

    assert!(pairs::parse("aaab".chars()).is_ok());
    assert!(pairs::parse("aab".chars()).is_err());
}

#[test]
fn grammars_in_macros_and_functions() {
    assert_eq!(dots::parse(".."), Ok(dots::List(2)));
    assert!(dots::GRAMMAR.is_ll1());
    assert_eq!(count_stars("***"), Some(3));
}
