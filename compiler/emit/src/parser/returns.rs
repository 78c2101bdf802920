//! Makes `return` give the value of the user's code, though the function around it gives a `Result`.
//!
//! A `return` of that `Result` itself, as in `return Err("no".into())`, keeps its meaning.

use descant_base::loops::Loops;
use descant_base::trees::{is_mark, is_word, mentions};
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;

/// `code`, as an expression of the type `result`.
pub fn as_value(code: &TokenStream, result: &TokenStream) -> TokenStream {
    if !mentions(code, &["return"]) {
        return code.clone();
    }
    let rewriter = Rewriter {
        has_results: mentions(code, &["Ok", "Err", "map_err"]),
        gives_result: result.to_string().contains("Result"),
    };
    let code = rewriter.stream(code.clone());
    quote!('__value: { #code })
}

struct Rewriter {
    /// Whether the code could make the function's `Result`. Then types must tell what is returned.
    has_results: bool,
    /// Whether the value is a `Result` too.
    gives_result: bool,
}

impl Rewriter {
    fn stream(&self, code: TokenStream) -> TokenStream {
        let trees = code.into_iter().collect_vec();
        let (mut output, mut at) = (TokenStream::new(), 0);
        while let Some(tree) = trees.get(at) {
            let mut end = at + 1;
            if let Some(foreign_end) = end_of_inner_function(&trees, at) {
                end = foreign_end;
                output.extend(trees[at..end].iter().cloned());
            } else if is_word(tree, "return") {
                end = end_of_expression(&trees, end);
                output.extend(self.early_return(tree, &trees[at + 1..end]));
            } else {
                output.extend([self.tree(tree)]);
            }
            at = end;
        }
        output
    }

    fn tree(&self, tree: &TokenTree) -> TokenTree {
        match tree {
            TokenTree::Group(group) if mentions(&group.stream(), &["return"]) => {
                let mut rewritten = Group::new(group.delimiter(), self.stream(group.stream()));
                rewritten.set_span(group.span());
                rewritten.into()
            }
            _ => tree.clone(),
        }
    }

    fn early_return(&self, keyword: &TokenTree, operand: &[TokenTree]) -> TokenStream {
        let value = self.stream(operand.iter().cloned().collect());
        let starts_with = |word| operand.first().is_some_and(|first| is_word(first, word));
        let is_outer_result = match self.gives_result {
            false => starts_with("Ok") || starts_with("Err"),
            // Types cannot tell here, since both errors could come from the conversion.
            true => starts_with("Err") && mentions(&value, &["into", "From"]),
        };
        if is_outer_result {
            quote!(#keyword #value)
        } else if self.has_results && !operand.is_empty() {
            quote!(#keyword __rt::Returned::into_result(#value))
        } else {
            // Unlike a call, this lets the value coerce.
            quote!(break '__value #value)
        }
    }
}

/// If something starts at `at` that has a `return` of its own, or may have, where it ends.
fn end_of_inner_function(trees: &[TokenTree], at: usize) -> Option<usize> {
    let past = |is_last: &dyn Fn(&TokenTree) -> bool| {
        trees[at + 1..].iter().position(is_last).map(|last| at + last + 2)
    };
    let (tree, next) = (&trees[at], trees.get(at + 1)?);
    let follows_name =
        at > 0 && matches!(trees[at - 1], TokenTree::Ident(_)) && !wants_operand(trees, at);
    if is_word(tree, "fn") && matches!(next, TokenTree::Ident(_)) {
        past(&|it| is_block(it) || is_mark(it, ';'))
    } else if is_word(tree, "async") && (is_block(next) || trees.get(at + 2).is_some_and(is_block))
    {
        past(&is_block)
    } else if is_mark(tree, '!') && follows_name && !is_mark(next, '=') {
        past(&|it| matches!(it, TokenTree::Group(_)))
    } else if is_mark(tree, '|') && wants_operand(trees, at) {
        let end = end_of_expression(trees, at);
        // A pattern in a `match` can start with `|` too.
        let is_arm = trees[at..end].windows(2).any(is_fat_arrow);
        (!is_arm).then_some(end)
    } else {
        None
    }
}

/// Whether an operand would start at `at`, so that a `|` there opens a closure.
fn wants_operand(trees: &[TokenTree], at: usize) -> bool {
    const KEYWORDS: [&str; 9] =
        ["async", "break", "else", "if", "in", "match", "move", "return", "while"];
    match trees[..at].last() {
        None => true,
        Some(TokenTree::Punct(mark)) => match mark.as_char() {
            '?' => false,
            '|' => mark.spacing() == Spacing::Alone,
            _ => true,
        },
        Some(TokenTree::Ident(word)) => KEYWORDS.iter().any(|keyword| word == keyword),
        Some(_) => false,
    }
}

/// The `,` or `;` after the expression that starts at `at`, or the end of `trees`.
fn end_of_expression(trees: &[TokenTree], mut at: usize) -> usize {
    let (start, mut open_angles) = (at, 0_usize);
    while let Some(tree) = trees.get(at) {
        let follows = |mark| at > start && is_mark(&trees[at - 1], mark);
        let follows_arrow = at >= start + 3 && is_thin_arrow(&trees[at - 3..at - 1]);
        if is_mark(tree, '|') && wants_operand(trees, at) {
            at += trees[at + 1..].iter().position(|it| is_mark(it, '|')).map_or(0, |last| last + 1);
        } else if is_mark(tree, '<')
            && (open_angles > 0 || follows(':') || follows_arrow || at == start)
        {
            open_angles += 1;
        } else if is_mark(tree, '>') && !follows('-') {
            open_angles = open_angles.saturating_sub(1);
        } else if is_mark(tree, ';') || (is_mark(tree, ',') && open_angles == 0) {
            break;
        }
        at += 1;
    }
    at
}

fn is_block(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is_fat_arrow(pair: &[TokenTree]) -> bool {
    is_mark(&pair[0], '=') && is_mark(&pair[1], '>')
}

fn is_thin_arrow(pair: &[TokenTree]) -> bool {
    is_mark(&pair[0], '-') && is_mark(&pair[1], '>')
}
