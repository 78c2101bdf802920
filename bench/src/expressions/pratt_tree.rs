//! The tree of the Pratt parser: that of [`ast`], in either kind of memory.

use std::ops::Deref;

use bumpalo::Bump;

use super::ast::{self, BinaryOp, UnaryOp};
use crate::contender::Answer;

pub trait Memory<'src>: Copy + 'src {
    type Node<T: 'src>: Deref<Target = T>;
    type List<T: 'src>: Deref<Target = [T]>;
    type OpenList<T: 'src>;

    fn node<T: 'src>(self, value: T) -> Self::Node<T>;
    fn begin<T: 'src>(self) -> Self::OpenList<T>;
    fn push<T: 'src>(list: &mut Self::OpenList<T>, item: T);
    fn finish<T: 'src>(list: Self::OpenList<T>) -> Self::List<T>;
}

#[derive(Clone, Copy)]
pub struct Heap;

impl<'src> Memory<'src> for Heap {
    type Node<T: 'src> = Box<T>;
    type List<T: 'src> = Vec<T>;
    type OpenList<T: 'src> = Vec<T>;

    fn node<T: 'src>(self, value: T) -> Box<T> {
        Box::new(value)
    }

    fn begin<T: 'src>(self) -> Vec<T> {
        Vec::new()
    }

    fn push<T: 'src>(list: &mut Vec<T>, item: T) {
        list.push(item);
    }

    fn finish<T: 'src>(list: Vec<T>) -> Vec<T> {
        list
    }
}

impl<'src> Memory<'src> for &'src Bump {
    type Node<T: 'src> = &'src T;
    type List<T: 'src> = &'src [T];
    type OpenList<T: 'src> = bumpalo::collections::Vec<'src, T>;

    fn node<T: 'src>(self, value: T) -> &'src T {
        self.alloc(value)
    }

    fn begin<T: 'src>(self) -> Self::OpenList<T> {
        bumpalo::collections::Vec::new_in(self)
    }

    fn push<T: 'src>(list: &mut Self::OpenList<T>, item: T) {
        list.push(item);
    }

    fn finish<T: 'src>(list: Self::OpenList<T>) -> &'src [T] {
        list.into_bump_slice()
    }
}

pub type Block<'src, M> = <M as Memory<'src>>::List<Statement<'src, M>>;

pub enum Statement<'src, M: Memory<'src>> {
    Let(&'src str, Expr<'src, M>),
    Return(Expr<'src, M>),
    While(Expr<'src, M>, Block<'src, M>),
    If(Expr<'src, M>, Block<'src, M>, Option<Block<'src, M>>),
    Expr(Expr<'src, M>),
}

pub enum Expr<'src, M: Memory<'src>> {
    Number(&'src str),
    Name(&'src str),
    Bool(bool),
    Unary(UnaryOp, M::Node<Self>),
    Binary(M::Node<Self>, BinaryOp, M::Node<Self>),
    Call(M::Node<Self>, M::List<Self>),
}

pub fn answer<'src, M: Memory<'src>>(program: impl Deref<Target = [Statement<'src, M>]>) -> Answer {
    ast::digest(block(&program))
}

fn block<'src, M: Memory<'src>>(all: &[Statement<'src, M>]) -> ast::Block<'src> {
    let statement = |each: &Statement<'src, M>| match each {
        Statement::Let(name, value) => ast::Statement::Let(name, expression(value)),
        Statement::Return(value) => ast::Statement::Return(expression(value)),
        Statement::While(test, body) => ast::Statement::While(expression(test), block(body)),
        Statement::If(test, then, otherwise) => {
            ast::Statement::If(expression(test), block(then), otherwise.as_deref().map(block))
        }
        Statement::Expr(value) => ast::Statement::Expr(expression(value)),
    };
    all.iter().map(statement).collect()
}

fn expression<'src, M: Memory<'src>>(expr: &Expr<'src, M>) -> ast::Expr<'src> {
    match expr {
        Expr::Number(text) => ast::Expr::Number(text),
        Expr::Name(text) => ast::Expr::Name(text),
        Expr::Bool(truth) => ast::Expr::Bool(*truth),
        Expr::Unary(op, operand) => ast::Expr::unary(*op, expression(operand)),
        Expr::Binary(left, op, right) => {
            ast::Expr::binary(expression(left), *op, expression(right))
        }
        Expr::Call(callee, arguments) => {
            ast::Expr::call(expression(callee), arguments.iter().map(expression).collect())
        }
    }
}
