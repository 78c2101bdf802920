//! The lossless tree, and its nodes.

use super::Language;
use crate::engine::Kind;
use crate::{ParseError, Span};
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

/// Deeper levels of an outline show their number, so that it stays linear in size.
const MAX_INDENT: usize = 40;

/// What a [`SyntaxNode`] is. `R` is the grammar's `RuleKind`, and `K` its `TokenKind`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SyntaxKind<R, K> {
    /// One use of a rule.
    Rule(R),
    /// A leaf that is a token.
    Token(K),
    /// A leaf that is one match of a `skip`, or a byte-order mark.
    Skipped,
    /// What an error left unparsed, which may be nothing. Also a leaf of text that is no token.
    Error,
}

#[derive(Clone, Copy)]
pub(super) enum Tag {
    Rule(u32),
    Token(Kind),
    Skipped,
    Error,
    Invalid,
}

/// A node. It ends where the element after its descendants starts.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub(super) tag: Tag,
    pub(super) start: usize,
    pub(super) parent: usize,
    pub(super) after: usize,
}

/// A tree that holds every byte of a text, valid or not. `parser(text).syntax()` makes it, for a
/// grammar with `#![lossless]`.
///
/// It is one array, so nothing that is done with it recurses. `Debug` writes an outline.
#[derive(Clone)]
pub struct SyntaxTree<'src, R: 'static, K: 'static> {
    pub(super) text: &'src str,
    /// In preorder, and then one more that marks the end of the text.
    pub(super) elements: Vec<Element>,
    pub(super) errors: Vec<ParseError>,
    pub(super) language: &'static Language<R, K>,
}

impl<R: Copy, K: Copy> SyntaxTree<'_, R, K> {
    /// The node of the rule that was parsed. It spans the whole text.
    #[must_use]
    pub fn root(&self) -> SyntaxNode<'_, R, K> {
        SyntaxNode { tree: self, index: 0 }
    }

    /// The errors in the order they were met, at most 100. It is empty exactly when `parse` succeeds.
    #[must_use]
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// The leaf that holds the byte at `offset`, or `None` from the end of the text on.
    #[must_use]
    pub fn leaf_at(&self, offset: usize) -> Option<SyntaxNode<'_, R, K>> {
        let next = self.elements.partition_point(|element| element.start <= offset);
        (offset < self.text.len()).then(|| SyntaxNode { tree: self, index: next - 1 })
    }
}

impl<R: Copy + fmt::Debug, K: Copy + fmt::Debug> fmt::Debug for SyntaxTree<'_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open_until = Vec::new();
        for node in self.root().descendants() {
            while open_until.pop_if(|after| *after <= node.index).is_some() {}
            let depth = open_until.len();
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            writeln!(f, "{node:?}")?;
            open_until.push(node.element().after);
        }
        self.errors.iter().try_for_each(|error| writeln!(f, "error: {error}"))
    }
}

/// A place in a [`SyntaxTree`]: a rule, a token, skipped text or an error.
///
/// Two nodes are equal if they are the same node of the same tree.
#[derive(Clone, Copy)]
pub struct SyntaxNode<'tree, R: 'static, K: 'static> {
    tree: &'tree SyntaxTree<'tree, R, K>,
    index: usize,
}

impl<'tree, R: Copy, K: Copy> SyntaxNode<'tree, R, K> {
    fn element(self) -> Element {
        self.tree.elements[self.index]
    }

    fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// Whether this is a token, skipped text or invalid text. An empty rule or error is no leaf.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        matches!(self.element().tag, Tag::Token(_) | Tag::Skipped | Tag::Invalid)
    }

    /// What this node is.
    #[must_use]
    pub fn kind(self) -> SyntaxKind<R, K> {
        let language = self.tree.language;
        match self.element().tag {
            Tag::Rule(rule) => SyntaxKind::Rule(language.rules[rule as usize]),
            Tag::Token(kind) => language.token(kind).map_or(SyntaxKind::Error, SyntaxKind::Token),
            Tag::Skipped => SyntaxKind::Skipped,
            Tag::Error | Tag::Invalid => SyntaxKind::Error,
        }
    }

    /// From its first token to its last. Only the root's takes in the skipped text around them.
    #[must_use]
    pub fn span(self) -> Span {
        let Element { start, after, .. } = self.element();
        Span { start, end: self.tree.elements[after].start }
    }

    /// The text of its span.
    #[must_use]
    pub fn text(self) -> &'tree str {
        let Span { start, end } = self.span();
        &self.tree.text[start..end]
    }

    /// The node that holds this one, or `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.element().parent))
    }

    /// The nodes right below this one, leaves among them, in the order of the text.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let end = self.element().after;
        let child = move |index| (index < end).then(|| self.at(index));
        core::iter::successors(child(self.index + 1), move |last| child(last.element().after))
    }

    /// This node and all below it, in the order of the text, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.index..self.element().after).map(move |index| self.at(index))
    }

    /// The tokens, skipped text and invalid text in this node. Joined, they are its text.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_leaf())
    }
}

impl<R, K> PartialEq for SyntaxNode<'_, R, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<R, K> Eq for SyntaxNode<'_, R, K> {}

impl<R, K> Hash for SyntaxNode<'_, R, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<R: Copy + fmt::Debug, K: Copy + fmt::Debug> fmt::Debug for SyntaxNode<'_, R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, Span { start, end }) = (self.kind(), self.span());
        write!(f, "{kind:?} {start}..{end}")?;
        if self.is_leaf() { write!(f, " {:?}", self.text()) } else { Ok(()) }
    }
}
