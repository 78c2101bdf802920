//! How types and their constructors are written in Rust.

use super::Program;
use descant_base::names;
use descant_base::shapes::{Shapes, Tree, Type, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn rust_type(program: &Program<'_, '_>, shapes: &Shapes<'_>, ty: &Type) -> TokenStream {
    let runtime = program.runtime();
    let wrapped = |wrapper: TokenStream, inner: &Type| {
        let inner = rust_type(program, shapes, inner);
        quote!(#runtime::#wrapper<#inner>)
    };
    match ty {
        Type::Lexeme => quote!(#runtime::Lexeme<'src>),
        Type::Span => quote!(#runtime::Span),
        Type::Bool => quote!(#runtime::bool),
        Type::Usize => quote!(#runtime::usize),
        Type::Taken => {
            let token = &program.grammar.options.foreign_token;
            quote!(#runtime::Taken<#token>)
        }
        Type::User(index) => shapes.user_types[*index].clone(),
        Type::Tree(tree) => tree_type(&shapes.trees[*tree]),
        Type::Node(tree) if program.grammar.options.arena => {
            let tree = tree_type(&shapes.trees[*tree]);
            quote!(&'src #tree)
        }
        Type::Vec(item) if program.grammar.options.arena => {
            let item = rust_type(program, shapes, item);
            quote!(&'src [#item])
        }
        Type::Node(tree) => wrapped(quote!(Node), &Type::Tree(*tree)),
        Type::Option(inner) => wrapped(quote!(Option), inner),
        Type::Vec(inner) => wrapped(quote!(Vec), inner),
        Type::Held(inner) => wrapped(quote!(Vec), inner),
        Type::Tuple(parts) => {
            let parts = parts.iter().map(|part| rust_type(program, shapes, part));
            quote!((#(#parts,)*))
        }
    }
}

pub fn generics(tree: &Tree<'_>) -> Option<TokenStream> {
    tree.borrows.then(|| quote!(<'src>))
}

pub fn tree_type(tree: &Tree<'_>) -> TokenStream {
    let (name, generics) = (names::ident(&tree.name, tree.span), generics(tree));
    quote!(#name #generics)
}

/// An expression or a pattern for `variant`, with one of `parts` for each field.
pub fn construct(
    tree: &Tree<'_>,
    variant: &Variant<'_>,
    parts: impl IntoIterator<Item = TokenStream>,
) -> TokenStream {
    let name = names::ident(&tree.name, tree.span);
    let variant_name = (!tree.is_struct).then(|| variant_ident(variant)).into_iter();
    let parts = variant.fields.iter().zip(parts).map(|(field, part)| {
        let name = field.name.iter();
        quote!(#(#name:)* #part)
    });
    let fields = enclose(variant, parts);
    quote!(#name #(::#variant_name)* #fields)
}

pub fn variant_ident(variant: &Variant<'_>) -> Ident {
    names::ident(&variant.name, variant.span)
}

pub fn enclose(variant: &Variant<'_>, fields: impl Iterator<Item = TokenStream>) -> TokenStream {
    match variant.fields.first() {
        None => TokenStream::new(),
        Some(field) if field.name.is_some() => quote!({ #(#fields,)* }),
        Some(_) => quote!((#(#fields,)*)),
    }
}
