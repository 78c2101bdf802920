//! Earley's algorithm, which builds the forest of a text.
//!
//! It uses none of the macro's sets, so it is an independent check on a generated parser.
//!
//! Right recursion takes linear time by Leo's shortcut. Where only one item waits for a rule, and
//! waits for nothing after it, matching that rule matches the item's rule too, and so on up a
//! *chain*. Only the top of a chain is recorded at first. The vertices in between are added at the
//! end, for the few chains that turn out to be in a parse.

use super::forest::{Dot, Forest, Id, Label, NOTHING, Way};
use crate::engine::Kind;
use crate::inspect::data::{Data, START, Symbol};
use crate::inspect::lex::{Lexed, Scanner};
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use core::mem::take;
use core::ops::Range;

/// The tokens of `text`, their forest and its root, if it is in the language.
pub(super) fn parse(data: &'static Data, text: &str) -> Option<(Vec<Lexed>, Forest, Id)> {
    let (mut scanner, mut chart) = (Scanner::new(data, text)?, Chart::new(data));
    let mut tokens = Vec::new();
    while let Some(token) = scanner.next(&data.set(chart.expected())) {
        let others = || data.set(chart.expected().filter(|&kind| kind != token.kind));
        let second = chart.retries(token.kind).then(|| scanner.other_reading(&others())).flatten();
        chart.scan([token.kind].into_iter().chain(second))?;
        tokens.push(token);
    }
    let root = *chart.ending_here.get(&(Label::Rule(START), 0))?;
    let Chart { mut forest, waiting, mut chains, .. } = chart;
    forest.visit(root, |forest, top| {
        if let Some(bottoms) = chains.remove(&top) {
            fill_in_chains(forest, &waiting, top, &bottoms);
        }
    });
    Some((tokens, forest, root))
}

/// The set that a parser can take before each of `kinds` and after the last, if they are in the
/// language.
pub(in crate::inspect) fn expectations(data: &Data, kinds: &[Kind]) -> Option<Vec<Vec<u64>>> {
    let mut chart = Chart::new(data);
    let mut sets = vec![data.set(chart.expected())];
    for &kind in kinds {
        chart.scan([kind])?;
        sets.push(data.set(chart.expected()));
    }
    chart.ending_here.contains_key(&(Label::Rule(START), 0)).then_some(sets)
}

/// An alternative that is matched from `start` up to its dot.
#[derive(Clone, Copy)]
struct Item {
    dot: Dot,
    start: usize,
    matched: Id,
}

/// An item with a rule after its dot.
#[derive(Clone, Copy)]
struct Waiter {
    item: Item,
    awaited: usize,
    /// Whether that rule is the last symbol.
    is_last: bool,
    /// The waiter at the top of its chain, once that is known.
    top: Option<usize>,
}

/// The waiters of all positions.
struct Waiting {
    /// By position and then, but for the current position, by the rule awaited.
    waiters: Vec<Waiter>,
    /// Where the waiters of each position begin.
    bounds: Vec<usize>,
}

impl Waiting {
    /// The waiters for `rule` at a `position` before the current one.
    fn find(&self, position: usize, rule: usize) -> Range<usize> {
        let base = self.bounds[position];
        let set = &self.waiters[base..self.bounds[position + 1]];
        base + set.partition_point(|waiter| waiter.awaited < rule)
            ..base + set.partition_point(|waiter| waiter.awaited <= rule)
    }

    /// The next waiter up the chain from a match of `rule` that starts at `position`.
    fn link(&self, position: usize, rule: usize) -> Option<usize> {
        let found = self.find(position, rule);
        // The caller waits for the root as well. This also keeps a chain from being a cycle.
        let is_root = (position, rule) == (0, START);
        (found.len() == 1 && self.waiters[found.start].is_last && !is_root).then_some(found.start)
    }

    fn top(&mut self, bottom: usize) -> Item {
        let mut climbed = Vec::new();
        let mut at = bottom;
        let top = loop {
            let Waiter { item, top, .. } = self.waiters[at];
            if let Some(top) = top {
                break top;
            }
            climbed.push(at);
            match self.link(item.start, item.dot.rule) {
                Some(next) => at = next,
                None => break at,
            }
        };
        for at in climbed {
            self.waiters[at].top = Some(top);
        }
        self.waiters[top].item
    }
}

struct Chart<'a> {
    data: &'a Data,
    forest: Forest,
    waiting: Waiting,
    /// For the top of each chain, the matches at its bottom ends.
    chains: BTreeMap<Id, Vec<Id>>,
    /// How many tokens have been read.
    here: usize,
    /// The vertices that end here, by label and start.
    ending_here: BTreeMap<(Label, usize), Id>,
    /// Those of them whose consequences are still to be drawn.
    new_vertices: Vec<Id>,
    new_predictions: Vec<Item>,
    /// The items with a token after their dot.
    scanning: Vec<(Kind, Item)>,
    /// The tokens that the rules predicted here would read afresh.
    retried: Vec<Kind>,
    /// For each rule, the latest position at which it was predicted.
    predicted_at: Vec<Option<usize>>,
    /// For each rule, its latest empty match.
    empty_matches: Vec<Option<Id>>,
}

impl<'a> Chart<'a> {
    fn new(data: &'a Data) -> Self {
        let mut chart = Self {
            data,
            forest: Forest::new(),
            waiting: Waiting { waiters: Vec::new(), bounds: vec![0] },
            chains: BTreeMap::new(),
            here: 0,
            ending_here: BTreeMap::new(),
            new_vertices: Vec::new(),
            new_predictions: Vec::new(),
            scanning: Vec::new(),
            retried: Vec::new(),
            predicted_at: vec![None; data.rules.len()],
            empty_matches: vec![None; data.rules.len()],
        };
        chart.predict(START);
        chart.close_set();
        chart
    }

    fn expected(&self) -> impl Iterator<Item = Kind> {
        self.scanning.iter().map(|&(kind, _)| kind)
    }

    fn retries(&self, kind: Kind) -> bool {
        self.retried.contains(&kind)
    }

    /// Does all that can be done without reading a token.
    fn close_set(&mut self) {
        loop {
            if let Some(item) = self.new_predictions.pop() {
                self.expect(item);
            } else if let Some(id) = self.new_vertices.pop() {
                let start = self.forest[id].start;
                match self.forest[id].label {
                    Label::Prefix(dot) => self.expect(Item { dot, start, matched: id }),
                    Label::Rule(rule) if start == self.here => self.complete_empty(rule, id),
                    Label::Rule(rule) => self.complete(rule, start, id),
                    Label::Nothing | Label::Token(_) => {}
                }
            } else {
                break;
            }
        }
        let Waiting { waiters, bounds } = &mut self.waiting;
        waiters[bounds[self.here]..].sort_by_key(|waiter| waiter.awaited);
        bounds.push(waiters.len());
    }

    /// Reads a token that may be any of `kinds`. `None` if it can be none of them here.
    fn scan(&mut self, kinds: impl IntoIterator<Item = Kind>) -> Option<()> {
        self.here += 1;
        self.ending_here.clear();
        self.retried.clear();
        let scanning = take(&mut self.scanning);
        for kind in kinds {
            let token = self.forest.add(Label::Token(kind), self.here - 1, self.here);
            for &(_, item) in scanning.iter().filter(|it| it.0 == kind) {
                self.advance(item, token);
            }
        }
        (!self.new_vertices.is_empty()).then(|| self.close_set())
    }

    fn predict(&mut self, rule: usize) {
        if self.predicted_at[rule].replace(self.here) != Some(self.here) {
            self.retried.extend(self.data.rules[rule].retried);
            let alternatives = 0..self.data.rules[rule].alternatives.len();
            self.new_predictions.extend(alternatives.rev().map(|alternative| Item {
                dot: Dot { rule, alternative, passed: 0 },
                start: self.here,
                matched: NOTHING,
            }));
        }
    }

    /// Files `item` under the symbol after its dot.
    fn expect(&mut self, item: Item) {
        match *self.after(item.dot) {
            [] => self.advance(item, NOTHING),
            [Symbol::Token(kind), ..] => self.scanning.push((kind, item)),
            [Symbol::Rule(awaited), ref rest @ ..] => {
                let is_last = rest.is_empty();
                self.waiting.waiters.push(Waiter { item, awaited, is_last, top: None });
                self.predict(awaited);
                if let Some(empty) = self.empty_matches[awaited]
                    && self.forest[empty].start == self.here
                {
                    self.advance(item, empty);
                }
            }
        }
    }

    fn complete(&mut self, rule: usize, start: usize, id: Id) {
        if let Some(bottom) = self.waiting.link(start, rule) {
            let top = self.waiting.top(bottom);
            let top = self.vertex(Label::Rule(top.dot.rule), top.start);
            self.chains.entry(top).or_default().push(id);
        } else {
            for at in self.waiting.find(start, rule) {
                self.advance(self.waiting.waiters[at].item, id);
            }
        }
    }

    /// Advances the items that wait here so far. `expect` sees to those that come later.
    fn complete_empty(&mut self, rule: usize, id: Id) {
        self.empty_matches[rule] = Some(id);
        for at in self.waiting.bounds[self.here]..self.waiting.waiters.len() {
            if self.waiting.waiters[at].awaited == rule {
                self.advance(self.waiting.waiters[at].item, id);
            }
        }
    }

    /// Moves the dot of `item` over a match that ends here.
    fn advance(&mut self, Item { dot, start, matched }: Item, last: Id) {
        let label = match self.after(dot) {
            [] | [_] => Label::Rule(dot.rule),
            _ => Label::Prefix(Dot { passed: dot.passed + 1, ..dot }),
        };
        let id = self.vertex(label, start);
        self.forest[id].ways.push(Way { before: matched, last });
    }

    fn vertex(&mut self, label: Label, start: usize) -> Id {
        *self.ending_here.entry((label, start)).or_insert_with(|| {
            let id = self.forest.add(label, start, self.here);
            self.new_vertices.push(id);
            id
        })
    }

    fn after(&self, dot: Dot) -> &'static [Symbol] {
        &self.data.rules[dot.rule].alternatives[dot.alternative][dot.passed..]
    }
}

/// Adds the vertices and ways that lead from `top` down to each of `bottoms`.
fn fill_in_chains(forest: &mut Forest, waiting: &Waiting, top: Id, bottoms: &[Id]) {
    let key = |&id: &Id| ((forest[id].label, forest[id].start), id);
    let mut known: BTreeMap<_, _> = bottoms.iter().chain([&top]).map(key).collect();
    let end = forest[top].end;
    // Chains join on the way up, and each vertex is tied to the one above it only once.
    let mut untied = bottoms.to_vec();
    while let Some(last) = untied.pop() {
        if let Label::Rule(rule) = forest[last].label
            && let Some(link) = waiting.link(forest[last].start, rule)
        {
            let Item { dot, start, matched } = waiting.waiters[link].item;
            let label = Label::Rule(dot.rule);
            let above = *known.entry((label, start)).or_insert_with(|| {
                let id = forest.add(label, start, end);
                untied.push(id);
                id
            });
            forest[above].ways.push(Way { before: matched, last });
        }
    }
}
