//! How much work factoring may do. It need not end, so each try has a budget of copied steps.

use descant_base::grammar::RuleId;

pub const CONFLICT_BUDGET: usize = 40_000;
/// For the second try, which builds values on speculation.
pub const SPECULATION_BUDGET: usize = 10_000;
/// Enough for nearly all that ends. Once `FULL_FAILURES` conflicts have used up their budgets the
/// grammar is refused anyway, and this keeps the easy ones out of its errors.
pub const SMALL_BUDGET: usize = 4_000;
const FULL_FAILURES: usize = 3;
/// For all the tries that fail.
const TOTAL_BUDGET: usize = 800_000;

/// Productions that have to be factored together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Knot {
    pub owner: RuleId,
    /// The id of the place that the first of them comes from.
    pub place: usize,
}

pub struct Effort<'a> {
    limit: &'a dyn Fn(Knot) -> usize,
    /// The knots that have used up their budgets.
    pub exhausted: Vec<Knot>,
    pub copied: usize,
    wasted: usize,
}

impl<'a> Effort<'a> {
    pub fn within(limit: &'a dyn Fn(Knot) -> usize) -> Self {
        Self { limit, exhausted: Vec::new(), copied: 0, wasted: 0 }
    }

    pub fn allowance(&self, knot: Knot) -> usize {
        let own = if self.exhausted.len() < FULL_FAILURES { CONFLICT_BUDGET } else { SMALL_BUDGET };
        own.min((self.limit)(knot)).min(TOTAL_BUDGET.saturating_sub(self.wasted))
    }

    pub fn spend(&mut self, copied: usize, has_succeeded: bool) {
        self.copied += copied;
        self.wasted += if has_succeeded { 0 } else { copied };
    }
}
