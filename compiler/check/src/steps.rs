//! The steps of a production, seen as plain symbols.

use descant_base::bnf::Step;
use descant_base::grammar::Symbol;
use descant_base::kinds::Kind;
use descant_rules::analysis::Sets;

pub fn symbols(steps: &[Step<'_>]) -> impl DoubleEndedIterator<Item = Symbol> {
    steps.iter().filter_map(|step| match step {
        Step::Token { kind, .. } => Some(Symbol::Token(*kind)),
        Step::Call(call) => Some(Symbol::Rule(call.rule)),
        _ => None,
    })
}

pub fn can_start(sets: &Sets, steps: &[Step<'_>], next: Kind) -> bool {
    for step in steps {
        match step {
            Step::Token { kind, .. } => return *kind == next,
            Step::Call(call) if sets.first[call.rule].contains(next) => return true,
            Step::Call(call) if !sets.nullable[call.rule] => return false,
            _ => {}
        }
    }
    false
}
