//! Thompson's construction, for all patterns at once.

use super::Compiled;
use super::limits::{Limit, MAX_STEPS};
use super::regex::{CharSet, Expr};
use descant_base::loops::Loops;
use descant_base::sorted::SortedMap;

pub type NodeId = usize;

pub enum Node {
    /// Reads one character of the set with this index.
    Read {
        set: usize,
        next: NodeId,
    },
    /// The targets are in the order that the `regex` crate would prefer them.
    Fork(Vec<NodeId>),
    Accept,
}

/// The nodes of each pattern are consecutive, with its `Accept` first, and patterns are in order.
#[derive(Default)]
pub struct Nfa<'a> {
    pub nodes: Vec<Node>,
    /// For each node, the index of its pattern.
    pub ranks: Vec<usize>,
    pub starts: Vec<NodeId>,
    /// No two are equal.
    pub sets: Vec<&'a CharSet>,
}

impl<'a> Nfa<'a> {
    pub fn new(ranked: &[&'a Compiled]) -> Result<Self, Limit> {
        let mut nfa = Self::default();
        let mut numbers = SortedMap::default();
        for (rank, Compiled { regex, .. }) in ranked.iter().enumerate() {
            let number = |set| {
                let number = *numbers.get_or_insert(set, nfa.sets.len());
                if number == nfa.sets.len() {
                    nfa.sets.push(set);
                }
                number
            };
            let sets: Vec<usize> = regex.sets.iter().map(number).collect_vec();
            let accept = nfa.push(Node::Accept);
            let start = nfa.add(&regex.root, &sets, accept);
            nfa.starts.push(start);
            nfa.ranks.resize(nfa.nodes.len(), rank);
            // Each node takes a step to visit.
            if nfa.nodes.len() > MAX_STEPS {
                return Err(Limit::Steps);
            }
        }
        Ok(nfa)
    }

    /// Adds nodes that match `expr` and go on to `next`, and returns their entry.
    fn add(&mut self, expr: &Expr, sets: &[usize], next: NodeId) -> NodeId {
        match expr {
            Expr::Set(set) => self.push(Node::Read { set: sets[*set], next }),
            Expr::Sequence(parts) => {
                parts.iter().rev().fold(next, |next, part| self.add(part, sets, next))
            }
            Expr::Choice(options) => {
                let entries =
                    options.iter().map(|option| self.add(option, sets, next)).collect_vec();
                self.push(Node::Fork(entries))
            }
            Expr::Repeat { body, min, max: Some(max), greedy } => {
                let optional = (*min..*max).fold(next, |rest, _| {
                    let entry = self.add(body, sets, rest);
                    self.push(repeat_or_leave(entry, next, *greedy))
                });
                (0..*min).fold(optional, |rest, _| self.add(body, sets, rest))
            }
            Expr::Repeat { body, min, max: None, greedy } => {
                let again = self.push(Node::Fork(Vec::new()));
                let entry = self.add(body, sets, again);
                self.nodes[again] = repeat_or_leave(entry, next, *greedy);
                let last = match min {
                    // As `(x+)?`, so that an empty round keeps its place in the order.
                    0 if body.is_nullable() => self.push(repeat_or_leave(entry, next, *greedy)),
                    0 => again,
                    _ => entry,
                };
                (1..*min).fold(last, |rest, _| self.add(body, sets, rest))
            }
        }
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

fn repeat_or_leave(body: NodeId, next: NodeId, greedy: bool) -> Node {
    Node::Fork(if greedy { vec![body, next] } else { vec![next, body] })
}
