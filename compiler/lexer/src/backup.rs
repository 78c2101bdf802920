//! Finds the states in which a scan can go on and on without a match, and then fail.

use super::DefinitionId;
use super::dfa::{Dfa, START, StateId};
use descant_base::loops::{Loops, PushAll};

/// A class that has this many ASCII characters stands for "anything but…".
const MOST_OF_ASCII: u32 = 80;
/// A class that has the space and this many ASCII characters is running text too.
const WORDS_AND_SPACE: u32 = 27;

pub struct Backup {
    /// For each state from which a scan may back up without bound, its number among those states.
    pub guards: Vec<Option<usize>>,
    /// For each state past the opening of a delimited token, such as a string, that token.
    pub inside: Vec<Option<DefinitionId>>,
}

impl Backup {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let states = 0..dfa.states.len();
        let endless = endless_states(dfa);

        let matching = states.clone().filter(|&state| dfa.states[state].winner().is_some());
        let after_match = spread(dfa, matching.collect_vec());
        let mut numbers = 0..;
        let guards = states
            .clone()
            .map(|state| if endless[state] && after_match[state] { numbers.next() } else { None });

        // Text that starts with its own body, as in `[^:]+:`, has no opening.
        let unopened = |state: StateId| {
            let entries = dfa.states[START].edges.iter();
            state == START || entries.any(|edge| edge.target == state && is_prose(edge.ascii))
        };
        let bodies = states.clone().filter(|&state| {
            let onward = dfa.states[state].edges.iter().filter(|edge| endless[edge.target]);
            let onward = onward.fold(0, |ascii, edge| ascii | edge.ascii);
            endless[state] && is_prose(onward) && !unopened(state)
        });
        let opened = spread(dfa, bodies.collect_vec());
        let inside = states.map(|state| dfa.states[state].candidate.filter(|_| opened[state]));

        Self { guards: guards.collect_vec(), inside: inside.collect_vec() }
    }
}

fn is_prose(ascii: u128) -> bool {
    let has_space = ascii >> b' ' & 1 != 0;
    ascii.count_ones() >= if has_space { WORDS_AND_SPACE } else { MOST_OF_ASCII }
}

/// Whether each state can begin a walk of any length on which nothing matches.
fn endless_states(dfa: &Dfa) -> Vec<bool> {
    let sources = dfa.sources();
    let mut ways_on: Vec<usize> = dfa.states.iter().map(|state| state.edges.len()).collect_vec();
    let mut endless: Vec<bool> = dfa
        .states
        .iter()
        .map(|state| state.winner().is_none() && !state.edges.is_empty())
        .collect_vec();
    let mut ended: Vec<StateId> = (0..endless.len()).filter(|&state| !endless[state]).collect_vec();
    while let Some(state) = ended.pop() {
        for &source in &sources[state] {
            ways_on[source] -= 1;
            if ways_on[source] == 0 && std::mem::take(&mut endless[source]) {
                ended.push(source);
            }
        }
    }
    endless
}

/// Marks the states of `pending`, and all that they lead to before the next match.
fn spread(dfa: &Dfa, mut pending: Vec<StateId>) -> Vec<bool> {
    let mut reached = vec![false; dfa.states.len()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state], true) {
            let targets = dfa.states[state].targets();
            pending.push_all(targets.filter(|&target| dfa.states[target].winner().is_none()));
        }
    }
    reached
}
