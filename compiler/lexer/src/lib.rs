//! Compiles the token definitions to one automaton, and checks that each of them can match.
//!
//! ```text
//! regex → nfa → dfa (over an alphabet) → keywords, backup, samples
//! ```

#![doc(hidden)]

mod alphabet;
mod backup;
mod byte_order_mark;
mod definitions;
mod dfa;
#[cfg(any(test, feature = "fixtures"))]
pub mod fixtures;
mod keywords;
mod lazy;
mod limits;
mod messages;
mod nesting;
mod nfa;
mod regex;
mod samples;
#[cfg(test)]
mod tests;

pub use alphabet::ClassId;
pub use byte_order_mark::ByteOrderMark;
pub use definitions::of_grammar;
pub use dfa::{Edge, START, StateId};
pub use keywords::Keyword;

use backup::Backup;
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::Kind;
use descant_base::sorted::{SortedMap, SortedSet, sort_by_key};
use dfa::Dfa;
use limits::{Budget, Limit, MAX_DEFINITIONS, MAX_REGEX_STATES, MAX_STATES, MAX_STEPS};
use proc_macro2::{Span, TokenStream};
use regex::Regex;
use std::cmp::Reverse;

/// What a definition matches, as the user wrote it.
#[derive(Clone)]
pub enum Pattern {
    Literal(String),
    Regex(String),
}

/// A literal, a `token` or a `skip`.
#[derive(Clone)]
pub struct Definition {
    /// `None` for a `skip`.
    pub kind: Option<Kind>,
    pub pattern: Pattern,
    /// How compile errors name it.
    pub name: String,
    /// How the run-time error "unclosed …" names it.
    pub unclosed: String,
    pub span: Span,
    /// The expression in `#[scan(…)]`.
    pub scan: Option<TokenStream>,
}

/// An index into the definitions.
pub type DefinitionId = usize;

/// A checked set of definitions: each is the longest match of some text.
pub struct Lexer {
    pub definitions: Vec<Definition>,
    /// Matches every definition but the keywords.
    pub dfa: Dfa,
    /// The keywords, under the token whose matches they are looked up in.
    pub keywords: SortedMap<DefinitionId, Vec<Keyword>>,
    pub backup: Backup,
    pub byte_order_mark: ByteOrderMark,
    pub ignore_case: bool,
}

/// A definition whose pattern is sound.
struct Compiled {
    id: DefinitionId,
    regex: Regex,
}

/// Builds the lexer, or reports why not. Of two regexes, the earlier in `definitions` wins.
pub fn build(
    definitions: &[Definition],
    ignore_case: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Lexer> {
    if let Some(excess) = definitions.get(MAX_DEFINITIONS) {
        messages::too_many(excess, diagnostics);
        return None;
    }
    let earlier_errors = diagnostics.error_count();
    let (literals, regexes) = compile(definitions, ignore_case, diagnostics);

    let regexes: Vec<&Compiled> = regexes.iter().collect();
    let regex_dfa = automaton(definitions, &regexes, MAX_REGEX_STATES, diagnostics)?;
    warn_of_lazy_readings(definitions, &regexes, diagnostics);
    let (keywords, mut ranked) = keywords::extract(definitions, &literals, &regex_dfa, ignore_case);
    ranked.extend(regexes);
    let dfa = automaton(definitions, &ranked, MAX_STATES, diagnostics)?;
    report_losers(definitions, &dfa, diagnostics);
    let byte_order_mark = ByteOrderMark::new(&dfa, &ranked);

    (diagnostics.error_count() == earlier_errors).then(|| Lexer {
        definitions: definitions.to_vec(),
        backup: Backup::new(&dfa),
        byte_order_mark,
        dfa,
        keywords,
        ignore_case,
    })
}

/// The sound literals, no two of which match the same text, and the sound regexes.
fn compile(
    definitions: &[Definition],
    ignore_case: bool,
    diagnostics: &mut Diagnostics,
) -> (Vec<Compiled>, Vec<Compiled>) {
    let (mut literals, mut regexes) = (Vec::new(), Vec::new());
    let mut spellings = SortedMap::default();
    for (id, definition) in definitions.iter().enumerate() {
        match (Regex::new(&definition.pattern, ignore_case), &definition.pattern) {
            (Err(flaw), _) => messages::flawed(definition, &flaw, diagnostics),
            (Ok(regex), Pattern::Regex(_)) => regexes.push(Compiled { id, regex }),
            (Ok(regex), Pattern::Literal(_)) => {
                let spelling: Vec<char> = regex.sets.iter().map(|set| set[0].0).collect();
                let first = *spellings.get_or_insert(spelling, id);
                if first == id {
                    literals.push(Compiled { id, regex });
                } else {
                    messages::same_literal(definition, &definitions[first], diagnostics);
                }
            }
        }
    }
    (literals, regexes)
}

/// Builds the automaton for `ranked`, or blames the patterns that make it too big.
fn automaton(
    definitions: &[Definition],
    ranked: &[&Compiled],
    max_states: usize,
    diagnostics: &mut Diagnostics,
) -> Option<Dfa> {
    let limit = match Dfa::new(ranked, max_states, &mut Budget::default()) {
        Ok(dfa) => return Some(dfa),
        Err(limit) => limit,
    };
    let mut culprits: Vec<(DefinitionId, Limit)> = Vec::new();
    let (mut largest, mut spent) = ((0, 0), 0);
    // The search for culprits has a budget too, so it tries the likeliest first.
    let mut suspects = ranked.to_vec();
    sort_by_key(&mut suspects, |pattern| Reverse(pattern.regex.root.size()));
    for pattern in suspects {
        if spent > MAX_STEPS {
            break;
        }
        let budget = &mut Budget::default();
        match Dfa::new(&[pattern], max_states, budget) {
            Ok(alone) => largest = largest.max((alone.states.len(), pattern.id)),
            Err(limit) => culprits.push((pattern.id, limit)),
        }
        spent += budget.spent();
    }
    sort_by_key(&mut culprits, |&(id, _)| id);
    for &(id, limit) in &culprits {
        messages::too_big(&definitions[id], limit, diagnostics);
    }
    if culprits.is_empty() {
        messages::too_big_together(&definitions[largest.1], limit, diagnostics);
    }
    None
}

/// Warns of each lazy regex that the `regex` crate reads differently, as far as one budget goes.
fn warn_of_lazy_readings(
    definitions: &[Definition],
    regexes: &[&Compiled],
    diagnostics: &mut Diagnostics,
) {
    let budget = &mut Budget::default();
    for pattern in regexes.iter().filter(|pattern| pattern.regex.lazy) {
        match lazy::difference(pattern, budget) {
            Ok(Some(found)) => messages::ends_early(&definitions[pattern.id], &found, diagnostics),
            Ok(None) => {}
            Err(_) => break,
        }
    }
}

/// Reports each definition that is outranked on every text that it matches.
fn report_losers(definitions: &[Definition], dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let winners: SortedSet<_> = dfa.states.iter().filter_map(dfa::State::winner).collect();
    let mut losers: SortedMap<DefinitionId, SortedSet<DefinitionId>> = SortedMap::default();
    for state in &dfa.states {
        for &loser in state.matches.iter().filter(|id| !winners.contains(id)) {
            losers.get_or_default(loser).extend(state.winner());
        }
    }
    for (&loser, rivals) in losers.iter() {
        let rivals: Vec<&Definition> = rivals.iter().map(|&id| &definitions[id]).collect();
        messages::never_wins(&definitions[loser], &rivals, diagnostics);
    }
}
