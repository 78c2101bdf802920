//! Takes keywords out of the automaton.
//!
//! A literal that a token's regex matches in full never changes where a match ends, only its kind.
//! Looking it up after that token, its host, has matched keeps the automaton small and its loops
//! tight.

use super::dfa::{Dfa, START};
use super::regex::Regex;
use super::{Compiled, Definition, DefinitionId, Lexer, Pattern};
use descant_base::kinds::Kind;
use descant_base::loops::Loops;
use descant_base::sorted::{SortedMap, SortedSet};

pub struct Keyword {
    /// In lower case, if case is ignored.
    pub text: String,
    pub kind: Kind,
}

/// Splits `literals` into the keywords of each host, and the rest. `dfa` matches the regexes.
pub(super) fn extract<'a>(
    definitions: &[Definition],
    literals: &'a [Compiled],
    dfa: &Dfa,
    ignore_case: bool,
) -> (SortedMap<DefinitionId, Vec<Keyword>>, Vec<&'a Compiled>) {
    let wins = count_wins(dfa, definitions.len());
    let reserved = literals.iter().map(|literal| spellings(&literal.regex));
    let reserved = reserved.fold(0, u64::saturating_add);
    // A token that the literals might leave with no text must meet them in the automaton, where
    // that is checked.
    let can_host = |&id: &DefinitionId| {
        let Definition { kind, scan, .. } = &definitions[id];
        kind.is_some() && scan.is_none() && (wins[id] > reserved || wins[id] == u64::MAX)
    };
    let (mut keywords, mut others) = (SortedMap::<_, Vec<_>>::default(), Vec::new());
    for literal in literals {
        match (host(&literal.regex, dfa).filter(can_host), &definitions[literal.id]) {
            (
                Some(host),
                &Definition {
                    pattern: Pattern::Literal(ref text),
                    kind: Some(kind),
                    scan: None,
                    ..
                },
            ) if !literal.is_selective(definitions) => {
                let text = normalized(text, ignore_case);
                keywords.get_or_default(host).push(Keyword { text, kind });
            }
            _ => others.push(literal),
        }
    }
    (keywords, others)
}

impl Lexer {
    pub(super) fn is_keyword(&self, host: DefinitionId, text: &str) -> bool {
        let text = normalized(text, self.ignore_case);
        self.keywords.get(&host).is_some_and(|all| all.iter().any(|keyword| keyword.text == text))
    }
}

fn normalized(text: &str, ignore_case: bool) -> String {
    if ignore_case { text.to_ascii_lowercase() } else { text.to_owned() }
}

/// The one regex that wins on every spelling of `literal`.
fn host(literal: &Regex, dfa: &Dfa) -> Option<DefinitionId> {
    let mut states = vec![START];
    for set in &literal.sets {
        let (first, last) = (set[0].0, set[set.len() - 1].1);
        // The look-up folds ASCII only, where a letter has just these two cases.
        if first != last && !first.is_ascii() {
            return None;
        }
        let mut targets = Vec::new();
        for state in states {
            targets.push(dfa.step(state, first)?);
            targets.push(dfa.step(state, last)?);
        }
        targets.sort_unstable();
        targets.dedup();
        states = targets;
    }
    let winners: SortedSet<_> = states.iter().map(|&state| dfa.states[state].winner()).collect();
    if winners.len() == 1 { *winners.iter().next()? } else { None }
}

fn spellings(literal: &Regex) -> u64 {
    let cases = literal.sets.iter().map(|set| {
        set.iter().map(|&(first, last)| u64::from(last) - u64::from(first) + 1).sum::<u64>()
    });
    cases.fold(1, u64::saturating_mul)
}

/// For each definition, at least how many texts it wins on. `u64::MAX` stands for any more.
fn count_wins(dfa: &Dfa, definitions: usize) -> Vec<u64> {
    let mut uncounted_sources: Vec<usize> = dfa.sources().iter().map(Vec::len).collect_vec();
    let mut texts = vec![0_u64; dfa.states.len()];
    texts[START] = 1;
    let mut ready = vec![START];
    while let Some(state) = ready.pop() {
        for edge in &dfa.states[state].edges {
            let characters = u64::from(edge.ascii.count_ones()) + edge.non_ascii.len() as u64;
            let more = texts[state].saturating_mul(characters);
            texts[edge.target] = texts[edge.target].saturating_add(more);
            uncounted_sources[edge.target] -= 1;
            if uncounted_sources[edge.target] == 0 {
                ready.push(edge.target);
            }
        }
    }
    let mut wins = vec![0_u64; definitions];
    for (id, state) in dfa.states.iter().enumerate() {
        if let Some(winner) = state.winner() {
            // A state that never became ready lies on or behind a cycle.
            let texts = if uncounted_sources[id] == 0 { texts[id] } else { u64::MAX };
            wins[winner] = wins[winner].saturating_add(texts);
        }
    }
    wins
}
