//! The parser, with a tree that owns its nodes.

include!("rules.rs");

python_grammar! { #![visit] }

/// Python also ends a line at a CR alone, which `#![layout]` does not. All offsets stay as they are.
pub fn with_plain_line_ends(text: &str) -> String {
    let parts: Vec<_> = text.split("\r\n").map(|part| part.replace('\r', "\n")).collect();
    parts.join("\r\n")
}
