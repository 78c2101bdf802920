//! `Clone`, `PartialEq` and `Debug` for types that nest through a `Vec`. They do what the derived
//! ones do, but check the stack at each level, as `Node` does for the other recursive types.

use super::spelling::{construct, generics, tree_type};
use super::{Program, allow_lints};
use descant_base::names;
use descant_base::shapes::{Tree, Variant};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn impls(program: &Program<'_, '_>, tree: &Tree<'_>) -> TokenStream {
    let (runtime, allow, generics, ty) =
        (program.runtime(), allow_lints(), generics(tree), tree_type(tree));
    let arms = |arm: fn(&Tree<'_>, &Variant<'_>) -> TokenStream| {
        tree.variants.iter().map(move |each| arm(tree, each))
    };
    let (clone_arms, eq_arms, debug_arms) = (arms(clone_arm), arms(eq_arm), arms(debug_arm));
    let unequal = (tree.variants.len() > 1).then(|| quote!(_ => false,));
    quote! {
        #allow
        #[automatically_derived]
        impl #generics ::core::clone::Clone for #ty {
            fn clone(&self) -> Self {
                #runtime::deep(|| match self { #(#clone_arms,)* })
            }
        }

        #allow
        #[automatically_derived]
        impl #generics ::core::cmp::PartialEq for #ty {
            fn eq(&self, __other: &Self) -> #runtime::bool {
                #runtime::deep(|| match (self, __other) { #(#eq_arms,)* #unequal })
            }
        }

        #allow
        #[automatically_derived]
        impl #generics ::core::fmt::Debug for #ty {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #runtime::debug_nested(__f, &|__f| match self { #(#debug_arms,)* })
            }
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
    let names: Vec<_> = (0..variant.fields.len()).map(name).map(|name| quote!(#name)).collect();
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
    let labels: Vec<_> =
        variant.fields.iter().filter_map(|field| field.name.as_ref()).map(names::unraw).collect();
    match labels.is_empty() {
        true => quote!(#pattern => __f.debug_tuple(#title)#(.field(#fields))*.finish()),
        false => quote!(#pattern => __f.debug_struct(#title)#(.field(#labels, #fields))*.finish()),
    }
}
