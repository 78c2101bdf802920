//! Finds a text on which a lazy regex ends earlier than it would in the `regex` crate.
//!
//! A token ends at its shortest match. That crate instead prefers the earlier of two options, and
//! reads on while a way that it prefers is still open.

use super::Compiled;
use super::alphabet::{Alphabet, ClassId};
use super::limits::{Budget, Limit};
use super::nfa::{Nfa, Node, NodeId};
use super::samples::oddness;
use descant_base::loops::{Loops, PushAll};
use descant_base::sorted::sort_by_key;
use std::collections::{HashSet, VecDeque};

/// The `regex` crate matches all of `text`, and the token only its first `token_length` bytes.
pub struct Difference {
    pub text: String,
    pub token_length: usize,
}

/// A text, read so far.
struct Reading {
    /// The nodes still open, the preferred first.
    threads: Vec<NodeId>,
    text: String,
    token_length: Option<usize>,
}

/// A shortest text on which the two readings differ, if there is one.
pub fn difference(pattern: &Compiled, budget: &mut Budget) -> Result<Option<Difference>, Limit> {
    let nfa = Nfa::new(&[pattern])?;
    let (alphabet, set_classes) = Alphabet::new(&nfa.sets, budget)?;
    let characters = plainest_members(&alphabet);
    let threads = closure(&nfa, nfa.starts.clone(), budget)?;
    let mut pending =
        VecDeque::from([Reading { threads, text: String::new(), token_length: None }]);
    let mut seen = HashSet::new();
    while let Some(reading) = pending.pop_front() {
        for &(c, class) in &characters {
            budget.spend(reading.threads.len())?;
            let step = |&node: &NodeId| match nfa.nodes[node] {
                Node::Read { set, next } => {
                    set_classes[set].binary_search(&class).is_ok().then_some(next)
                }
                _ => None,
            };
            let threads =
                closure(&nfa, reading.threads.iter().filter_map(step).collect_vec(), budget)?;
            let Some(&last) = threads.last() else { continue };
            let matches = matches!(nfa.nodes[last], Node::Accept);
            let text = format!("{}{c}", reading.text);
            if let Some(token_length) = reading.token_length.filter(|_| matches) {
                return Ok(Some(Difference { text, token_length }));
            }
            let token_length = reading.token_length.or(matches.then_some(text.len()));
            if seen.insert((threads.clone(), token_length.is_some())) {
                pending.push_back(Reading { threads, text, token_length });
            }
        }
    }
    Ok(None)
}

/// The nodes other than forks that `entries` lead to without reading, in order of preference. A
/// match ends the list, since nothing after it could be preferred.
fn closure(nfa: &Nfa, mut entries: Vec<NodeId>, budget: &mut Budget) -> Result<Vec<NodeId>, Limit> {
    let (mut threads, mut visited) = (Vec::new(), HashSet::new());
    entries.reverse();
    while let Some(node) = entries.pop() {
        // Hashing makes a step here several times as dear as one of the automaton's.
        budget.spend(4)?;
        match &nfa.nodes[node] {
            _ if !visited.insert(node) => {}
            Node::Fork(targets) => entries.push_all(targets.iter().rev().copied()),
            Node::Read { .. } => threads.push(node),
            Node::Accept => {
                threads.push(node);
                break;
            }
        }
    }
    Ok(threads)
}

/// A character of each class, those that read best first.
fn plainest_members(alphabet: &Alphabet) -> Vec<(char, ClassId)> {
    let mut members = Vec::new();
    for (id, class) in alphabet.classes.iter().enumerate() {
        let ascii = ('\0'..='\x7F').filter(|&c| class.ascii >> u32::from(c) & 1 != 0);
        members.push_all(ascii.chain(class.non_ascii).min_by_key(|&c| oddness(c)).map(|c| (c, id)));
    }
    sort_by_key(&mut members, |&(c, _)| oddness(c));
    members
}
