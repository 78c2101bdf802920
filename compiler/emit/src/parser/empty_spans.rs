//! Keeps an empty span inside its parent's.
//!
//! A rule that matches nothing gets its span at the next token. Only later does it turn out whether
//! that token belongs to the parent, so the parent moves such spans to its end as it is built.

use super::Writer;
use crate::deep_impls::bind;
use crate::{Program, spelling};
use descant_base::graph;
use descant_base::loops::Loops;
use descant_base::shapes::{Shapes, TreeId, Type, Variant};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// For each tree, whether it may be empty and has a span, or has none and may hold such a tree.
pub fn movable_trees(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> Vec<bool> {
    let mut unspanned_holders = vec![Vec::new(); shapes.trees.len()];
    for (id, tree) in shapes.trees.iter().enumerate().filter(|(_, tree)| !tree.is_spanned) {
        for field in tree.fields() {
            field.ty.leaves(false, &mut |leaf, _| {
                if let Type::Tree(held) | Type::Node(held) = leaf {
                    unspanned_holders[*held].push(id);
                }
            });
        }
    }
    let may_be_empty = |&id: &TreeId| {
        let tree = &shapes.trees[id];
        let recovers = program.grammar.rules[tree.rule].settings.recover.is_some();
        tree.is_spanned && (program.plain.sets.nullable[tree.rule] || recovers)
    };
    graph::reachable(&unspanned_holders, (0..shapes.trees.len()).filter(may_be_empty))
}

fn mover_name(tree: TreeId) -> Ident {
    format_ident!("__move_empty_spans{tree}")
}

impl Writer<'_, '_> {
    /// The value of a variant, with the spans in it settled.
    pub(super) fn variant(&self, id: TreeId, index: usize, parts: Vec<TokenStream>) -> TokenStream {
        let tree = &self.shapes.trees[id];
        let value = spelling::construct(tree, &tree.variants[index], parts);
        let (pattern, fields) = bind(tree, &tree.variants[index], "field");
        let moves = self.moves_in_fields(&tree.variants[index], &fields);
        if !tree.is_spanned || moves.is_empty() {
            return value;
        }
        let (span, arena) = (fields.last(), self.arena_argument().into_iter());
        quote!({
            let mut __tree = #value;
            #[allow(irrefutable_let_patterns)]
            if let #pattern = &mut __tree {
                #(let __arena = #arena;)*
                let __end = #span.end;
                #(#moves;)*
            }
            __tree
        })
    }

    /// For each movable tree, a function that moves what lies past `__end`, and says if any did.
    pub(super) fn span_movers(&self) -> TokenStream {
        let movable = self.shapes.trees.iter().enumerate().filter(|&(id, _)| self.movable[id]);
        let mover = movable.map(|(id, tree)| {
            let arms = tree.variants.iter().map(|variant| {
                let (pattern, fields) = bind(tree, variant, "field");
                let (moves, span) = (self.moves_in_fields(variant, &fields), fields.last());
                match tree.is_spanned {
                    true => quote!(#pattern => #span.start > __end && {
                        *#span = __rt::span(__end, __end);
                        #(#moves;)*
                        true
                    }),
                    false => quote!(#pattern => __rt::deep(|| false #(| #moves)*)),
                }
            });
            let (name, ty) = (mover_name(id), spelling::tree_type(tree));
            let arena = self.has_arena().then(|| quote!(__arena: &'src __rt::Arena));
            quote! {
                #[inline]
                fn #name<'src>(__tree: &mut #ty, __end: __rt::usize, #arena) -> __rt::bool {
                    match __tree { #(#arms,)* }
                }
            }
        });
        mover.collect()
    }

    fn moves_in_fields(&self, variant: &Variant<'_>, names: &[TokenStream]) -> Vec<TokenStream> {
        let fields = variant.fields.iter().zip(names);
        fields.filter_map(|(field, name)| self.moves(&field.ty, name)).collect_vec()
    }

    /// An expression that moves the spans behind the mutable reference `value`, if it has any.
    fn moves(&self, ty: &Type, value: &TokenStream) -> Option<TokenStream> {
        let inner = |ty: &Type| self.moves(ty, &quote!(__it));
        Some(match ty {
            Type::Node(tree) if self.has_arena() => {
                let moves = inner(&Type::Tree(*tree))?;
                quote!(__rt::edit_node(#value, __arena, |__it| #moves))
            }
            Type::Tree(tree) | Type::Node(tree) if self.movable[*tree] => {
                let (name, arena) = (mover_name(*tree), self.has_arena().then(|| quote!(__arena)));
                quote!(#name(#value, __end, #arena))
            }
            Type::Option(ty) => {
                let moves = inner(ty)?;
                quote!(#value.as_mut().is_some_and(|__it| #moves))
            }
            // A token follows every other item.
            Type::Vec(ty) => {
                let moves = inner(ty)?;
                match self.has_arena() {
                    true => quote!(__rt::edit_last(#value, __arena, |__it| #moves)),
                    false => quote!(#value.last_mut().is_some_and(|__it| #moves)),
                }
            }
            Type::Tuple(types) => {
                let parts = types.iter().zip((0..).map(Literal::usize_unsuffixed));
                let moves = parts
                    .filter_map(|(ty, at)| self.moves(ty, &quote!((&mut #value.#at))))
                    .collect_vec();
                (!moves.is_empty()).then(|| quote!((#(#moves)|*)))?
            }
            _ => return None,
        })
    }
}
