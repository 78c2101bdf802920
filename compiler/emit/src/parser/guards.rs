//! The code for `#[guard]`.

use super::Writer;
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
        match self.scanner {
            Some(scanner) => {
                let end = scanner.end_of_any();
                quote!({ let __end = #end; #name(__p.input.lexeme(__end)) })
            }
            None => quote!(match __p.input.token() {
                __rt::Some(__next) => #name(__next),
                __rt::None => false,
            }),
        }
    }

    pub(super) fn guard_functions(&self) -> TokenStream {
        let guards = self.bnf.productions().filter_map(|(_, production)| production.guard);
        let distinct: SortedMap<_, _> = guards.map(|guard| (guard.source, guard)).collect();
        distinct.values().map(|guard| self.guard_function(guard)).collect()
    }

    fn guard_function(&self, guard: &Guard) -> TokenStream {
        let (name, condition) = (guard_name(guard), &guard.condition);
        let next = variable(condition, "next").unwrap_or_else(|| format_ident!("__next"));
        let token = match &self.program.grammar.options.foreign_token {
            Some(token) => quote!(&#token),
            None => quote!(__rt::Lexeme<'src>),
        };
        quote! {
            #[inline]
            fn #name<'src>(#next: #token) -> __rt::bool {
                #condition
            }
        }
    }
}
