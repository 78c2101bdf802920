//! Measures a regex's nesting as its writer would.
//!
//! The parser's own limit also counts each sequence, choice and quantifier, so that one group can
//! cost four levels.

use super::limits::MAX_NESTING;
use regex_syntax::ast::{self, Ast, ClassSetBinaryOp, ClassSetItem, Visitor};

pub fn is_too_deep(regex: &Ast) -> bool {
    ast::visit(regex, Depth(0)).is_err()
}

/// Stops with an error past the limit.
struct Depth(u32);

impl Depth {
    fn enter(&mut self, is_level: bool) -> Result<(), ()> {
        self.0 += u32::from(is_level);
        if self.0 > MAX_NESTING { Err(()) } else { Ok(()) }
    }

    fn leave(&mut self, is_level: bool) -> Result<(), ()> {
        self.0 -= u32::from(is_level);
        Ok(())
    }
}

/// A quantifier on a quantifier, or a chain of operators on classes, stands for a group.
fn is_level(part: &Ast) -> bool {
    match part {
        Ast::Group(_) | Ast::ClassBracketed(_) => true,
        Ast::Repetition(outer) => matches!(*outer.ast, Ast::Repetition(_)),
        _ => false,
    }
}

fn is_chained(operator: &ClassSetBinaryOp) -> bool {
    matches!(*operator.lhs, ast::ClassSet::BinaryOp(_))
}

impl Visitor for Depth {
    type Output = ();
    type Err = ();

    fn finish(self) -> Result<(), ()> {
        Ok(())
    }

    fn visit_pre(&mut self, part: &Ast) -> Result<(), ()> {
        self.enter(is_level(part))
    }

    fn visit_post(&mut self, part: &Ast) -> Result<(), ()> {
        self.leave(is_level(part))
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        self.enter(matches!(item, ClassSetItem::Bracketed(_)))
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        self.leave(matches!(item, ClassSetItem::Bracketed(_)))
    }

    fn visit_class_set_binary_op_pre(&mut self, operator: &ClassSetBinaryOp) -> Result<(), ()> {
        self.enter(is_chained(operator))
    }

    fn visit_class_set_binary_op_post(&mut self, operator: &ClassSetBinaryOp) -> Result<(), ()> {
        self.leave(is_chained(operator))
    }
}
