//! The printer's constants.

use super::Writer;
use crate::parser::guard_name;
use descant_base::kinds::{FIRST_TOKEN, KindSet};
use descant_print::{Printing, Production, Step, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl Writer<'_, '_> {
    pub(super) fn syntax(
        &self,
        Printing { texts, gaps, caution, sets, guards, rules, .. }: &Printing,
    ) -> TokenStream {
        let texts = texts.iter().map(|text| text.as_deref().unwrap_or_default());
        let texts = [""; FIRST_TOKEN].into_iter().chain(texts);
        let lexicon = option(self.program.has_reader().then(|| quote!(&__LEXICON)));
        let ignore_case = self.program.grammar.options.ignore_case;
        let [rivals, before_verbatim] = [&caution.rivals, &caution.before_verbatim].map(set);
        let guards = guards.iter().map(guard_name);
        let (sets, puts_off) = (sets.iter().map(set), caution.puts_off);
        let rules = rules.iter().map(|productions| {
            let productions = productions.iter().map(production);
            quote!(&[#(#productions),*])
        });
        quote! {
            impl __Descant {
                fn __syntax() -> &'static __print::Syntax {
                    static __SYNTAX: __print::Syntax = __print::Syntax {
                        lex: __Descant::__lex,
                        lexicon: #lexicon,
                        texts: &[#(#texts),*],
                        ignore_case: #ignore_case,
                        gaps: &[#(#gaps),*],
                        rivals: #rivals,
                        puts_off: #puts_off,
                        before_verbatim: #before_verbatim,
                        sets: &[#(#sets),*],
                        guards: &[#(#guards),*],
                        rules: &[#(#rules),*],
                    };
                    &__SYNTAX
                }
            }
        }
    }

    pub(super) fn steps<'s>(&self, steps: impl IntoIterator<Item = &'s Step>) -> TokenStream {
        let step = |&step: &Step| match step {
            Step::Token(kind) => {
                let kind = self.program.kind(kind);
                quote!(Token(#kind))
            }
            Step::Could(set) => numbered("Could", set, None),
            Step::Might(set) => numbered("Might", set, None),
            Step::Avoid(set) => numbered("Avoid", set, None),
            Step::Declined(set, guard) => {
                let [set, guard] = [set, guard].map(Literal::usize_unsuffixed);
                quote!(Declined(#set, #guard))
            }
            Step::Unless(rule) => numbered("Unless", rule, None),
            Step::Only(flag, is_on) => numbered("Only", flag, Some(is_on)),
            Step::With(flag, is_on) => numbered("With", flag, Some(is_on)),
            bare => format_ident!("{}", format!("{bare:?}")).into_token_stream(),
        };
        let steps = steps.into_iter().map(step);
        quote!(&[#(__Step::#steps),*])
    }
}

fn numbered(variant: &str, number: usize, switch: Option<bool>) -> TokenStream {
    let (variant, number) = (format_ident!("{variant}"), Literal::usize_unsuffixed(number));
    quote!(#variant(#number, #switch))
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(__rt::None), |value| quote!(__rt::Some(#value)))
}

fn set(set: &KindSet) -> TokenStream {
    let words = set.words(set.iter().last().map_or(0, |last| last / 64 + 1));
    quote!(&[#(#words),*])
}

fn production(Production { first, certainty, symbols }: &Production) -> TokenStream {
    let first = option(first.map(Literal::usize_unsuffixed));
    let certainty = format_ident!("{}", format!("{certainty:?}"));
    let symbols = symbols.iter().map(|&symbol| match symbol {
        Symbol::Token(set) => numbered("Token", set, None),
        Symbol::Rule(rule) => numbered("Rule", rule, None),
        Symbol::Within(tokens) => numbered("Within", tokens, None),
        Symbol::Contest(tokens) => numbered("Contest", tokens, None),
        Symbol::Commit => quote!(Commit),
    });
    quote! {
        __print::Production {
            first: #first,
            certainty: __print::Certainty::#certainty,
            symbols: &[#(__print::Symbol::#symbols),*],
        }
    }
}
