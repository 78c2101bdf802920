//! The entry to the compiler behind `descant::grammar!`. Depend on `descant`, not on this crate.

/// Expands a grammar. Its input starts with the path of the runtime crate, in parentheses.
#[doc(hidden)]
#[proc_macro]
pub fn compile(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    descant_compiler::expand(input.into()).into()
}
