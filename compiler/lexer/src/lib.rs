//! Compiles the token definitions to one automaton, and checks that each of them can match.
//!
//! ```text
//! regex → nfa → dfa (over an alphabet) → keywords, backup, selection, samples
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
mod line_start;
mod losers;
mod messages;
mod nesting;
mod nfa;
mod regex;
mod samples;
mod selection;
#[cfg(test)]
mod tests;

pub use alphabet::ClassId;
pub use byte_order_mark::ByteOrderMark;
pub use definitions::of_grammar;
pub use dfa::{Dfa, Edge, START, StateId};
pub use keywords::Keyword;

use backup::Backup;
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::Kind;
use descant_base::loops::{Loops, PushAll};
use descant_base::settings::Competition;
use descant_base::sorted::{SortedMap, sort_by_key};
use limits::{Budget, Limit, MAX_DEFINITIONS, MAX_REGEX_STATES, MAX_STATES, MAX_STEPS};
use proc_macro2::{Span, TokenStream};
use regex::Regex;
use selection::Selection;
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
    pub competition: Competition,
    pub has_exceptions: bool,
}

impl Definition {
    pub fn is_contextual(&self) -> bool {
        self.competition != Competition::Reserved
    }
}

/// An index into the definitions.
pub type DefinitionId = usize;

/// A checked set of definitions: each is the longest match of some text.
pub struct Lexer {
    pub definitions: Vec<Definition>,
    /// Matches every definition but the keywords, verbatim tokens and those with `^`.
    pub dfa: Dfa,
    /// The keywords, under the token whose matches they are looked up in.
    pub keywords: SortedMap<DefinitionId, Vec<Keyword>>,
    pub backup: Backup,
    pub byte_order_mark: ByteOrderMark,
    pub ignore_case: bool,
    pub selection: Selection,
    /// The variants of `TokenKind`, for emitted code to name kinds by.
    pub kind_names: Vec<String>,
}

/// A definition whose pattern is sound.
struct Compiled {
    id: DefinitionId,
    regex: Regex,
}

/// Builds the automata for the sound definitions. Of two regexes, the earlier wins.
fn build(
    definitions: &[Definition],
    ignore_case: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Lexer> {
    if let Some(excess) = definitions.get(MAX_DEFINITIONS) {
        messages::too_many(excess, diagnostics);
        return None;
    }
    let (literals, regexes) = compile(definitions, ignore_case, diagnostics);
    let is_usual = |it: &&Compiled| !it.is_selective(definitions);

    let usual: Vec<&Compiled> = regexes.iter().filter(is_usual).collect_vec();
    let regex_dfa = automaton(definitions, &usual, MAX_REGEX_STATES, diagnostics)?;
    warn_of_lazy_readings(definitions, &regexes.iter().collect_vec(), diagnostics);
    let (keywords, mut ranked) = keywords::extract(definitions, &literals, &regex_dfa, ignore_case);
    ranked.push_all(&regexes);
    let usual: Vec<&Compiled> = ranked.iter().copied().filter(is_usual).collect_vec();
    let dfa = automaton(definitions, &usual, MAX_STATES, diagnostics)?;

    let mut selection = Selection::default();
    if usual.len() < ranked.len() {
        selection.full_dfa = Some(automaton(definitions, &ranked, MAX_STATES, diagnostics)?);
        selection
            .line_starts
            .extend(regexes.iter().filter(|it| it.regex.starts_line).map(|it| it.id));
    }
    let mut lexer = Lexer {
        definitions: definitions.to_vec(),
        backup: Backup::new(&dfa),
        byte_order_mark: ByteOrderMark::new(&dfa, &usual),
        dfa,
        keywords,
        ignore_case,
        selection,
        kind_names: Vec::new(),
    };
    lexer.selection.whole_words = lexer.whole_words();
    Some(lexer)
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
                let spelling: Vec<char> = regex.sets.iter().map(|set| set[0].0).collect_vec();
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
