//! Finds types that nest deeper than rustc will follow, which it reports once for each type.

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::loops::Loops;
use descant_base::shapes::{Shapes, TreeId, Type};
use std::collections::VecDeque;

const DEFAULT_RECURSION_LIMIT: usize = 128;
/// What rustc counts from one type to the next, with room for lists, options and tuples between.
const STEPS_PER_TYPE: usize = 16;

/// Reports only what rustc is sure to refuse, and then leaves the fields without types.
pub fn check(grammar: &Grammar, shapes: &mut Shapes<'_>, diagnostics: &mut Diagnostics) {
    if shapes.trees.len() <= DEFAULT_RECURSION_LIMIT {
        return;
    }
    // Laying a type out stops at a list. Checking its drop does not, but skips plain fields.
    let laid_out = depth(shapes, |_, in_vec| (!in_vec).then_some(1));
    let dropped = depth(shapes, |field, _| Some(usize::from(!matches!(field, Type::Tree(_)))));
    let (depth, root) = if grammar.options.arena { laid_out } else { laid_out.max(dropped) };
    if depth <= DEFAULT_RECURSION_LIMIT || recursion_limit().is_none_or(|limit| depth <= limit) {
        return;
    }
    let message = format!(
        "the types in `{}` nest {depth} deep, which is past the crate's recursion limit\n\
         help: put `#![recursion_limit = \"{}\"]` at the top of the crate's root file",
        shapes.trees[root].name,
        (shapes.trees.len() * STEPS_PER_TYPE).next_power_of_two()
    );
    diagnostics.error(shapes.trees[root].span, message);
    shapes.user_types.push(diagnostics.unknown_type());
    let unknown = Type::User(shapes.user_types.len() - 1);
    let variants = shapes.trees.iter_mut().flat_map(|tree| &mut tree.variants);
    for field in variants.flat_map(|variant| &mut variant.fields).filter(|it| it.ty != Type::Span) {
        field.ty = unknown.clone();
    }
}

/// The longest of the shortest ways down from an outermost type, and that type. `cost` is told of
/// each field that holds a tree with no `Node`, and whether that lies in a `Vec`.
fn depth(shapes: &Shapes<'_>, cost: fn(&Type, bool) -> Option<usize>) -> (usize, TreeId) {
    let mut edges = vec![Vec::new(); shapes.trees.len()];
    let mut is_root = vec![true; edges.len()];
    for (tree, held) in shapes.trees.iter().zip(&mut edges) {
        for field in tree.variants.iter().flat_map(|variant| &variant.fields) {
            field.ty.leaves(false, &mut |leaf, in_vec| {
                if let (&Type::Tree(other), Some(cost)) = (leaf, cost(&field.ty, in_vec)) {
                    held.push((other, cost));
                    is_root[other] = other == 0;
                }
            });
        }
    }
    let roots = (0..edges.len()).filter(|&tree| is_root[tree]);
    let mut pending: VecDeque<_> = roots.map(|root| (root, 0, root)).collect();
    let (mut is_seen, mut deepest) = (vec![false; edges.len()], (0, 0));
    while let Some((tree, depth, root)) = pending.pop_front() {
        if std::mem::replace(&mut is_seen[tree], true) {
            continue;
        }
        deepest = (depth, root);
        for &(other, cost) in &edges[tree] {
            match cost {
                0 => pending.push_front((other, depth, root)),
                _ => pending.push_back((other, depth + 1, root)),
            }
        }
    }
    deepest
}

/// The limit of the crate being built, if it can be known.
///
/// A macro cannot ask for it. But it can only be set in the crate's root file or by a flag, and a
/// macro runs inside rustc, whose arguments have both.
fn recursion_limit() -> Option<usize> {
    const ATTRIBUTE: &str = "recursion_limit";
    let arguments = std::env::args_os().filter_map(|it| it.into_string().ok()).collect_vec();
    let is_opaque =
        |argument: &String| argument.starts_with('@') || argument.contains("crate-attr");
    let files = arguments.iter().filter(|argument| argument.ends_with(".rs")).collect_vec();
    let ([root], false) = (&files[..], arguments.iter().any(is_opaque)) else { return None };
    let text = std::fs::read_to_string(root).ok()?;
    let mut limits = text.split(ATTRIBUTE).skip(1).map(|rest| rest.split('"').nth(1)?.parse().ok());
    limits.try_fold(DEFAULT_RECURSION_LIMIT, |most, limit| Some(most.max(limit?)))
}
