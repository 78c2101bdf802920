//! What one stage hands to the next.

pub mod bnf;
pub mod context;
pub mod ebnf;
pub mod flags;
pub mod grammar;
pub mod kinds;
pub mod settings;
pub mod shapes;
pub mod site;
pub mod steering;
mod visitors;
