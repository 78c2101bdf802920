//! The expression language by Descant, to the tree that it generates: on the heap, and in an arena.

macro_rules! parser {
    ($($option:tt)*) => {
        use crate::contender::Answer;
        use crate::expressions::ast::{self, BinaryOp, UnaryOp};

        descant::grammar! {
            $($option)*
            skip r"[ \t\r\n]+";
            skip r"//[^\n]*";
            token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";

            program ::= statement*;
            statement ::= "let" NAME "=" expr ";"
                        | "return" expr ";"
                        | "while" expr block
                        | "if" expr block ("else" block)?
                        | expr ";";
            block ::= "{" statement* "}";

            expr ::= #[left(1)] left:expr op:("or") right:expr                                  => Binary
                   | #[left(2)] left:expr op:("and") right:expr                                 => Binary
                   | #[left(3)] left:expr op:("==" | "!=" | "<" | "<=" | ">" | ">=") right:expr => Binary
                   | #[left(4)] left:expr op:("+" | "-") right:expr                             => Binary
                   | #[left(5)] left:expr op:("*" | "/" | "%") right:expr                       => Binary
                   | #[prefix(6)] "-" expr                                                      => Negate
                   | #[prefix(6)] "not" expr
                   | #[postfix(7)] expr "(" expr* % "," ")"                                     => Call
                   | NUMBER | NAME | "true" | "false"
                   | "(" expr ")"                                                               => _;
        }

        pub fn answer(program: Program) -> Answer {
            ast::digest(statements(&program.0))
        }

        fn statements<'src>(all: &[Statement<'src>]) -> ast::Block<'src> {
            let statement = |each: &Statement<'src>| match each {
                Statement::Let(name, value) => ast::Statement::Let(name.as_str(), expression(value)),
                Statement::Return(value) => ast::Statement::Return(expression(value)),
                Statement::While(test, body) => {
                    ast::Statement::While(expression(test), statements(&body.0))
                }
                Statement::If(test, then, otherwise) => {
                    let otherwise = otherwise.as_ref().map(|block| statements(&block.0));
                    ast::Statement::If(expression(test), statements(&then.0), otherwise)
                }
                Statement::Expr(value) => ast::Statement::Expr(expression(value)),
            };
            all.iter().map(statement).collect()
        }

        fn expression<'src>(expr: &Expr<'src>) -> ast::Expr<'src> {
            match expr {
                Expr::Binary { left, op, right } => {
                    ast::Expr::binary(expression(left), operator(op), expression(right))
                }
                Expr::Negate(operand) => ast::Expr::unary(UnaryOp::Negate, expression(operand)),
                Expr::Not(operand) => ast::Expr::unary(UnaryOp::Not, expression(operand)),
                Expr::Call(callee, arguments) => {
                    ast::Expr::call(expression(callee), arguments.iter().map(expression).collect())
                }
                Expr::Number(text) => ast::Expr::Number(text.as_str()),
                Expr::Name(text) => ast::Expr::Name(text.as_str()),
                Expr::True => ast::Expr::Bool(true),
                Expr::False => ast::Expr::Bool(false),
            }
        }

        fn operator(op: &ExprOp) -> BinaryOp {
            match op {
                ExprOp::Or => BinaryOp::Or,
                ExprOp::And => BinaryOp::And,
                ExprOp::EqEq => BinaryOp::Equal,
                ExprOp::BangEq => BinaryOp::NotEqual,
                ExprOp::Lt => BinaryOp::Less,
                ExprOp::LtEq => BinaryOp::LessEqual,
                ExprOp::Gt => BinaryOp::Greater,
                ExprOp::GtEq => BinaryOp::GreaterEqual,
                ExprOp::Plus => BinaryOp::Add,
                ExprOp::Minus => BinaryOp::Subtract,
                ExprOp::Star => BinaryOp::Multiply,
                ExprOp::Slash => BinaryOp::Divide,
                ExprOp::Percent => BinaryOp::Remainder,
            }
        }
    };
}

#[allow(clippy::needless_borrow, reason = "the arena's lists are references already")]
pub mod arena {
    parser!(#![arena]);
}

pub mod heap {
    parser!();
}
