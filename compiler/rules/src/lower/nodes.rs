//! The steps that note the nodes of a lossless tree.

use super::Lowering;
use descant_base::bnf::{Mark, Op, Step, Value, Var};
use descant_base::grammar::Alternative;
use descant_base::shapes::Type;

impl<'g> Lowering<'g, '_> {
    /// Whether `alternative` is one of the rule itself, in the parser of a lossless tree.
    pub(super) fn makes_node(&self, alternative: &Alternative) -> bool {
        let own = self.grammar.rules[self.owner].alternatives.as_ptr_range();
        self.shapes.is_some_and(|shapes| shapes.is_lossless)
            && own.contains(&std::ptr::from_ref(alternative))
    }

    /// Ends the node that began at `start`.
    pub(super) fn close_node(&mut self, start: Var, steps: &mut Vec<Step<'g>>) {
        let ends = [start, self.position(Mark::Reserve, steps)].map(Value::Var);
        self.build(Op::Close(self.owner), ends.into(), Type::UNIT, steps);
    }
}
