//! Writes the Rust items. Nothing here can fail.
//!
//! Public items name the runtime by its full path. All else goes in an anonymous `const`, has a
//! name that starts with `__`, and reaches the public items through the hidden type `__Descant`.

#![doc(hidden)]

#[cfg(feature = "arena")]
mod arena;
mod deep_impls;
mod deep_serde;
mod derives;
mod docs;
mod editor;
mod entries;
#[cfg(feature = "inspect")]
mod inspect;
mod kinds;
#[cfg(feature = "lossless")]
mod lossless;
mod parser;
mod passed_on;
#[cfg(feature = "print")]
mod print;
mod scanner;
mod spelling;
mod types;
#[cfg(feature = "visit")]
mod visit;

use descant_base::grammar::Grammar;
use descant_base::kinds::Kind;
use descant_base::loops::Loops;
use descant_base::shapes::Shapes;
use descant_lexer::Lexer;
use descant_rules::analysis::Analysed;
use proc_macro2::TokenStream;
use quote::quote;
use scanner::{Scanner, lexicon};

/// All that the earlier stages have worked out.
pub struct Program<'a, 'g> {
    pub grammar: &'g Grammar,
    /// `None` where tokens come from another lexer, and after an error.
    pub lexer: Option<&'a Lexer>,
    pub token_kinds: &'a [String],
    /// The grammar as written.
    pub plain: &'a Analysed<'g>,
    /// These two are `None` under `#![inspect(only)]`.
    pub shapes: Option<&'a Shapes<'g>>,
    pub rules: Option<&'a Analysed<'g>>,
    /// Both again, for the parser of a lossless tree.
    pub lossless: Option<&'a (Shapes<'g>, Analysed<'g>)>,
    #[cfg(feature = "print")]
    pub printing: Option<&'a descant_print::Printing>,
    /// False after an error. Then only the public items are written, with empty bodies.
    pub is_sound: bool,
}

pub fn emit(program: &Program<'_, '_>) -> TokenStream {
    let mut items = entries::lexer(program);
    if let Some(shapes) = program.shapes {
        items.extend(types::definitions(program, shapes));
        items.extend(entries::parsers(program, shapes));
        #[cfg(feature = "arena")]
        items.extend(program.grammar.options.arena.then(|| arena::items(program, shapes)));
        #[cfg(feature = "lossless")]
        items.extend(program.grammar.options.lossless.map(|_| lossless::items(program)));
        #[cfg(feature = "print")]
        items.extend(program.grammar.options.print.map(|_| print::displays(program, shapes)));
        #[cfg(feature = "visit")]
        items.extend(program.grammar.options.visit.then(|| visit::items(program, shapes)));
    }
    #[cfg(feature = "inspect")]
    items.extend(inspect::constant(program));
    if program.is_sound {
        items.extend(internals(program));
    } else if let Some(shapes) = program.shapes {
        items.extend(editor::user_code(program, shapes));
    }
    items
}

fn internals(program: &Program<'_, '_>) -> TokenStream {
    let (runtime, allow) = (program.runtime(), allow_lints());
    // A trace shows each token whole, and a reader checks it, so neither can branch on bytes.
    let may_fuse = !program.grammar.options.trace && !program.has_reader();
    let scanner = program.lexer.map(|lexer| Scanner::new(lexer, may_fuse));
    let parser = program
        .shapes
        .zip(program.rules)
        .map(|(shapes, rules)| parser::items(program, shapes, rules, scanner.as_ref()));
    #[cfg(feature = "lossless")]
    let parser: TokenStream =
        parser.into_iter().chain(lossless::internals(program, scanner.as_ref())).collect();
    #[cfg(feature = "print")]
    let parser = {
        let printer = print::internals(program);
        quote!(#parser #printer)
    };
    let lexer = scanner.map(|scanner| {
        let items = scanner.items();
        quote! {
            #items
            impl __Descant {
                fn __lex(__text: &mut __rt::Text<'_>, __offset: __rt::usize) {
                    __lex(__text, __offset);
                }
            }
        }
    });
    let lexicon =
        program.lexer.filter(|_| program.has_reader()).map(|it| lexicon::constant(program, it));
    let kinds = kinds::constants(program.token_kinds);
    quote! {
        #allow
        struct __Descant;

        #allow
        #[allow(unused, unreachable_code, non_upper_case_globals, unused_lifetimes, unused_results)]
        const _: () = {
            use #runtime as __rt;
            #kinds
            #parser
            #lexer
            #lexicon
        };
    }
}

impl Program<'_, '_> {
    fn kind(&self, kind: Kind) -> TokenStream {
        kinds::kind_constant(self.token_kinds, kind)
    }

    /// Whether the parser's input is the runtime's `Reader`, and so there is a lexicon.
    fn has_reader(&self) -> bool {
        let has_layout = self.grammar.options.layout.is_some();
        self.lexer.is_some_and(|it| lexicon::selects(it) || has_layout || self.looks_ahead())
    }

    fn looks_ahead(&self) -> bool {
        let parsers = self.rules.into_iter().chain(self.lossless.map(|(_, rules)| rules));
        parsers.any(|rules| rules.lookahead.is_used())
    }

    fn runtime(&self) -> TokenStream {
        let path = &self.grammar.options.runtime;
        quote!(#path::__private)
    }
}

/// The user cannot mend what a lint finds in generated code.
fn allow_lints() -> TokenStream {
    quote! {
        #[allow(
            dead_code, unreachable_pub, unused_qualifications, non_camel_case_types, non_snake_case,
            single_use_lifetimes, missing_copy_implementations, variant_size_differences,
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
        )]
    }
}
