//! `#[lookahead(k)]`: decisions that one token does not settle, and the strong LL(k) check.
//!
//! No sets of k tokens are made. The alternatives of a contested decision are run side by side, and
//! only on the tokens that several of them can take, until one is left. Where several stay, the guards
//! inside them may still tell them apart.

mod guards;
mod probe;
mod search;
mod threads;

pub use probe::Probe;

use super::{Analysed, Conflict, wide_follow};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::kinds::KindSet;
use descant_base::sorted::SortedMap;
use descant_base::steering::Guard;
use search::Search;
use threads::Machine;

/// How many steps all the searches in a grammar may take.
pub const MAX_LOOKAHEAD_STEPS: usize = 1_000_000;

/// What looking further has shown.
#[derive(Default)]
pub struct Lookahead {
    /// The rules that were searched. Their conflicts take the place of those on one token.
    pub searched: SortedMap<RuleId, Decision>,
    /// The rule in whose search the steps ran out. It and the later ones stay unsearched.
    pub exhausted: Option<RuleId>,
    pub steps: usize,
}

#[derive(Default)]
pub struct Decision {
    /// The first tokens that do not settle it alone, or that an attribute may not settle alone.
    pub contested: Vec<(KindSet, Target)>,
    pub forks: Vec<Fork>,
    pub gates: Vec<Gate>,
    pub conflicts: Vec<Conflict>,
}

/// Where a token leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Production(usize),
    /// An index into [`Decision::forks`].
    Fork(usize),
    /// An index into [`Decision::gates`]. Only a first token leads there.
    Gate(usize),
}

/// A point at which guards are asked for the productions that start with their alternatives.
pub struct Gate {
    pub guards: Vec<Guard>,
    pub productions: Vec<usize>,
    /// If one of the guards holds.
    pub then: Target,
    pub otherwise: Target,
}

/// A point at which several productions fit all the tokens so far.
pub struct Fork {
    /// How many tokens those are.
    pub distance: usize,
    /// The tokens that can come next wherever the rule was called from.
    pub certain: KindSet,
    /// The others that can come next for some caller.
    pub uncertain: KindSet,
    pub edges: Vec<(KindSet, Target)>,
    /// The productions that gates have ruled out on the way here.
    pub ruled_out: Vec<usize>,
    /// If the caller bears on at most one production: that one, and the next tokens of the others.
    /// Taking it on all other tokens finds the right error too.
    pub default: Option<(usize, KindSet)>,
}

impl Decision {
    /// The gates that `target` leads through while their guards decline.
    pub fn gates_from(&self, target: Target) -> impl Iterator<Item = &Gate> {
        let gate = |target| match target {
            Target::Gate(gate) => Some(&self.gates[gate]),
            _ => None,
        };
        std::iter::successors(gate(target), move |it| gate(it.otherwise))
    }
}

impl Lookahead {
    pub fn new(grammar: &Grammar, rules: &Analysed<'_>) -> Self {
        let mut lookahead = Self::default();
        let depth = |rule: RuleId| grammar.lookahead(rules.owner(rule));
        let has_guards = rules.bnf.productions().any(|(_, each)| each.guard.is_some());
        if !has_guards && (0..rules.bnf.rules.len()).all(|rule| depth(rule) == 1) {
            return lookahead;
        }
        let follow = wide_follow(&rules.bnf, &rules.sets, grammar.entry_points());
        let mut machine = Machine::new(grammar, rules, &follow);
        for rule in 0..rules.bnf.rules.len() {
            if depth(rule) == 1 && !machine.guarded.as_ref().is_some_and(|it| it.bears_on(rule)) {
                continue;
            }
            let search = Search::new(&mut machine, rules, rule, depth(rule));
            let Some(decision) = search.and_then(Search::run) else { continue };
            if machine.is_exhausted() {
                lookahead.exhausted = Some(rule);
                break;
            }
            lookahead.searched.insert(rule, decision);
        }
        Self { steps: machine.steps, ..lookahead }
    }

    /// The decision of `rule`, if its parser differs from the one for a single token.
    pub fn decision(&self, rule: RuleId) -> Option<&Decision> {
        self.searched.get(&rule).filter(|decision| !decision.contested.is_empty())
    }

    /// Whether some decision looks past its first token.
    pub fn is_used(&self) -> bool {
        self.searched.values().any(|decision| !decision.forks.is_empty())
    }
}
