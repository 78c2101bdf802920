//! `#![lossless]`: `RuleKind`, `TokenKind::literal`, and the parser behind `syntax()`.

use super::scanner::Scanner;
use super::{Program, allow_lints, docs, entries, parser};
use descant_base::grammar::RuleId;
use descant_base::names;
use descant_base::settings::Matcher;
use descant_base::sorted::SortedSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

/// The public items.
pub fn items(program: &Program<'_, '_>) -> TokenStream {
    let (runtime, allow) = (program.runtime(), allow_lints());
    let variants = rule_kinds(program).into_iter().map(|(rule, name)| {
        let rule = &program.grammar.rules[rule];
        let generated = format!("The rule {}.", docs::code(&rule.name.text));
        let docs = docs::attributes(&rule.settings.docs, &generated);
        quote!(#docs #name)
    });
    let names: Vec<_> = rule_kinds(program).into_iter().map(|(_, name)| name).collect();
    let debug = entries::debug_by_name(&quote!(RuleKind), &names);
    let literals = token_kinds(program).map(|(name, literal)| match literal {
        Some(text) => quote!(Self::#name => #runtime::Some(#text),),
        None => quote!(Self::#name => #runtime::None,),
    });
    quote! {
        /// The rules of the grammar, which are the nodes of its lossless tree.
        #allow
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
        )]
        pub enum RuleKind { #(#variants,)* }

        #allow
        #debug

        #allow
        impl TokenKind {
            /// The text of this token, if it is a literal.
            #[must_use]
            pub const fn literal(self) -> #runtime::Option<&'static #runtime::str> {
                match self { #(#literals)* }
            }
        }
    }
}

/// The last type arguments of the builder for `rule`, and the call that makes it such a builder.
pub fn builder_extension(
    program: &Program<'_, '_>,
    rule: RuleId,
) -> Option<(TokenStream, TokenStream)> {
    program.grammar.options.lossless?;
    let (name, (_, types)) = (extension_name(rule), entries::extra_parameters(program));
    let make = match program.is_sound {
        true => quote!(__Descant::#name),
        false => quote!(|| ::core::unreachable!()),
    };
    let extension = extension_type(program);
    Some((quote!(, (#(#types,)*), #extension), quote!(.with_lossless(#make))))
}

fn extension_type(program: &Program<'_, '_>) -> TokenStream {
    let (runtime, (_, types)) = (program.runtime(), entries::extra_parameters(program));
    quote!(#runtime::Lossless<'src, (#(#types,)*), RuleKind, TokenKind>)
}

/// The second parser. Its block hides the functions and tables of the first, whose names it shares.
pub fn internals(program: &Program<'_, '_>, scanner: Option<&Scanner<'_>>) -> Option<TokenStream> {
    let (shapes, rules) = program.lossless?;
    let parser = parser::items(program, shapes, rules, scanner);
    let rules = rule_kinds(program).into_iter().map(|(_, name)| name);
    let tokens = token_kinds(program).map(|(name, _)| name);
    let (extension, (extras, _)) = (extension_type(program), entries::extra_parameters(program));
    let state = program.grammar.options.state.as_ref().map(|_| quote!('state));
    let extensions = program.grammar.entry_points().map(|rule| {
        let (name, run) = (extension_name(rule), parser::entry_name(rule, true));
        let rule = Literal::usize_unsuffixed(rule);
        quote! {
            #[inline]
            fn #name<'src, #state>() -> #extension {
                __rt::Lossless {
                    run: |__source, (#(#extras,)*), __options| Self::#run(__source, (#(*#extras,)*), __options),
                    root: __rt::Root { rule: #rule, language: &__LANGUAGE },
                }
            }
        }
    });
    let lexicon =
        if program.has_reader() { quote!(__rt::Some(&__LEXICON)) } else { quote!(__rt::None) };
    Some(quote! {
        const _: () = {
            #parser

            static __LANGUAGE: __rt::Language<RuleKind, TokenKind> = __rt::Language {
                rules: &[#(RuleKind::#rules),*],
                tokens: &[#(TokenKind::#tokens),*],
                literal: TokenKind::literal,
                lexer: __rt::Lexer {
                    open: |__source| __rt::Text::new(__source, __lex),
                    longest: __token,
                    lexicon: #lexicon,
                },
            };

            impl __Descant { #(#extensions)* }
        };
    })
}

fn extension_name(rule: RuleId) -> Ident {
    format_ident!("__lossless{rule}")
}

/// A clash has its own error, which rustc need not repeat.
fn rule_kinds(program: &Program<'_, '_>) -> Vec<(RuleId, Ident)> {
    let mut taken = SortedSet::default();
    let names = program.grammar.rules.iter().map(|rule| names::camel_case(&rule.name.text));
    let distinct = names.enumerate().filter(|(_, name)| taken.insert(name.clone()));
    distinct.map(|(rule, name)| (rule, Ident::new(&name, Span::call_site()))).collect()
}

/// Each variant of `TokenKind`, and its text if it is a literal.
fn token_kinds<'a>(program: &Program<'a, 'a>) -> impl Iterator<Item = (Ident, Option<&'a String>)> {
    let tokens = program.grammar.tokens.iter().zip(program.token_kinds);
    tokens.filter(|(_, name)| !name.is_empty()).map(|(token, name)| {
        let literal = match &token.details.matcher {
            Some(Matcher::Literal(text)) => Some(text),
            _ => None,
        };
        (Ident::new(name, Span::call_site()), literal)
    })
}
