//! A small language of statements and expressions, and its parsers.
//!
//! ```text
//! skipped    [ \t\r\n]+  and  //[^\n]*
//! NAME       [A-Za-z_][A-Za-z0-9_]*, other than a keyword
//! NUMBER     [0-9]+(\.[0-9]+)?
//!
//! program    ::= statement*
//! statement  ::= "let" NAME "=" expr ";" | "return" expr ";" | "while" expr block
//!              | "if" expr block ("else" block)? | expr ";"
//! block      ::= "{" statement* "}"
//! expr       ::= expr "or" expr                                      (loosest)
//!              | expr "and" expr
//!              | expr ("==" | "!=" | "<" | "<=" | ">" | ">=") expr
//!              | expr ("+" | "-") expr
//!              | expr ("*" | "/" | "%") expr
//!              | ("-" | "not") expr
//!              | expr "(" (expr ("," expr)*)? ")"                    (tightest)
//!              | NUMBER | NAME | "true" | "false" | "(" expr ")"
//! ```
//!
//! Binary operators associate to the left, and parentheses leave no node.

pub mod ast;
pub mod descant;
mod generate;
pub mod lalrpop;
pub mod peg;
pub mod pratt;
pub mod pratt_tree;
mod token;

pub use generate::generate;
