//! The stages that turn a grammar into the rules of a parser.

#![doc(hidden)]

pub mod analysis;
pub mod lower;
pub mod rewrite;
