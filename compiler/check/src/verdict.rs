//! The rules of the parser, and all that is wrong with them.

use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::{self, Analysed, Conflict, ConflictKind};
use descant_rules::rewrite::{Knot, Rewritten};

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
    /// Where rewriting met its limit, the rules that it has copied, and how many steps.
    pub exhausted: Vec<Knot>,
    pub spliced: SortedSet<RuleId>,
    pub copied: usize,
}

impl<'g> Verdict<'g> {
    pub fn new(grammar: &Grammar, rewriting: Rewritten<'g>) -> Self {
        let Rewritten { bnf, marked: rewritten, exhausted, spliced, copied } = rewriting;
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
        let spliced = spliced.into_iter().collect();
        Self { rules, rewritten, cycles, recursive, conflicts, exhausted, spliced, copied }
    }
}
