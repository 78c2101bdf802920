//! What the runtime needs to let only some of the tokens compete.

use super::dfa::{Dfa, START};
use super::{Compiled, DefinitionId, Lexer, Pattern, messages};
use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::{Grammar, TokenClass};
use descant_base::kinds::{Kind, KindSet};
use descant_base::loops::Loops;
use descant_base::settings::Competition;
use descant_base::sorted::SortedSet;

/// The tokens and skips that do not compete everywhere.
#[derive(Default)]
pub struct Selection {
    /// The automaton for all but the keywords, where the main one leaves out more than those.
    pub(super) full_dfa: Option<Dfa>,
    pub line_starts: SortedSet<DefinitionId>,
    /// The literals that do not match before a word character.
    pub whole_words: KindSet,
    /// Each set that the parser may be able to take at some point. Empty if nothing is contextual.
    pub(super) contexts: SortedSet<KindSet>,
    /// The texts that some exception names.
    pub(super) excepted: Vec<String>,
}

impl Compiled {
    /// The generated lexer leaves out what would win, or read far, in nearly every wrong place.
    pub(super) fn is_selective(&self, definitions: &[super::Definition]) -> bool {
        self.regex.starts_line || definitions[self.id].competition == Competition::Verbatim
    }
}

impl Lexer {
    /// Matches every definition but the keywords.
    pub fn full_dfa(&self) -> &Dfa {
        self.selection.full_dfa.as_ref().unwrap_or(&self.dfa)
    }

    /// The definitions other than keywords that match all of `text`, best first.
    pub fn matches_of(&self, text: &str) -> &[DefinitionId] {
        let dfa = self.full_dfa();
        let state = text.chars().try_fold(START, |state, c| dfa.step(state, c));
        state.map_or(&[], |state| &dfa.states[state].matches)
    }

    /// Where a keyword or the name that it resembles is left out of the contest, the other could
    /// match the start of a longer word.
    pub(super) fn whole_words(&self) -> KindSet {
        let is_contextual = |id: DefinitionId| self.definitions[id].is_contextual();
        if !(0..self.definitions.len()).any(is_contextual) {
            return KindSet::default();
        }
        let whole_word = |(id, definition): (DefinitionId, &super::Definition)| {
            let Pattern::Literal(text) = &definition.pattern else { return None };
            let is_rival = |&other: &DefinitionId| {
                matches!(self.definitions[other].pattern, Pattern::Regex(_))
                    && (is_contextual(id) || is_contextual(other))
            };
            let ends_word = text.ends_with(|c: char| c == '_' || c.is_alphanumeric());
            definition.kind.filter(|_| ends_word && self.matches_of(text).iter().any(is_rival))
        };
        self.definitions.iter().enumerate().filter_map(whole_word).collect()
    }

    /// Reports each exception for a text that its token never has.
    pub(super) fn check_exceptions(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for token in &grammar.tokens {
            let TokenClass::Excepted(kind) = token.class else { continue };
            let text = &token.name.text;
            let spellings = [text.clone(), text.to_ascii_uppercase()];
            let spellings = &spellings[..if self.ignore_case { 2 } else { 1 }];
            let matches = spellings.iter().flat_map(|text| self.matches_of(text));
            if !grammar.token(kind).has_scan() && !matches.any(|&id| self.is_of(id, kind)) {
                messages::idle_exception(&grammar.token(kind).name, &token.name, diagnostics);
            }
        }
    }

    /// Reports what would take a line end away from `#![layout]`.
    pub(super) fn check_line_ends(&self, newline: Kind, diagnostics: &mut Diagnostics) {
        let matches = ["\n", "\r\n"].into_iter().flat_map(|text| self.matches_of(text));
        let is_thief = |&&id: &&DefinitionId| {
            !self.is_of(id, newline) && !self.definitions[id].is_contextual()
        };
        if let Some(&id) = matches.find(is_thief) {
            messages::takes_line_end(&self.definitions[id], diagnostics);
        }
    }

    fn is_of(&self, id: DefinitionId, kind: Kind) -> bool {
        self.definitions[id].kind == Some(kind)
    }
}
