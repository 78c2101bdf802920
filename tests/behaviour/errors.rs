//! What a `ParseError` says.

use crate::common::{assert_contains, assert_expects, message, span};
use crate::json;
use descant::ErrorKind;
use std::error::Error;

#[test]
fn an_error_has_a_kind_a_place_and_one_line_of_text() {
    let error = json::parse("[1, 2}").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, span(5..6)));
    assert_eq!((error.line(), error.column()), (1, 6));
    assert_eq!(error.to_string(), "1:6: expected `,` or `]`, found `}`");
}

#[test]
fn an_error_outlives_the_input_and_crosses_threads() {
    let error: Box<dyn Error + Send + Sync> = json::parse(&"[".repeat(2)).unwrap_err().into();
    let text = std::thread::spawn(move || error.to_string()).join().unwrap();
    assert_eq!(text, "1:3: expected a value or `]`, found end of input");
}

#[test]
fn the_end_of_the_input_has_an_empty_span() {
    let error = json::parse("[1").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, span(2..2)));
    assert_eq!(message(json::parse("")), "1:1: expected a value, found end of input");
}

#[test]
fn columns_count_characters_and_crlf_is_one_line_end() {
    let place = |text| {
        let error = json::parse(text).unwrap_err();
        (error.line(), error.column())
    };
    assert_eq!(place("[\"é🦀\" 1]"), (1, 7));
    assert_eq!(place("[\r\n1,\r\n\t}"), (3, 2));
    assert_eq!(place("\u{feff}}"), (1, 1));
}

#[test]
fn long_or_unprintable_text_is_cut_and_escaped() {
    let long = message(json::parse(&format!("1 \"{}\"", "x".repeat(10_000))));
    assert!(long.len() < 200, "{long}");
    assert_contains(&long, "…");
    assert_contains(&message(json::parse("\x1b")), r"`\u{1b}`");
}

#[test]
fn expectations_are_exact_in_context() {
    descant::grammar! {
        skip r" ";
        token W = r"[a-z]+";
        s ::= W ";" | "(" W ")";
    }
    assert_expects(parse("a b"), &["`;`"]);
    assert_expects(parse("(a b"), &["`)`"]);
    assert_expects(parse(";"), &["W", "`(`"]);
}

#[test]
fn an_empty_alternative_does_not_expect_its_whole_follow_set() {
    descant::grammar! {
        s ::= word ";" | "(" word ")";
        word ::= "w" suffix;
        suffix ::= "!" | epsilon;
    }
    assert_expects(parse("w)"), &["`!`", "`;`"]);
    assert_expects(parse("(w;"), &["`!`", "`)`"]);
    assert_expects(parse("w!)"), &["`;`"]);
}

#[test]
fn lists_and_options_that_were_passed_over_are_expected_too() {
    descant::grammar! { s ::= "a"* "b"? "c"* % "," "d"; }
    assert_expects(parse("a"), &["`a`", "`b`", "`c`", "`d`"]);
    assert_expects(parse("ab"), &["`c`", "`d`"]);
    assert_expects(parse("ac"), &["`,`", "`d`"]);
    assert_expects(parse("ac,"), &["`c`"]);
    assert_expects(parse("dd"), &["end of input"]);
}

mod labelled {
    descant::grammar! {
        skip r" ";
        #[label("a name")]
        token NAME = r"[a-z]+";
        token INT = r"[0-9]+";
        s ::= "let" NAME "=" expr? ";"? | "(" ")";
        #[label("an expression")]
        expr ::= INT | NAME | "(" INT ")";
    }
}

#[test]
fn a_label_stands_in_for_a_token() {
    assert_eq!(message(labelled::parse("let 1")), "1:5: expected a name, found `1`");
}

#[test]
fn labels_come_first_and_the_end_of_the_input_last() {
    let error = labelled::parse("let a = )").unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["an expression", "`;`", "end of input"]);
}

#[test]
fn a_label_applies_only_where_its_rule_could_begin() {
    assert_expects(labelled::parse("let a = ("), &["INT"]);
    assert_expects(labelled::parse("="), &["`let`", "`(`"]);
}

#[test]
fn an_unclosed_string_is_reported_at_its_opening() {
    for text in ["[1, \"abc", "[1, \"abc\n]"] {
        let error = json::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::Unclosed, 4));
        assert_eq!(error.to_string(), "1:5: unclosed STRING");
    }
}

#[test]
fn a_bad_escape_is_not_called_an_unclosed_string() {
    let error = json::parse(r#"["a\qb"]"#).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidToken);
    assert_contains(&error.to_string(), "`q`");
}

#[test]
fn an_unclosed_comment_is_reported_at_its_opening() {
    descant::grammar! {
        skip r"\s+";
        skip r"(?s)/\*.*?\*/";
        s ::= "x"+ % _:("/" | "*");
    }
    let error = parse("x /* one\ntwo").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Unclosed, 2));
}

#[test]
fn a_whole_token_that_could_have_gone_on_is_not_called_unclosed() {
    descant::grammar! {
        token BANNER = r"\*.+\*";
        s ::= BANNER;
    }
    let error = parse("*a*b").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::InvalidToken, 3));
}

#[test]
fn tokens_reports_no_error_inside_a_token_that_it_has_given() {
    descant::grammar! {
        skip r"(?s)/\*.*?\*/";
        s ::= "/";
    }
    assert_eq!(parse("/*").unwrap_err().kind(), ErrorKind::Unclosed);
    assert_eq!(tokens("/*").nth(1).unwrap().unwrap_err().span().start, 1);
}

mod quotes {
    descant::grammar! {
        skip r" +";
        token SHORT = r"'[^'\n]*'";
        token LONG = r"(?s)'''.*?'''";
        s ::= SHORT | LONG | "(" s* ")" => List | "true";
    }
}

#[test]
fn of_two_unclosed_tokens_the_one_that_opens_first_is_blamed() {
    for text in ["'''", "'''a", "'''a\nb", "'''it's"] {
        assert_eq!(quotes::parse(text).unwrap_err().to_string(), "1:1: unclosed LONG", "{text}");
    }
    assert_eq!(quotes::parse("('a' '''b\n").unwrap_err().to_string(), "1:6: unclosed LONG");
    assert_eq!(quotes::parse("('' 'b").unwrap_err().to_string(), "1:5: unclosed SHORT");
}

#[test]
fn an_error_tells_whether_more_text_could_help() {
    let is_incomplete = |text| quotes::parse(text).unwrap_err().is_incomplete();
    for text in ["", "(()", "'a", "'''a\n", "('a", "(tru"] {
        assert!(is_incomplete(text), "{text:?}");
    }
    for text in ["'a\n", "('a\n'b", "())", "() 'a", "(?", "(tru "] {
        assert!(!is_incomplete(text), "{text:?}");
    }
    assert_eq!(quotes::parse("'a\n").unwrap_err().kind(), ErrorKind::Unclosed);
    assert!(json::parse("[1.").unwrap_err().is_incomplete());
    assert!(quotes::tokens("'a").next().unwrap().unwrap_err().is_incomplete());
}

#[test]
fn a_scan_function_can_say_that_more_text_could_help() {
    descant::grammar! {
        #[scan(block)]
        skip r"<";
        s ::= "x";
    }
    fn block(_: &str, rest: &str) -> Result<usize, descant::ScanError> {
        if rest.starts_with('!') {
            return Err("a bad block".into());
        }
        rest.find('>').map(|at| at + 1).ok_or(descant::ScanError::incomplete("an open block"))
    }
    let facts = |text| parse(text).map_err(|e| (e.kind(), e.is_incomplete(), e.to_string()));
    assert_eq!(facts("x<a"), Err((ErrorKind::Unclosed, true, "1:2: an open block".into())));
    assert_eq!(facts("x<!"), Err((ErrorKind::InvalidToken, false, "1:2: a bad block".into())));
}

#[test]
fn a_crlf_is_in_the_column_of_a_line_feed() {
    descant::grammar! {
        skip r"[ \t\r]+";
        token W = r"[a-z]+";
        s ::= W "=" W "\n";
    }
    let report = |text| parse(text).unwrap_err().report("f", text).to_string();
    assert_eq!(parse("a =\r\n").unwrap_err().column(), 4);
    assert_eq!(report("a =\r\n"), report("a =\n"));
}
