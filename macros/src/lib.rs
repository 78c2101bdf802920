//! The compiler behind `descant::grammar!`. Depend on `descant`, not on this crate.
//!
//! `pipeline.rs` shows the stages, and `docs/architecture.md` explains them.

mod analysis;
mod bnf;
mod check;
mod diagnostics;
mod ebnf;
mod emit;
mod grammar;
mod graph;
mod kinds;
mod lexer;
mod lower;
mod names;
mod notation;
mod pipeline;
mod resolve;
mod rewrite;
mod shape;
mod sorted;
mod syntax;

/// Expands a grammar. Its input starts with the path of the runtime crate, in parentheses.
#[cfg(proc_macro)]
#[doc(hidden)]
#[proc_macro]
pub fn compile(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand(input.into()).into()
}

// The fuzzer and the property tests build these sources as an ordinary library.
#[cfg(not(proc_macro))]
pub use pipeline::expand;
