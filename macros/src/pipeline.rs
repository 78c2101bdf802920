//! The stages, in order. Each goes on after an error, with placeholders, so that one build reports
//! all independent mistakes and the user's code still finds its types.

use crate::check::{self, Analysed};
use crate::diagnostics::Diagnostics;
use crate::syntax::Inspect;
use crate::{emit, lexer, lower, resolve, shape, syntax};
use proc_macro2::TokenStream;

/// Turns the macro's input into Rust items, and any errors into `compile_error!` calls.
pub fn expand(input: TokenStream) -> TokenStream {
    let diagnostics = &mut Diagnostics::default();
    let source = syntax::parse(input, diagnostics);
    let grammar = &resolve::resolve(source, diagnostics);
    let lexer = lexer::of_grammar(grammar, diagnostics);
    let lexer = lexer.as_ref();
    let token_kinds = &shape::token_kinds(grammar, diagnostics);

    let plain = &Analysed::new(grammar, lower::plain(grammar));
    check::warn_of_unused(grammar, &plain.bnf, diagnostics);

    let shapes =
        (grammar.options.inspect != Inspect::Only).then(|| shape::shape(grammar, diagnostics));
    let shapes = shapes.as_ref();
    let rules = shapes.map(|shapes| check::check(grammar, shapes, plain, lexer, diagnostics));

    let is_sound = diagnostics.error_count() == 0;
    let program = emit::Program {
        grammar,
        lexer,
        token_kinds,
        plain,
        shapes,
        rules: rules.as_ref(),
        is_sound,
    };
    let mut output = diagnostics.to_tokens();
    output.extend(emit::emit(&program));
    output
}
