//! Random derivations: from the start rule to a sequence of tokens.

use super::random::Random;
use crate::engine::Kind;
use crate::inspect::data::{Data, START, Symbol};
use alloc::collections::VecDeque;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// An alternative whose smallest tree is larger is left out. A few rules can double a size often
/// enough to fill any memory.
const MAX_SIZE: usize = 100_000;

/// An alternative that can be finished.
#[derive(Clone, Copy)]
pub(super) struct Production {
    rule: usize,
    symbols: &'static [Symbol],
    /// By how many nodes its smallest tree exceeds that of its rule.
    extra: usize,
}

/// One use of a rule in another.
#[derive(Clone, Copy)]
struct Use {
    production: Production,
    position: usize,
}

#[derive(Clone)]
pub(super) struct Deriver {
    /// For each rule, smallest first.
    productions: Vec<Vec<Production>>,
    /// For each rule, the last step of a shortest way to it from the start rule.
    approaches: Vec<Option<Use>>,
}

impl Deriver {
    /// Prepares for derivations that have only `usable` tokens.
    pub(super) fn new(data: &Data, usable: impl Fn(Kind) -> bool) -> Self {
        let productions = productions(data, usable);
        Self { approaches: approaches(&productions), productions }
    }

    /// The productions that some derivation has.
    pub(super) fn targets(&self) -> Vec<Production> {
        let reachable = |p: &Production| p.rule == START || self.approaches[p.rule].is_some();
        self.productions.iter().flatten().copied().filter(reachable).collect()
    }

    /// The tokens of a tree that has `target` in it, and at most `budget` nodes that it could do
    /// without.
    pub(super) fn derive(
        &self,
        target: Production,
        mut budget: usize,
        random: &mut Random,
    ) -> Vec<Kind> {
        let mut draft = Draft::new();
        let mut node = 0;
        for Use { production, position } in self.way_to(target.rule) {
            node = draft.expand(node, production).start + position;
        }
        draft.expand(node, target);

        // A fair choice ends most trees early, so some sentences take the largest of several draws.
        let draws = 1 + random.below(3);
        // Going from left to right would spend the whole budget on the left.
        while !draft.open.is_empty() {
            let (node, rule) = draft.open.swap_remove(random.below(draft.open.len()));
            if draft.nodes[node].children.is_none() {
                let productions = &self.productions[rule];
                let affordable = productions.partition_point(|p| p.extra <= budget);
                let chosen = (0..draws).map(|_| random.below(affordable)).fold(0, usize::max);
                budget -= productions[chosen].extra;
                draft.expand(node, productions[chosen]);
            }
        }
        draft.tokens()
    }

    fn way_to(&self, rule: usize) -> impl Iterator<Item = Use> {
        let above = |step: &Use| self.approaches[step.production.rule];
        let steps: Vec<_> = core::iter::successors(self.approaches[rule], above).collect();
        steps.into_iter().rev()
    }
}

fn productions(data: &Data, usable: impl Fn(Kind) -> bool) -> Vec<Vec<Production>> {
    let size = |symbols: &[Symbol], smallest: &[Option<usize>]| {
        let sizes = symbols.iter().map(|&symbol| match symbol {
            Symbol::Token(kind) => usable(kind).then_some(1),
            Symbol::Rule(rule) => smallest[rule],
        });
        sizes.sum::<Option<usize>>().map(|size| size + 1).filter(|&size| size <= MAX_SIZE)
    };
    let mut smallest = vec![None; data.rules.len()];
    let mut changed = true;
    while core::mem::take(&mut changed) {
        // Rules mostly refer to later ones, so going backward needs few rounds.
        for (number, rule) in data.rules.iter().enumerate().rev() {
            let least = rule.alternatives.iter().filter_map(|it| size(it, &smallest)).min();
            changed |= core::mem::replace(&mut smallest[number], least) != least;
        }
    }
    let of_rule = |rule: usize| {
        let production = |&symbols: &&'static [Symbol]| {
            Some(Production { rule, symbols, extra: size(symbols, &smallest)? - smallest[rule]? })
        };
        let mut all: Vec<_> = data.rules[rule].alternatives.iter().filter_map(production).collect();
        all.sort_by_key(|production| production.extra);
        all
    };
    (0..data.rules.len()).map(of_rule).collect()
}

fn approaches(productions: &[Vec<Production>]) -> Vec<Option<Use>> {
    let mut approaches = vec![None; productions.len()];
    let mut queue = VecDeque::from([START]);
    while let Some(rule) = queue.pop_front() {
        for &production in &productions[rule] {
            for (position, &symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Rule(used) = symbol
                    && used != START
                    && approaches[used].is_none()
                {
                    approaches[used] = Some(Use { production, position });
                    queue.push_back(used);
                }
            }
        }
    }
    approaches
}

/// A tree in the making. Its root is node 0.
struct Draft {
    nodes: Vec<DraftNode>,
    /// The nodes that may be still to expand, with their rules.
    open: Vec<(usize, usize)>,
}

struct DraftNode {
    symbol: Symbol,
    children: Option<Range<usize>>,
}

impl Draft {
    fn new() -> Self {
        let root = DraftNode { symbol: Symbol::Rule(START), children: None };
        Self { nodes: vec![root], open: Vec::new() }
    }

    /// Gives `node` its children, and returns them.
    fn expand(&mut self, node: usize, production: Production) -> Range<usize> {
        let children = self.nodes.len()..self.nodes.len() + production.symbols.len();
        for &symbol in production.symbols {
            if let Symbol::Rule(rule) = symbol {
                self.open.push((self.nodes.len(), rule));
            }
            self.nodes.push(DraftNode { symbol, children: None });
        }
        self.nodes[node].children = Some(children.clone());
        children
    }

    fn tokens(&self) -> Vec<Kind> {
        let (mut tokens, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            let DraftNode { symbol, children } = &self.nodes[node];
            match symbol {
                Symbol::Token(kind) => tokens.push(*kind),
                Symbol::Rule(_) => pending.extend(children.clone().unwrap_or_default().rev()),
            }
        }
        tokens
    }
}
