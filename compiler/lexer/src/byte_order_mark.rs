//! What becomes of a byte-order mark at the start of the input.

use super::Compiled;
use super::dfa::{Dfa, START};
use super::regex::Expr;
use descant_base::loops::Loops;

const MARK: char = '\u{feff}';

/// The runtime drops a mark that no token matches. This says which matches count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrderMark {
    /// Any: the grammar spells the mark out, or nothing starts with it.
    AsAnyCharacter,
    /// Only the mark on its own, which a token of one character takes.
    KeptAlone,
    /// None: the mark merely falls into a wide class, such as `[^,]`.
    Dropped,
}

impl ByteOrderMark {
    pub(super) fn new(dfa: &Dfa, patterns: &[&Compiled]) -> Self {
        let ranges = patterns.iter().flat_map(|pattern| &pattern.regex.sets).flatten();
        let is_spelled = ranges.any(|&(first, last)| first == MARK || last == MARK);
        let Some(state) = dfa.step(START, MARK).filter(|_| !is_spelled) else {
            return Self::AsAnyCharacter;
        };
        let winner = patterns.iter().find(|it| Some(it.id) == dfa.states[state].winner());
        match winner.is_some_and(|winner| longest(&winner.regex.root) == 1) {
            true => Self::KeptAlone,
            false => Self::Dropped,
        }
    }
}

/// The most characters in a match.
fn longest(expr: &Expr) -> usize {
    match expr {
        Expr::Set(_) => 1,
        Expr::Sequence(parts) => parts.iter().map(longest).fold(0, usize::saturating_add),
        Expr::Choice(options) => options.iter().map(longest).max().unwrap_or(0),
        Expr::Repeat { body, max, .. } => longest(body).saturating_mul(max.unwrap_or(usize::MAX)),
    }
}
