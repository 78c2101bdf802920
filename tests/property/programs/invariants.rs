//! What holds for every grammar and every input. The fuzzer checks the same.

use descant::{Lexeme, ParseError, Parser, Token};
use std::fmt::Debug;

/// What each entry point makes of a text, with trees and kinds of token as their `Debug` text.
pub struct Results<'src> {
    pub whole: Result<String, ParseError>,
    pub prefix: Result<(String, &'src str), ParseError>,
    pub errors: Vec<ParseError>,
    pub tokens: Vec<Result<(String, Lexeme<'src>), ParseError>>,
}

/// Runs a text through every entry point, and panics where they contradict each other.
///
/// This is compiled for each of hundreds of grammars, so it does only what needs their types.
pub fn check<'src, T: Clone + Debug + PartialEq, C, S, K: Debug>(
    text: &'src str,
    parser: impl Fn(&'src str) -> Parser<'src, T, C, S>,
    tokens: impl Iterator<Item = Result<Token<'src, K>, ParseError>>,
) -> Results<'src> {
    let (prefix, recovered) = (parser(text).parse_prefix(), parser(text).recover());
    let whole = match parser(text).parse() {
        Ok(tree) => {
            let is_same = matches!(&recovered.value, Some(other) if *other == tree.clone());
            assert!(is_same, "`recover` builds another tree");
            assert!(matches!(&prefix, Ok((other, _)) if *other == tree), "so does `parse_prefix`");
            Ok(shown(&tree))
        }
        Err(error) => Err(error),
    };
    let prefix = match prefix {
        Ok((tree, rest)) => Ok((shown(&tree), rest)),
        Err(error) => Err(error),
    };
    let mut results = Results { whole, prefix, errors: recovered.errors, tokens: Vec::new() };
    for token in tokens {
        results.tokens.push(match token {
            Ok(Token { kind, lexeme, .. }) => Ok((shown(&kind), lexeme)),
            Err(error) => Err(error),
        });
        assert!(results.tokens.len() <= 4 * text.len(), "the tokens do not end");
    }
    check_errors(text, &results);
    check_tokens(text, &results);
    results
}

pub fn shown(value: &dyn Debug) -> String {
    format!("{value:?}")
}

fn check_errors(text: &str, Results { whole, prefix, errors, .. }: &Results<'_>) {
    match whole {
        Ok(_) => assert_eq!(errors, &[], "`recover` faults a valid input"),
        Err(error) => {
            let first = errors.first().expect("`recover` accepts an invalid input");
            assert_eq!(first.span(), error.span(), "`recover` starts with another error");
        }
    }
    if let Ok((_, rest)) = prefix {
        assert!(text.ends_with(rest));
    }
    let mut all: Vec<_> = whole.as_ref().err().into_iter().chain(prefix.as_ref().err()).collect();
    all.extend(errors);
    all.dedup();
    all.into_iter().for_each(|error| check_error(text, error));
}

fn check_tokens(text: &str, results: &Results<'_>) {
    let mut end = 0;
    // Layout makes empty tokens: a last line end, and three at most for a byte of indentation.
    let (mut count, mut empty) = (0, 0);
    for token in &results.tokens {
        let span = token.as_ref().map_or_else(ParseError::span, |(_, lexeme)| lexeme.span());
        *if span.start == span.end { &mut empty } else { &mut count } += 1;
        assert!(count <= text.len() && empty <= 3 * text.len(), "more tokens than bytes");
        if let Ok((_, lexeme)) = token {
            assert!(end <= span.start, "tokens overlap");
            end = span.end;
            assert_eq!(*lexeme, text[span.start..end]);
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
