//! The function for each group, which finds the longest match that starts in it.

use super::finish::finish;
use super::flow::{self, Steps};
use super::groups::{Group, MAX_INLINE_STATES};
use super::step::Step;
use descant_base::loops::Loops;
use descant_lexer::{Lexer, START};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn items(lexer: &Lexer, groups: &[Group], fused: bool) -> TokenStream {
    groups.iter().map(|group| function(lexer, group, fused)).collect()
}

fn function(lexer: &Lexer, group: &Group, fused: bool) -> TokenStream {
    let inline = match group.states.len() {
        // An eager lexer has few calls to each group, but a fused parser may have hundreds.
        ..=MAX_INLINE_STATES if !fused || group.kinds.is_empty() => quote!(#[inline(always)]),
        ..=MAX_INLINE_STATES => quote!(#[inline]),
        _ => TokenStream::new(),
    };
    let (name, finish) = (&group.name, finish(lexer, group));
    let mut scan = longest_match(lexer, group, false);
    let mut items = TokenStream::new();
    if group.states.iter().any(|&state| lexer.backup.guards[state].is_some()) {
        let (rescan, guarded) = (format_ident!("{name}_again"), longest_match(lexer, group, true));
        scan = quote!(if __text.is_rescan(__start) { #rescan(__text, __start) } else { #scan });
        items.extend(quote! {
            #[cold]
            fn #rescan(__text: &mut __rt::Text<'_>, __start: __rt::usize) -> __rt::Match {
                let __bytes = __text.source().as_bytes();
                let __match = #guarded;
                __text.rescanned(__start, __match.1);
                __match
            }
        });
    }
    items.extend(quote! {
        #inline
        fn #name(__text: &mut __rt::Text<'_>, __start: __rt::usize) -> __rt::Match {
            let __bytes = __text.source().as_bytes();
            let __match: __rt::Match = #scan;
            #finish
        }
    });
    items
}

/// An expression that runs the automaton. A `rescan` stops at the dead ends of earlier ones.
fn longest_match(lexer: &Lexer, group: &Group, rescan: bool) -> TokenStream {
    let mut steps = Steps::from_iter([(START, Step::new(lexer, START, &group.entries, rescan))]);
    for &state in &group.states {
        let edges = lexer.dfa.states[state].edges.iter().collect_vec();
        steps.insert(state, Step::new(lexer, state, &edges, rescan));
    }
    let code = flow::join(&steps);
    quote! {
        '__matched: {
            let mut __at = __start;
            let mut __best = (__rt::INVALID, __start);
            let __inside = '__stuck: { #code };
            __text.give_up(__start, __at, __best, __inside)
        }
    }
}
