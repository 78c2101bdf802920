//! Turns a journal into the tree: one array in preorder, with the skipped text put in.

use super::journal::{Entry, Event, Journal, NONE};
use super::pieces::Pieces;
use super::tree::{Element, Tag};
use crate::Span;
use crate::engine::{INVALID, SKIP};
use alloc::vec::Vec;

struct Assembly<'a, 'src> {
    entries: &'a [Entry],
    pieces: Pieces<'src>,
    elements: Vec<Element>,
    /// The innermost element that is not finished.
    parent: usize,
    /// Where the leaves so far end.
    offset: usize,
}

/// The elements of a tree over `length` bytes, whose root, of the rule `root`, holds all of `journal`.
pub(super) fn assemble(
    journal: &Journal,
    pieces: Pieces<'_>,
    root: u32,
    length: usize,
) -> Vec<Element> {
    let entries = &journal.entries[..];
    let elements = Vec::with_capacity(entries.len() + entries.len() / 2 + 2);
    let mut tree = Assembly { entries, pieces, elements, parent: NONE, offset: 0 };
    tree.open(Tag::Rule(root));
    if tree.pieces.origin() > 0 {
        tree.leaf(Tag::Skipped, tree.pieces.origin());
    }
    let mut next = 0;
    while next < entries.len() {
        next = tree.through_next_token(next, length);
    }
    tree.skipped(length);
    tree.close();
    // Tells where the last elements end.
    tree.leaf(Tag::Skipped, length);
    tree.elements
}

impl Assembly<'_, '_> {
    /// Adds the entries from `from` through the next that has text, and says where to go on.
    #[inline]
    fn through_next_token(&mut self, from: usize, length: usize) -> usize {
        // Skipped text comes after the nodes that end with the token before it, and before all else.
        let (mut at, mut after_ends) = (from, from);
        let text = loop {
            match self.entries.get(at).map(|entry| entry.event) {
                Some(Event::Node { first, .. }) if first < from => after_ends = at + 1,
                Some(Event::Token { start, end, .. }) if start < end => break start..end,
                Some(Event::Damage { end }) if end > self.offset => {
                    if let Some(span) = self.pieces.trim((self.offset..end).into()) {
                        break span.into();
                    }
                }
                Some(_) => {}
                None => break length..length,
            }
            at += 1;
        };
        (from..after_ends).for_each(|entry| self.add_empty(entry));
        self.skipped(text.start);
        (after_ends..at).for_each(|entry| self.add_empty(entry));
        if at < self.entries.len() {
            match self.begin(at) {
                Event::Token { kind, .. } => self.leaf(Tag::Token(kind), text.end),
                _ => self.damage(text.into()),
            }
        }
        at + 1
    }

    /// Adds an entry that has no text of its own.
    #[inline(always)]
    fn add_empty(&mut self, entry: usize) {
        match self.begin(entry) {
            Event::Node { .. } => self.close(),
            Event::Vacant => {}
            Event::Token { kind, .. } => self.leaf(Tag::Token(kind), self.offset),
            Event::Damage { .. } => self.leaf(Tag::Error, self.offset),
        }
    }

    /// Opens the nodes that begin with `entry`, and gives its own event.
    #[inline(always)]
    fn begin(&mut self, entry: usize) -> Event {
        let Entry { event, mut begins } = self.entries[entry];
        while let Some(&Entry { event: Event::Node { rule, inner, .. }, .. }) =
            self.entries.get(begins)
        {
            self.open(Tag::Rule(rule));
            begins = inner;
        }
        event
    }

    #[inline(always)]
    fn skipped(&mut self, end: usize) {
        while self.offset < end {
            let is_one_byte = self.offset + 1 == end;
            let piece_end =
                if is_one_byte { end } else { self.pieces.end_of_skip(self.offset, end) };
            self.leaf(Tag::Skipped, piece_end);
        }
    }

    #[cold]
    fn damage(&mut self, span: Span) {
        self.open(Tag::Error);
        while self.offset < span.end {
            match self.pieces.at(self.offset, span.end) {
                (SKIP, end) => self.leaf(Tag::Skipped, end),
                (INVALID, end) => self.leaf(Tag::Invalid, end),
                (kind, end) => self.leaf(Tag::Token(kind), end),
            }
        }
        self.close();
    }

    #[inline(always)]
    fn leaf(&mut self, tag: Tag, end: usize) {
        let after = self.elements.len() + 1;
        self.elements.push(Element { tag, start: self.offset, parent: self.parent, after });
        self.offset = end;
    }

    #[inline(always)]
    fn open(&mut self, tag: Tag) {
        let index = self.elements.len();
        self.leaf(tag, self.offset);
        self.parent = index;
    }

    #[inline(always)]
    fn close(&mut self) {
        let after = self.elements.len();
        let element = &mut self.elements[self.parent];
        element.after = after;
        self.parent = element.parent;
    }
}
