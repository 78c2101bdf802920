//! The tree that every peer builds. Names and numbers borrow the text.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::contender::Answer;

pub type Block<'src> = Vec<Statement<'src>>;

#[derive(Debug, Hash)]
pub enum Statement<'src> {
    Let(&'src str, Expr<'src>),
    Return(Expr<'src>),
    While(Expr<'src>, Block<'src>),
    If(Expr<'src>, Block<'src>, Option<Block<'src>>),
    Expr(Expr<'src>),
}

#[derive(Debug, Hash)]
pub enum Expr<'src> {
    Number(&'src str),
    Name(&'src str),
    Bool(bool),
    Unary(UnaryOp, Box<Self>),
    Binary(Box<Self>, BinaryOp, Box<Self>),
    Call(Box<Self>, Vec<Self>),
}

#[derive(Clone, Copy, Debug, Hash)]
pub enum UnaryOp {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, Hash)]
pub enum BinaryOp {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Expr<'_> {
    #[inline]
    pub fn unary(op: UnaryOp, operand: Self) -> Self {
        Self::Unary(op, Box::new(operand))
    }

    #[inline]
    pub fn binary(left: Self, op: BinaryOp, right: Self) -> Self {
        Self::Binary(Box::new(left), op, Box::new(right))
    }

    #[inline]
    pub fn call(callee: Self, arguments: Vec<Self>) -> Self {
        Self::Call(Box::new(callee), arguments)
    }
}

/// A parser with a tree of its own converts it to this one first.
pub fn digest(program: Block) -> Answer {
    let mut hasher = DefaultHasher::new();
    program.hash(&mut hasher);
    Answer::Digest(hasher.finish())
}
