//! Makes text from the input fit for a one-line message.

use alloc::string::String;

/// `text` in backticks, cut and escaped.
pub(crate) fn quoted(text: &str) -> String {
    alloc::format!("`{}`", one_line(text, 32))
}

/// At most `limit` characters of `text`, with those that do not print escaped.
pub(crate) fn one_line(text: &str, limit: usize) -> String {
    let mut line = String::new();
    let mut chars = text.chars();
    for c in chars.by_ref().take(limit) {
        if prints(c) {
            line.push(c);
        } else {
            line.extend(c.escape_debug());
        }
    }
    if chars.next().is_some() {
        line.push('…');
    }
    line
}

fn prints(c: char) -> bool {
    // `str` escapes a combining mark only at its start, which tells marks from invisible characters.
    let mut after_letter = [b'a'; 5];
    let length = 1 + c.encode_utf8(&mut after_letter[1..]).len();
    matches!(c, '"' | '\'' | '\\')
        || str::from_utf8(&after_letter[..length])
            .is_ok_and(|text| text.escape_debug().count() == 2)
}
