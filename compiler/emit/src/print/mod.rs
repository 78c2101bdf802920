//! `#![print]`: `Display` for each tree type, and the descriptions and tables behind it.

mod arms;
mod tables;
mod user_code;

use super::spelling::{generics, tree_type};
use super::{Program, allow_lints};
use descant_base::shapes::{Shapes, Tree};
use descant_print::TreeForm;
use proc_macro2::TokenStream;
use quote::quote;

/// The public part, which is written after an error too.
pub fn displays(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let (runtime, allow) = (program.runtime(), allow_lints());
    let body = match program.is_sound {
        true => quote!(#runtime::print::display(self, __Descant::__syntax(), __f)),
        false => quote!(::core::unreachable!()),
    };
    let display = |tree: &Tree<'_>| {
        let (generics, ty) = (generics(tree), tree_type(tree));
        quote! {
            #allow
            #[automatically_derived]
            impl #generics ::core::fmt::Display for #ty {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #body }
            }
        }
    };
    shapes.trees.iter().map(display).collect()
}

pub fn internals(program: &Program<'_, '_>) -> TokenStream {
    let Some((shapes, printing)) = program.shapes.zip(program.printing) else {
        return TokenStream::new();
    };
    let writer = Writer { program, shapes };
    let (syntax, user_code) = (writer.syntax(printing), writer.user_code());
    let trees = shapes.trees.iter().zip(&printing.trees);
    let descriptions = trees.map(|(tree, form)| writer.description(tree, form));
    quote! {
        const _: () = {
            use __rt::print::{Step as __Step, self as __print};
            #syntax
            #user_code
            #(#descriptions)*
        };
    }
}

struct Writer<'a, 'g> {
    program: &'a Program<'a, 'g>,
    shapes: &'a Shapes<'g>,
}

impl Writer<'_, '_> {
    fn description(&self, tree: &Tree<'_>, TreeForm { arms, brackets }: &TreeForm) -> TokenStream {
        let (generics, ty, arms) = (generics(tree), tree_type(tree), self.arms(tree, arms));
        let pairs = brackets.iter().map(|pair| {
            let [before, after] = pair.each_ref().map(|steps| self.steps(steps));
            quote!((#before, #after))
        });
        quote! {
            impl #generics __print::Print for #ty {
                fn brackets(&self) -> &'static [__print::Brackets] { &[#(#pairs),*] }

                fn describe<'__a>(&'__a self, __out: &mut __print::Description<'__a>) {
                    match self { #arms _ => __out.error() }
                }
            }
        }
    }
}
