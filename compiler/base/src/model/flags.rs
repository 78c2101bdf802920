//! Settings of flags, and which flags a rule depends on.

use crate::ebnf::Term;
use crate::grammar::{Alternative, Grammar, Item, RuleId, Symbol};
use crate::loops::{Loops, PushAll};
use crate::steering::Switch;

/// A bit for each of `Options::flags`.
pub type Flags = u64;

impl Grammar {
    /// `flags`, once `with` has set them.
    pub fn switched(&self, flags: Flags, with: &[Switch]) -> Flags {
        with.iter().fold(flags, |flags, switch| match switch.is_on {
            true => flags | self.bit(switch),
            false => flags & !self.bit(switch),
        })
    }

    /// Whether the `#[only]` of `alternative` holds.
    pub fn exists(&self, alternative: &Alternative, flags: Flags) -> bool {
        alternative.conditions.only.iter().all(|it| (flags & self.bit(it) != 0) == it.is_on)
    }

    /// The names of the flags that are on.
    pub fn flag_names(&self, flags: Flags) -> Vec<String> {
        let declared = self.options.flags.iter().zip(0..Flags::BITS);
        declared
            .filter(|(_, bit)| flags >> bit & 1 != 0)
            .map(|(it, _)| it.text.clone())
            .collect_vec()
    }

    /// For each rule, the flags that it takes from its caller and that an `#[only]` asks about.
    pub fn flags_read(&self) -> Vec<Flags> {
        let count = self.rules.len();
        let mut uses = Uses { grammar: self, read: vec![0; count], callers: vec![vec![]; count] };
        if self.options.flags.is_empty() {
            return uses.read;
        }
        for (id, rule) in self.rules.iter().enumerate() {
            uses.choice(&rule.alternatives, id, Flags::MAX);
        }
        let Uses { mut read, callers, .. } = uses;
        let mut work = (0..count).collect_vec();
        while let Some(callee) = work.pop() {
            for &(caller, inherited) in &callers[callee] {
                let more = read[callee] & inherited & !read[caller];
                read[caller] |= more;
                work.push_all((more != 0).then_some(caller));
            }
        }
        read
    }

    fn bit(&self, switch: &Switch) -> Flags {
        let declared = self.options.flags.iter().zip(0..Flags::BITS);
        declared.find(|(name, _)| name.text == switch.flag.text).map_or(0, |(_, bit)| 1 << bit)
    }

    fn named(&self, switches: &[Switch]) -> Flags {
        switches.iter().fold(0, |flags, switch| flags | self.bit(switch))
    }
}

/// `inherited` are always the flags that no `#[with]` has set since the start of the rule.
struct Uses<'g> {
    grammar: &'g Grammar,
    read: Vec<Flags>,
    /// For each rule, its callers and what each passes on.
    callers: Vec<Vec<(RuleId, Flags)>>,
}

impl Uses<'_> {
    fn choice(&mut self, alternatives: &[Alternative], rule: RuleId, inherited: Flags) {
        for alternative in alternatives {
            self.read[rule] |= self.grammar.named(&alternative.conditions.only) & inherited;
            alternative.items.iter().for_each(|item| self.item(item, rule, inherited));
        }
    }

    fn item(&mut self, item: &Item, rule: RuleId, inherited: Flags) {
        let inherited = inherited & !self.grammar.named(&item.steering.with);
        match &item.term {
            Term::Symbol(Symbol::Rule(callee)) => self.callers[*callee].push((rule, inherited)),
            Term::Group(alternatives) => self.choice(alternatives, rule, inherited),
            term => term.inner_items().for_each(|inner| self.item(inner, rule, inherited)),
        }
    }
}
