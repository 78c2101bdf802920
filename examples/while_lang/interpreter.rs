//! Runs a program by walking its tree. Zero is false, and any other number true.

use crate::grammar::{Expr, ExprOp, Printed, Program, Stmt};
use descant::{Span, deep};
use std::collections::HashMap;
use std::io::{self, Write};

const OVERFLOW: &str = "the result does not fit in 64 bits";

/// Why a program stopped before its end.
pub enum Stop {
    Fault { span: Span, message: String },
    Output(io::Error),
}

pub fn run(program: &Program<'_>, out: &mut dyn Write) -> Result<(), Stop> {
    Interpreter { variables: HashMap::new(), out }.execute_all(&program.statements)
}

struct Interpreter<'src, 'out> {
    variables: HashMap<&'src str, i64>,
    out: &'out mut dyn Write,
}

// Chains such as `else if … else if …` and `1 + 1 + …` make trees of any depth, so both
// recursive methods go through `deep`.
impl<'src> Interpreter<'src, '_> {
    fn execute_all(&mut self, statements: &[Stmt<'src>]) -> Result<(), Stop> {
        statements.iter().try_for_each(|statement| self.execute(statement))
    }

    fn execute(&mut self, statement: &Stmt<'src>) -> Result<(), Stop> {
        deep(|| match statement {
            Stmt::Assign { name, value } => {
                let value = self.evaluate(value)?;
                self.variables.insert(name.as_str(), value);
                Ok(())
            }
            Stmt::If { condition, then, other } => {
                let branch = if self.holds(condition)? { Some(then) } else { other.as_ref() };
                branch.map_or(Ok(()), |branch| self.execute(branch))
            }
            Stmt::While { condition, body } => {
                while self.holds(condition)? {
                    self.execute(body)?;
                }
                Ok(())
            }
            Stmt::Block(statements) => self.execute_all(statements),
            Stmt::Println(items) => self.print_line(items),
        })
    }

    fn print_line(&mut self, items: &[Printed<'src>]) -> Result<(), Stop> {
        let word = |item: &Printed<'src>| match item {
            Printed::String(text) => Ok((*text).to_owned()),
            Printed::Expr(expr) => self.evaluate(expr).map(|value| value.to_string()),
        };
        let words = items.iter().map(word).collect::<Result<Vec<_>, _>>()?;
        // A program may run for long, so its lines must not wait in a buffer.
        writeln!(self.out, "{}", words.join(" "))
            .and_then(|()| self.out.flush())
            .map_err(Stop::Output)
    }

    fn holds(&self, condition: &Expr<'src>) -> Result<bool, Stop> {
        Ok(self.evaluate(condition)? != 0)
    }

    fn evaluate(&self, expr: &Expr<'src>) -> Result<i64, Stop> {
        let fault = |message: &str| Stop::Fault { span: expr.span(), message: message.to_owned() };
        deep(|| match expr {
            Expr::Or { left, right, .. } => Ok(i64::from(self.holds(left)? || self.holds(right)?)),
            Expr::And { left, right, .. } => Ok(i64::from(self.holds(left)? && self.holds(right)?)),
            Expr::Compare { left, op, right, .. }
            | Expr::Sum { left, op, right, .. }
            | Expr::Product { left, op, right, .. } => {
                apply(op, self.evaluate(left)?, self.evaluate(right)?).map_err(fault)
            }
            Expr::Negate(operand, _) => {
                self.evaluate(operand)?.checked_neg().ok_or_else(|| fault(OVERFLOW))
            }
            Expr::Not(operand, _) => Ok(i64::from(!self.holds(operand)?)),
            Expr::Int(value, _) => Ok(*value),
            Expr::Name(name, _) => {
                let value = self.variables.get(name.as_str()).copied();
                value.ok_or_else(|| fault(&format!("`{name}` has no value yet")))
            }
        })
    }
}

fn apply(op: &ExprOp, left: i64, right: i64) -> Result<i64, &'static str> {
    let result = match op {
        ExprOp::Slash | ExprOp::Percent if right == 0 => return Err("division by zero"),
        ExprOp::Plus => left.checked_add(right),
        ExprOp::Minus => left.checked_sub(right),
        ExprOp::Star => left.checked_mul(right),
        ExprOp::Slash => left.checked_div(right),
        ExprOp::Percent => Some(left.wrapping_rem(right)),
        ExprOp::EqEq => Some(i64::from(left == right)),
        ExprOp::BangEq => Some(i64::from(left != right)),
        ExprOp::Lt => Some(i64::from(left < right)),
        ExprOp::LtEq => Some(i64::from(left <= right)),
        ExprOp::Gt => Some(i64::from(left > right)),
        ExprOp::GtEq => Some(i64::from(left >= right)),
    };
    result.ok_or(OVERFLOW)
}
