//! Copies of a written rule: one for each setting of the flags that it depends on, and one for each
//! set of operators that a `#[level]` leaves it. Later stages know neither flags nor levels.

use super::{Detail, Lowering};
use crate::analysis::productive;
use descant_base::bnf::{Bnf, Call, Role, Value};
use descant_base::flags::Flags;
use descant_base::grammar::{Alternative, Grammar, Item, RuleId};
use descant_base::loops::Loops;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instance {
    pub rule: RuleId,
    /// Only those that the rule depends on.
    pub flags: Flags,
    /// How many of its binary and postfix operators it lacks, from the loosest up.
    pub floor: usize,
}

/// The first instance of a rule gets the rule's own number, and the others new ones.
pub struct Instances {
    flags_read: Vec<Flags>,
    ids: HashMap<Instance, RuleId>,
    has_instance: Vec<bool>,
    /// No written rule before this one is without an instance.
    unused_from: RuleId,
    waiting: BinaryHeap<Reverse<(RuleId, Instance)>>,
}

impl Instances {
    pub fn new(grammar: &Grammar, detail: Detail, bnf: &mut Bnf<'_>) -> Self {
        let count = grammar.rules.len();
        let flags_read =
            if detail == Detail::Plain { vec![0; count] } else { grammar.flags_read() };
        let certain = grammar
            .entry_points()
            .chain((0..count).filter(|&rule| flags_read[rule] == 0))
            .collect_vec();
        let (ids, unused_from, waiting) = Default::default();
        let mut instances =
            Self { flags_read, ids, has_instance: vec![false; count], unused_from, waiting };
        certain.into_iter().for_each(|rule| _ = instances.id(Instance::of(rule), bnf));
        instances
    }

    /// The next one to lower. A rule that nothing calls comes last, with its flags off.
    pub fn next(&mut self, bnf: &mut Bnf<'_>) -> Option<(RuleId, Instance)> {
        while self.waiting.is_empty() {
            if !*self.has_instance.get(self.unused_from)? {
                self.id(Instance::of(self.unused_from), bnf);
            }
            self.unused_from += 1;
        }
        self.waiting.pop().map(|Reverse(next)| next)
    }

    pub fn into_ids(self) -> HashMap<Instance, RuleId> {
        self.ids
    }

    fn id(&mut self, instance: Instance, bnf: &mut Bnf<'_>) -> RuleId {
        *self.ids.entry(instance).or_insert_with(|| {
            let rule = instance.rule;
            let id = match std::mem::replace(&mut self.has_instance[rule], true) {
                false => rule,
                true => {
                    bnf.add_rule(rule, Role::Written, Vec::new(), bnf.rules[rule].result.clone())
                }
            };
            self.waiting.push(Reverse((id, instance)));
            id
        })
    }
}

impl Instance {
    fn of(rule: RuleId) -> Self {
        Self { rule, ..Self::default() }
    }
}

impl<'g> Lowering<'g, '_> {
    /// Calls `rule` for operators of rank `lowest` and up. `has_loop_behind` says that the current
    /// instance's own loop comes next, and takes the looser ones.
    pub(super) fn call(
        &mut self,
        item: &'g Item,
        rule: RuleId,
        lowest: usize,
        has_loop_behind: bool,
    ) -> Call<'g> {
        let flags = self.flags & self.instances.flags_read[rule];
        let floor = match self.floor(rule, lowest) {
            floor if has_loop_behind && flags == self.instance.flags => {
                floor.min(self.instance.floor)
            }
            floor => floor,
        };
        let id = self.instances.id(Instance { rule, flags, floor }, &mut self.bnf);
        let arguments =
            self.climbs(rule).then_some(Value::Number(lowest)).into_iter().collect_vec();
        Call { item: Some(item), ..self.bnf.call(id, arguments) }
    }

    /// Whether the current instance has `alternative`, at the current item.
    pub(super) fn exists(&self, alternative: &Alternative) -> bool {
        let is_above_floor = || {
            let looping = alternative.operator.filter(|it| it.fixity.has_left_operand());
            looping.is_none_or(|operator| {
                self.floor(self.owner, self.rank(self.owner, operator.level)) >= self.instance.floor
            })
        };
        self.detail == Detail::Plain
            || (self.grammar.exists(alternative, self.flags)
                && (self.instance.floor == 0 || is_above_floor()))
    }

    fn floor(&self, rule: RuleId, lowest: usize) -> usize {
        if lowest == 0 || self.detail == Detail::Plain {
            return 0;
        }
        // A rank counts the looser operators.
        let looser = self.operators[rule].iter().take(lowest);
        looser.filter(|operator| operator.fixity.has_left_operand()).count()
    }
}

/// Drops the productions that need a part of which the flags have left nothing, and then empties the
/// rules that only those called. So no set holds a token that leads nowhere.
pub fn drop_dead_ends(grammar: &Grammar, bnf: &mut Bnf<'_>) {
    let roots = bnf.roots(grammar);
    let finishes = productive(bnf);
    for rule in &mut bnf.rules {
        rule.productions.retain(|each| each.calls().all(|call| finishes[call.rule]));
    }
    bnf.prune(&roots);
}
