//! Tokens in context, a module per topic.

#[allow(dead_code, reason = "these tests use a part of it")]
#[path = "../common/mod.rs"]
mod common;

mod contextual;
mod exceptions;
mod inspect;
mod layout;
mod line_starts;
mod recovery;
mod template_example;
mod toml_example;
mod verbatim;

use std::fmt::Debug;

/// The tree, or the error as one line.
fn shown<T: Debug>(result: Result<T, descant::ParseError>) -> String {
    result.map_or_else(|error| error.to_string(), |tree| format!("{tree:?}"))
}
