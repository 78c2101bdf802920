//! A grammar's tokens and skips, as the lexer takes them.

use super::{Definition, Lexer, Pattern, build, losers};
use descant_base::context::Expectation;
use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::{Grammar, TokenClass};
use descant_base::kinds::Kind;
use descant_base::loops::Loops;
use descant_base::settings::{Competition, Matcher};
use descant_base::sorted::sort_by_key;

/// `None` after an error, and where the tokens come from another lexer.
pub fn of_grammar(
    grammar: &Grammar,
    kind_names: &[String],
    find_expectations: &dyn Fn() -> Vec<Expectation>,
    diagnostics: &mut Diagnostics,
) -> Option<Lexer> {
    if grammar.options.foreign_token.is_some() {
        return None;
    }
    let earlier_errors = diagnostics.error_count();
    let mut lexer = build(&definitions(grammar), grammar.options.ignore_case, diagnostics)?;
    if diagnostics.error_count() == earlier_errors {
        lexer.check_exceptions(grammar, diagnostics);
    }
    let has_contexts = !grammar.contextual_tokens().is_empty();
    let expectations = &if has_contexts { find_expectations() } else { Vec::new() };
    lexer.selection.contexts = expectations.iter().map(|it| it.sometimes.clone()).collect();
    let excepted = grammar.tokens.iter().filter(|it| matches!(it.class, TokenClass::Excepted(_)));
    lexer.selection.excepted = excepted.map(|token| token.name.text.clone()).collect_vec();
    let before_layout = diagnostics.error_count();
    if let Some(layout) = &grammar.options.layout {
        lexer.check_line_ends(layout.newline, diagnostics);
    }
    if diagnostics.error_count() == before_layout {
        losers::report(&lexer, expectations, find_expectations, diagnostics);
    }
    (diagnostics.error_count() == earlier_errors)
        .then(|| Lexer { kind_names: kind_names.to_vec(), ..lexer })
}

/// In the order that settles ties.
fn definitions(grammar: &Grammar) -> Vec<Definition> {
    let mut definitions = grammar.kinds().filter_map(|kind| token(grammar, kind)).collect_vec();
    for skip in &grammar.skips {
        let definition = Definition {
            kind: None,
            pattern: Pattern::Regex(skip.regex.text.clone()),
            name: "this `skip`".into(),
            unclosed: skip.label.as_deref().map_or("comment".into(), without_article),
            span: skip.regex.span,
            scan: skip.regex.scan.clone(),
            competition: Competition::Reserved,
            has_exceptions: false,
        };
        definitions.push((skip.regex.order, definition));
    }
    sort_by_key(&mut definitions, |&(order, _)| order);
    definitions.into_iter().map(|(_, definition)| definition).collect_vec()
}

fn token(grammar: &Grammar, kind: Kind) -> Option<(usize, Definition)> {
    let token = grammar.token(kind);
    let (pattern, span, scan, order) = match &token.details.matcher {
        Some(Matcher::Literal(text)) => {
            (Pattern::Literal(text.clone()), token.name.site.start, None, 0)
        }
        Some(Matcher::Regex(regex)) => {
            (Pattern::Regex(regex.text.clone()), regex.span, regex.scan.clone(), regex.order)
        }
        None if grammar.options.layout.as_ref().is_some_and(|it| it.newline == kind) => {
            (Pattern::Regex(r"\r?\n".into()), token.name.site.start, None, usize::MAX)
        }
        Some(Matcher::Pattern(..)) | None => return None,
    };
    let plain = grammar.token_name(kind);
    let definition = Definition {
        kind: Some(kind),
        pattern,
        name: if token.is_literal() { plain.clone() } else { format!("`{plain}`") },
        unclosed: token.details.label.as_deref().map_or(plain, without_article),
        span,
        scan,
        competition: grammar.competition(kind),
        has_exceptions: !token.details.excepted.is_empty(),
    };
    Some((order, definition))
}

/// A label reads "expected a string", but "unclosed string".
fn without_article(label: &str) -> String {
    ["a ", "an ", "the "]
        .iter()
        .find_map(|article| label.strip_prefix(article))
        .unwrap_or(label)
        .into()
}
