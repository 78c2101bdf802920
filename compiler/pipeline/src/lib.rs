//! The stages, in order. Each goes on after an error, with placeholders, so that one build reports
//! all independent mistakes and the user's code still finds its types.

#![doc(hidden)]

mod lossless;

use descant_base::diagnostics::Diagnostics;
use descant_base::settings::Inspect;
use descant_front::{resolve, shape, syntax};
use descant_rules::analysis::{self, Analysed};
use descant_rules::{lower, rewrite};
use proc_macro2::TokenStream;
use {descant_check as check, descant_emit as emit, descant_lexer as lexer};

/// Turns the macro's input into Rust items, and any errors into `compile_error!` calls.
pub fn expand(input: TokenStream) -> TokenStream {
    let diagnostics = &mut Diagnostics::default();
    let source = syntax::parse(input, diagnostics);
    let grammar = &resolve::resolve(source, diagnostics);
    let token_kinds = &shape::token_kinds(grammar, diagnostics);

    let plain = &Analysed::by_one_token(grammar, lower::plain(grammar));
    let expectations = || analysis::expectations(grammar, plain);
    let lexer = lexer::of_grammar(grammar, token_kinds, &expectations, diagnostics);
    let lexer = lexer.as_ref();
    check::warn_of_unused(grammar, &plain.bnf, diagnostics);

    let shapes =
        (grammar.options.inspect != Inspect::Only).then(|| shape::shape(grammar, diagnostics));
    let shapes = shapes.as_ref();
    let lowered = shapes.map(|shapes| lower::with_values(grammar, shapes));
    let rewritten = lowered.map(|bnf| rewrite::rewrite(grammar, bnf));
    let rules = rewritten
        .zip(shapes)
        .map(|(bnf, shapes)| check::check(grammar, shapes, bnf, plain, lexer, diagnostics));

    let lossless = lossless::second_parser(grammar, plain, lexer, diagnostics);
    #[cfg(feature = "print")]
    let printing = shapes.zip(rules.as_ref()).and_then(|(shapes, rules)| {
        descant_print::plan(grammar, lexer, shapes, plain, rules, diagnostics)
    });

    let is_sound = diagnostics.error_count() == 0;
    let program = emit::Program {
        grammar,
        lexer,
        token_kinds,
        plain,
        shapes,
        rules: rules.as_ref(),
        lossless: lossless.as_ref(),
        #[cfg(feature = "print")]
        printing: printing.as_ref(),
        is_sound,
    };
    let mut output = diagnostics.to_tokens();
    output.extend(emit::emit(&program));
    output
}
