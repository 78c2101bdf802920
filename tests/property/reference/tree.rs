//! Derivations, and the `Debug` text that the generated tree must have for them.

use super::bnf::Bnf;
use super::lexer::Token;
use std::ops::Range;

#[derive(Clone)]
pub enum Derivation {
    /// The index of a token.
    Leaf(usize),
    Branch {
        production: usize,
        tokens: Range<usize>,
        children: Vec<Derivation>,
    },
}

/// How a production makes its value from those that it keeps.
#[derive(Clone)]
pub enum Build {
    /// A struct or variant. Without labels its fields are a tuple.
    Named {
        name: String,
        labels: Vec<String>,
        spanned: bool,
    },
    /// The one value itself, or a tuple of several.
    Group,
    /// Part of a list: its items go to the enclosing `List` or `Count`.
    Items,
    List,
    Count,
}

impl Build {
    pub fn named(name: &str) -> Self {
        Self::Named { name: name.to_owned(), labels: Vec::new(), spanned: false }
    }
}

/// Stands for any span without tokens, since nothing says where in the gap that lies.
pub const EMPTY_SPAN: &str = "Span { empty }";

pub struct Printer<'a> {
    pub bnf: &'a Bnf,
    pub text: &'a str,
    pub tokens: &'a [Token],
}

impl Printer<'_> {
    pub fn print(&self, derivation: &Derivation) -> String {
        self.values(derivation).concat()
    }

    /// The written rules by their `RuleKind`, and the tokens by their spans. An empty token, which
    /// may lie anywhere in its gap, is a dot.
    pub fn outline(&self, derivation: &Derivation) -> Vec<String> {
        match derivation {
            Derivation::Leaf(at) if self.tokens[*at].span.is_empty() => vec!["·".into()],
            Derivation::Leaf(at) => vec![format!("{:?}", self.tokens[*at].span)],
            Derivation::Branch { production, children, .. } => {
                let parts: Vec<_> = children.iter().flat_map(|child| self.outline(child)).collect();
                match self.bnf.productions[*production].rule {
                    Some(rule) => vec![format!("R{rule}({})", parts.join(" "))],
                    None => parts,
                }
            }
        }
    }

    fn values(&self, derivation: &Derivation) -> Vec<String> {
        let (production, tokens, children) = match derivation {
            Derivation::Leaf(at) => {
                return vec![format!("{:?}", &self.text[self.tokens[*at].span.clone()])];
            }
            Derivation::Branch { production, tokens, children } => {
                (&self.bnf.productions[*production], tokens, children)
            }
        };
        let kept = children.iter().zip(&production.kept).filter(|(_, kept)| **kept);
        let mut values: Vec<_> = kept.flat_map(|(child, _)| self.values(child)).collect();
        vec![match &production.build {
            Build::Items => return values,
            Build::Group if values.len() == 1 => return values,
            Build::Group => format!("({})", values.join(", ")),
            Build::List => format!("[{}]", values.join(", ")),
            Build::Count => values.len().to_string(),
            Build::Named { name, labels, spanned } => {
                values.extend(spanned.then(|| self.span(tokens.clone())));
                fields(name, labels, &values)
            }
        }]
    }

    fn span(&self, tokens: Range<usize>) -> String {
        let tokens = &self.tokens[tokens];
        tokens.first().zip(tokens.last()).map_or(EMPTY_SPAN.to_owned(), |(first, last)| {
            format!("Span {{ start: {}, end: {} }}", first.span.start, last.span.end)
        })
    }
}

fn fields(name: &str, labels: &[String], values: &[String]) -> String {
    if values.is_empty() {
        return name.to_owned();
    }
    if labels.is_empty() {
        return format!("{name}({})", values.join(", "));
    }
    let labels = labels.iter().map(String::as_str).chain(["span"]);
    let fields: Vec<_> =
        labels.zip(values).map(|(label, value)| format!("{label}: {value}")).collect();
    format!("{name} {{ {} }}", fields.join(", "))
}
