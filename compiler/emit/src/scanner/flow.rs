//! Joins the steps of a group with loops and labelled blocks, since Rust has no `goto`.
//!
//! The method is that of Ramsey's "Beyond Relooper". A step with one jump to it stands in place of
//! that jump. A step with several follows a block, in its dominator, that they break out of. Graphs
//! that this cannot express fall back on a state variable.

use super::step::Step;
use descant_base::loops::Loops;
use descant_base::sorted::{SortedMap, SortedSet};
use descant_lexer::{START, StateId};
use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};
use std::cell::RefCell;

/// Code nested deeper than this would strain the stack, both here and in rustc.
const MAX_DEPTH: usize = 48;

pub type Steps<'a> = SortedMap<StateId, Step<'a>>;

/// Code that runs `steps` from the start state on.
pub fn join(steps: &Steps) -> TokenStream {
    match Structure::new(steps) {
        Some(structure) => structure.code(0),
        None => state_machine(steps),
    }
}

/// A step with one jump to it stands in place of that jump here too, so the variable is seldom read.
fn state_machine(steps: &Steps) -> TokenStream {
    let mut jumps_in = SortedMap::<StateId, usize>::default();
    for step in steps.values() {
        step.jumps().into_iter().for_each(|target| *jumps_in.get_or_default(target) += 1);
    }
    let numbered = RefCell::new(vec![START]);
    let (mut written, mut arms) = (SortedSet::default(), Vec::new());
    while let Some(state) = { numbered.borrow_mut().pop() } {
        if written.insert(state) {
            let code = in_place(state, 0, steps, &jumps_in, &numbered);
            let state = Literal::usize_unsuffixed(state);
            arms.push(quote!(#state => { #code }));
        }
    }
    quote! {
        let mut __state = #START;
        loop {
            __state = match __state {
                #(#arms)*
                _ => break '__stuck __rt::None,
            };
        }
    }
}

/// The code for `state`. The states that it goes on to by their numbers are added to `numbered`.
fn in_place(
    state: StateId,
    depth: usize,
    steps: &Steps,
    jumps_in: &SortedMap<StateId, usize>,
    numbered: &RefCell<Vec<StateId>>,
) -> TokenStream {
    steps[&state].code(&|target| {
        if jumps_in[&target] == 1 && depth < MAX_DEPTH / 4 {
            return in_place(target, depth + 1, steps, jumps_in, numbered);
        }
        numbered.borrow_mut().push(target);
        let target = Literal::usize_unsuffixed(target);
        quote!(#target)
    })
}

/// The steps in reverse postorder, so that only a jump that closes a loop goes backward.
struct Structure<'a> {
    nodes: Vec<Node<'a>>,
    positions: SortedMap<StateId, usize>,
}

struct Node<'a> {
    step: &'a Step<'a>,
    /// The nearest node that every path to this one passes.
    dominator: usize,
    forward_jumps_in: usize,
    starts_loop: bool,
    /// The nodes with several forward jumps in, of which this one is the dominator.
    joins: Vec<usize>,
}

impl<'a> Structure<'a> {
    /// `None` if a loop can be entered in two places, or if the code would nest too deeply.
    fn new(steps: &'a Steps<'a>) -> Option<Self> {
        let order = reverse_postorder(steps);
        let node = |state| Node {
            step: &steps[state],
            dominator: 0,
            forward_jumps_in: 0,
            starts_loop: false,
            joins: Vec::new(),
        };
        let mut structure = Self {
            nodes: order.iter().map(node).collect_vec(),
            positions: order.iter().copied().zip(0..).collect(),
        };
        let mut depths = vec![0; order.len()];
        for source in 0..order.len() {
            let Node { step, dominator, forward_jumps_in, .. } = structure.nodes[source];
            if forward_jumps_in > 1 {
                structure.nodes[dominator].joins.push(source);
            }
            depths[source] = depths[dominator] + 1;
            if depths[source] > MAX_DEPTH {
                return None;
            }
            for target in step.jumps() {
                structure.add_jump(source, structure.positions[&target])?;
            }
        }
        // Only now are the blocks known, and each is one more level.
        for (position, node) in structure.nodes.iter().enumerate().skip(1) {
            let blocks = structure.nodes[node.dominator].joins.len();
            depths[position] = depths[node.dominator] + 1 + blocks;
        }
        depths.iter().all(|&depth| depth <= MAX_DEPTH).then_some(structure)
    }

    /// `None` if the jump goes back to a node that does not dominate its source.
    fn add_jump(&mut self, source: usize, target: usize) -> Option<()> {
        if target <= source {
            self.nodes[target].starts_loop = true;
            return (self.common_dominator(source, target) == target).then_some(());
        }
        self.nodes[target].dominator = match self.nodes[target].forward_jumps_in {
            0 => source,
            _ => self.common_dominator(source, self.nodes[target].dominator),
        };
        self.nodes[target].forward_jumps_in += 1;
        Some(())
    }

    fn common_dominator(&self, mut one: usize, mut other: usize) -> usize {
        while one != other {
            (one, other) = (one.min(other), self.nodes[one.max(other)].dominator);
        }
        one
    }

    /// The code for a node and all that it dominates.
    fn code(&self, position: usize) -> TokenStream {
        let node = &self.nodes[position];
        let mut code = node.step.code(&|target| self.jump(position, self.positions[&target]));
        for &join in &node.joins {
            let (label, after) = (label("to", join), self.code(join));
            code = quote!(#label: { #code } #after);
        }
        if node.starts_loop {
            let label = label("again", position);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn jump(&self, source: usize, target: usize) -> TokenStream {
        if target <= source {
            let label = label("again", target);
            quote!(continue #label;)
        } else if self.nodes[target].forward_jumps_in > 1 {
            let label = label("to", target);
            quote!(break #label;)
        } else {
            self.code(target)
        }
    }
}

fn reverse_postorder(steps: &Steps) -> Vec<StateId> {
    let (mut order, mut seen) = (Vec::new(), SortedSet::from_iter([START]));
    let mut path = vec![(START, steps[&START].jumps())];
    while let Some((state, jumps)) = path.last_mut() {
        match jumps.pop() {
            Some(target) if seen.insert(target) => path.push((target, steps[&target].jumps())),
            Some(_) => {}
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

fn label(purpose: &str, position: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("__{purpose}_{position}"));
    quote!(#tick #name)
}
