//! Every construct, under the strictest lints, with the dependency renamed.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(unused_qualifications, clippy::pedantic)]

pub mod arena;
pub mod calculator;
pub mod context;
pub mod foreign;
pub mod language;
pub mod steering;
pub mod tools;

macro_rules! list_of {
    ($module:ident, $item:literal) => {
        /// A grammar that another macro wrote.
        pub mod $module {
            renamed::grammar! {
                #![inspect]
                #![trace]
                list ::= $item+;
            }
        }
    };
}

list_of!(dots, ".");

/// Counts stars, with a grammar that is private and mostly unused.
#[must_use]
pub fn count_stars(text: &str) -> Option<usize> {
    renamed::grammar! { stars -> usize ::= "*"*; }
    parse(text).ok()
}
