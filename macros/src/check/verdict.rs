//! The rules of the parser, and all that is wrong with them.

use crate::analysis::{self, Conflict, ConflictKind, Sets};
use crate::bnf::Bnf;
use crate::grammar::{Grammar, RuleId};
use crate::kinds::KindSet;
use crate::shape::Shapes;
use crate::sorted::SortedSet;
use crate::{graph, lower, rewrite};

/// BNF with its sets.
pub struct Analysed<'g> {
    pub bnf: Bnf<'g>,
    pub sets: Sets,
    pub follow: Vec<KindSet>,
}

impl<'g> Analysed<'g> {
    pub fn new(grammar: &Grammar, bnf: Bnf<'g>) -> Self {
        let sets = Sets::new(&bnf);
        let follow = analysis::follow(&bnf, &sets, grammar.entry_points());
        Self { bnf, sets, follow }
    }

    pub fn conflicts(&self) -> Vec<Conflict> {
        analysis::conflicts(&self.bnf, &self.sets, &self.follow)
    }

    /// The written rule that `rule` is, or is a part of.
    pub fn owner(&self, rule: RuleId) -> RuleId {
        self.bnf.rules[rule].owner
    }
}

pub struct Verdict<'g> {
    pub rules: Analysed<'g>,
    /// For each written rule, whether it is marked for rewriting.
    pub rewritten: Vec<bool>,
    /// Groups of left-recursive rules. A loop over something empty is one too.
    pub cycles: Vec<Vec<RuleId>>,
    /// The written rules that have a part in `cycles`.
    pub recursive: SortedSet<RuleId>,
    /// Without those that `cycles` bring with them.
    pub conflicts: Vec<Conflict>,
    /// The written rules in which rewriting met its limit.
    pub exhausted: Vec<RuleId>,
}

impl<'g> Verdict<'g> {
    pub fn new(grammar: &'g Grammar, shapes: &Shapes<'g>) -> Self {
        let everywhere = grammar.options.rewrite;
        let rewritten: Vec<_> =
            grammar.rules.iter().map(|rule| everywhere || rule.settings.rewrite).collect();
        let mut bnf = lower::with_values(grammar, shapes);
        let exhausted = rewrite::rewrite(grammar, &mut bnf, &rewritten);
        let rules = Analysed::new(grammar, bnf);
        let corners = analysis::left_corners(&rules.bnf, &rules.sets);
        let cycles = graph::cycles(&corners);
        let recursive: SortedSet<_> = cycles.iter().flatten().map(|&id| rules.owner(id)).collect();

        // A cycle also makes each empty rule at its start follow itself.
        let leading = graph::reachable(&corners, cycles.concat());
        let skipped: SortedSet<_> = (0..corners.len())
            .filter(|&rule| leading[rule] && rules.sets.nullable[rule])
            .map(|rule| rules.owner(rule))
            .collect();
        let mut conflicts = rules.conflicts();
        conflicts.retain(|conflict| {
            let owner = rules.owner(conflict.rule);
            let follows_itself = conflict.kind == ConflictKind::FirstFollow
                && rules.sets.nullable[owner]
                && skipped.contains(&owner)
                && conflict.tokens.overlaps(&rules.sets.first[owner]);
            !recursive.contains(&owner) && !follows_itself
        });
        Self { rules, rewritten, cycles, recursive, conflicts, exhausted }
    }
}
