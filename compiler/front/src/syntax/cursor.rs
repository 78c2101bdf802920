//! A position in a list of token trees.

use descant_base::loops::Loops;
use descant_base::site::Site;
use descant_base::trees::{is_mark, is_word};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// Cheap to clone, for looking ahead.
#[derive(Clone)]
pub struct Cursor {
    trees: Rc<[TokenTree]>,
    at: usize,
    /// Where to point once the trees run out.
    end: Span,
}

impl Cursor {
    pub fn new(stream: TokenStream, end: Span) -> Self {
        let trees: Rc<[_]> =
            stream.into_iter().map(unwrap_fragment).flat_map(open_visibility).collect();
        Self { end: trees.last().map_or(end, TokenTree::span), trees, at: 0 }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    pub fn peek(&self) -> Option<&TokenTree> {
        self.trees.get(self.at)
    }

    pub fn is_done(&self) -> bool {
        self.peek().is_none()
    }

    pub fn span(&self) -> Span {
        self.peek().map_or(self.end, TokenTree::span)
    }

    /// The last tree taken.
    pub fn last_span(&self) -> Span {
        self.since(self.span()).end
    }

    /// The next tree, or all the marks of the next operator.
    pub fn next_site(&self) -> Site {
        let mut ahead = self.clone();
        while ahead.take().is_some() && ahead.continues_marks() {}
        if self.is_done() { self.end.into() } else { ahead.since(self.span()) }
    }

    /// Whether a mark comes next with no space between it and the mark before.
    pub fn continues_marks(&self) -> bool {
        matches!(self.trees[..self.at].last(), Some(TokenTree::Punct(p)) if p.spacing() == Spacing::Joint)
            && matches!(self.peek(), Some(TokenTree::Punct(_)))
    }

    pub fn has_ahead(&self, punctuation: &str) -> bool {
        (self.at..self.trees.len()).any(|at| Self { at, ..self.clone() }.sees(punctuation))
    }

    /// From `start` to the last tree taken.
    pub fn since(&self, start: Span) -> Site {
        Site { start, end: self.at.checked_sub(1).map_or(start, |last| self.trees[last].span()) }
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        let tree = self.peek()?.clone();
        self.at += 1;
        Some(tree)
    }

    /// Whether the marks of `punctuation` come next.
    pub fn sees(&self, punctuation: &str) -> bool {
        punctuation.chars().enumerate().all(|(offset, mark)| {
            self.trees.get(self.at + offset).is_some_and(|tree| is_mark(tree, mark))
        })
    }

    /// Whether an `=` comes next that is no part of a longer operator.
    pub fn sees_equals(&self) -> bool {
        let before = self.at.checked_sub(1).map(|last| &self.trees[last]);
        let continues = matches!(before, Some(TokenTree::Punct(p))
            if p.spacing() == Spacing::Joint && p.as_char() != '>');
        self.sees("=") && !self.sees("=>") && !continues
    }

    pub fn eat(&mut self, punctuation: &str) -> bool {
        let seen = self.sees(punctuation);
        self.at += if seen { punctuation.len() } else { 0 };
        seen
    }

    pub fn sees_word(&self, word: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.sees_word(word) && self.take().is_some()
    }

    pub fn ident(&mut self) -> Option<Ident> {
        let TokenTree::Ident(ident) = self.peek()?.clone() else { return None };
        self.at += 1;
        Some(ident)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let TokenTree::Group(group) = self.peek()?.clone() else { return None };
        (group.delimiter() == delimiter).then(|| {
            self.at += 1;
            group
        })
    }

    /// Takes the trees before the first place at which `stop` holds.
    pub fn until(&mut self, stop: impl Fn(&Self) -> bool) -> TokenStream {
        let start = self.at;
        while !self.is_done() && !stop(self) {
            self.at += 1;
        }
        self.trees[start..self.at].iter().cloned().collect()
    }

    /// Runs `read`, and goes back if it finds nothing.
    pub fn try_read<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }
}

/// `macro_rules!` wraps a `$literal` or `$block` in an invisible group.
fn unwrap_fragment(mut tree: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &tree
        && group.delimiter() == Delimiter::None
        && let mut inner = group.stream().into_iter()
        && let (Some(only), None) = (inner.next(), inner.next())
    {
        tree = only;
    }
    tree
}

/// The same goes for a `$vis`, which may be empty or have two trees.
fn open_visibility(tree: TokenTree) -> impl Iterator<Item = TokenTree> {
    let inner = match &tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group.stream()),
        _ => None,
    };
    let inner =
        inner.filter(|it| it.clone().into_iter().next().is_none_or(|it| is_word(&it, "pub")));
    inner.is_none().then_some(tree).into_iter().chain(inner.into_iter().flatten())
}
