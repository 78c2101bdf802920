//! The public functions, and `TokenKind`.

use super::{Program, allow_lints, docs, parser, spelling};
use descant_base::grammar::{RuleId, Symbol};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::{Shapes, mentions_src};
use descant_base::sorted::SortedSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn parsers(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    let rules = program.grammar.rules.iter().enumerate();
    let start = rules.clone().take(1).map(|(id, _)| (id, ["parse", "parser"].map(String::from)));
    let public = rules
        .filter(|(_, rule)| rule.settings.public)
        .map(|(id, rule)| (id, names::entry_functions(&rule.name.text)));
    // A clash has its own error, which rustc need not repeat.
    let mut taken = SortedSet::default();
    let distinct = start
        .chain(public)
        .filter(|(_, functions)| functions.iter().all(|name| taken.insert(name.clone())));
    distinct.map(|(rule, functions)| entry_point(program, shapes, rule, &functions)).collect()
}

/// The names and types of what an entry point takes after its input.
pub fn extra_parameters(program: &Program<'_, '_>) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let (runtime, options) = (program.runtime(), &program.grammar.options);
    let arena = options.arena.then(|| (quote!(__arena), quote!(&'src #runtime::Arena)));
    let state = options.state.as_ref().map(|ty| (quote!(__state), quote!(&'state mut #ty)));
    arena.into_iter().chain(state).unzip()
}

fn entry_point(
    program: &Program<'_, '_>,
    shapes: &Shapes<'_>,
    rule: RuleId,
    functions: &[String; 2],
) -> TokenStream {
    let (runtime, allow) = (program.runtime(), allow_lints());
    let [parse, builder] = functions.each_ref().map(|name| Ident::new(name, Span::call_site()));
    let tree = spelling::rust_type(program, shapes, &shapes.rule_types[rule]);
    let run = parser::entry_name(rule, false);
    let run = if program.is_sound {
        quote!(__Descant::#run)
    } else {
        quote!(|_, _, _| ::core::unreachable!())
    };
    let (names, types) = extra_parameters(program);
    // Without any, the builder's type stays as short as it can be.
    let context = (!names.is_empty()).then(|| quote!(, (#(#types,)*)));
    #[cfg(feature = "lossless")]
    let (context, extension) = super::lossless::builder_extension(program, rule)
        .map_or((context, None), |(types, call)| (Some(types), Some(call)));
    #[cfg(not(feature = "lossless"))]
    let extension = TokenStream::new();
    let state = program.grammar.options.state.as_ref().map(|_| quote!('state,));
    let (generics, input, builder_type, make) = match &program.grammar.options.foreign_token {
        None => (
            quote!('src, #state),
            quote!(&'src #runtime::str),
            quote!(Parser<'src, #tree #context>),
            quote!(text_parser),
        ),
        Some(token) => {
            let borrows = [token, &tree].into_iter().chain(&types).any(mentions_src);
            let lifetime = borrows.then(|| quote!('src,));
            let generics = quote!(#lifetime #state __Tokens: ::core::iter::IntoIterator<Item: #runtime::IntoToken<#token>>);
            (
                generics,
                quote!(__Tokens),
                quote!(TokenParser<__Tokens, #token, #tree #context>),
                quote!(token_parser),
            )
        }
    };
    let name = docs::code(&program.grammar.rules[rule].name.text);
    let parse_docs = format!(
        "Parses the whole input as {name}.\n\n# Errors\nThe first place at which it leaves the grammar."
    );
    let builder_docs =
        format!("Prepares to parse the input as {name}, with a choice of limit and manner.");
    quote! {
        #[doc = #parse_docs]
        #allow
        pub fn #parse<#generics>(__input: #input, #(#names: #types),*) -> #runtime::Result<#tree, #runtime::ParseError> {
            #builder(__input, #(#names),*).parse()
        }

        #[doc = #builder_docs]
        #allow
        pub fn #builder<#generics>(__input: #input, #(#names: #types),*) -> #runtime::#builder_type {
            #runtime::#make(__input, (#(#names,)*), #run) #extension
        }
    }
}

pub fn lexer(program: &Program<'_, '_>) -> TokenStream {
    let grammar = program.grammar;
    if grammar.options.foreign_token.is_some() {
        return TokenStream::new();
    }
    let (mut variants, mut variant_docs) = (Vec::new(), Vec::new());
    for (kind, name) in
        grammar.kinds().zip(program.token_kinds).filter(|(_, name)| !name.is_empty())
    {
        let token = grammar.token(kind);
        variants.push(Ident::new(name, token.name.site.start));
        variant_docs.push(docs::attributes(
            &token.details.docs,
            &docs::code(&grammar.notation().symbol(Symbol::Token(kind))),
        ));
    }
    let (runtime, allow) = (program.runtime(), allow_lints());
    let lex = if program.is_sound { quote!(__Descant::__lex) } else { quote!(|_, _| {}) };
    let (function, lexicon) = match program.is_sound && program.has_reader() {
        true => (quote!(tokens_in_context), quote!(__Descant::__lexicon(),)),
        false => (quote!(tokens), TokenStream::new()),
    };
    let debug = debug_by_name(&quote!(TokenKind), &variants);
    quote! {
        /// The kinds of token that the grammar has.
        #allow
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
        )]
        pub enum TokenKind { #(#variant_docs #variants,)* }

        #allow
        #debug

        /// Splits the input into tokens, without parsing it.
        #allow
        pub fn tokens(__input: &#runtime::str) -> #runtime::Tokens<'_, TokenKind> {
            #runtime::#function(#runtime::Text::new(__input, #lex), #lexicon &[#(TokenKind::#variants),*])
        }
    }
}

/// `Debug` for an enum of kinds. For the derived one, rustc needs memory by the square of the variants.
pub fn debug_by_name(name: &TokenStream, variants: &[Ident]) -> TokenStream {
    let names = variants.iter().map(Ident::to_string);
    let body = match variants {
        [] => quote!(match *self {}),
        _ => quote! {
            static __NAMES: &[&::core::primitive::str] = &[#(#names),*];
            __f.write_str(__NAMES[*self as ::core::primitive::usize])
        },
    };
    quote! {
        #[automatically_derived]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #body
            }
        }
    }
}
