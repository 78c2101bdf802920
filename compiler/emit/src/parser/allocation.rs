//! Where nodes and finished lists go: on the heap, or into the arena.

use super::Writer;
use crate::Program;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

impl Program<'_, '_> {
    /// The parameter by which the user's code at `span` sees the arena.
    pub(super) fn arena_parameter(&self, span: Span) -> Option<TokenStream> {
        let name = Ident::new("arena", span);
        self.grammar.options.arena.then(|| quote!(#name: &'src __rt::Arena))
    }
}

impl Writer<'_, '_> {
    pub(super) fn has_arena(&self) -> bool {
        self.program.grammar.options.arena
    }

    /// The expression with which an entry point begins to use its arena.
    pub(super) fn allocator(&self) -> Option<TokenStream> {
        let length = if self.scanner.is_some() {
            quote!(__rt::Some(__source.len()))
        } else {
            quote!(__rt::None)
        };
        self.has_arena().then(|| quote!(__rt::Allocator::new(__arena, #length)))
    }

    pub(super) fn new_node(&self, value: &TokenStream) -> TokenStream {
        match self.has_arena() {
            true => quote!(__p.lists.__arena.node(#value, __p.input.last_end)),
            false => quote!(__rt::Node::new(#value)),
        }
    }

    pub(super) fn empty_list(&self) -> TokenStream {
        if self.has_arena() { quote!(__rt::empty_slice()) } else { quote!(__rt::Vec::new()) }
    }

    /// The list that began at `start` on `stack`.
    pub(super) fn finished_list(&self, stack: &TokenStream, start: &TokenStream) -> TokenStream {
        match self.has_arena() {
            true => quote!({
                use __rt::LeakingList as _;
                #stack.finish_in(#start, &mut __p.lists.__arena, __p.input.last_end)
            }),
            false => quote!(#stack.finish(#start)),
        }
    }

    pub(super) fn arena_argument(&self) -> Option<TokenStream> {
        self.has_arena().then(|| quote!(__p.lists.__arena.arena))
    }
}
