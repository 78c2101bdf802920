//! `#![arena]`: trees that are `Copy`, and the check that nothing in them needs dropping.

use super::spelling::{generics, tree_type};
use super::{Program, allow_lints};
use descant_base::shapes::{Shapes, Tree, Type, mentions_src};
use descant_base::sorted::SortedSet;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

pub fn items(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let mut items = leak_checks(program, shapes);
    items.extend(shapes.trees.iter().map(|tree| copy_impls(program, shapes, tree)));
    items
}

/// One error, at the type, for each of the user's types that is in a tree or a list and not `Copy`.
fn leak_checks(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let mut kept = SortedSet::default();
    let mut note = |ty: &Type, in_tree| {
        ty.leaves(in_tree, &mut |leaf, is_kept| {
            if let (Type::User(index), true) = (leaf, is_kept) {
                kept.insert(*index);
            }
        });
    };
    shapes.trees.iter().flat_map(Tree::fields).for_each(|field| note(&field.ty, true));
    shapes.item_types.values().for_each(|ty| note(ty, false));
    let (runtime, allow) = (program.runtime(), allow_lints());
    let checks = kept.iter().map(|&index| {
        let ty = &shapes.user_types[index];
        let span = ty.clone().into_iter().next().map_or_else(Span::call_site, |it| it.span());
        quote_spanned!(span=> #runtime::never_dropped::<#ty>();)
    });
    quote! {
        #allow
        #[allow(unused_lifetimes)]
        const _: () = {
            fn __check<'src>() { #(#checks)* }
        };
    }
}

/// Where a field is not `Copy`, the bounds keep rustc from adding an error to that of the check.
fn copy_impls(program: &Program<'_, '_>, shapes: &Shapes<'_>, tree: &Tree<'_>) -> TokenStream {
    let (mut held, mut seen, mut pending) =
        (SortedSet::default(), SortedSet::default(), vec![tree]);
    while let Some(tree) = pending.pop() {
        for field in tree.fields() {
            field.ty.leaves(false, &mut |leaf, in_list| match leaf {
                Type::User(index) if !in_list => _ = held.insert(*index),
                Type::Tree(inner) if !in_list && seen.insert(*inner) => {
                    pending.push(&shapes.trees[*inner]);
                }
                _ => {}
            });
        }
    }
    let (runtime, allow, generics, ty) =
        (program.runtime(), allow_lints(), generics(tree), tree_type(tree));
    // Bounds that differ only in lifetimes would confuse rustc, and references need none.
    let held = held.iter().map(|&index| &shapes.user_types[index]);
    let has_static = held.clone().any(|ty| ty.to_string().contains("static"));
    let held =
        held.filter(|ty| !(ty.to_string().starts_with('&') || has_static && mentions_src(ty)));
    let bounds = quote!(where #(for<'__any> #runtime::Itself<#held>: ::core::marker::Copy,)*);
    quote! {
        #allow
        #[allow(unused_lifetimes)]
        #[automatically_derived]
        impl #generics ::core::marker::Copy for #ty #bounds {}

        #allow
        #[allow(unused_lifetimes)]
        #[automatically_derived]
        impl #generics ::core::clone::Clone for #ty #bounds {
            #[inline]
            fn clone(&self) -> Self { *self }
        }
    }
}
