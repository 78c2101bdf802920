//! The standard traits, for types that nest with no `Node` on the way. They do what the derived ones
//! do, but check the stack at each level, as `Node` does for the other recursive types.

use super::derives::Recursive;
use super::spelling::{construct, generics, tree_type};
use super::{Program, allow_lints};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::{Tree, Variant};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn of(program: &Program<'_, '_>, tree: &Tree<'_>, which: Recursive) -> TokenStream {
    let runtime = program.runtime();
    let arms = |arm: fn(&Tree<'_>, &Variant<'_>) -> TokenStream| {
        let arms = tree.variants.iter().map(|each| arm(tree, each));
        quote!(#(#arms,)*)
    };
    let (name, signature, body) = match which {
        Recursive::Debug => {
            let arms = arms(debug_arm);
            (
                quote!(fmt::Debug),
                quote!(fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result),
                quote!(debug_nested(__f, &|__f| match self { #arms })),
            )
        }
        Recursive::Clone => {
            let arms = arms(clone_arm);
            (
                quote!(clone::Clone),
                quote!(clone(&self) -> Self),
                quote!(deep(|| match self { #arms })),
            )
        }
        Recursive::PartialEq => {
            let (arms, unequal) =
                (arms(eq_arm), (tree.variants.len() > 1).then(|| quote!(_ => false,)));
            (
                quote!(cmp::PartialEq),
                quote!(eq(&self, __other: &Self) -> #runtime::bool),
                quote!(deep(|| match (self, __other) { #arms #unequal })),
            )
        }
        Recursive::Hash => {
            let arms = arms(hash_arm);
            (
                quote!(hash::Hash),
                quote!(hash<__H: ::core::hash::Hasher>(&self, __hasher: &mut __H)),
                quote!(deep(|| match self { #arms })),
            )
        }
        Recursive::PartialOrd => (
            quote!(cmp::PartialOrd),
            quote!(partial_cmp(&self, __other: &Self) -> #runtime::Option<::core::cmp::Ordering>),
            ordering(tree, &quote!(PartialOrd::partial_cmp)),
        ),
        Recursive::Ord => (
            quote!(cmp::Ord),
            quote!(cmp(&self, __other: &Self) -> ::core::cmp::Ordering),
            ordering(tree, &quote!(Ord::cmp)),
        ),
    };
    let (allow, generics, ty) = (allow_lints(), generics(tree), tree_type(tree));
    quote! {
        #allow
        #[automatically_derived]
        impl #generics ::core::#name for #ty {
            fn #signature { #runtime::#body }
        }
    }
}

/// A pattern for `variant`, and the names that it binds.
pub fn bind(
    tree: &Tree<'_>,
    variant: &Variant<'_>,
    prefix: &str,
) -> (TokenStream, Vec<TokenStream>) {
    let name = |index| format_ident!("__{prefix}{index}");
    let names = (0..variant.fields.len()).map(name).map(|name| quote!(#name)).collect_vec();
    (construct(tree, variant, names.clone()), names)
}

fn clone_arm(tree: &Tree<'_>, variant: &Variant<'_>) -> TokenStream {
    let (pattern, fields) = bind(tree, variant, "field");
    let copy = construct(
        tree,
        variant,
        fields.iter().map(|field| quote!(::core::clone::Clone::clone(#field))),
    );
    quote!(#pattern => #copy)
}

fn eq_arm(tree: &Tree<'_>, variant: &Variant<'_>) -> TokenStream {
    let ((left, lefts), (right, rights)) =
        (bind(tree, variant, "left"), bind(tree, variant, "right"));
    quote!((#left, #right) => true #(&& #lefts == #rights)*)
}

fn debug_arm(tree: &Tree<'_>, variant: &Variant<'_>) -> TokenStream {
    let (pattern, fields) = bind(tree, variant, "field");
    let title = if tree.is_struct { &tree.name } else { &variant.name };
    let labels = variant
        .fields
        .iter()
        .filter_map(|field| field.name.as_ref())
        .map(names::unraw)
        .collect_vec();
    match labels.is_empty() {
        true => quote!(#pattern => __f.debug_tuple(#title)#(.field(#fields))*.finish()),
        false => quote!(#pattern => __f.debug_struct(#title)#(.field(#labels, #fields))*.finish()),
    }
}

fn hash_arm(tree: &Tree<'_>, variant: &Variant<'_>) -> TokenStream {
    let (pattern, fields) = bind(tree, variant, "field");
    let tag = (tree.variants.len() > 1).then(|| quote!(&::core::mem::discriminant(self)));
    let parts = tag.into_iter().chain(fields);
    quote!(#pattern => { #(::core::hash::Hash::hash(#parts, __hasher);)* })
}

/// Orders by variant and then by fields, with the function `compare`.
fn ordering(tree: &Tree<'_>, compare: &TokenStream) -> TokenStream {
    // Tuples compare part by part, and nested pairs do so for any number of fields.
    let nested = |fields: Vec<TokenStream>| {
        fields.iter().rev().fold(quote!(()), |later, field| quote!((#field, #later)))
    };
    let arms = tree.variants.iter().map(|variant| {
        let ((left, lefts), (right, rights)) =
            (bind(tree, variant, "left"), bind(tree, variant, "right"));
        let (lefts, rights) = (nested(lefts), nested(rights));
        quote!((#left, #right) => ::core::cmp::#compare(&#lefts, &#rights),)
    });
    let ranks = tree.variants.iter().enumerate().map(|(rank, variant)| {
        let pattern = construct(tree, variant, std::iter::repeat(quote!(_)));
        quote!(#pattern => #rank,)
    });
    let otherwise = (tree.variants.len() > 1).then(|| {
        quote!(_ => {
            let __rank = |__tree: &Self| match __tree { #(#ranks)* };
            ::core::cmp::#compare(&__rank(self), &__rank(__other))
        })
    });
    quote!(deep(|| match (self, __other) { #(#arms)* #otherwise }))
}
