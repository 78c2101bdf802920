//! Quoted text, and the ways in which Rust's own lexer misreads a grammar.

use proc_macro2::{Literal, TokenTree};
use syn::Lit;

pub enum Quoted {
    Plain(String),
    Raw(String),
}

/// The text of a string or character literal, or what is wrong with it.
pub fn read(literal: &Literal) -> Result<Quoted, String> {
    let source = literal.to_string();
    let Some(quote) = source.find(['"', '\'']) else {
        return Err(format!("text to match goes in quotes\nhelp: write \"{source}\""));
    };
    let prefix = source[..quote].trim_end_matches('#');
    if !matches!(prefix, "" | "r") {
        let rest = &source[prefix.len()..];
        return Err(format!(
            "Rust reads `{source}` as one literal\nhelp: put a space after the name: {prefix} {rest}"
        ));
    }
    let (text, suffix) = match Lit::new(literal.clone()) {
        Lit::Str(string) => (string.value(), string.suffix().to_owned()),
        Lit::Char(character) => (character.value().into(), character.suffix().to_owned()),
        _ => return Err("this literal is not valid text".into()),
    };
    if !suffix.is_empty() {
        let quoted = &source[..source.len() - suffix.len()];
        return Err(format!(
            "Rust reads `{source}` as one literal\nhelp: put a space before the name: {quoted} {suffix}"
        ));
    }
    Ok(if prefix.is_empty() { Quoted::Plain(text) } else { Quoted::Raw(text) })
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
