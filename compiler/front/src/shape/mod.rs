//! Works out the tree's types from the grammar as written. Later stages cannot change them.

mod clashes;
mod depth;
mod for_actions;
mod items;
mod passed_on;
mod rules;
mod variants;
#[cfg(feature = "visit")]
mod visitors;

pub use clashes::token_kinds;
pub use for_actions::for_actions;

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Place;
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::loops::Loops;
use descant_base::shapes::{Shapes, Tree, TreeId, Type};
use descant_base::sorted::SortedSet;
use proc_macro2::TokenStream;
use std::collections::HashMap;

pub fn shape<'g>(grammar: &'g Grammar, diagnostics: &mut Diagnostics) -> Shapes<'g> {
    // Which references need a `Node` depends on all the types, so a first pass goes without.
    let unboxed = Shaper::run(grammar, Cycles::default(), &mut Diagnostics::default());
    let cycles = Cycles::of(&unboxed);
    let mut shapes = Shaper::run(grammar, cycles, diagnostics);
    depth::check(grammar, &mut shapes, diagnostics);
    mark_borrowers(&mut shapes, grammar.options.arena);
    mark_unchecked_cycles(&mut shapes, grammar.options.arena);
    clashes::check(grammar, &mut shapes, diagnostics);
    #[cfg(feature = "visit")]
    if grammar.options.visit {
        visitors::check(grammar, &mut shapes, diagnostics);
    }
    passed_on::check(grammar, &shapes, diagnostics);
    shapes
}

/// For each tree, its component among the references that pass through no `Vec`.
#[derive(Default)]
struct Cycles {
    of_trees: Vec<usize>,
    /// With only the references to choices. Any other cycle is broken at a rule.
    of_choices: Vec<usize>,
}

impl Cycles {
    fn of(shapes: &Shapes<'_>) -> Self {
        let mut held = references(shapes, |in_vec| !in_vec);
        let of_trees = graph::components(&held);
        held.iter_mut().for_each(|trees| trees.retain(|&tree| !shapes.trees[tree].is_rule));
        Self { of_trees, of_choices: graph::components(&held) }
    }
}

struct Shaper<'g, 'a> {
    grammar: &'g Grammar,
    diagnostics: &'a mut Diagnostics,
    shapes: Shapes<'g>,
    cycles: Cycles,
    rule: RuleId,
    /// The current rule's choices, by label.
    choices: Vec<(Option<String>, TreeId)>,
    /// Alternatives that wait for their variants' names.
    drafts: HashMap<TreeId, Vec<variants::Draft<'g>>>,
    /// The places that have had their one error.
    reported: SortedSet<usize>,
}

impl<'g, 'a> Shaper<'g, 'a> {
    fn run(grammar: &'g Grammar, cycles: Cycles, diagnostics: &'a mut Diagnostics) -> Shapes<'g> {
        let (shapes, choices, drafts, reported) = Default::default();
        let mut shaper =
            Self { grammar, diagnostics, shapes, cycles, rule: 0, choices, drafts, reported };
        for token in &grammar.tokens {
            let declared = token.details.value_type.as_ref().map(|ty| shaper.user_type(ty));
            shaper.shapes.token_types.push(declared);
        }
        (0..grammar.rules.len()).for_each(|rule| shaper.declare_rule(rule));
        (0..grammar.rules.len()).for_each(|rule| shaper.shape_rule(rule));
        (0..shaper.shapes.trees.len()).for_each(|tree| shaper.name_variants(tree));
        shaper.shapes
    }

    fn user_type(&mut self, ty: &TokenStream) -> Type {
        let text = ty.to_string();
        if text == "()" {
            return Type::UNIT;
        }
        let known = &mut self.shapes.user_types;
        Type::User(known.iter().position(|each| each.to_string() == text).unwrap_or_else(|| {
            known.push(ty.clone());
            known.len() - 1
        }))
    }

    fn report(&mut self, place: Place, message: impl Into<String>) {
        if self.reported.insert(place.source) {
            self.diagnostics.error(place.site, message);
        }
    }
}

/// For each tree, the trees that its fields hold. `counts` is told whether one lies in a `Vec`.
fn references(shapes: &Shapes<'_>, counts: fn(bool) -> bool) -> Vec<Vec<TreeId>> {
    let held = |tree: &Tree<'_>| {
        let mut held = Vec::new();
        for field in tree.fields() {
            field.ty.leaves(false, &mut |leaf, in_vec| match leaf {
                Type::Tree(other) | Type::Node(other) if counts(in_vec) => held.push(*other),
                _ => {}
            });
        }
        held
    };
    shapes.trees.iter().map(held).collect_vec()
}

fn mark_borrowers(shapes: &mut Shapes<'_>, in_arena: bool) {
    let borrows_directly = |&tree: &TreeId| {
        let fields = shapes.trees[tree].fields();
        fields.any(|field| shapes.borrows(&field.ty) || (in_arena && field.ty.is_indirect()))
    };
    let holders = graph::reversed(&references(shapes, |_| true));
    let borrowers = graph::reachable(&holders, (0..holders.len()).filter(borrows_directly));
    shapes.trees.iter_mut().zip(borrowers).for_each(|(tree, borrows)| tree.borrows = borrows);
}

fn mark_unchecked_cycles(shapes: &mut Shapes<'_>, in_arena: bool) {
    let component = graph::components(&references(shapes, |_| true));
    for (id, tree) in shapes.trees.iter_mut().enumerate() {
        let mut nests = false;
        for field in tree.fields() {
            field.ty.leaves(false, &mut |leaf, in_vec| {
                nests |= match leaf {
                    Type::Tree(other) if in_vec => component[*other] == component[id],
                    Type::Node(other) if in_vec || in_arena => component[*other] == component[id],
                    _ => false,
                }
            });
        }
        tree.nests_unchecked = nests;
    }
}
