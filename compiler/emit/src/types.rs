//! The structs and enums of the tree.

use super::spelling::{construct, enclose, generics, rust_type, tree_type, variant_ident};
use super::{Program, allow_lints, deep_impls, docs, passed_on};
use descant_base::shapes::{Shapes, Tree, Variant};
use proc_macro2::TokenStream;
use quote::quote;

pub fn definitions(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let mut items = TokenStream::new();
    for tree in &shapes.trees {
        items.extend(definition(program, shapes, tree));
        items.extend(tree.is_spanned.then(|| span_method(program, tree)));
        items.extend(tree.nests_in_vec.then(|| deep_impls::impls(program, tree)));
    }
    items
}

fn definition(program: &Program<'_, '_>, shapes: &Shapes<'_>, tree: &Tree<'_>) -> TokenStream {
    let rule = &program.grammar.rules[tree.rule];
    let docs = match tree.is_rule {
        true => docs::of_rule(program, tree.rule),
        false => {
            docs::attributes(&[], &format!("A choice in the rule {}.", docs::code(&rule.name.text)))
        }
    };
    let (derives, allow, ty) = (derives(program, tree), allow_lints(), tree_type(tree));
    let body = match &tree.variants[..] {
        [only] if tree.is_struct => {
            let fields = fields(program, shapes, only, &quote!(pub));
            let end =
                only.fields.first().is_none_or(|field| field.name.is_none()).then(|| quote!(;));
            quote!(pub struct #ty #fields #end)
        }
        variants => {
            let variants = variants.iter().map(|variant| {
                let (docs, name) = (variant_docs(program, variant), variant_ident(variant));
                let fields = fields(program, shapes, variant, &TokenStream::new());
                let attributes = passed_on::of_variant(variant);
                quote!(#docs #attributes #name #fields)
            });
            quote!(pub enum #ty { #(#variants,)* })
        }
    };
    let attributes = passed_on::of_type(program, tree);
    quote!(#docs #allow #[derive(#(#derives),*)] #attributes #body)
}

fn derives(program: &Program<'_, '_>, tree: &Tree<'_>) -> Vec<TokenStream> {
    let standard =
        [quote!(::core::fmt::Debug), quote!(::core::clone::Clone), quote!(::core::cmp::PartialEq)];
    let last_word =
        |path: &TokenStream| path.to_string().rsplit([':', ' ']).next().map(str::to_owned);
    let mut seen: Vec<_> = standard.iter().map(last_word).collect();
    let mut derives = if tree.nests_in_vec { Vec::new() } else { standard.to_vec() };
    let (options, settings) =
        (&program.grammar.options, &program.grammar.rules[tree.rule].settings);
    for path in options.derives.iter().chain(&settings.derives) {
        // Two paths with one last word may be different macros, unless it is a standard one.
        if !seen[..standard.len()].contains(&last_word(path))
            && !seen.contains(&Some(path.to_string()))
        {
            seen.push(Some(path.to_string()));
            derives.push(path.clone());
        }
    }
    derives
}

fn variant_docs(program: &Program<'_, '_>, variant: &Variant<'_>) -> TokenStream {
    let notation = program.grammar.notation();
    let written: Vec<_> = variant.alternatives.iter().flat_map(|each| each.docs.clone()).collect();
    let forms: Vec<_> =
        variant.alternatives.iter().map(|each| docs::code(&notation.items(&each.items))).collect();
    match &forms[..] {
        [] => docs::attributes(&[], "Input that `recover` skipped."),
        forms => docs::attributes(&written, &forms.join(" or ")),
    }
}

fn fields(
    program: &Program<'_, '_>,
    shapes: &Shapes<'_>,
    variant: &Variant<'_>,
    visibility: &TokenStream,
) -> TokenStream {
    let fields = variant.fields.iter().enumerate().map(|(index, field)| {
        let docs = if field.text.is_empty() {
            "Where it stands in the input.".into()
        } else {
            docs::code(&field.text)
        };
        let (name, ty) = (field.name.iter(), rust_type(program, shapes, &field.ty));
        let attributes = passed_on::of_field(shapes, variant, index);
        quote!(#[doc = #docs] #attributes #visibility #(#name:)* #ty)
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
