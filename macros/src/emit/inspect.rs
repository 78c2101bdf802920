//! `GRAMMAR`, the grammar as data.

use super::Program;
use proc_macro2::TokenStream;

pub fn constant(_program: &Program<'_, '_>) -> TokenStream {
    TokenStream::new()
}
