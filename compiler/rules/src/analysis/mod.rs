//! Facts about BNF. Nothing here changes a grammar or words a message.

mod analysed;
mod brackets;
mod conflicts;
mod expectations;
mod guarded;
mod landmarks;
mod lookahead;
mod modes;
mod sets;

pub use analysed::Analysed;
pub use brackets::{Bracket, Brackets};
pub use conflicts::{Conflict, ConflictKind, conflicts};
pub use expectations::{expectations, for_each_point, wide_follow};
pub use guarded::Guarded;
pub use landmarks::{Landmarks, landmarks};
pub use lookahead::{Decision, Fork, Gate, Lookahead, MAX_LOOKAHEAD_STEPS, Probe, Target};
pub use modes::{Modes, Move};
pub use sets::{Sets, follow, greedily_taken, productive, propagate};

use descant_base::bnf::{Bnf, Call, Production, Step};
use descant_base::grammar::RuleId;

/// The calls that `production` can make before it has taken a token.
pub fn leading_calls<'a, 'g>(
    production: &'a Production<'g>,
    sets: &Sets,
) -> impl Iterator<Item = &'a Call<'g>> {
    sets.leading(&production.steps).iter().filter_map(Step::as_call)
}

/// For each rule, the rules that it can start with. A cycle here is left recursion.
pub fn left_corners(bnf: &Bnf<'_>, sets: &Sets) -> Vec<Vec<RuleId>> {
    let mut corners = vec![Vec::new(); bnf.rules.len()];
    for (rule, production) in bnf.productions() {
        corners[rule].extend(leading_calls(production, sets).map(|call| call.rule));
    }
    corners
}
