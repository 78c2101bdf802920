//! Questions about Rust's token trees.

use proc_macro2::TokenTree;

pub fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}
