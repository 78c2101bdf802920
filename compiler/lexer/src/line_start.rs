//! The one anchor that a token may have: a `^` with which all its matches begin.

use descant_base::loops::Loops;
use regex_syntax::ast::{AssertionKind, Ast};

/// Removes that anchor, and says whether it was there. Any other anchor stays, as an error.
pub fn strip(ast: &mut Ast) -> bool {
    let mut stripped = ast.clone();
    let is_anchored = strip_all(&mut stripped);
    if is_anchored {
        *ast = stripped;
    }
    is_anchored
}

fn strip_all(ast: &mut Ast) -> bool {
    match ast {
        Ast::Assertion(assertion) if assertion.kind == AssertionKind::StartLine => {
            *ast = Ast::empty(assertion.span);
            true
        }
        Ast::Group(group) => strip_all(&mut group.ast),
        Ast::Alternation(alternation) => alternation.asts.iter_mut().all(strip_all),
        Ast::Concat(concat) => concat
            .asts
            .iter_mut()
            .find(|part| !matches!(part, Ast::Flags(_)))
            .is_some_and(strip_all),
        _ => false,
    }
}
