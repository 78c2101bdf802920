//! The expression language by peg, on bytes. Each token takes the space after it, so that no
//! failed alternative scans any space twice.

use peg::error::ParseError;

use super::ast::{BinaryOp, Block, Expr, Statement, UnaryOp};

pub fn parse(text: &str) -> Result<Block<'_>, ParseError<usize>> {
    grammar::program(text.as_bytes(), text)
}

fn unless_keyword(word: &str) -> Result<&str, &'static str> {
    match word {
        "let" | "return" | "while" | "if" | "else" | "true" | "false" | "or" | "and" | "not" => {
            Err("a name")
        }
        name => Ok(name),
    }
}

peg::parser! {
    grammar grammar<'src>(text: &'src str) for [u8] {
        pub rule program() -> Block<'src> = _ statements:statement()* { statements }

        rule statement() -> Statement<'src>
            = "let" boundary() name:name() "=" _ value:expr() ";" _ { Statement::Let(name, value) }
            / "return" boundary() value:expr() ";" _ { Statement::Return(value) }
            / "while" boundary() test:expr() body:block() { Statement::While(test, body) }
            / "if" boundary() test:expr() then:block() otherwise:otherwise()?
              { Statement::If(test, then, otherwise) }
            / value:expr() ";" _ { Statement::Expr(value) }

        rule otherwise() -> Block<'src> = "else" boundary() body:block() { body }
        rule block() -> Block<'src> = "{" _ statements:statement()* "}" _ { statements }

        rule expr() -> Expr<'src> = precedence! {
            left:(@) "or" boundary() right:@ { Expr::binary(left, BinaryOp::Or, right) }
            --
            left:(@) "and" boundary() right:@ { Expr::binary(left, BinaryOp::And, right) }
            --
            left:(@) op:compare_op() _ right:@ { Expr::binary(left, op, right) }
            --
            left:(@) op:sum_op() _ right:@ { Expr::binary(left, op, right) }
            --
            left:(@) op:product_op() _ right:@ { Expr::binary(left, op, right) }
            --
            "-" _ operand:(@) { Expr::unary(UnaryOp::Negate, operand) }
            "not" boundary() operand:(@) { Expr::unary(UnaryOp::Not, operand) }
            --
            callee:(@) "(" _ arguments:expr() ** ("," _) ")" _ { Expr::call(callee, arguments) }
            --
            name:name() { Expr::Name(name) }
            number:number() { Expr::Number(number) }
            "(" _ inner:expr() ")" _ { inner }
            "true" boundary() { Expr::Bool(true) }
            "false" boundary() { Expr::Bool(false) }
        }

        rule compare_op() -> BinaryOp
            = "==" { BinaryOp::Equal } / "!=" { BinaryOp::NotEqual }
            / "<=" { BinaryOp::LessEqual } / "<" { BinaryOp::Less }
            / ">=" { BinaryOp::GreaterEqual } / ">" { BinaryOp::Greater }

        rule sum_op() -> BinaryOp = "+" { BinaryOp::Add } / "-" { BinaryOp::Subtract }

        rule product_op() -> BinaryOp
            = "*" { BinaryOp::Multiply } / "/" { BinaryOp::Divide } / "%" { BinaryOp::Remainder }

        rule name() -> &'src str
            = start:position!() [b'a'..=b'z' | b'A'..=b'Z' | b'_'] name_byte()* end:position!() _
              {? unless_keyword(&text[start..end]) }

        rule number() -> &'src str
            = start:position!() digits() ("." digits())? end:position!() _ { &text[start..end] }

        rule name_byte() = [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']
        rule digits() = [b'0'..=b'9'] [b'0'..=b'9']*
        rule boundary() = !name_byte() _

        rule _ = quiet!{ space() ("//" [^ b'\n']* space())* }
        rule space() = [b' ' | b'\t' | b'\r' | b'\n']*
    }
}
