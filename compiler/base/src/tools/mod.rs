//! Small tools that know nothing of grammars.

pub mod graph;
pub mod loops;
pub mod names;
pub mod sorted;
pub mod trees;
