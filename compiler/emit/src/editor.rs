//! What an editor needs from a grammar that has an error.

use super::{Program, allow_lints, kinds, parser};
use descant_base::shapes::Shapes;
use proc_macro2::TokenStream;
use quote::quote;

/// The functions around the user's code, so that it keeps its hover and completion. Only
/// rust-analyzer sees them, since rustc would add their errors to the grammar's own.
pub fn user_code(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let (runtime, allow) = (program.runtime(), allow_lints());
    let (kinds, functions) =
        (kinds::constants(program.token_kinds), parser::user_code(program, shapes));
    quote! {
        #allow
        #[allow(unexpected_cfgs, unused, non_upper_case_globals)]
        const _: () = {
            #[cfg(rust_analyzer)]
            const _: () = {
                use #runtime as __rt;
                #kinds
                #functions
            };
        };
    }
}
