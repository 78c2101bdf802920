//! The first stages: from Rust tokens to a grammar, and the types of its tree.

#![doc(hidden)]

pub mod resolve;
pub mod shape;
pub mod syntax;
