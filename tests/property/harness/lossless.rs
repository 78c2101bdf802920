//! Holds a lossless tree and completions against the references.

use super::compare::same;
use crate::reference::{Meaning, Reference};

/// `answer` is the outline of the tree, and then the completions at each of some cursors.
pub fn compare_lossless(
    reference: &Reference,
    text: &str,
    meaning: &Meaning,
    answer: &str,
) -> Result<(), String> {
    let mut fields = answer.split('\t');
    let outline = fields.next().unwrap_or_default();
    if let Some(derived) = &meaning.outline {
        same("syntax", outline, derived)?;
    }
    for field in fields {
        let (start, offered) = field.split_once(' ').ok_or(field)?;
        let before = &text[..start.parse().map_err(|_| field)?];
        let Some(expected) = reference.next_after(before) else {
            continue;
        };
        // What is typed in a comment is no token.
        let count = |text: &str| reference.lexer.tokens(text).len();
        if offered != "[]" || count(&format!("{before}x")) > count(before) {
            same(&format!("completions({start})"), offered, &format!("{expected:?}"))?;
        }
    }
    Ok(())
}
