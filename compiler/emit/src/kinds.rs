//! Kinds of token in emitted code.

use descant_base::kinds::Kind;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn kind_literal(kind: Kind) -> TokenStream {
    let literal = Literal::u16_suffixed(kind as u16);
    quote!(#literal)
}
