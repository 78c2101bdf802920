//! The LL(1) check.

use super::Sets;
use descant_base::bnf::{Bnf, Production};
use descant_base::grammar::RuleId;
use descant_base::kinds::{Kind, KindSet};
use descant_base::loops::Loops;

/// Two productions of one rule between which the next token cannot decide.
#[derive(Clone)]
pub struct Conflict {
    pub rule: RuleId,
    pub kind: ConflictKind,
    /// Indices of productions, as `kind` describes them.
    pub one: usize,
    pub other: usize,
    pub tokens: KindSet,
    /// Under `#[lookahead]`, further tokens that fit both, after the first of `tokens`.
    pub further: Vec<Kind>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ConflictKind {
    /// Both start with the tokens. `one` is the earlier.
    FirstFirst,
    /// `one` starts with the tokens, which can also follow where `other` matches nothing.
    FirstFollow,
    /// Both can match nothing. `one` is the earlier.
    BothEmpty,
}

/// All conflicts that no attribute settles. A production is held only against the first that it
/// clashes with.
pub fn conflicts(bnf: &Bnf<'_>, sets: &Sets, follow: &[KindSet]) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for (rule, definition) in bnf.rules.iter().enumerate() {
        let productions = &definition.productions;
        let first = productions.iter().map(|each| sets.first_of(&each.steps)).collect_vec();
        let mut found = |kind, one, other, tokens| {
            conflicts.push(Conflict { rule, kind, one, other, tokens, further: Vec::new() })
        };

        let mut taken = KindSet::default();
        for (later, tokens) in first.iter().enumerate() {
            if taken.overlaps(tokens)
                && let Some(earlier) = (0..later)
                    .find(|&i| !productions[i].is_tried_first() && first[i].overlaps(tokens))
            {
                found(ConflictKind::FirstFirst, earlier, later, first[earlier].and(tokens));
            }
            if !productions[later].is_tried_first() {
                taken.add(tokens);
            }
        }

        let mut empty =
            (0..productions.len()).filter(|&i| sets.can_be_empty(&productions[i].steps));
        let Some(default) = empty.next() else { continue };
        empty
            .for_each(|later| found(ConflictKind::BothEmpty, default, later, follow[rule].clone()));
        for (index, production) in productions.iter().enumerate() {
            let tokens = first[index].and(&follow[rule]);
            if index == default || tokens.is_empty() || ranks_before(production, index, default) {
                continue;
            }
            let tokens = tokens.without(&sets.greedy_of(&production.steps));
            if !tokens.is_empty() {
                found(ConflictKind::FirstFollow, index, default, tokens);
            }
        }
    }
    conflicts
}

fn ranks_before(production: &Production<'_>, index: usize, other: usize) -> bool {
    production.is_tried_first() && index < other
}
