//! All parses of one text at once, with their common parts shared.

use crate::engine::Kind;
use alloc::{vec, vec::Vec};
use core::ops::{Index, IndexMut};

/// The number of a vertex. It is small because an ambiguous text has a cubic number of [`Way`]s.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Id(u32);

/// The vertex that matches nothing, and has no ways.
pub(super) const NOTHING: Id = Id(0);

/// A place in an alternative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Dot {
    pub(super) rule: usize,
    pub(super) alternative: usize,
    /// How many symbols lie before it.
    pub(super) passed: usize,
}

/// What a vertex matched.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    Nothing,
    Token(Kind),
    Rule(usize),
    /// The symbols before a dot that is not at the end.
    Prefix(Dot),
}

/// One way to match a vertex: its last symbol, and all that comes before that.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub(super) before: Id,
    pub(super) last: Id,
}

/// A match of the tokens `start..end`.
pub(super) struct Vertex {
    pub(super) label: Label,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) ways: Vec<Way>,
}

/// Every vertex has at least one finite tree, though its ways may also lead back to it.
pub(super) struct Forest(Vec<Vertex>);

impl Forest {
    pub(super) fn new() -> Self {
        Self(vec![Vertex { label: Label::Nothing, start: 0, end: 0, ways: Vec::new() }])
    }

    pub(super) fn add(&mut self, label: Label, start: usize, end: usize) -> Id {
        let id = u32::try_from(self.0.len()).expect("a parse forest has fewer than 2^32 vertices");
        self.0.push(Vertex { label, start, end, ways: Vec::new() });
        Id(id)
    }

    /// Calls `prepare` once on each vertex that `root` leads to, before following its ways.
    pub(super) fn visit(&mut self, root: Id, mut prepare: impl FnMut(&mut Self, Id)) {
        let mut seen = Vec::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            seen.resize(self.0.len(), false);
            if !core::mem::replace(&mut seen[id.0 as usize], true) {
                prepare(self, id);
                pending.extend(self[id].ways.iter().flat_map(|way| [way.before, way.last]));
            }
        }
    }
}

impl Index<Id> for Forest {
    type Output = Vertex;

    fn index(&self, id: Id) -> &Vertex {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<Id> for Forest {
    fn index_mut(&mut self, id: Id) -> &mut Vertex {
        &mut self.0[id.0 as usize]
    }
}
