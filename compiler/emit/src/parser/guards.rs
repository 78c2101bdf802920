//! The code for `#[guard]`.

use super::Writer;
use descant_base::grammar::Grammar;
use descant_base::settings::Options;
use descant_base::sorted::SortedMap;
use descant_base::steering::Guard;
use descant_base::trees::variable;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn guard_name(guard: &Guard) -> Ident {
    format_ident!("__guard{}", guard.source)
}

impl Writer<'_, '_> {
    /// Whether `guard` holds, once the current token is known to be a real one.
    pub(super) fn guard_holds(&self, guard: &Guard) -> TokenStream {
        let name = guard_name(guard);
        let state = guard.state.as_ref().map(|_| quote!(&*__p.lists.__state));
        match self.scanner {
            Some(scanner) => {
                let end = scanner.end_of_any();
                quote!({ let __end = #end; #name(__p.input.lexeme(__end), #state) })
            }
            None => quote!(match __p.input.token() {
                __rt::Some(__next) => #name(__next, #state),
                __rt::None => false,
            }),
        }
    }
}

pub fn functions(grammar: &Grammar) -> TokenStream {
    let guards = grammar.alternatives().into_iter().filter_map(|it| it.conditions.guard.as_ref());
    let distinct: SortedMap<_, _> = guards.map(|guard| (guard.source, guard)).collect();
    distinct.values().map(|guard| function(&grammar.options, guard)).collect()
}

fn function(options: &Options, guard: &Guard) -> TokenStream {
    let (name, condition) = (guard_name(guard), &guard.condition);
    let next = variable(condition, "next").unwrap_or_else(|| format_ident!("__next"));
    let token = match &options.foreign_token {
        Some(token) => quote!(&#token),
        None => quote!(__rt::Lexeme<'src>),
    };
    let state = guard.state.as_ref().zip(options.state.as_ref());
    let state = state.map(|(name, ty)| quote!(#name: &#ty));
    quote! {
        #[inline]
        fn #name<'src>(#next: #token, #state) -> __rt::bool {
            #condition
        }
    }
}
