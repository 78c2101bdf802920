//! The program around a batch of grammars. It prints what each makes of a text.

mod invariants;
mod lossless;
mod serve;

use descant::{Lossless, ParseError, Parser, SyntaxKind, SyntaxNode, Token};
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
fn observe<'src, T, C, S, K, I>(
    text: &'src str,
    parser: impl Fn(&'src str) -> Parser<'src, T, C, S>,
    tokens: impl Fn(&'src str) -> I,
) -> String
where
    T: Clone + Debug + PartialEq,
    K: Debug,
    I: Iterator<Item = Result<Token<'src, K>, ParseError>>,
{
    invariants::check(text, &parser, tokens(text));
    let (kind, whole) = match parser(text).parse() {
        Ok(tree) => (String::new(), format!("{tree:?}")),
        Err(error) => (format!("{:?}", error.kind()), refusal(&error)),
    };
    let prefix = match parser(text).parse_prefix() {
        Ok((tree, rest)) => format!("{tree:?} up to {}", text.len() - rest.len()),
        Err(_) => "error".to_owned(),
    };
    let mut listed = Vec::new();
    for token in tokens(text) {
        match token {
            Ok(Token { kind, lexeme, .. }) => {
                listed.push(format!("{kind:?}@{}..{}", lexeme.span().start, lexeme.span().end));
            }
            Err(error) => {
                listed.push(format!("error@{}", error.span().start));
                break;
            }
        }
    }
    [kind, whole, prefix, listed.join(" ")].join("\t")
}

/// More fields: the outline of the lossless tree, and the completions at each of some cursors.
fn observe_lossless<'src, T, C, R, K>(
    text: &'src str,
    parser: impl Fn(&'src str) -> Parser<'src, T, C, Lossless<'src, C, R, K>>,
    literal: fn(K) -> Option<&'static str>,
) -> String
where
    R: Copy + Debug + PartialEq + 'static,
    K: Copy + Debug + PartialEq + 'static,
{
    let tree = parser(text).syntax();
    lossless::check(text, &tree, &parser(text).recover().errors);
    let name = |&token: &K| literal(token).map_or(format!("{token:?}"), |text| format!("`{text}`"));
    let completions = |cursor| {
        let found = parser(text).completions(cursor);
        let mut names: Vec<_> = found.tokens.iter().map(name).collect();
        names.sort_unstable();
        format!("\t{} {names:?}", found.span.start)
    };
    let error = tree.errors().first().map(|error| error.span().start);
    let cursors = [text.len(), text.len() / 2].into_iter().chain(error);
    let outline = outline(tree.root()).unwrap_or_default();
    format!("\tsyntax {outline}{}", cursors.map(completions).collect::<String>())
}

/// The rules by their kinds, and the tokens by their spans.
fn outline<R: Copy + Debug, K: Copy>(node: SyntaxNode<'_, R, K>) -> Option<String> {
    let children: Vec<_> = node.children().filter_map(outline).collect();
    match node.kind() {
        SyntaxKind::Rule(rule) => Some(format!("{rule:?}({})", children.join(" "))),
        SyntaxKind::Token(_) => Some(format!("{}..{}", node.span().start, node.span().end)),
        SyntaxKind::Skipped => None,
        SyntaxKind::Error => Some(format!("Error({})", children.join(" "))),
    }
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
                    observe(text, parser, $module::tokens)
                        $(+ &$observe_more(text, parser, $module::TokenKind::literal))?
                })*
                _ => unreachable!("case {case} did not compile"),
            });
        }
    };
}

include!("cases.rs");
