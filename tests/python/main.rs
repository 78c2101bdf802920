//! The Python example against CPython 3.11's `ast.parse` and `tokenize`.
//!
//! What needs Python 3.11 is skipped without it. `--nocapture` shows the figures, and
//! `DESCANT_LONG=1` takes all of the standard library in place of a sample.

#[path = "../../examples/python/checks/mod.rs"]
mod checks;
#[allow(dead_code, reason = "each test binary uses a part of this module")]
#[path = "../common/mod.rs"]
mod common;
mod cpython;
#[path = "../../examples/python/grammar.rs"]
mod grammar;
mod library;
mod mutants;
mod snippets;
mod tools;

/// Why the example refuses `text`, if it does.
fn complaint(text: &str) -> Option<String> {
    let text = grammar::with_plain_line_ends(text);
    match grammar::parse(&text) {
        Ok(file) => {
            checks::faults(&file, &text).pop().map(|it| format!("{}: {}", it.offset, it.message))
        }
        Err(error) => Some(error.to_string()),
    }
}
