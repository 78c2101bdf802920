//! Lexers from a short notation, for the tests of this crate and of the scanner.

use super::{Definition, Lexer, Pattern, build};
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::FIRST_TOKEN;
use descant_base::settings::Competition;
use proc_macro2::Span;

/// `=text` is a literal, `~regex` a skip, and anything else a token. Kinds follow the positions.
pub fn definitions(patterns: &[&str]) -> Vec<Definition> {
    let definition = |(index, source): (usize, &&str)| Definition {
        kind: (!source.starts_with('~')).then_some(FIRST_TOKEN + index),
        pattern: match source.strip_prefix('=') {
            Some(text) => Pattern::Literal(text.to_owned()),
            None => Pattern::Regex(source.trim_start_matches('~').to_owned()),
        },
        name: format!("T{index}"),
        unclosed: format!("T{index}"),
        span: Span::call_site(),
        scan: None,
        competition: Competition::Reserved,
        has_exceptions: false,
    };
    patterns.iter().enumerate().map(definition).collect()
}

pub fn lexer(patterns: &[&str]) -> Lexer {
    build(&definitions(patterns), false, &mut Diagnostics::default()).expect("sound patterns")
}
