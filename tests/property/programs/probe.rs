//! The program around a batch of grammars. It prints what each makes of a text.

mod invariants;
mod serve;

use descant::{ParseError, Parser, Token};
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
    let text = if values.is_empty() { name.to_owned() } else { format!("{name}({})", values.join(", ")) };
    // An arena takes only `Copy` values.
    Shown(text.leak())
}

/// Four fields: the error's kind, and the results of `parse`, `parse_prefix` and `tokens`.
fn observe<'src, T, C, K, I>(
    text: &'src str,
    parser: impl Fn(&'src str) -> Parser<'src, T, C>,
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

fn refusal(error: &ParseError) -> String {
    let mut expected: Vec<_> = error.expected().collect();
    expected.sort_unstable();
    format!("error at {} expecting {expected:?}", error.span().start)
}

macro_rules! cases {
    ($($number:literal $module:ident($($arena:ident)?))*) => {
        $(pub mod $module;)*

        fn main() {
            serve::serve(|case, text| match case {
                $($number => {
                    $(let $arena = descant::Arena::new();)?
                    observe(text, |text| $module::parser(text $(, &$arena)?), $module::tokens)
                })*
                _ => unreachable!("case {case} did not compile"),
            });
        }
    };
}

include!("cases.rs");
