//! Lets the nodes of a lossless tree be built on speculation.

use descant_base::bnf::{Bnf, Op, Step, Value};
use descant_base::loops::PushAll;
use descant_base::shapes::Type;

/// A node cannot be taken back. So those that wait in `steps` become one chain of drafts, which
/// nobody can tell from no nodes at all, and only the closing of that chain waits.
pub fn draft_nodes(steps: &mut Vec<Step<'_>>, bnf: &mut Bnf<'_>) {
    let (mut chain, mut closing) = (Value::Number(0), None);
    for step in std::mem::take(steps) {
        match step {
            Step::Build { op: Op::CloseDrafts, arguments, out } => {
                (chain, closing) = (arguments[0], Some(out));
            }
            Step::Build { op: Op::Close(rule), mut arguments, out } => {
                let longer = bnf.var(Type::Usize);
                arguments.insert(0, chain);
                steps.push(Step::Build { op: Op::Draft(rule), arguments, out: longer });
                (chain, closing) = (Value::Var(longer), Some(out));
            }
            _ => steps.push(step),
        }
    }
    let close = |out| Step::Build { op: Op::CloseDrafts, arguments: vec![chain], out };
    steps.push_all(closing.map(close));
}
