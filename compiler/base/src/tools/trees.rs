//! Questions about Rust's token trees.

use proc_macro2::{TokenStream, TokenTree};

pub fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

pub fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

/// Whether `code` has one of `words`, at any depth.
pub fn mentions(code: &TokenStream, words: &[&str]) -> bool {
    code.clone().into_iter().any(|tree| match &tree {
        TokenTree::Group(group) => mentions(&group.stream(), words),
        _ => words.iter().any(|word| is_word(&tree, word)),
    })
}
