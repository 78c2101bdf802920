//! The entry to the compiler behind `descant::grammar!`. Depend on `descant`, not on this crate.

mod manual;

/// Expands a grammar. Its input starts with the path of the runtime crate, in parentheses.
#[doc(hidden)]
#[proc_macro]
pub fn compile(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    descant_compiler::expand(input.into()).into()
}

/// Expands to a module for each page of the manual. Only the runtime's own docs use it.
#[doc(hidden)]
#[proc_macro]
pub fn manual(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let failed =
        |error| format!("compile_error!({:?});", format!("cannot read the manual: {error}"));
    manual::modules().unwrap_or_else(failed).parse().unwrap_or_default()
}
