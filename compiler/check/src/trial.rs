//! Tries a change on a copy of the grammar, so that a help is offered only if it works.

use super::verdict::Verdict;
use super::with_checker;
use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Grammar, Item, RuleId};
use descant_base::kinds::Kind;
use descant_base::sorted::{SortedMap, SortedSet};
use descant_rules::analysis::Analysed;
use descant_rules::analysis::{Conflict, ConflictKind};
use std::rc::Rc;

/// How many productions the trials may check in all. It keeps a large grammar's errors quick.
const BUDGET: usize = 40_000;
/// What a rewrite costs that runs into its limit, in the same unit.
const EXHAUSTION_COST: usize = 4_000;

#[derive(Clone)]
pub enum Edit {
    /// Marks a rule, or the whole grammar.
    Rewrite(Option<RuleId>),
    /// Marks the items with these ids.
    Greedy(Vec<usize>),
    /// Replaces the choice that has the alternative `member`.
    Choice { member: usize, alternatives: Vec<Alternative> },
}

/// What is wrong with a grammar, in terms that outlast an edit.
#[derive(Default)]
pub struct Faults {
    pub recursive: SortedSet<RuleId>,
    /// By written rule and token, the ids of the places. Two empty alternatives have no token.
    pub conflicts: SortedMap<(RuleId, Option<Kind>), SortedSet<usize>>,
    /// How many errors of other kinds there are.
    errors: usize,
}

impl Faults {
    pub fn of_conflicts<'c>(
        rules: &Analysed<'_>,
        conflicts: impl Iterator<Item = &'c Conflict>,
    ) -> Self {
        let mut faults = Self::default();
        conflicts.for_each(|conflict| faults.add(rules, conflict));
        faults
    }

    pub fn of_cycle(rules: &Analysed<'_>, members: &[RuleId]) -> Self {
        Self { recursive: members.iter().map(|&id| rules.owner(id)).collect(), ..Self::default() }
    }

    fn add(&mut self, rules: &Analysed<'_>, conflict: &Conflict) {
        let (index, tokens) = match conflict.kind {
            ConflictKind::BothEmpty => (conflict.other, vec![None]),
            _ => (conflict.one, conflict.tokens.iter().map(Some).collect()),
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

    fn count(&self, key: &(RuleId, Option<Kind>)) -> usize {
        self.conflicts.get(key).map_or(0, SortedSet::len)
    }
}

/// The faults without an edit, and with it.
pub struct Trial {
    before: Rc<Faults>,
    pub after: Rc<Faults>,
}

impl Trial {
    /// Whether `target` is gone, and nothing has come in its place.
    pub fn mends(&self, target: &Faults) -> bool {
        self.removes(target)
            && self.after.errors <= self.before.errors
            && self.after.recursive.is_subset(&self.before.recursive)
            && self.new_conflicts().next().is_none()
    }

    pub fn removes(&self, target: &Faults) -> bool {
        self.after.recursive.is_disjoint(&target.recursive)
            && target.conflicts.iter().all(|(key, places)| {
                self.after.count(key) < self.before.count(key)
                    && self.after.conflicts.get(key).is_none_or(|left| left.is_disjoint(places))
            })
    }

    pub fn new_conflicts(&self) -> impl Iterator<Item = (RuleId, Option<Kind>)> {
        let keys = self.after.conflicts.keys().copied();
        keys.filter(|key| self.after.count(key) > self.before.count(key))
    }
}

#[derive(Default)]
pub struct Trials {
    unedited: Option<Rc<Faults>>,
    rewrites: SortedMap<Option<RuleId>, Rc<Faults>>,
    spent: usize,
}

impl Trials {
    /// `None` once the budget is spent. Rewriting the whole grammar can always be tried.
    pub fn run(&mut self, grammar: &Grammar, edit: &Edit) -> Option<Trial> {
        let before = self.unedited.take().unwrap_or_else(|| faults(grammar).0);
        self.unedited = Some(before.clone());
        let after = match edit {
            Edit::Rewrite(rule) if self.rewrites.contains_key(rule) => self.rewrites[rule].clone(),
            _ if self.spent > BUDGET && !matches!(edit, Edit::Rewrite(None)) => return None,
            _ => {
                let (after, cost) = faults(&edited(grammar, std::slice::from_ref(edit)));
                self.spent += cost;
                after
            }
        };
        if let Edit::Rewrite(rule) = edit {
            self.rewrites.insert(*rule, after.clone());
        }
        Some(Trial { before, after })
    }
}

/// The faults of `grammar`, and what it cost to find them.
fn faults(grammar: &Grammar) -> (Rc<Faults>, usize) {
    let [mut earlier, mut own] = <[Diagnostics; 2]>::default();
    let (mut faults, cost) = with_checker(grammar, None, &mut earlier, &mut own, |checker| {
        checker.report_idle_attributes();
        let Verdict { rules, recursive, conflicts, exhausted, .. } = checker.verdict;
        let cost = rules.bnf.productions().count() + exhausted.len() * EXHAUSTION_COST;
        let conflicts = Faults::of_conflicts(rules, conflicts.iter());
        (Faults { recursive: recursive.clone(), ..conflicts }, cost)
    });
    faults.errors = earlier.error_count() + own.error_count();
    (Rc::new(faults), cost)
}

pub fn edited(grammar: &Grammar, edits: &[Edit]) -> Grammar {
    let mut copy = grammar.clone();
    for edit in edits {
        match edit {
            Edit::Rewrite(None) => copy.options.rewrite = true,
            Edit::Rewrite(Some(rule)) => copy.rules[*rule].settings.rewrite = true,
            _ => copy.rules.iter_mut().for_each(|rule| edit_choice(&mut rule.alternatives, edit)),
        }
    }
    copy
}

pub fn edit_choice(choice: &mut Vec<Alternative>, edit: &Edit) {
    match edit {
        Edit::Choice { member, alternatives } if choice.iter().any(|it| it.place.id == *member) => {
            choice.clone_from(alternatives);
        }
        _ => choice.iter_mut().flat_map(|it| &mut it.items).for_each(|item| edit_item(item, edit)),
    }
}

fn edit_item(item: &mut Item, edit: &Edit) {
    if matches!(edit, Edit::Greedy(ids) if ids.contains(&item.place.id)) {
        item.greedy = Some(item.place.site);
    }
    match &mut item.term {
        Term::Symbol(_) => {}
        Term::Optional(inner) => edit_item(inner, edit),
        Term::List(list) => {
            edit_item(&mut list.item, edit);
            list.separator.iter_mut().for_each(|separator| edit_item(separator, edit));
        }
        Term::Group(choice) => edit_choice(choice, edit),
    }
}
