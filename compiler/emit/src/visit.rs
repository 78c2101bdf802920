//! `#![visit]`: the traits `Visit` and `VisitMut`, and their `walk_` functions.

use super::deep_impls::bind;
use super::{Program, allow_lints};
use descant_base::names;
use descant_base::shapes::{Shapes, Tree, Type, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

pub fn items(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let flavours = [false, true].map(|mutates| Visitor { program, shapes, mutates });
    let is_possible =
        |visitor: &&Visitor<'_, '_>| !(visitor.mutates && program.grammar.options.arena);
    flavours.iter().filter(is_possible).map(Visitor::items).collect()
}

/// Writes one of the two traits.
struct Visitor<'a, 'g> {
    program: &'a Program<'a, 'g>,
    shapes: &'a Shapes<'g>,
    mutates: bool,
}

impl Visitor<'_, '_> {
    fn items(&self) -> TokenStream {
        let (allow, lifetime, name) = (allow_lints(), self.lifetime(), self.trait_name());
        let docs = format!(
            "{} a tree. To go on below a node, a method that you override calls its `walk_` function.",
            if self.mutates { "Edits" } else { "Reads" }
        );
        let methods = self.shapes.trees.iter().map(|tree| self.method(tree));
        let walks = self.shapes.trees.iter().map(|tree| self.walk(tree));
        quote! {
            #[doc = #docs]
            #allow
            #[allow(unused_lifetimes)]
            pub trait #name<#lifetime> { #(#methods)* }

            #(#walks)*
        }
    }

    fn method(&self, tree: &Tree<'_>) -> TokenStream {
        let (visit, walk) = (self.function("visit", tree), self.function("walk", tree));
        let (docs, node) = (format!("Is called for each `{}`.", tree.name), self.reference(tree));
        quote! {
            #[doc = #docs]
            fn #visit(&mut self, __node: #node) { #walk(self, __node); }
        }
    }

    fn walk(&self, tree: &Tree<'_>) -> TokenStream {
        let (runtime, allow) = (self.program.runtime(), allow_lints());
        let (lifetime, name) = (self.lifetime(), self.trait_name());
        let (walk, node) = (self.function("walk", tree), self.reference(tree));
        let docs = format!("Visits the children of a `{}`, in the order of the text.", tree.name);
        let arms = tree.variants.iter().map(|variant| self.arm(tree, variant));
        quote! {
            #[doc = #docs]
            #allow
            #[allow(unused_variables)]
            pub fn #walk<#lifetime, __V: #name<#lifetime> + ?::core::marker::Sized>(
                __visitor: &mut __V,
                __node: #node,
            ) {
                #runtime::deep(move || match __node { #(#arms)* });
            }
        }
    }

    fn arm(&self, tree: &Tree<'_>, variant: &Variant<'_>) -> TokenStream {
        let (pattern, variables) = bind(tree, variant, "field");
        let visits = variant.fields.iter().zip(&variables);
        let visits = visits.filter_map(|(field, variable)| self.visit(&field.ty, variable));
        quote!(#pattern => { #(#visits)* })
    }

    /// The statement that visits the trees behind the reference `value`, if it has any.
    fn visit(&self, ty: &Type, value: &TokenStream) -> Option<TokenStream> {
        match ty {
            Type::Tree(tree) | Type::Node(tree) => {
                let method = self.function("visit", &self.shapes.trees[*tree]);
                Some(quote!(__V::#method(__visitor, #value);))
            }
            Type::Option(inner) => {
                let (runtime, visit) = (self.program.runtime(), self.visit(inner, &quote!(__it))?);
                Some(quote!(if let #runtime::Some(__it) = #value { #visit }))
            }
            Type::Vec(inner) => {
                let visit = self.visit(inner, &quote!(__it))?;
                let iter = if self.mutates { quote!(iter_mut) } else { quote!(iter) };
                Some(quote!(for __it in #value.#iter() { #visit }))
            }
            Type::Tuple(types) => {
                let parts: Vec<_> =
                    (0..types.len()).map(|at| format_ident!("__part{at}")).collect();
                let visits = types.iter().zip(&parts);
                let visits: TokenStream =
                    visits.filter_map(|(ty, part)| self.visit(ty, &quote!(#part))).collect();
                (!visits.is_empty()).then(|| quote!({ let (#(#parts,)*) = #value; #visits }))
            }
            _ => None,
        }
    }

    fn trait_name(&self) -> TokenStream {
        if self.mutates { quote!(VisitMut) } else { quote!(Visit) }
    }

    fn lifetime(&self) -> TokenStream {
        if self.mutates { quote!('src) } else { quote!('ast) }
    }

    fn function(&self, verb: &str, tree: &Tree<'_>) -> Ident {
        Ident::new(
            &tree.visitor_function(self.program.grammar, verb, self.mutates),
            Span::call_site(),
        )
    }

    fn reference(&self, tree: &Tree<'_>) -> TokenStream {
        let (name, lifetime) = (names::ident(&tree.name, tree.span), self.lifetime());
        let generics = tree.borrows.then(|| quote!(<#lifetime>));
        if self.mutates { quote!(&mut #name #generics) } else { quote!(&'ast #name #generics) }
    }
}
