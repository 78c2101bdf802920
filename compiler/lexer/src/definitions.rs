//! A grammar's tokens and skips, as the lexer takes them.

use super::{Definition, Lexer, Pattern, build};
use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::settings::Matcher;
use descant_base::sorted::sort_by_key;

/// `None` after an error, and where the tokens come from another lexer.
pub fn of_grammar(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Lexer> {
    if grammar.options.foreign_token.is_some() {
        return None;
    }
    let mut definitions = Vec::new();
    for (kind, token) in grammar.kinds().zip(&grammar.tokens) {
        let (pattern, span, scan, order) = match &token.details.matcher {
            Some(Matcher::Literal(text)) => {
                (Pattern::Literal(text.clone()), token.name.site.start, None, 0)
            }
            Some(Matcher::Regex(regex)) => {
                (Pattern::Regex(regex.text.clone()), regex.span, regex.scan.clone(), regex.order)
            }
            Some(Matcher::Pattern(..)) | None => continue,
        };
        let plain = grammar.token_name(kind);
        let name = if token.is_literal() { plain.clone() } else { format!("`{plain}`") };
        let unclosed = token.details.label.as_deref().map_or(plain, without_article);
        definitions
            .push((order, Definition { kind: Some(kind), pattern, name, unclosed, span, scan }));
    }
    for skip in &grammar.skips {
        let (pattern, span, scan) =
            (Pattern::Regex(skip.regex.text.clone()), skip.regex.span, skip.regex.scan.clone());
        let unclosed = skip.label.as_deref().map_or("comment".into(), without_article);
        definitions.push((
            skip.regex.order,
            Definition { kind: None, pattern, name: "this `skip`".into(), unclosed, span, scan },
        ));
    }
    sort_by_key(&mut definitions, |&(order, _)| order);
    let definitions: Vec<_> = definitions.into_iter().map(|(_, definition)| definition).collect();
    build(&definitions, grammar.options.ignore_case, diagnostics)
}

/// A label reads "expected a string", but "unclosed string".
fn without_article(label: &str) -> String {
    ["a ", "an ", "the "]
        .iter()
        .find_map(|article| label.strip_prefix(article))
        .unwrap_or(label)
        .into()
}
