//! The sets and names from which the runtime words its errors.

use super::recovery::Recovery;
use crate::Program;
use descant_base::bnf::{Mark, Step};
use descant_base::grammar::RuleId;
use descant_base::kinds::{END, Kind, KindSet};
use descant_base::loops::Loops;
use descant_base::sorted::SortedMap;
use descant_rules::analysis::Analysed;
use descant_rules::analysis::{Bracket, Sets};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

pub struct Tables {
    /// The length of a set.
    pub words: usize,
    /// The kind that stands for each rule with a `#[label]`.
    pub labels: SortedMap<RuleId, Kind>,
    /// For each rule, its FIRST set and the labels that it can start with.
    expected: Vec<KindSet>,
    sets: Vec<KindSet>,
    set_numbers: HashMap<KindSet, usize>,
    options: Vec<KindSet>,
    slots: HashMap<Slot, usize>,
}

/// A place in which the parser notes a position.
#[derive(PartialEq, Eq, Hash)]
pub enum Slot {
    /// These could have come there.
    Expecting(KindSet),
    /// The non-associative operators of this loop and rank could have come there.
    Open(RuleId, usize),
    /// The productions that a fork of this rule did not choose could have gone on there.
    Fork(RuleId, usize),
    /// Those operators must not come there.
    Barred(RuleId, usize),
}

impl Tables {
    pub fn new(program: &Program<'_, '_>, rules: &Analysed<'_>) -> Self {
        let grammar = program.grammar;
        let labelled =
            (0..grammar.rules.len()).filter(|&rule| grammar.rules[rule].settings.label.is_some());
        let labels: SortedMap<_, _> = labelled.zip(grammar.kinds().end..).collect();
        let words = (grammar.kinds().end + labels.len()).div_ceil(64);
        let expected = rules.sets.starts(&rules.bnf, |step| expected_kind(&labels, step));
        let (sets, set_numbers, options, slots) = Default::default();
        Self { words, labels, expected, sets, set_numbers, options, slots }
    }

    pub fn expected_of(&self, sets: &Sets, steps: &[Step<'_>]) -> KindSet {
        let leading = sets.leading(steps);
        let mut expected: KindSet =
            leading.iter().filter_map(|step| expected_kind(&self.labels, step)).collect();
        for call in leading.iter().filter_map(Step::as_call) {
            expected.add(&self.expected[call.rule]);
        }
        expected
    }

    pub fn number_of_expected(&mut self, rule: RuleId) -> usize {
        self.number(&self.expected[rule].clone())
    }

    fn number(&mut self, set: &KindSet) -> usize {
        *self.set_numbers.entry(set.clone()).or_insert_with(|| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        })
    }

    /// `set` as a slice of the table.
    pub fn reference(&mut self, set: &KindSet) -> TokenStream {
        let number = self.number(set);
        quote!(__TABLES.set(#number))
    }

    /// `set` as an array.
    pub fn literal(&self, set: &KindSet) -> TokenStream {
        self.array([set])
    }

    fn array<'s>(&self, sets: impl IntoIterator<Item = &'s KindSet>) -> TokenStream {
        let words =
            sets.into_iter().flat_map(|set| set.words(self.words)).map(Literal::u64_unsuffixed);
        quote!([#(#words),*])
    }

    pub fn slot(&mut self, slot: Slot) -> usize {
        *self.slots.entry(slot).or_insert_with_key(|slot| {
            self.options.push(if let Slot::Expecting(set) = slot {
                set.clone()
            } else {
                KindSet::default()
            });
            self.options.len() - 1
        })
    }

    pub fn fill(&mut self, slot: usize, expected: KindSet) {
        self.options[slot] = expected;
    }

    pub fn option_count(&self) -> usize {
        self.options.len()
    }

    pub fn constant(&self, program: &Program<'_, '_>, recovery: &Recovery) -> TokenStream {
        let grammar = program.grammar;
        let token_names = grammar.kinds().map(|kind| {
            grammar.token(kind).details.label.clone().unwrap_or_else(|| grammar.token_name(kind))
        });
        let label_names =
            self.labels.keys().filter_map(|&rule| grammar.rules[rule].settings.label.clone());
        let names = [grammar.token_name(END), "invalid input".into()]
            .into_iter()
            .chain(token_names)
            .chain(label_names);
        let brackets = recovery.brackets.tokens.iter().map(|(&kind, Bracket { family, opens })| {
            let kind = program.kind(kind);
            quote!(__rt::Bracket { kind: #kind, family: #family, opens: #opens })
        });
        let (words, sets, options) =
            (self.words, self.array(&self.sets), self.array(&self.options));
        let (labels, recovers) = (self.covers(program), !recovery.landmarks.is_empty());
        let trees = program.shapes.iter().flat_map(|shapes| &shapes.trees);
        let nests_in_vec = !grammar.options.arena && trees.any(|tree| tree.nests_unchecked);
        quote! {
            static __TABLES: __rt::Tables = __rt::Tables {
                names: &[#(#names),*],
                labels: &[#(#labels),*],
                words: #words,
                sets: &#sets,
                options: &#options,
                brackets: &[#(#brackets),*],
                recovers: #recovers,
                nests_in_vec: #nests_in_vec,
            };
        }
    }

    /// Each label, with the tokens and inner labels that it stands in for.
    fn covers(&self, program: &Program<'_, '_>) -> Vec<TokenStream> {
        let plain = program.plain;
        let starts = plain.sets.starts(&plain.bnf, |step| expected_kind(&self.labels, step));
        let cover = |(&rule, &label): (&RuleId, &Kind)| {
            // Of left-recursive rules that start with each other, the first keeps its label.
            let outer = self
                .labels
                .iter()
                .filter(|&(&other, _)| other <= rule && starts[other].contains(label));
            let covered =
                self.literal(&starts[rule].without(&outer.map(|(_, &kind)| kind).collect()));
            let label = program.kind(label);
            quote!((#label, &#covered))
        };
        self.labels.iter().map(cover).collect_vec()
    }
}

fn expected_kind(labels: &SortedMap<RuleId, Kind>, step: &Step<'_>) -> Option<Kind> {
    match step {
        Step::Token { kind, .. } => Some(*kind),
        Step::Mark(Mark::Label(rule)) => labels.get(rule).copied(),
        _ => None,
    }
}
