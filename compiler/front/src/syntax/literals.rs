//! Quoted text, and the ways in which Rust's own lexer misreads a grammar.

use super::escapes::unescape;
use proc_macro2::{Literal, TokenTree};

pub enum Quoted {
    Plain(String),
    Raw(String),
}

/// A literal that is no plain text, and what it was meant as: a text, and names on its sides.
pub struct Misread {
    pub message: String,
    pub before: Option<String>,
    pub text: String,
    pub after: Option<String>,
}

/// The text of a string or character literal.
pub fn read(literal: &Literal) -> Result<Quoted, Misread> {
    let source = literal.to_string();
    let (Some(open), Some(close)) = (source.find(['"', '\'']), source.rfind(['"', '\''])) else {
        let message = format!("text to match goes in quotes\nhelp: write \"{source}\"");
        return Err(Misread { message, before: None, text: source, after: None });
    };
    let prefix = source[..open].trim_end_matches('#');
    let suffix = source[close + 1..].trim_start_matches('#');
    let body = source.get(open + 1..close).unwrap_or_default();
    if prefix == "r" && suffix.is_empty() {
        return Ok(Quoted::Raw(body.to_owned()));
    }
    if prefix.is_empty() && suffix.is_empty() {
        let fits_quotes = |text: &String| source.starts_with('"') || text.chars().count() == 1;
        if let Some(text) = unescape(body).filter(fits_quotes) {
            return Ok(Quoted::Plain(text));
        }
        let text = body.to_owned();
        let message = format!(
            "this text has an escape that Rust does not know\n\
             help: for a regex, write {}; in a literal, a backslash is `\\\\`",
            raw(&text)
        );
        return Err(Misread { message, before: None, text, after: None });
    }
    let spaced = format!("{prefix} {} {suffix}", &source[open..=close]);
    let name = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    Err(Misread {
        message: format!(
            "Rust reads `{source}` as one literal\nhelp: put a space between name and text: {}",
            spaced.trim()
        ),
        before: name(prefix),
        text: name(body).unwrap_or_else(|| source.clone()),
        after: name(suffix),
    })
}

/// The text of `tree`, if it is a well-formed literal.
pub fn text(tree: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = tree else { return None };
    read(literal).ok().map(|(Quoted::Plain(text) | Quoted::Raw(text))| text)
}

/// `text` as a raw string literal.
pub fn raw(text: &str) -> String {
    let hashes = if text.contains('"') { "#" } else { "" };
    let text = text.replace('\n', r"\n").replace('\t', r"\t").replace('\r', r"\r");
    format!("r{hashes}\"{text}\"{hashes}")
}

pub fn is_raw(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Literal(literal) if literal.to_string().starts_with('r'))
}

pub fn is_number(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Literal(literal) if literal.to_string().starts_with(|c: char| c.is_ascii_digit()))
}
