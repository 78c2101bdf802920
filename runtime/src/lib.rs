//! An LL(1) parser generator. [`grammar!`] reads BNF at compile time and writes a lexer, a
//! recursive-descent parser and the types of its tree.
//!
//! ```
//! mod list {
//!     descant::grammar! {
//!         skip r"\s+";
//!         token INT: i64 = r"[0-9]+";
//!
//!         item ::= INT | "[" item* % "," "]" => List;
//!     }
//! }
//! use list::Item;
//!
//! assert_eq!(list::parse("[1, []]")?, Item::List(vec![Item::Int(1), Item::List(vec![])]));
//! assert_eq!(list::parse("[1 2]").unwrap_err().to_string(), "1:4: expected `,` or `]`, found `2`");
//! # Ok::<(), descant::ParseError>(())
//! ```
//!
//! These pages cover the types that generated code hands out. The [`manual`] covers the grammar
//! language and the crate's features, and starts with a [tutorial](manual::tutorial).

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "arena")]
mod arena;
mod builder;
#[cfg(feature = "miette")]
mod diagnostic;
mod engine;
mod error;
mod escape;
#[cfg(feature = "inspect")]
pub mod inspect;
mod lexeme;
mod node;
#[cfg(feature = "print")]
mod print;
#[cfg(feature = "report")]
mod report;
mod scan_error;
#[cfg(feature = "serde")]
mod serialize;
mod span;
mod stack;
#[cfg(feature = "lossless")]
mod syntax;

#[cfg(feature = "arena")]
pub use arena::Arena;
pub use builder::{Parser, TokenParser};
pub use engine::{IntoToken, Recovered, Rewind, Tokens};
pub use error::{ErrorKind, ParseError};
pub use lexeme::{Lexeme, Token};
pub use node::Node;
#[cfg(feature = "report")]
pub use report::Report;
pub use scan_error::ScanError;
pub use span::Span;
pub use stack::deep;
#[cfg(feature = "lossless")]
pub use syntax::{Completions, Lossless, SyntaxKind, SyntaxNode, SyntaxTree};

/// The manual, a module for each page. Start with the [tutorial](manual::tutorial), or look a form
/// up in the [reference](manual::reference).
// The pages' examples need other crates, so the workspace's own package runs them as doctests.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    descant_macros::manual!();
}

/// Turns a grammar into `pub` items, in place: a type for each rule, and the functions below.
///
/// | Item | Purpose |
/// |---|---|
/// | `parse(text)` | Parses all of `text` as the first rule. |
/// | `parser(text)` | A [`Parser`], for limits, prefixes and recovery. |
/// | `parse_name(text)`, `name_parser(text)` | The same for a rule marked `pub`. |
/// | `tokens(text)`, `TokenKind` | The lexer alone. |
/// | `RuleKind` | With `#![lossless]`, the kinds of node that `parser(text).syntax()` gives. |
/// | `GRAMMAR` | With `#![inspect]`, the grammar as data: see the module `inspect`. |
///
/// With `#![tokens(Type)]` the input is another lexer's tokens: `parser` gives a [`TokenParser`],
/// and there is no `tokens` function.
///
/// A grammar that is not LL(1) is a compile error, which shows an input that meets the conflict
/// and names the way out.
///
/// ```
/// descant::grammar! {
///     skip r"\s+";
///     token NUMBER: f64 = r"[0-9]+(\.[0-9]+)?";
///
///     expr -> f64 ::= #[left(1)] l:expr "+" r:expr => { l + r }
///                   | #[left(2)] l:expr "*" r:expr => { l * r }
///                   | "(" expr ")"
///                   | NUMBER;
/// }
/// assert_eq!(parse("2 * (3 + 4)"), Ok(14.0));
/// ```
#[macro_export]
macro_rules! grammar {
    // `$crate` names this crate even where the dependency is renamed.
    ($($grammar:tt)*) => { $crate::__private::compile! { ($crate) $($grammar)* } };
}

/// What generated code calls. It changes without notice, in step with the macro.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "arena")]
    pub use crate::arena::{
        Allocator, Arena, Itself, LeakingList, edit_last, edit_node, empty_slice, never_dropped,
    };
    pub use crate::builder::{text_parser, token_parser};
    pub use crate::engine::*;
    pub use crate::node::debug_nested;
    #[cfg(feature = "lossless")]
    pub use crate::syntax::{Language, Lexer, Lossless, Root};
    pub use crate::{IntoToken, Lexeme, Node, ParseError, Parser, Span, Token, TokenParser, deep};
    pub use alloc::vec::Vec;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use descant_macros::compile;
    #[cfg(feature = "serde")]
    pub use serde;

    #[cfg(feature = "print")]
    pub mod print {
        pub use crate::print::*;
    }

    #[cfg(feature = "inspect")]
    pub mod inspect {
        pub use crate::inspect::data::{ConflictData, Data, Ebnf, RuleData, Symbol, TokenData};
        pub use crate::inspect::grammar::grammar;
    }
}
