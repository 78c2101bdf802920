//! What is wrong with a grammar, in terms that outlast an edit.

use descant_base::grammar::RuleId;
use descant_base::kinds::Kind;
use descant_base::loops::Loops;
use descant_base::sorted::{SortedMap, SortedSet};
use descant_rules::analysis::{Analysed, Conflict, ConflictKind};
use std::rc::Rc;

/// A written rule and a token. Two empty alternatives have no token.
pub type Key = (RuleId, Option<Kind>);

#[derive(Clone, Default)]
pub struct Faults {
    pub recursive: SortedSet<RuleId>,
    /// The ids of the places.
    pub conflicts: SortedMap<Key, SortedSet<usize>>,
    /// How many errors there are about attributes, and about types if those were worked out anew.
    pub misuses: usize,
    pub type_errors: usize,
}

impl Faults {
    pub fn of_conflicts<'c>(
        rules: &Analysed<'_>,
        conflicts: impl IntoIterator<Item = &'c Conflict>,
    ) -> Self {
        let mut faults = Self::default();
        conflicts.into_iter().for_each(|conflict| faults.add(rules, conflict));
        faults
    }

    pub fn of_cycle(rules: &Analysed<'_>, members: &[RuleId]) -> Self {
        Self { recursive: members.iter().map(|&id| rules.owner(id)).collect(), ..Self::default() }
    }

    pub fn add(&mut self, rules: &Analysed<'_>, conflict: &Conflict) {
        let (index, tokens) = match conflict.kind {
            ConflictKind::BothEmpty => (conflict.other, vec![None]),
            _ => (conflict.one, conflict.tokens.iter().map(Some).collect_vec()),
        };
        let place = rules.bnf.rules[conflict.rule].productions[index].origin.place();
        for token in tokens {
            let places = self.conflicts.get_or_default((rules.owner(conflict.rule), token));
            places.insert(place.map_or(0, |place| place.id));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.recursive.is_empty() && self.conflicts.is_empty()
    }

    /// Whether `other` has all these conflicts.
    pub fn is_part_of(&self, other: &Self) -> bool {
        self.conflicts
            .iter()
            .all(|(key, own)| other.conflicts.get(key).is_some_and(|it| own.is_subset(it)))
    }

    /// The written rules that have a part in them.
    pub fn owners(&self) -> SortedSet<RuleId> {
        self.conflicts.keys().map(|&(rule, _)| rule).chain(self.recursive.iter().copied()).collect()
    }

    fn count(&self, key: &Key) -> usize {
        self.conflicts.get(key).map_or(0, SortedSet::len)
    }
}

/// The faults without an edit, and with it.
#[derive(Clone)]
pub struct Effect {
    pub before: Rc<Faults>,
    pub after: Rc<Faults>,
}

impl Effect {
    /// Whether `target` is gone, and nothing has come in its place.
    pub fn mends(&self, target: &Faults) -> bool {
        self.removes(target) && self.new_conflicts().next().is_none()
    }

    /// Whether `target` is gone, at the cost of nothing but conflicts.
    pub fn removes(&self, target: &Faults) -> bool {
        let Self { before, after } = self;
        after.misuses <= before.misuses
            && after.type_errors <= before.type_errors
            && after.recursive.is_subset(&before.recursive)
            && after.recursive.is_disjoint(&target.recursive)
            && target.conflicts.iter().all(|(key, places)| {
                after.count(key) < before.count(key)
                    && after.conflicts.get(key).is_none_or(|left| left.is_disjoint(places))
            })
    }

    pub fn new_conflicts(&self) -> impl Iterator<Item = Key> {
        let keys = self.after.conflicts.keys().copied();
        keys.filter(|key| self.after.count(key) > self.before.count(key))
    }
}
