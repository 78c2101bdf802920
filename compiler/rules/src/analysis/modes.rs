//! What can come after each token, as far as can be told without a parser.
//!
//! A *mode* is a set of verbatim tokens that can come next. Most tokens decide the next mode from
//! the one in which they were read: a quote leads into a string from outside, and out from inside.

use super::{Sets, for_each_point};
use descant_base::bnf::{Bnf, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::kinds::{END, INVALID, Kind, KindSet};
use descant_base::loops::{Loops, PushAll};
use descant_base::sorted::SortedMap;

/// A grammar with more of either has no `Modes`.
const MAX_MODES: usize = 32;
const MAX_USES: usize = 8192;

/// The mode in which no verbatim token can come next.
pub const PLAIN_MODE: usize = 0;

pub struct Modes {
    /// The mode in which the start rule begins.
    pub start: usize,
    /// Sorted by token, and then by `from`.
    pub moves: Vec<Move>,
}

/// A token, read in the mode `from`, can lead to the mode `to`.
pub struct Move {
    pub token: Kind,
    pub from: usize,
    pub to: usize,
    /// What can come next then.
    pub next: KindSet,
    /// What can come before it, if it can also lead to another mode. Otherwise empty.
    pub previous: KindSet,
}

/// For each mode, a set of uses of tokens. A use is a place in a production, by number.
type ByMode = SortedMap<usize, KindSet>;

struct Finder {
    /// The token of each use.
    tokens: Vec<Kind>,
    verbatim_uses: KindSet,
    modes: Vec<KindSet>,
}

impl Modes {
    /// `plain` is the plain form of `grammar`.
    pub fn new(grammar: &Grammar, plain: &Bnf<'_>) -> Option<Self> {
        let (mut finder, bnf) = Finder::new(grammar, plain)?;
        let sets = Sets::new(&bnf);
        let mut after = finder.successors(grammar, &bnf, &sets)?;
        // The start of the input counts as a use of its end.
        for entry in grammar.entry_points() {
            after[END].get_or_default(finder.mode_of(&sets.first[entry])?).add(&sets.first[entry]);
        }
        Some(Self { start: finder.mode_of(sets.first.first()?)?, moves: finder.moves(&after) })
    }

    /// Whether text between these two tokens can be verbatim, and so would not be skipped.
    pub fn is_verbatim_between(&self, one: Kind, other: Kind) -> bool {
        let moves = self.moves.iter();
        moves.any(|it| it.token == one && it.to != PLAIN_MODE && it.next.contains(other))
    }
}

impl Finder {
    /// Also gives `plain` with its uses in the place of its tokens.
    fn new<'g>(grammar: &Grammar, plain: &Bnf<'g>) -> Option<(Self, Bnf<'g>)> {
        let (mut rules, mut tokens) = (plain.rules.clone(), vec![END, INVALID]);
        for production in rules.iter_mut().flat_map(|rule| &mut rule.productions) {
            for step in &mut production.steps {
                if let Step::Token { kind, .. } = step {
                    tokens.push(std::mem::replace(kind, tokens.len()));
                }
            }
        }
        let verbatim = grammar.verbatim_tokens();
        let verbatim_uses = (0..tokens.len()).filter(|&it| verbatim.contains(tokens[it])).collect();
        let finder = Self { tokens, verbatim_uses, modes: vec![KindSet::default()] };
        (finder.tokens.len() <= MAX_USES).then(|| (finder, Bnf { rules, ..Bnf::default() }))
    }

    fn kinds(&self, uses: &KindSet) -> KindSet {
        uses.iter().map(|used| self.tokens[used]).collect()
    }

    fn mode_of(&mut self, uses: &KindSet) -> Option<usize> {
        let verbatim = self.kinds(&uses.and(&self.verbatim_uses));
        let mode = self.modes.iter().position(|mode| *mode == verbatim).unwrap_or_else(|| {
            self.modes.push(verbatim);
            self.modes.len() - 1
        });
        (mode < MAX_MODES).then_some(mode)
    }

    /// What can come after each use. It is FOLLOW, with the callers of different modes kept apart.
    fn successors(&mut self, grammar: &Grammar, bnf: &Bnf<'_>, sets: &Sets) -> Option<Vec<ByMode>> {
        let empty = |count| (0..count).map(|_| ByMode::default()).collect_vec();
        let (mut follow, mut after) = (empty(bnf.rules.len()), empty(self.tokens.len()));
        let mut pending: Vec<RuleId> = grammar.entry_points().collect_vec();
        pending.iter().for_each(|&entry| _ = follow[entry].insert(PLAIN_MODE, KindSet::of(END)));
        while let Some(rule) = pending.pop() {
            let outer: Vec<KindSet> = follow[rule].values().cloned().collect_vec();
            let mut points = Vec::new();
            for production in &bnf.rules[rule].productions {
                for_each_point(production, sets, &mut |step, first, ends_rule| {
                    let used = if let Step::Token { kind, .. } = step { *kind } else { INVALID };
                    let callee = step.as_call().map(|call| call.rule);
                    let nexts = if ends_rule { &outer[..] } else { &[KindSet::default()] };
                    points.push_all(nexts.iter().map(|next| (used, callee, first.or(next))));
                });
            }
            for (used, callee, next) in points {
                let mode = self.mode_of(&next)?;
                let known = callee.map_or(&mut after[used], |callee| &mut follow[callee]);
                if known.get_or_default(mode).add(&next) {
                    pending.push_all(callee.filter(|callee| !pending.contains(callee)));
                }
            }
        }
        Some(after)
    }

    fn moves(&self, after: &[ByMode]) -> Vec<Move> {
        let mut read_in = ByMode::default();
        for (&mode, uses) in after.iter().flat_map(ByMode::iter) {
            read_in.get_or_default(mode).add(uses);
        }
        // For a token and a mode: the modes that it leads to, by which of its uses, and to what.
        let mut found = SortedMap::<_, SortedMap<usize, [KindSet; 2]>>::default();
        for (&from, uses) in read_in.iter() {
            for used in uses.iter().filter(|&used| used != END) {
                for (&to, next) in after[used].iter() {
                    let both = found.get_or_default((self.tokens[used], from)).get_or_default(to);
                    both[0].insert(used);
                    both[1].add(next);
                }
            }
        }
        let mut moves = Vec::new();
        for (&(token, from), targets) in found.iter() {
            for (&to, [uses, next]) in targets.iter() {
                let leads_here =
                    |&used: &usize| after[used].get(&from).is_some_and(|it| it.overlaps(uses));
                let candidates = 0..if targets.len() > 1 { after.len() } else { 0 };
                let previous = self.kinds(&candidates.filter(leads_here).collect());
                moves.push(Move { token, from, to, next: self.kinds(next), previous });
            }
        }
        moves
    }
}
