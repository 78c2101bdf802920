//! Which tokens a text has.

use crate::common::{assert_contains, assert_expects, message, shape, span};
use descant::{ErrorKind, ParseError, Token};
use std::fmt::Debug;

/// Each token as `Kind(text)`, and each error as `!`.
fn listed<'src, K: Debug>(
    tokens: impl Iterator<Item = Result<Token<'src, K>, ParseError>>,
) -> String {
    let words = tokens.map(|token| match token {
        Ok(token) => format!("{:?}({})", token.kind, token.lexeme),
        Err(_) => "!".to_owned(),
    });
    words.collect::<Vec<_>>().join(" ")
}

mod words {
    descant::grammar! {
        skip r"[ \n]+";
        skip r"#[^\n]*";
        token NAME = r"[a-z]+";
        token INT = r"[0-9]+";
        text ::= word*;
        word ::= "if" | NAME | INT | '<' | "<=";
    }
}

#[test]
fn tokens_have_a_kind_and_a_lexeme() {
    let token = words::tokens("  abc").next().unwrap().unwrap();
    assert_eq!(token.kind, words::TokenKind::Name);
    assert_eq!((token.lexeme.as_str(), token.lexeme.span()), ("abc", span(2..5)));
}

#[test]
fn a_literal_beats_a_regex_only_at_equal_length() {
    assert_eq!(listed(words::tokens("if iffy i")), "If(if) Name(iffy) Name(i)");
    assert_eq!(shape(words::parse("if iffy i")), r#"Text([If, Name("iffy"), Name("i")])"#);
}

#[test]
fn the_longest_literal_wins() {
    assert_eq!(listed(words::tokens("<<=<")), "Lt(<) LtEq(<=) Lt(<)");
}

#[test]
fn every_skip_applies_anywhere() {
    assert_eq!(listed(words::tokens(" # one\n# two\n a # three")), "Name(a)");
    assert_eq!(listed(words::tokens("")), "");
}

#[test]
fn the_lexer_goes_on_after_an_error() {
    assert_eq!(listed(words::tokens("a é 1")), "Name(a) ! Int(1)");
}

#[test]
fn without_a_skip_nothing_is_skipped() {
    descant::grammar! { s ::= "a" "b"; }
    assert!(parse("ab").is_ok());
    for text in ["a b", " ab", "ab\n"] {
        assert_eq!(parse(text).unwrap_err().kind(), ErrorKind::InvalidToken, "{text:?}");
    }
}

#[test]
fn a_literal_is_not_a_regex() {
    descant::grammar! { s ::= ".*" "\\d" "\"" '\n' "→"; }
    assert!(parse(".*\\d\"\n→").is_ok());
    assert!(parse("ab1\"\n→").is_err());
}

#[test]
fn the_longest_match_backs_up() {
    descant::grammar! {
        token FLOAT = r"[0-9]+(\.[0-9]+|e[0-9]+)";
        token INT = r"[0-9]+";
        text ::= word*;
        word ::= FLOAT | INT | ".." => Range | "em";
    }
    assert_eq!(shape(parse("1..2")), r#"Text([Int("1"), Range, Int("2")])"#);
    assert_eq!(shape(parse("40em")), r#"Text([Int("40"), Em])"#);
    assert_eq!(shape(parse("1.5..4e2")), r#"Text([Float("1.5"), Range, Float("4e2")])"#);
}

#[test]
fn of_two_regexes_the_earlier_wins() {
    descant::grammar! {
        skip r" ";
        token HEX = r"[0-9a-f]+";
        token NAME = r"[a-z]+";
        text ::= (NAME | HEX)*;
    }
    assert_eq!(listed(tokens("face faces")), "Hex(face) Name(faces)");
}

#[test]
fn what_the_parser_expects_never_changes_the_tokens() {
    descant::grammar! {
        skip r" ";
        token NAME = r"[a-z]+";
        s ::= "let" NAME "=" NAME | "==";
    }
    assert!(parse("let x = y").is_ok());
    assert_eq!(message(parse("letx = y")), "1:1: expected `let` or `==`, found `letx`");
    assert_eq!(message(parse("let let = y")), "1:5: expected NAME, found `let`");
    assert_eq!(message(parse("let x == y")), "1:7: expected `=`, found `==`");
}

#[test]
fn a_skip_competes_by_length_too() {
    descant::grammar! {
        skip r"//[a-z]*";
        s ::= "/"*;
    }
    assert_eq!(shape(parse("/")), "S(1)");
    assert_eq!(shape(parse("//note/")), "S(1)");
}

#[test]
fn a_lazy_regex_ends_at_its_shortest_match() {
    descant::grammar! {
        skip r"(?s)/\*.*?\*/";
        token NAME = r"[a-z]+";
        s ::= NAME*;
    }
    assert_eq!(shape(parse("a/* x\n **/b/**/c")), r#"S(["a", "b", "c"])"#);
}

#[test]
fn regexes_know_unicode() {
    descant::grammar! {
        skip r"\s+";
        token GREEK = r"\p{Greek}+";
        token NAME = r"\p{XID_Start}\p{XID_Continue}*";
        token OTHER = r"[^\s\w]";
        text ::= (GREEK | NAME | OTHER)*;
    }
    assert_eq!(listed(tokens("λόγος\u{3000}変数1 🦀")), "Greek(λόγος) Name(変数1) Other(🦀)");
}

#[test]
fn regexes_take_flags_and_counted_repeats() {
    descant::grammar! {
        token COLOUR = r"(?ix) \# [0-9a-f]{3,4}";
        s ::= COLOUR;
    }
    assert!(parse("#aB0").is_ok() && parse("#FFFF").is_ok());
    assert!(parse("#ab").is_err() && parse("#abcde").is_err());
}

#[test]
fn text_that_is_no_token_is_an_error_with_expectations() {
    descant::grammar! { s ::= "a" ("b" | "c"); }
    let error = parse("aé").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, span(1..3)));
    assert_eq!(error.to_string(), "1:2: expected `b` or `c`, found `é`");
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    let token = words::tokens("\u{feff}a").next().unwrap().unwrap();
    assert_eq!(token.lexeme.span(), span(3..4));
    assert!(words::parse("\u{feff}a").is_ok());
    assert!(words::parse("a\u{feff}").is_err());
    assert!(words::parse("\u{feff}\u{feff}a").is_err());
}

#[test]
fn a_token_can_take_the_byte_order_mark() {
    descant::grammar! {
        token ANY = r".";
        s ::= ANY*;
    }
    assert_eq!(parse("\u{feff}a").unwrap().0, ["\u{feff}", "a"]);
}

#[test]
fn ignore_case_covers_literals_but_not_regexes() {
    descant::grammar! {
        #![ignore_case]
        skip r" ";
        token NAME = r"[a-z]+";
        query ::= keyword:"select" NAME "été";
    }
    assert_eq!(parse("SeLeCt x ÉTÉ").unwrap().keyword, "SeLeCt");
    assert_expects(parse("select X été"), &["NAME"]);
}

mod scanned {
    descant::grammar! {
        skip r" +";
        #[scan(nested_comment)]
        skip r"/\*";
        #[scan(raw_string)]
        token RAW = r##"r#*""##;
        token NAME = r"[a-z]+";
        text ::= word*;
        word ::= RAW | NAME;
    }

    fn nested_comment(_opening: &str, rest: &str) -> Result<usize, &'static str> {
        let (mut depth, mut at) = (1, 0);
        while depth > 0 {
            (depth, at) = match &rest.as_bytes()[at..] {
                [b'/', b'*', ..] => (depth + 1, at + 2),
                [b'*', b'/', ..] => (depth - 1, at + 2),
                [_, ..] => (depth, at + 1),
                [] => return Err("this comment never ends"),
            };
        }
        Ok(at)
    }

    fn raw_string(opening: &str, rest: &str) -> Result<usize, String> {
        let closing = format!("\"{}", opening.trim_matches(['r', '"']));
        rest.find(&closing).map(|at| at + closing.len()).ok_or(format!("no {closing}"))
    }
}

#[test]
fn scan_extends_a_skip() {
    assert_eq!(listed(scanned::tokens("a /* b /* c */ d */ e")), "Name(a) Name(e)");
}

#[test]
fn scan_extends_a_token() {
    let text = scanned::parse(r##"r#"a "b" c"# r"##).unwrap();
    let [scanned::Word::Raw(raw), scanned::Word::Name(name)] = text.0.as_slice() else {
        panic!("{text:?}")
    };
    assert_eq!((raw.as_str(), name.as_str()), (r##"r#"a "b" c"#"##, "r"));
}

#[test]
fn a_failed_scan_is_an_error_at_the_opening() {
    let error = scanned::parse("a /* /* */").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, span(2..4)));
    assert_contains(&error.to_string(), "this comment never ends");
}

#[test]
fn a_scan_length_outside_the_input_is_an_error() {
    fn one_byte(_opening: &str, _rest: &str) -> Result<usize, &'static str> {
        Ok(1)
    }
    descant::grammar! {
        #[scan(one_byte)]
        token ESCAPE = r"\\";
        s ::= ESCAPE;
    }
    assert!(parse("\\n").is_ok());
    assert_eq!(parse("\\").unwrap_err().kind(), ErrorKind::InvalidToken);
    assert_eq!(parse("\\é").unwrap_err().kind(), ErrorKind::InvalidToken);
}

#[test]
fn a_wide_class_does_not_take_the_byte_order_mark() {
    mod wide {
        descant::grammar! { token F = r"[^,\n]+"; s ::= F* % ","; }
    }
    mod spelled {
        descant::grammar! { token F = r"[\u{feff}a-z]+"; s ::= F+ % ","; }
    }
    assert_eq!(wide::parse("\u{feff}a,\u{feff}b").unwrap().0, ["a", "\u{feff}b"]);
    assert_eq!(wide::parse("\u{feff}a").unwrap().0[0].span(), span(3..4));
    assert!(wide::parse("\u{feff}").unwrap().0.is_empty());
    assert_eq!(spelled::parse("\u{feff}a").unwrap().0, ["\u{feff}a"]);
}
