//! Turns a template's tree into text.

use crate::grammar::{Expr, ExprOp, Part, Piece, Template};
use crate::value::Value;
use std::rc::Rc;

/// Why a template that has the right syntax gives no text.
pub struct Fault {
    pub offset: usize,
    pub message: String,
}

/// The keys of `data` are the template's names.
pub fn render(template: &Template<'_>, data: Value) -> Result<String, Fault> {
    let mut renderer = Renderer { data, bound: Vec::new(), text: String::new() };
    renderer.pieces(&template.0)?;
    Ok(renderer.text)
}

struct Renderer<'src> {
    data: Value,
    /// The variables of the open loops, the innermost last.
    bound: Vec<(&'src str, Value)>,
    text: String,
}

impl<'src> Renderer<'src> {
    fn pieces(&mut self, pieces: &[Piece<'src>]) -> Result<(), Fault> {
        descant::deep(|| pieces.iter().try_for_each(|piece| self.piece(piece)))
    }

    fn piece(&mut self, piece: &Piece<'src>) -> Result<(), Fault> {
        let otherwise = match piece {
            Piece::Text(text) => {
                self.text += text;
                None
            }
            Piece::Output(expr) => {
                self.text += &self.evaluate(expr)?.to_string();
                None
            }
            Piece::Comment | Piece::Error(_) => None,
            Piece::If { first, others, otherwise } => {
                for branch in [first].into_iter().chain(others) {
                    if self.evaluate(&branch.condition)?.is_true() {
                        return self.pieces(&branch.body);
                    }
                }
                otherwise.as_ref()
            }
            Piece::For { name, items, body, otherwise } => {
                let items = self.evaluate(items)?.items().map_err(at(items))?;
                for item in &items {
                    self.bound.push((name.as_str(), item.clone()));
                    self.pieces(body)?;
                    self.bound.pop();
                }
                otherwise.as_ref().filter(|_| items.is_empty())
            }
        };
        otherwise.map_or(Ok(()), |otherwise| self.pieces(&otherwise.0))
    }

    fn evaluate(&self, expr: &Expr<'src>) -> Result<Value, Fault> {
        let of = |inner: &Expr<'src>| descant::deep(|| self.evaluate(inner));
        let unless = |left: Value, decides: bool, right| match left.is_true() == decides {
            true => Ok(left),
            false => of(right),
        };
        let result = match expr {
            Expr::Or(left, right, _) => Ok(unless(of(left)?, true, right)?),
            Expr::And(left, right, _) => Ok(unless(of(left)?, false, right)?),
            Expr::Not(operand, _) => Ok(Value::Bool(!of(operand)?.is_true())),
            Expr::Binary { left, op, right, .. } => of(left)?.combined(op, &of(right)?),
            Expr::Negate(operand, _) => Value::Int(0).combined(&ExprOp::Minus, &of(operand)?),
            Expr::Field(map, name, _) => of(map)?.get(&Value::Text(name.as_str().into())),
            Expr::Index(container, key, _) => of(container)?.get(&of(key)?),
            Expr::Filter(input, name, _) => of(input)?.filtered(name),
            Expr::Null(_) | Expr::Error(_) => Ok(Value::Null),
            Expr::True(_) => Ok(Value::Bool(true)),
            Expr::False(_) => Ok(Value::Bool(false)),
            Expr::Int(int, _) => Ok(Value::Int(*int)),
            Expr::Float(float, _) => Ok(Value::Float(*float)),
            Expr::Name(name, _) => self.look_up(name),
            Expr::Raw(text, _) => Ok(Value::Text((*text).into())),
            Expr::Quoted(parts, _) => Ok(descant::deep(|| self.interpolate(parts))?),
            Expr::List(items, _) => {
                Ok(Value::list(items.iter().map(of).collect::<Result<Vec<_>, _>>()?))
            }
            Expr::Map(entries, _) => {
                let entry =
                    |(key, value): &(_, _)| Ok((Rc::from(of(key)?.to_string()), of(value)?));
                Ok(Value::map(entries.iter().map(entry).collect::<Result<Vec<_>, _>>()?))
            }
        };
        result.map_err(at(expr))
    }

    fn interpolate(&self, parts: &[Part<'src>]) -> Result<Value, Fault> {
        let mut text = String::new();
        for part in parts {
            match part {
                Part::Characters(characters) => text += characters,
                Part::Escape(character) => text.push(*character),
                Part::Hole(expr) => text += &self.evaluate(expr)?.to_string(),
            }
        }
        Ok(Value::Text(text.into()))
    }

    fn look_up(&self, name: &str) -> Result<Value, String> {
        if let Some((_, value)) = self.bound.iter().rfind(|(bound, _)| *bound == name) {
            return Ok(value.clone());
        }
        self.data.get(&Value::Text(name.into())).map_err(|_| format!("`{name}` is not defined"))
    }
}

fn at(expr: &Expr<'_>) -> impl FnOnce(String) -> Fault {
    move |message| Fault { offset: expr.span().start, message }
}
