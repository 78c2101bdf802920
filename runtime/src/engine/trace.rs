//! The output of `#![trace]`.

use super::input::{Found, Input};
use super::state::State;
use core::fmt::Arguments;
use std::io::Write;

/// Deeper levels show their number, so that the trace of a long chain stays linear in size.
const MAX_INDENT: usize = 40;

impl<I: Input, L, const OPTIONS: usize> State<I, L, OPTIONS> {
    /// Runs a rule's body one level further in.
    pub fn traced<T>(&mut self, rule: &str, body: impl FnOnce(&mut Self) -> T) -> T {
        self.trace_line(format_args!("{rule}"));
        self.trace_depth += 1;
        let result = body(self);
        self.trace_depth -= 1;
        result
    }

    /// Says what is being done with the current token.
    pub fn trace_token(&mut self, verb: &str) {
        let name = self.tables.name(self.input.current());
        match self.input.found() {
            (span, Found::Token(text) | Found::Invalid(text)) if text != name => {
                self.trace_line(format_args!("{verb} {name} {text} at {}", span.start));
            }
            _ => {
                let start = self.input.start();
                self.trace_line(format_args!("{verb} {name} at {start}"));
            }
        }
    }

    fn trace_line(&self, line: Arguments<'_>) {
        let depth = self.trace_depth;
        let indent = 2 * depth.min(MAX_INDENT);
        let level = if depth > MAX_INDENT { std::format!("[{depth}] ") } else { "".into() };
        // A closed standard error is no reason to fail the parse.
        let _ = writeln!(std::io::stderr().lock(), "{:indent$}{level}{line}", "");
    }
}
