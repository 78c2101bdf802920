//! Which expressions can be assigned to or deleted.

use super::grammar::*;
use super::{Checked, refuse};

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Assigned,
    Augmented,
    Annotated,
    Deleted,
}

impl Usage {
    fn takes_several(self) -> bool {
        matches!(self, Self::Assigned | Self::Deleted)
    }

    fn refuse(self, offset: usize, what: &str) -> Checked {
        let verb = match self {
            Self::Assigned => "assign to",
            Self::Augmented => "use augmented assignment on",
            Self::Annotated => "annotate",
            Self::Deleted => "delete",
        };
        refuse(offset, format!("cannot {verb} {what}"))
    }

    fn starred(self, operand: &Operand<'_>) -> Checked {
        match self {
            Self::Assigned => operand.check(self),
            _ => self.refuse(operand.span().start, "a starred expression"),
        }
    }

    fn each(self, targets: &[impl Target]) -> Checked {
        targets.iter().try_for_each(|target| target.check(self))
    }
}

/// A part of the tree that can stand where a target does.
pub trait Target {
    fn check(&self, usage: Usage) -> Checked;
}

impl Target for AssignedValue<'_> {
    fn check(&self, usage: Usage) -> Checked {
        match self {
            Self::Yield(value) => usage.refuse(value.span().start, "a `yield`"),
            Self::Expressions(targets) => targets.check(usage),
        }
    }
}

impl Target for StarExpressions<'_> {
    fn check(&self, usage: Usage) -> Checked {
        match self {
            Self::One(target, _) => target.check(usage),
            Self::Tuple((first, rest), _) if usage.takes_several() => {
                first.check(usage).and(usage.each(rest))
            }
            Self::Tuple(_, span) => usage.refuse(span.start, "a tuple"),
        }
    }
}

impl Target for StarExpression<'_> {
    fn check(&self, usage: Usage) -> Checked {
        match self {
            Self::Starred(target) => usage.starred(target),
            Self::Expression(target) => target.check(usage),
        }
    }
}

impl Target for StarNamedExpression<'_> {
    fn check(&self, usage: Usage) -> Checked {
        match self {
            Self::Starred(target) => usage.starred(target),
            Self::Named(target) => target.check(usage),
        }
    }
}

impl Target for NamedExpression<'_> {
    fn check(&self, usage: Usage) -> Checked {
        match self {
            Self::Assignment(name, _) => usage.refuse(name.span().start, "a `:=` expression"),
            Self::Expression(target) => target.check(usage),
        }
    }
}

impl Target for Expression<'_> {
    fn check(&self, usage: Usage) -> Checked {
        match self {
            Self::Operand(target, _) => target.check(usage),
            _ => usage.refuse(self.span().start, "this expression"),
        }
    }
}

impl Target for Operand<'_> {
    fn check(&self, usage: Usage) -> Checked {
        let what = match self {
            Self::Name(..) | Self::Attribute(..) | Self::Subscript(..) => return Ok(()),
            Self::Parenthesized(inside, _) => match &**inside {
                Parenthesized::Group(target) => return target.check(usage),
                Parenthesized::Empty if usage.takes_several() => return Ok(()),
                Parenthesized::Tuple((first, rest)) if usage.takes_several() => {
                    return first.check(usage).and(usage.each(rest));
                }
                Parenthesized::Empty | Parenthesized::Tuple(_) => "a tuple",
                Parenthesized::Yield(_) => "a `yield`",
                Parenthesized::Generator(..) => "a generator",
            },
            Self::List(inside, _) => match &**inside {
                ListDisplay::Items(targets) if usage.takes_several() => return usage.each(targets),
                ListDisplay::Items(_) => "a list",
                ListDisplay::Comprehension(..) => "a comprehension",
            },
            Self::Call(..) => "a call",
            Self::Binary { .. } | Self::Unary { .. } | Self::Await(..) => "this expression",
            _ => "a literal",
        };
        usage.refuse(self.span().start, what)
    }
}

pub fn annotated(target: &StarExpressions<'_>) -> Checked {
    if let StarExpressions::One(only, span) = target
        && let StarExpression::Expression(expression) = &**only
        && let Expression::Operand(operand, _) = &**expression
        && let Operand::Attribute(left, ..) | Operand::Subscript(left, ..) = &**operand
        && starts_with_parenthesized_target(left)
    {
        return Usage::Annotated.refuse(span.start, "a target that starts with one in parentheses");
    }
    target.check(Usage::Annotated)
}

/// In `(a).b: int`, CPython takes `(a)` for the whole target, and does not go back.
fn starts_with_parenthesized_target(mut operand: &Operand<'_>) -> bool {
    while let Operand::Attribute(left, ..)
    | Operand::Subscript(left, ..)
    | Operand::Call(left, ..) = operand
    {
        operand = left;
    }
    matches!(operand, Operand::Parenthesized(..)) && operand.check(Usage::Augmented).is_ok()
}
