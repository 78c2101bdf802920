//! The structs and enums of the tree.

use super::derives::Derives;
use super::spelling::{construct, enclose, generics, rust_type, tree_type, variant_ident};
use super::{Program, allow_lints, deep_impls, deep_serde, docs, passed_on};
use descant_base::loops::Loops;
use descant_base::shapes::{Shapes, Tree, Type, Variant};
use proc_macro2::TokenStream;
use quote::quote;

pub fn definitions(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let mut items = TokenStream::new();
    for tree in &shapes.trees {
        let derives = Derives::new(program, tree);
        items.extend(definition(program, shapes, tree, &derives));
        items.extend(tree.is_spanned.then(|| span_method(program, tree)));
        items.extend(derives.deep.iter().map(|&which| deep_impls::of(program, tree, which)));
        items.extend(derives.serde.as_ref().map(|serde| deep_serde::helper(program, tree, serde)));
    }
    items
}

fn definition(
    program: &Program<'_, '_>,
    shapes: &Shapes<'_>,
    tree: &Tree<'_>,
    derives: &Derives,
) -> TokenStream {
    let rule = &program.grammar.rules[tree.rule];
    let docs = match tree.is_rule {
        true => docs::of_rule(program, tree.rule),
        false => {
            docs::attributes(&[], &format!("A choice in the rule {}.", docs::code(&rule.name.text)))
        }
    };
    let (paths, allow, ty) = (&derives.paths, allow_lints(), tree_type(tree));
    let serialized = derives.serde.as_ref().map(|_| tree);
    let body = match &tree.variants[..] {
        [only] if tree.is_struct => {
            let fields = fields(program, shapes, only, &quote!(pub), serialized);
            let end =
                only.fields.first().is_none_or(|field| field.name.is_none()).then(|| quote!(;));
            quote!(pub struct #ty #fields #end)
        }
        variants => {
            let variants = variants.iter().map(|variant| {
                let (docs, name) = (variant_docs(program, variant), variant_ident(variant));
                let fields = fields(program, shapes, variant, &TokenStream::new(), serialized);
                let attributes = passed_on::of_variant(variant);
                quote!(#docs #attributes #name #fields)
            });
            quote!(pub enum #ty { #(#variants,)* })
        }
    };
    let attributes = passed_on::of_type(program, tree);
    quote!(#docs #allow #[derive(#(#paths),*)] #attributes #body)
}

fn variant_docs(program: &Program<'_, '_>, variant: &Variant<'_>) -> TokenStream {
    let notation = program.grammar.notation();
    let written = variant.alternatives.iter().flat_map(|each| each.docs.clone()).collect_vec();
    let forms = variant
        .alternatives
        .iter()
        .map(|each| docs::code(&notation.items(&each.items)))
        .collect_vec();
    match &forms[..] {
        [] => docs::attributes(&[], "Input that `recover` skipped."),
        forms => docs::attributes(&written, &forms.join(" or ")),
    }
}

/// `serialized` is their tree, if its `Serialize` has to check the stack.
fn fields(
    program: &Program<'_, '_>,
    shapes: &Shapes<'_>,
    variant: &Variant<'_>,
    visibility: &TokenStream,
    serialized: Option<&Tree<'_>>,
) -> TokenStream {
    let fields = variant.fields.iter().enumerate().map(|(index, field)| {
        let docs = if field.text.is_empty() {
            "Where it stands in the input.".into()
        } else {
            docs::code(&field.text)
        };
        let (name, ty) = (field.name.iter(), rust_type(program, shapes, &field.ty));
        let attributes = passed_on::of_field(shapes, variant, index);
        let guard =
            serialized.and_then(|tree| deep_serde::attribute(tree, variant, field, &attributes));
        // serde then borrows the field, and clippy objects to a `&Option<&T>` in plain sight.
        let is_option = matches!(field.ty, Type::Option(_)) && program.grammar.options.arena;
        let runtime = program.runtime();
        let ty = if is_option && guard.is_some() { quote!(#runtime::Itself<#ty>) } else { ty };
        quote!(#[doc = #docs] #attributes #guard #visibility #(#name:)* #ty)
    });
    enclose(variant, fields)
}

fn span_method(program: &Program<'_, '_>, tree: &Tree<'_>) -> TokenStream {
    let arms = tree.variants.iter().map(|variant| {
        let others = std::iter::repeat_n(quote!(_), variant.fields.len().saturating_sub(1));
        construct(tree, variant, others.chain([quote!(__span)]))
    });
    let (runtime, allow, generics, ty) =
        (program.runtime(), allow_lints(), generics(tree), tree_type(tree));
    quote! {
        #allow
        impl #generics #ty {
            /// From the first token to the last.
            #[must_use]
            pub fn span(&self) -> #runtime::Span {
                match *self { #(#arms => __span,)* }
            }
        }
    }
}
