//! The program around a batch of grammars. It prints what each makes of a text.

mod invariants;
mod lossless;
mod serve;

use descant::{Lossless, ParseError, Parser, Span, SyntaxKind, SyntaxNode};
use invariants::{Results, shown};
use std::fmt::{self, Debug};

/// The value of an action, which prints as the tree would have.
#[derive(Clone, Copy, PartialEq)]
pub struct Shown(&'static str);

impl Debug for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

pub fn show(name: &str, values: &[&dyn Debug]) -> Shown {
    let values: Vec<_> = values.iter().map(|value| format!("{value:?}")).collect();
    let text =
        if values.is_empty() { name.to_owned() } else { format!("{name}({})", values.join(", ")) };
    // An arena takes only `Copy` values.
    Shown(text.leak())
}

/// Four fields: the error's kind, and the results of `parse`, `parse_prefix` and `tokens`.
fn describe(text: &str, results: &Results<'_>) -> String {
    let (kind, whole) = match &results.whole {
        Ok(tree) => (String::new(), tree.clone()),
        Err(error) => (format!("{:?}", error.kind()), refusal(error)),
    };
    let prefix = match &results.prefix {
        Ok((tree, rest)) => format!("{tree} up to {}", text.len() - rest.len()),
        Err(_) => "error".to_owned(),
    };
    let mut listed = Vec::new();
    for token in &results.tokens {
        match token {
            Ok((kind, lexeme)) => listed.push(format!("{kind}@{}", range(lexeme.span()))),
            Err(error) => {
                listed.push(format!("error@{}", error.span().start));
                break;
            }
        }
    }
    [kind, whole, prefix, listed.join(" ")].join("\t")
}

/// More fields: the outline of the lossless tree, and the completions at each of some cursors.
fn observe_lossless<'src, T, C, R: Copy + Debug + 'static, K: Copy + Debug + 'static>(
    text: &'src str,
    errors: &[ParseError],
    parser: impl Fn(&'src str) -> Parser<'src, T, C, Lossless<'src, C, R, K>>,
    literal: fn(K) -> Option<&'static str>,
) -> String {
    let tree = parser(text).syntax();
    lossless::check(text, &tree, errors);
    let mut fields = String::from("\tsyntax ") + &outline(tree.root()).concat();
    for cursor in cursors(text, errors) {
        let (found, mut names) = (parser(text).completions(cursor), Vec::new());
        for token in &found.tokens {
            names.push(token_name(token, literal(*token)));
        }
        fields += &offer(found.span, names);
    }
    fields
}

fn cursors(text: &str, errors: &[ParseError]) -> Vec<usize> {
    let error = errors.first().map(|error| error.span().start);
    let mut cursors: Vec<_> = [text.len(), text.len() / 2].into_iter().chain(error).collect();
    cursors.sort_unstable();
    cursors.dedup();
    cursors
}

fn token_name(token: &dyn Debug, literal: Option<&str>) -> String {
    match (literal, shown(token).as_str()) {
        (Some(text), _) => format!("`{text}`"),
        (_, "Newline") => "end of line".into(),
        (_, "Indent") => "an indented block".into(),
        (_, "Dedent") => "the end of the block".into(),
        (_, name) => name.into(),
    }
}

fn offer(word: Span, mut names: Vec<String>) -> String {
    names.sort_unstable();
    format!("\t{} {names:?}", word.start)
}

/// The rules by their kinds, and the tokens by their spans. Skipped text gives nothing.
fn outline<R: Copy + Debug, K: Copy>(node: SyntaxNode<'_, R, K>) -> Vec<String> {
    let mut parts = Vec::new();
    for child in node.children() {
        parts.extend(outline(child));
    }
    match node.kind() {
        SyntaxKind::Rule(rule) => branch(&shown(&rule), &parts),
        SyntaxKind::Token(_) if node.text().is_empty() => vec!["·".into()],
        SyntaxKind::Token(_) => vec![range(node.span())],
        SyntaxKind::Skipped => Vec::new(),
        SyntaxKind::Error => branch("Error", &parts),
    }
}

fn branch(name: &str, parts: &[String]) -> Vec<String> {
    vec![format!("{name}({})", parts.join(" "))]
}

fn range(Span { start, end }: Span) -> String {
    format!("{start}..{end}")
}

fn refusal(error: &ParseError) -> String {
    let mut expected: Vec<_> = error.expected().collect();
    expected.sort_unstable();
    format!("error at {} expecting {expected:?}", error.span().start)
}

macro_rules! cases {
    ($($number:literal $module:ident($($arena:ident)?) [$($observe_more:ident)?])*) => {
        $(pub mod $module;)*

        fn main() {
            serve::serve(|case, text| match case {
                $($number => {
                    $(let $arena = descant::Arena::new();)?
                    let parser = |text| $module::parser(text $(, &$arena)?);
                    let results = invariants::check(text, parser, $module::tokens(text));
                    describe(text, &results)
                        $(+ &$observe_more(text, &results.errors, parser, $module::TokenKind::literal))?
                })*
                _ => unreachable!("case {case} did not compile"),
            });
        }
    };
}

include!("cases.rs");
