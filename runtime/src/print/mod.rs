//! Turns a tree back into text, for `#![print]`.
//!
//! ```text
//! tree → document → style (for `{:#}`) → writer ⇄ repair → text
//! ```
//!
//! A tree does not say where its text had gaps, brackets and dropped parts. The document keeps
//! those as choices, beside the conditions under which the parser would go another way. The writer
//! works from the end of the text to its start, so that what follows a place is always known, and
//! changes a choice only where a condition fails. Nothing here recurses over the tree.

mod attempts;
mod description;
mod document;
mod gaps;
mod lexing;
mod lines;
mod numbers;
mod repair;
mod style;
mod syntax;
mod writer;

pub use description::{Description, Operator, Print};
pub use syntax::{Brackets, Certainty, Production, Step, Symbol, Syntax};

use core::fmt;
use document::Document;
use writer::Writer;

/// The body of `Display::fmt` for a tree type.
///
/// # Errors
/// Those of `f`, and of `#[print]` functions.
pub fn display(
    tree: &dyn Print,
    syntax: &'static Syntax,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut document = Document::of(tree, syntax)?;
    if f.alternate() {
        style::break_lines(&mut document, syntax);
    }
    f.pad(Writer::new(&document, syntax, f.alternate()).write_all())
}
