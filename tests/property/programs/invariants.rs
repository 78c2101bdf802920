//! What holds for every grammar and every input. The fuzzer checks the same.

use descant::{ParseError, Parser, Token};
use std::fmt::Debug;

/// Runs a text through every entry point, and panics where they contradict each other.
pub fn check<'src, T: Clone + Debug + PartialEq, C, S, K>(
    text: &'src str,
    parser: impl Fn(&'src str) -> Parser<'src, T, C, S>,
    tokens: impl Iterator<Item = Result<Token<'src, K>, ParseError>>,
) {
    let prefix = parser(text).parse_prefix();
    let recovered = parser(text).recover();
    match parser(text).parse() {
        Ok(tree) => {
            assert_eq!(recovered.errors, [], "`recover` faults a valid input");
            assert_eq!(recovered.value, Some(tree.clone()), "`recover` builds another tree");
            assert_eq!(prefix.as_ref().map(|(tree, _)| tree), Ok(&tree), "so does `parse_prefix`");
        }
        Err(error) => {
            check_error(text, &error);
            let first = recovered.errors.first().expect("`recover` accepts an invalid input");
            assert_eq!(first.span(), error.span(), "`recover` starts with another error");
        }
    }
    match prefix {
        Ok((_, rest)) => assert!(text.ends_with(rest)),
        Err(error) => check_error(text, &error),
    }
    recovered.errors.iter().for_each(|error| check_error(text, error));

    let mut end = 0;
    // Layout makes empty tokens: a last line end, and three at most for a byte of indentation.
    let (mut count, mut empty) = (0, 0);
    for token in tokens {
        let span = token.as_ref().map_or_else(ParseError::span, |token| token.lexeme.span());
        *if span.start == span.end { &mut empty } else { &mut count } += 1;
        assert!(count <= text.len() && empty <= 3 * text.len(), "more tokens than bytes");
        if let Ok(Token { lexeme, .. }) = token {
            assert!(end <= lexeme.span().start, "tokens overlap");
            end = lexeme.span().end;
            assert_eq!(lexeme, text[lexeme.span().start..end]);
        }
    }
}

fn check_error(text: &str, error: &ParseError) {
    let span = error.span();
    assert!(text.get(span.start..span.end).is_some(), "{error:?} lies outside the text");

    let before = &text[..span.start];
    let before = before.strip_prefix('\u{feff}').unwrap_or(before);
    let is_at_line_feed = text[span.start..].starts_with('\n');
    let before = before.strip_suffix('\r').filter(|_| is_at_line_feed).unwrap_or(before);
    let line = before.split('\n').count();
    let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count()) + 1;
    assert_eq!((error.line(), error.column()), (line, column), "{error:?}");

    assert!(!error.to_string().contains(char::is_control), "{error:?} is not one clean line");
    let report = error.report("input", text).to_string();
    assert!(report.contains(&format!("input:{line}:{column}")), "{report}");
    assert!(!report.contains(|c: char| c.is_control() && c != '\n'), "{report:?}");
}
