//! A grammar as data: its sets, its parsing table, every parse of a text, random inputs, diagrams.
//!
//! With the feature `inspect`, a grammar that begins with `#![inspect]` also emits `GRAMMAR`, a
//! [`Grammar`]. With `#![inspect(only)]` it emits no parser, and so need not be LL(1).
//!
//! ```
//! descant::grammar! {
//!     #![inspect(only)]
//!     sum ::= sum "+" sum | "n";
//! }
//! assert!(!GRAMMAR.is_ll1());
//! assert!(GRAMMAR.rule("sum").unwrap().follow().eq(["`+`", "end of input"]));
//! assert_eq!(GRAMMAR.parses("n+n+n").count(), 2);
//! ```

pub(crate) mod data;
#[cfg(feature = "diagram")]
mod diagram;
#[cfg(test)]
mod fixtures;
pub(crate) mod grammar;
mod lex;
mod parses;
mod sentences;
mod table;
mod tree;

pub use grammar::{Conflict, Grammar, Rule};
pub use parses::Parses;
pub use sentences::Sentences;
pub use table::Table;
pub use tree::Tree;
