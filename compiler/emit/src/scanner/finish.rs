//! What follows the automaton's match: looking up a keyword, or calling a `#[scan]` function.

use super::groups::Group;
use crate::kinds::{kind_constant, kind_literal};
use descant_lexer::{Definition, DefinitionId, Keyword, Lexer};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// So sparse a table lets most names miss at the first slot.
const SLOTS_PER_KEYWORD: usize = 8;

/// The kind that the automaton gives to a match of `id`.
pub fn raw_kind(lexer: &Lexer, id: DefinitionId) -> TokenStream {
    match &lexer.definitions[id] {
        // Skips share one kind, so those with a function take spare ones until it has run.
        Definition { kind: None, scan: Some(_), .. } => {
            kind_literal(usize::from(u16::MAX) - 1 - id)
        }
        definition => final_kind(lexer, definition),
    }
}

pub fn extender_name(id: DefinitionId) -> Ident {
    format_ident!("__extend_{id}")
}

pub fn final_kind(lexer: &Lexer, definition: &Definition) -> TokenStream {
    definition
        .kind
        .map_or_else(|| quote!(__rt::SKIP), |kind| kind_constant(&lexer.kind_names, kind))
}

/// An expression that turns the automaton's match, `__match`, into the lexer's.
pub fn finish(lexer: &Lexer, group: &Group) -> TokenStream {
    let mut arms = TokenStream::new();
    for &id in group.winners.iter() {
        let kind = raw_kind(lexer, id);
        if lexer.keywords.contains_key(&id) {
            let table = format_ident!("__KEYWORDS_{id}");
            arms.extend(quote! {
                (#kind, __end) => (#table.find(__bytes, __start, __end).unwrap_or(#kind), __end),
            });
        } else if lexer.definitions[id].scan.is_some() {
            let function = extender_name(id);
            arms.extend(quote!((#kind, __end) => #function(__text, __start, __end),));
        }
    }
    if arms.is_empty() { quote!(__match) } else { quote!(match __match { #arms _ => __match }) }
}

pub fn items(lexer: &Lexer) -> TokenStream {
    let tables = lexer.keywords.iter().map(|(&host, all)| table(lexer, host, all));
    let extenders = lexer.definitions.iter().enumerate().filter_map(|it| extender(lexer, it));
    tables.chain(extenders).collect()
}

fn table(lexer: &Lexer, host: DefinitionId, keywords: &[Keyword]) -> TokenStream {
    let ignore_case = lexer.ignore_case;
    let name = format_ident!("__KEYWORDS_{host}");
    let count = keywords.len();
    let slots = (count * SLOTS_PER_KEYWORD).next_power_of_two();
    let entries = keywords.iter().map(|Keyword { text, kind }| {
        let (text, kind) = (Literal::string(text), kind_constant(&lexer.kind_names, *kind));
        quote!((#text, #kind))
    });
    quote! {
        static #name: __rt::scan::Keywords<#count, #slots, #ignore_case> =
            __rt::scan::Keywords::new([#(#entries),*]);
    }
}

/// The user's expression stands once, however many groups call it, so a type error does too.
fn extender(lexer: &Lexer, (id, definition): (DefinitionId, &Definition)) -> Option<TokenStream> {
    let (name, kind) = (extender_name(id), final_kind(lexer, definition));
    let scan = definition.scan.as_ref()?;
    Some(quote! {
        fn #name(
            __text: &mut __rt::Text<'_>,
            __start: __rt::usize,
            __end: __rt::usize,
        ) -> __rt::Match {
            __text.extend(__start, (#kind, __end), #scan)
        }
    })
}
