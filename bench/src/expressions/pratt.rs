//! The expression language by logos and a hand-written Pratt parser, with `Box` or with bumpalo.

use bumpalo::Bump;
use logos::{Lexer, Logos};

use super::ast::{BinaryOp, UnaryOp};
use super::pratt_tree::{Block, Expr, Heap, Memory, Statement};
use super::token::Token;

/// An error is the offset of the token that was not expected.
type Parsed<T> = Result<T, usize>;

/// Tighter than every binary operator.
const PREFIX_POWER: u8 = 6;

pub fn parse(text: &str) -> Parsed<Block<'_, Heap>> {
    parse_with(text, Heap)
}

pub fn parse_in<'src>(text: &'src str, bump: &'src Bump) -> Parsed<Block<'src, &'src Bump>> {
    parse_with(text, bump)
}

fn parse_with<'src, M: Memory<'src>>(text: &'src str, memory: M) -> Parsed<Block<'src, M>> {
    let mut parser = Parser { lexer: Token::lexer(text), next: Token::End, memory };
    parser.advance();
    parser.statements_through(Token::End)
}

struct Parser<'src, M> {
    lexer: Lexer<'src, Token>,
    next: Token,
    memory: M,
}

impl<'src, M: Memory<'src>> Parser<'src, M> {
    fn statements_through(&mut self, closer: Token) -> Parsed<Block<'src, M>> {
        let mut statements = self.memory.begin();
        while !self.eat(closer) {
            M::push(&mut statements, self.statement()?);
        }
        Ok(M::finish(statements))
    }

    fn statement(&mut self) -> Parsed<Statement<'src, M>> {
        Ok(if self.eat(Token::Let) {
            let name = self.lexer.slice();
            self.expect(Token::Name)?;
            self.expect(Token::Assign)?;
            Statement::Let(name, self.expr_through(Token::Semicolon)?)
        } else if self.eat(Token::Return) {
            Statement::Return(self.expr_through(Token::Semicolon)?)
        } else if self.eat(Token::While) {
            Statement::While(self.expr(0)?, self.block()?)
        } else if self.eat(Token::If) {
            let (test, then) = (self.expr(0)?, self.block()?);
            let otherwise = self.eat(Token::Else).then(|| self.block()).transpose()?;
            Statement::If(test, then, otherwise)
        } else {
            Statement::Expr(self.expr_through(Token::Semicolon)?)
        })
    }

    fn block(&mut self) -> Parsed<Block<'src, M>> {
        self.expect(Token::OpenBrace)?;
        self.statements_through(Token::CloseBrace)
    }

    #[inline]
    fn expr_through(&mut self, closer: Token) -> Parsed<Expr<'src, M>> {
        let expr = self.expr(0)?;
        self.expect(closer)?;
        Ok(expr)
    }

    /// Takes the operators that bind tighter than `floor`.
    fn expr(&mut self, floor: u8) -> Parsed<Expr<'src, M>> {
        let mut left = self.operand()?;
        while self.eat(Token::OpenParen) {
            let arguments = self.arguments()?;
            left = Expr::Call(self.memory.node(left), arguments);
        }
        while let Some((op, power)) = binary_operator(self.next)
            && power > floor
        {
            self.advance();
            let right = self.expr(power)?;
            left = Expr::Binary(self.memory.node(left), op, self.memory.node(right));
        }
        Ok(left)
    }

    #[inline]
    fn operand(&mut self) -> Parsed<Expr<'src, M>> {
        let atom = match self.next {
            Token::Name => Expr::Name(self.lexer.slice()),
            Token::Number => Expr::Number(self.lexer.slice()),
            Token::True => Expr::Bool(true),
            Token::False => Expr::Bool(false),
            Token::Minus => return self.prefixed(UnaryOp::Negate),
            Token::Not => return self.prefixed(UnaryOp::Not),
            _ => {
                self.expect(Token::OpenParen)?;
                return self.expr_through(Token::CloseParen);
            }
        };
        self.advance();
        Ok(atom)
    }

    fn prefixed(&mut self, op: UnaryOp) -> Parsed<Expr<'src, M>> {
        self.advance();
        let operand = self.expr(PREFIX_POWER)?;
        Ok(Expr::Unary(op, self.memory.node(operand)))
    }

    fn arguments(&mut self) -> Parsed<M::List<Expr<'src, M>>> {
        let mut arguments = self.memory.begin();
        if self.next != Token::CloseParen {
            M::push(&mut arguments, self.expr(0)?);
            while self.eat(Token::Comma) {
                M::push(&mut arguments, self.expr(0)?);
            }
        }
        self.expect(Token::CloseParen)?;
        Ok(M::finish(arguments))
    }

    #[inline]
    fn expect(&mut self, token: Token) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.lexer.span().start) }
    }

    #[inline]
    fn eat(&mut self, token: Token) -> bool {
        let found = self.next == token;
        if found {
            self.advance();
        }
        found
    }

    #[inline]
    fn advance(&mut self) {
        self.next = match self.lexer.next() {
            Some(token) => token.unwrap_or(Token::Invalid),
            None => Token::End,
        };
    }
}

/// The operator and its binding power.
#[inline]
fn binary_operator(token: Token) -> Option<(BinaryOp, u8)> {
    Some(match token {
        Token::Or => (BinaryOp::Or, 1),
        Token::And => (BinaryOp::And, 2),
        Token::Equal => (BinaryOp::Equal, 3),
        Token::NotEqual => (BinaryOp::NotEqual, 3),
        Token::Less => (BinaryOp::Less, 3),
        Token::LessEqual => (BinaryOp::LessEqual, 3),
        Token::Greater => (BinaryOp::Greater, 3),
        Token::GreaterEqual => (BinaryOp::GreaterEqual, 3),
        Token::Plus => (BinaryOp::Add, 4),
        Token::Minus => (BinaryOp::Subtract, 4),
        Token::Star => (BinaryOp::Multiply, 5),
        Token::Slash => (BinaryOp::Divide, 5),
        Token::Percent => (BinaryOp::Remainder, 5),
        _ => return None,
    })
}
