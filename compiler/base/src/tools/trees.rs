//! Questions about Rust's token trees.

use crate::loops::Loops;
use proc_macro2::{Ident, TokenStream, TokenTree};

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

/// If `code` uses the variable `name`, an identifier that declares it for that code, also where a
/// `macro_rules!` has put the code together.
pub fn variable(code: &TokenStream, name: &str) -> Option<Ident> {
    let mut open = vec![code.clone()];
    while let Some(stream) = open.pop() {
        let mut dots = 0;
        for tree in stream {
            match &tree {
                TokenTree::Group(group) => open.push(group.stream()),
                // After one dot it is a field or a method, and after two the end of a range.
                TokenTree::Ident(word) if word == name && dots != 1 => return Some(word.clone()),
                TokenTree::Literal(text) if text.to_string().contains(&format!("{{{name}")) => {
                    return Some(Ident::new(name, text.span()));
                }
                _ => {}
            }
            dots = if is_mark(&tree, '.') { dots + 1 } else { 0 };
        }
    }
    None
}
