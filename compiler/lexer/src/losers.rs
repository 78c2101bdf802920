//! Finds the tokens that lose to others wherever they could be taken.

use super::{DefinitionId, Lexer, messages};
use descant_base::context::Expectation;
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::KindSet;
use descant_base::loops::Loops;
use descant_base::settings::Competition;
use descant_base::sorted::{SortedMap, SortedSet};

/// `expectations` may be empty if no token is contextual. Those that `find_all` gives never are.
pub fn report(
    lexer: &Lexer,
    expectations: &[Expectation],
    find_all: &dyn Fn() -> Vec<Expectation>,
    diagnostics: &mut Diagnostics,
) {
    let states = &lexer.full_dfa().states;
    let winners: SortedSet<_> = states.iter().filter_map(|state| state.winner()).collect();
    // For each definition that is never the best match, those above it on each of its texts.
    let mut outranked: SortedMap<DefinitionId, Vec<&[DefinitionId]>> = SortedMap::default();
    for state in states {
        for (rank, &id) in state.matches.iter().enumerate().filter(|it| !winners.contains(it.1)) {
            outranked.get_or_default(id).push(&state.matches[..rank]);
        }
    }
    let definitions = lexer.definitions.iter();
    let verbatim = definitions.filter(|it| it.competition == Competition::Verbatim);
    let verbatim = &verbatim.filter_map(|it| it.kind).collect();
    let mut all = None;
    for (&id, texts) in outranked.iter() {
        let loser = Loser { lexer, id, texts, verbatim, marked: &SortedSet::default() };
        if loser.wins_where_used(expectations).unwrap_or_else(|| loser.wins_when_unexpected()) {
            continue;
        }
        let rivals: SortedSet<_> = texts.iter().map(|above| above[0]).collect();
        let is_cured = Loser { marked: &rivals, ..loser }
            .wins_where_used(all.get_or_insert_with(find_all))
            .unwrap_or(false);
        let rivals = rivals.iter().map(|&id| &lexer.definitions[id]).collect_vec();
        messages::never_wins(&lexer.definitions[id], &rivals, is_cured, diagnostics);
    }
}

struct Loser<'a> {
    lexer: &'a Lexer,
    id: DefinitionId,
    texts: &'a [&'a [DefinitionId]],
    verbatim: &'a KindSet,
    /// Those that a cure would make contextual.
    marked: &'a SortedSet<DefinitionId>,
}

impl Loser<'_> {
    /// `None` if the parser can take it nowhere.
    fn wins_where_used(&self, expectations: &[Expectation]) -> Option<bool> {
        let definitions = &self.lexer.definitions;
        let has = |set: &KindSet, id: DefinitionId| {
            definitions[id].kind.is_some_and(|it| set.contains(it))
        };
        let mut wins = None;
        for Expectation { always, sometimes } in expectations {
            let is_verbatim = sometimes.overlaps(self.verbatim);
            if has(if is_verbatim { sometimes } else { always }, self.id) {
                if self
                    .wins_against(&|it| has(always, it) || !(is_verbatim || self.is_contextual(it)))
                {
                    return Some(true);
                }
                wins = Some(false);
            }
        }
        wins
    }

    fn wins_when_unexpected(&self) -> bool {
        self.wins_against(&|it| !self.is_contextual(it))
    }

    fn is_contextual(&self, id: DefinitionId) -> bool {
        let definition = &self.lexer.definitions[id];
        definition.is_contextual() || (definition.kind.is_some() && self.marked.contains(&id))
    }

    fn wins_against(&self, competes: &dyn Fn(DefinitionId) -> bool) -> bool {
        let line_starts = &self.lexer.selection.line_starts;
        let always_beats = |rival: &DefinitionId| {
            competes(*rival)
                && !(self.is_contextual(*rival) && self.lexer.definitions[*rival].has_exceptions)
                && (line_starts.contains(&self.id) || !line_starts.contains(rival))
        };
        self.texts.iter().any(|above| !above.iter().any(always_beats))
    }
}
