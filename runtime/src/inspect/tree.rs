//! Parse trees, and how they are drawn.

use crate::escape::quoted;
use crate::{Node, Span};
use alloc::{vec, vec::Vec};
use core::fmt;

/// Deeper levels show their number, so that the drawing of a long chain stays linear in size.
const MAX_INDENT: usize = 64;

/// A parse tree from [`Grammar::parses`](super::Grammar::parses): a token, or a rule with what it
/// matched. Options, lists and groups make no level of their own.
///
/// Like a [`Node`], it is safe at any depth. `Display` draws it:
///
/// ```text
/// sum
/// ├─ sum
/// │  └─ INT `1`
/// ├─ `+`
/// └─ sum
///    └─ INT `2`
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Tree<'src> {
    name: &'static str,
    span: Span,
    content: Content<'src>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Content<'src> {
    Token(&'src str),
    Rule(Node<Vec<Tree<'src>>>),
}

impl<'src> Tree<'src> {
    pub(super) fn token(name: &'static str, span: Span, text: &'src str) -> Self {
        Self { name, span, content: Content::Token(text) }
    }

    pub(super) fn rule(name: &'static str, span: Span, children: Vec<Self>) -> Self {
        Self { name, span, content: Content::Rule(Node::new(children)) }
    }

    /// The name of the rule or token. A literal is in backticks.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// From the first token to the last. It is empty for a rule that matched no tokens.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The text of a token, or `None` for a rule.
    #[must_use]
    pub fn text(&self) -> Option<&'src str> {
        match self.content {
            Content::Token(text) => Some(text),
            Content::Rule(_) => None,
        }
    }

    /// The rules and tokens that a rule matched, in order. A token has none.
    #[must_use]
    pub fn children(&self) -> &[Self] {
        match &self.content {
            Content::Token(_) => &[],
            Content::Rule(children) => children,
        }
    }

    fn write_label(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text().map(quoted) {
            Some(text) if text != self.name => write!(f, "{} {text}", self.name),
            None if self.children().is_empty() => write!(f, "{} (empty)", self.name),
            _ => f.write_str(self.name),
        }
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_label(f)?;
        // For each open level, the children that are still to be drawn.
        let mut levels = vec![self.children().iter()];
        while let Some((level, outer)) = levels.split_last_mut() {
            let Some(tree) = level.next() else {
                levels.pop();
                continue;
            };
            f.write_str("\n")?;
            for siblings in outer.iter().take(MAX_INDENT) {
                f.write_str(if siblings.len() == 0 { "   " } else { "│  " })?;
            }
            if outer.len() > MAX_INDENT {
                write!(f, "[{}] ", outer.len() + 1)?;
            }
            f.write_str(if level.len() == 0 { "└─ " } else { "├─ " })?;
            tree.write_label(f)?;
            levels.push(tree.children().iter());
        }
        Ok(())
    }
}
