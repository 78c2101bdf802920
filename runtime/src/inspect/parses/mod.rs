//! Every parse tree of a text, taken one at a time from its forest.

mod cycles;
mod earley;
mod forest;
#[cfg(test)]
mod tests;

pub(super) use earley::expectations;

use super::Tree;
use super::data::Data;
use super::lex::{Lexed, layout_of};
use crate::Span;
use crate::engine::Kind;
use alloc::{vec, vec::Vec};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use forest::{Forest, Id, Label, Way};

/// The iterator that [`Grammar::parses`](super::Grammar::parses) returns.
#[must_use = "iterators are lazy"]
pub struct Parses<'src> {
    /// `None` once there are no more trees.
    parsed: Option<Parsed<'src>>,
    choices: Choices,
}

impl<'src> Parses<'src> {
    pub(super) fn new(data: &'static Data, text: &'src str) -> Self {
        let parsed = earley::parse(data, text).map(|(tokens, forest, root)| Parsed {
            data,
            text,
            tokens,
            forest,
            root,
        });
        Self { parsed, choices: Choices::default() }
    }
}

impl<'src> Iterator for Parses<'src> {
    type Item = Tree<'src>;

    fn next(&mut self) -> Option<Tree<'src>> {
        let tree = self.parsed.as_ref()?.tree(&mut self.choices);
        if !self.choices.step() {
            self.parsed = None;
        }
        tree
    }
}

impl FusedIterator for Parses<'_> {}

impl fmt::Debug for Parses<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").finish_non_exhaustive()
    }
}

struct Parsed<'src> {
    data: &'static Data,
    text: &'src str,
    tokens: Vec<Lexed>,
    forest: Forest,
    root: Id,
}

enum Task {
    Enter(Id),
    /// Ends a rule, whose children are the trees made since there were `mark` of them.
    Leave {
        rule: usize,
        mark: usize,
    },
}

impl<'src> Parsed<'src> {
    /// Builds the tree that `choices` pick out.
    fn tree(&self, choices: &mut Choices) -> Option<Tree<'src>> {
        let (mut trees, mut open) = (Vec::new(), Vec::new());
        let mut tasks = vec![Task::Enter(self.root)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(id) => {
                    let vertex = &self.forest[id];
                    match vertex.label {
                        Label::Token(kind) => trees.push(self.leaf(kind, vertex.start)),
                        Label::Rule(rule) => {
                            open.push(id);
                            tasks.push(Task::Leave { rule, mark: trees.len() });
                        }
                        Label::Nothing | Label::Prefix(_) => {}
                    }
                    let allowed = |way| cycles::can_finish(&self.forest, &open, way);
                    if let Some(way) = choices.choose(&vertex.ways, allowed) {
                        tasks.extend([Task::Enter(way.last), Task::Enter(way.before)]);
                    }
                }
                Task::Leave { rule, mark } => {
                    let rule = self.data.rules[rule].original.unwrap_or(rule);
                    let (rule, vertex) = (&self.data.rules[rule], &self.forest[open.pop()?]);
                    if !rule.is_part() {
                        let children = trees.drain(mark..).collect();
                        let span = self.span(vertex.start..vertex.end);
                        trees.push(Tree::rule(rule.name, span, children));
                    }
                }
            }
        }
        trees.pop()
    }

    fn leaf(&self, kind: Kind, position: usize) -> Tree<'src> {
        let span = self.tokens[position].span;
        Tree::token(self.data.token_name(kind), span, &self.text[Range::from(span)])
    }

    fn span(&self, tokens: Range<usize>) -> Span {
        // As in the parser, a span ends at the last token that is more than layout.
        let is_text = |token: &&Lexed| layout_of(self.data, token.kind).is_none();
        let end = self.tokens[..tokens.end].iter().rfind(is_text).map_or(0, |it| it.span.end);
        let start = self.tokens[tokens].iter().find(is_text).map_or(end, |it| it.span.start);
        Span { start, end }
    }
}

/// The way taken at each fork of one tree, in the order met. It counts up like an odometer.
#[derive(Default)]
struct Choices {
    forks: Vec<Fork>,
    /// How many forks the tree in the making has met.
    met: usize,
}

struct Fork {
    /// The first way that is still to be considered.
    from: usize,
    /// The next way after the one taken.
    next: Option<usize>,
}

impl Choices {
    fn choose(&mut self, ways: &[Way], allowed: impl Fn(Way) -> bool) -> Option<Way> {
        if ways.len() < 2 {
            return ways.first().copied();
        }
        if self.met == self.forks.len() {
            self.forks.push(Fork { from: 0, next: None });
        }
        let fork = &mut self.forks[self.met];
        self.met += 1;
        let mut remaining = (fork.from..ways.len()).filter(|&way| allowed(ways[way]));
        let taken = remaining.next()?;
        fork.next = remaining.next();
        Some(ways[taken])
    }

    /// Moves on to the next tree, if there is one.
    fn step(&mut self) -> bool {
        self.met = 0;
        while let Some(fork) = self.forks.pop() {
            if let Some(from) = fork.next {
                self.forks.push(Fork { from, next: None });
                return true;
            }
        }
        false
    }
}
