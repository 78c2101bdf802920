//! The deterministic automaton, by the subset construction.

use super::alphabet::{Alphabet, ClassId};
use super::limits::{Budget, Limit};
use super::nfa::{Nfa, Node, NodeId};
use super::{Compiled, DefinitionId};
use descant_base::loops::Loops;
use descant_base::sorted::SortedMap;
use std::collections::HashMap;

pub type StateId = usize;

/// No edge leads to it, and nothing matches in it.
pub const START: StateId = 0;

/// Every state can be reached, and every state but an idle `START` can reach a match.
pub struct Dfa {
    pub states: Vec<State>,
    pub alphabet: Alphabet,
}

pub struct State {
    /// No two have the same target, or share a character.
    pub edges: Vec<Edge>,
    /// The definitions that match here, best first.
    pub matches: Vec<DefinitionId>,
    /// The best definition that is matched or still under way.
    pub candidate: Option<DefinitionId>,
}

pub struct Edge {
    /// A bit for each ASCII character that takes this edge.
    pub ascii: u128,
    /// The classes whose other characters take it, in order.
    pub non_ascii: Vec<ClassId>,
    pub target: StateId,
}

impl State {
    pub fn winner(&self) -> Option<DefinitionId> {
        self.matches.first().copied()
    }

    pub fn targets(&self) -> impl Iterator<Item = StateId> + '_ {
        self.edges.iter().map(|edge| edge.target)
    }
}

impl Dfa {
    /// Where two patterns match one text, the earlier in `ranked` wins.
    pub(super) fn new(
        ranked: &[&Compiled],
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let nfa = Nfa::new(ranked)?;
        let (alphabet, set_classes) = Alphabet::new(&nfa.sets, budget)?;
        let mut builder = Builder {
            ranked,
            nfa: &nfa,
            alphabet: &alphabet,
            set_classes,
            budget,
            subsets: Vec::new(),
            numbers: HashMap::new(),
            moves: vec![Vec::new(); alphabet.classes.len()],
            visits: vec![0; nfa.nodes.len()],
            closures: 0,
        };
        let start = builder.closure(nfa.starts.clone())?;
        builder.subsets.push(start);
        let mut states = Vec::new();
        while let Some(subset) = builder.subsets.get_mut(states.len()).map(std::mem::take) {
            states.push(builder.state(&subset)?);
            if builder.subsets.len() > max_states {
                return Err(Limit::States(max_states));
            }
        }
        Ok(Self { states, alphabet })
    }

    pub fn step(&self, state: StateId, c: char) -> Option<StateId> {
        let edges = self.states[state].edges.iter();
        let edge = if c.is_ascii() {
            edges.find(|edge| edge.ascii >> u32::from(c) & 1 != 0)
        } else {
            let class = self.alphabet.class_of(c);
            edges.find(|edge| edge.non_ascii.contains(&class))
        };
        edge.map(|edge| edge.target)
    }

    /// For each state, the states that have an edge to it.
    pub(super) fn sources(&self) -> Vec<Vec<StateId>> {
        let mut sources = vec![Vec::new(); self.states.len()];
        for (source, state) in self.states.iter().enumerate() {
            state.targets().for_each(|target| sources[target].push(source));
        }
        sources
    }
}

struct Builder<'a> {
    ranked: &'a [&'a Compiled],
    nfa: &'a Nfa<'a>,
    alphabet: &'a Alphabet,
    set_classes: Vec<Vec<ClassId>>,
    budget: &'a mut Budget,
    /// The nodes of each state. Leaving out forks makes most equivalent states equal.
    subsets: Vec<Vec<NodeId>>,
    numbers: HashMap<Vec<NodeId>, StateId>,
    /// For each class, where it leads from the state in hand.
    moves: Vec<Vec<NodeId>>,
    /// For each node, the number of the latest closure to visit it.
    visits: Vec<usize>,
    closures: usize,
}

impl Builder<'_> {
    fn state(&mut self, subset: &[NodeId]) -> Result<State, Limit> {
        let definition = |node: NodeId| self.ranked[self.nfa.ranks[node]].id;
        let (mut matches, mut classes) = (Vec::new(), Vec::new());
        for &node in subset {
            let Node::Read { set, next } = self.nfa.nodes[node] else {
                matches.push(definition(node));
                continue;
            };
            self.budget.spend(self.set_classes[set].len())?;
            for &class in &self.set_classes[set] {
                if self.moves[class].is_empty() {
                    classes.push(class);
                }
                self.moves[class].push(next);
            }
        }
        let candidate = subset.first().map(|&node| definition(node));
        classes.sort_unstable();
        Ok(State { edges: self.edges(&classes)?, matches, candidate })
    }

    /// Turns the moves of `classes` into edges, and clears them.
    fn edges(&mut self, classes: &[ClassId]) -> Result<Vec<Edge>, Limit> {
        let mut edges = SortedMap::default();
        let (mut previous_moves, mut target) = (Vec::new(), START);
        for &class in classes {
            let moves = std::mem::take(&mut self.moves[class]);
            // Neighbouring classes mostly lead to the same nodes.
            if moves != previous_moves {
                target = self.state_for(moves.clone())?;
                previous_moves = moves;
            }
            let edge =
                edges.get_or_insert(target, Edge { ascii: 0, non_ascii: Vec::new(), target });
            edge.ascii |= self.alphabet.classes[class].ascii;
            if self.alphabet.classes[class].non_ascii.is_some() {
                edge.non_ascii.push(class);
            }
        }
        Ok(edges.into_values().collect_vec())
    }

    fn state_for(&mut self, nodes: Vec<NodeId>) -> Result<StateId, Limit> {
        let subset = self.closure(nodes)?;
        Ok(*self.numbers.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() - 1
        }))
    }

    /// The nodes other than forks that `pending` leads to without reading, in order.
    fn closure(&mut self, mut pending: Vec<NodeId>) -> Result<Vec<NodeId>, Limit> {
        self.closures += 1;
        let (mut subset, mut finished) = (Vec::new(), Vec::new());
        while let Some(node) = pending.pop() {
            self.budget.spend(1)?;
            if std::mem::replace(&mut self.visits[node], self.closures) == self.closures {
                continue;
            }
            match &self.nfa.nodes[node] {
                Node::Fork(targets) => pending.extend_from_slice(targets),
                Node::Accept if self.ranked[self.nfa.ranks[node]].regex.lazy => finished.push(node),
                _ => subset.push(node),
            }
        }
        // A lazy pattern that has matched reads no further.
        for accept in finished {
            self.budget.spend(subset.len())?;
            subset.retain(|&node| self.nfa.ranks[node] != self.nfa.ranks[accept]);
            subset.push(accept);
        }
        subset.sort_unstable();
        Ok(subset)
    }
}
