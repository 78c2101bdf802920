//! Finds the tokens that lose to others wherever they could be taken.

use super::{Definition, DefinitionId, Lexer, messages};
use descant_base::context::Expectation;
use descant_base::diagnostics::Diagnostics;
use descant_base::kinds::KindSet;
use descant_base::loops::Loops;
use descant_base::settings::Competition;
use descant_base::sorted::{SortedMap, SortedSet};

/// `expectations` may be empty if no token is contextual.
pub fn report(lexer: &Lexer, expectations: &[Expectation], diagnostics: &mut Diagnostics) {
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
    for (&id, texts) in outranked.iter() {
        if !(Loser { lexer, id, texts, verbatim }).ever_wins(expectations) {
            let rivals: SortedSet<_> = texts.iter().map(|above| above[0]).collect();
            let rivals = rivals.iter().map(|&id| &lexer.definitions[id]).collect_vec();
            messages::never_wins(&lexer.definitions[id], &rivals, diagnostics);
        }
    }
}

struct Loser<'a> {
    lexer: &'a Lexer,
    id: DefinitionId,
    texts: &'a [&'a [DefinitionId]],
    verbatim: &'a KindSet,
}

impl Loser<'_> {
    fn ever_wins(&self, expectations: &[Expectation]) -> bool {
        let own = &self.lexer.definitions[self.id];
        let has = |set: &KindSet, it: &Definition| it.kind.is_some_and(|kind| set.contains(kind));
        let mut is_used = false;
        for Expectation { always, sometimes } in expectations {
            let is_verbatim = sometimes.overlaps(self.verbatim);
            if has(if is_verbatim { sometimes } else { always }, own) {
                is_used = true;
                if self.wins_against(&|it| has(always, it) || !(is_verbatim || it.is_contextual()))
                {
                    return true;
                }
            }
        }
        !is_used && self.wins_against(&|it| !it.is_contextual())
    }

    fn wins_against(&self, competes: &dyn Fn(&Definition) -> bool) -> bool {
        let line_starts = &self.lexer.selection.line_starts;
        let always_beats = |rival: &DefinitionId| {
            let definition = &self.lexer.definitions[*rival];
            competes(definition)
                && !(definition.is_contextual() && definition.has_exceptions)
                && (line_starts.contains(&self.id) || !line_starts.contains(rival))
        };
        self.texts.iter().any(|above| !above.iter().any(always_beats))
    }
}
