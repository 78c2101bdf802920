//! Kinds of token in emitted code.

use descant_base::kinds::{FIRST_TOKEN, Kind};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

pub fn kind_literal(kind: Kind) -> TokenStream {
    let literal = Literal::u16_suffixed(kind as u16);
    quote!(#literal)
}

/// The constant for `kind`. `names` are the variants of `TokenKind`, in which exceptions have none.
pub fn kind_constant(names: &[String], kind: Kind) -> TokenStream {
    match kind
        .checked_sub(FIRST_TOKEN)
        .and_then(|index| names.get(index))
        .filter(|it| !it.is_empty())
    {
        Some(name) => {
            let name = Ident::new(name, Span::call_site());
            quote!(__Token::#name)
        }
        None => kind_literal(kind),
    }
}

/// The module of those constants.
pub fn constants(names: &[String]) -> TokenStream {
    let numbers = (FIRST_TOKEN..).map(kind_literal);
    let constants =
        names.iter().zip(numbers).filter(|(name, _)| !name.is_empty()).map(|(name, number)| {
            let name = Ident::new(name, Span::call_site());
            quote!(pub const #name: ::core::primitive::u16 = #number;)
        });
    quote!(mod __Token { #(#constants)* })
}
