//! Splits the automaton into parts that share next to no states, each of which becomes one function.

use descant_base::kinds::{Kind, KindSet};
use descant_base::loops::Loops;
use descant_base::sorted::{SortedMap, SortedSet};
use descant_lexer::{ClassId, DefinitionId, Edge, Lexer, Pattern, START, StateId};
use proc_macro2::Ident;
use quote::format_ident;

/// A group with more states than this gains little from being inlined, and slows the build.
pub const MAX_INLINE_STATES: usize = 24;
/// The most states that are copied out of one such group.
const MAX_COPIED_STATES: usize = 8;

/// The states behind some of the start state's edges. The first character picks the group.
pub struct Group<'a> {
    /// Its function, which may be called only on one of its first characters.
    pub name: Ident,
    pub entries: Vec<&'a Edge>,
    pub states: Vec<StateId>,
    /// Its first characters in ASCII.
    pub ascii: u128,
    /// The classes of its other first characters, in order.
    pub non_ascii: Vec<ClassId>,
    pub winners: SortedSet<DefinitionId>,
    /// The tokens that it may find, keywords included.
    pub kinds: KindSet,
    /// Whether it may find text to skip.
    pub skips: bool,
    /// Its token, if the first byte is all there is to it. Then it needs no code but this.
    pub constant: Option<Kind>,
    /// It has a few short tokens, as operators are, and a match wherever a scan can stop.
    pub is_simple: bool,
    /// It skips runs of one class, space included, so a run can be passed over in any pieces.
    pub is_blanks: bool,
}

pub fn split(lexer: &Lexer) -> Vec<Group<'_>> {
    let states = &lexer.dfa.states;
    let mut leaders: Vec<StateId> = (0..states.len()).collect_vec();
    for (source, state) in states.iter().enumerate().skip(START + 1) {
        for target in state.targets() {
            let (one, other) = (leader(&mut leaders, source), leader(&mut leaders, target));
            leaders[one.max(other)] = one.min(other);
        }
    }
    let mut parts: SortedMap<StateId, (Vec<&Edge>, Vec<StateId>)> = SortedMap::default();
    for edge in &states[START].edges {
        parts.get_or_default(leader(&mut leaders, edge.target)).0.push(edge);
    }
    for state in START + 1..states.len() {
        parts.get_or_default(leader(&mut leaders, state)).1.push(state);
    }
    let mut groups = Vec::new();
    for (mut entries, mut states) in parts.into_values() {
        if states.len() > MAX_INLINE_STATES {
            for (entry, states) in take_short_ways(lexer, &mut entries) {
                groups.push(Group::new(lexer, groups.len(), vec![entry], states));
            }
            states = reached(lexer, &entries, usize::MAX);
        }
        groups.push(Group::new(lexer, groups.len(), entries, states));
    }
    groups
}

/// Takes out the entries of a large part that lead to few of its states. Most names, say, cannot
/// become a string with a prefix, and need not go through the function that scans both.
fn take_short_ways<'a>(
    lexer: &Lexer,
    entries: &mut Vec<&'a Edge>,
) -> Vec<(&'a Edge, Vec<StateId>)> {
    let (mut ways, mut left) = (Vec::new(), MAX_COPIED_STATES);
    for at in (0..entries.len()).rev() {
        let states = reached(lexer, &entries[at..=at], MAX_COPIED_STATES / 2);
        if states.len() <= left.min(MAX_COPIED_STATES / 2) {
            left -= states.len();
            ways.push((entries.remove(at), states));
        }
    }
    ways
}

/// The states behind `entries`, in order. The search ends once it has more than `limit`.
fn reached(lexer: &Lexer, entries: &[&Edge], limit: usize) -> Vec<StateId> {
    let mut work = entries.iter().map(|edge| edge.target).collect_vec();
    let (mut seen, mut count) = (SortedSet::default(), 0);
    while let Some(state) = work.pop().filter(|_| count <= limit) {
        if seen.insert(state) {
            count += 1;
            work.extend(lexer.dfa.states[state].targets());
        }
    }
    seen.iter().copied().collect_vec()
}

/// The "find" of union-find, with path halving.
fn leader(leaders: &mut [StateId], mut state: StateId) -> StateId {
    while leaders[state] != state {
        leaders[state] = leaders[leaders[state]];
        state = leaders[state];
    }
    state
}

impl<'a> Group<'a> {
    fn new(lexer: &Lexer, number: usize, entries: Vec<&'a Edge>, states: Vec<StateId>) -> Self {
        let winners: SortedSet<_> =
            states.iter().filter_map(|&state| lexer.dfa.states[state].winner()).collect();
        let definitions = || winners.iter().map(|&id| &lexer.definitions[id]);
        let keywords = winners.iter().filter_map(|id| lexer.keywords.get(id)).flatten();
        let kinds: KindSet =
            definitions().filter_map(|it| it.kind).chain(keywords.map(|it| it.kind)).collect();
        let mut non_ascii = entries.iter().flat_map(|it| &it.non_ascii).copied().collect_vec();
        non_ascii.sort_unstable();
        let is_one_byte = non_ascii.is_empty()
            && states.iter().all(|&state| lexer.dfa.states[state].edges.is_empty())
            && definitions().all(|definition| definition.scan.is_none());
        let constant = kinds.iter().next().filter(|_| is_one_byte && kinds.len() == 1);
        let ascii = entries.iter().fold(0, |ascii, edge| ascii | edge.ascii);
        let repeats_entry = |edge: &Edge| edge.ascii == ascii && edge.non_ascii == non_ascii;
        let is_blanks = super::bytes::contains(ascii, b' ')
            && definitions()
                .all(|definition| definition.kind.is_none() && definition.scan.is_none())
            && matches!(states[..], [only] if lexer.dfa.states[only].edges.iter().all(repeats_entry));
        let is_simple = non_ascii.is_empty()
            && definitions()
                .all(|it| it.scan.is_none() && matches!(it.pattern, Pattern::Literal(_)))
            && states.iter().all(|&state| lexer.dfa.states[state].winner().is_some());
        Self {
            is_simple,
            name: format_ident!("__scan_{number}"),
            ascii,
            is_blanks,
            skips: definitions().any(|definition| definition.kind.is_none()),
            entries,
            states,
            non_ascii,
            winners,
            kinds,
            constant,
        }
    }
}
