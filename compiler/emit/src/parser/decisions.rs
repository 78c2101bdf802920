//! Choosing a production by the next token.

use super::Writer;
use super::calls::Frame;
use super::tables::Slot;
use descant_base::bnf::{Call, Level, Production};
use descant_base::grammar::RuleId;
use descant_base::kinds::{Kind, KindSet};
use descant_base::sorted::SortedMap;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A set with more runs of kinds than this is looked up in a table, so that code grows linearly.
const MAX_PATTERN_RUNS: usize = 12;

impl<'g> Writer<'_, 'g> {
    pub(super) fn decision(&mut self, rule: RuleId, frame: &Frame) -> TokenStream {
        let productions = &self.bnf.rules[rule].productions;
        if let [only] = &productions[..]
            && !only.is_tried_first()
        {
            return self.production(rule, only, frame, None);
        }
        let default = productions.iter().find(|each| self.sets.can_be_empty(&each.steps));
        let others: Vec<_> = productions
            .iter()
            .filter(|each| default.is_none_or(|default| !std::ptr::eq(*each, default)))
            .collect();
        let (mut arms, mut wanted) = (Vec::new(), KindSet::default());
        let contested = self.contested(rule);
        for production in others.iter().filter(|each| !each.is_tried_first()) {
            let first = self.sets.first_of(&production.steps);
            let guard = production.level.map(|level| self.level_guard(rule, level));
            let answer =
                first.overlaps(&contested).then(|| self.answer(self.index_of(rule, production)));
            let pattern = self.arm_pattern(&first.without(&contested), answer, guard);
            let body = self.production(rule, production, frame, Some(&first));
            arms.push(quote!(#pattern => #body,));
            wanted.add(&first);
        }
        let otherwise = match default {
            Some(default) => {
                let (notes, body) =
                    (self.leave_out(rule, &others), self.production(rule, default, frame, None));
                quote!({ #notes #body })
            }
            None => self.failure(rule),
        };
        let tried_first: Vec<_> = others
            .iter()
            .filter(|each| each.is_tried_first())
            .map(|each| self.try_first(rule, each, frame, &otherwise))
            .collect();
        let peek = self.peek_further(rule, self.peek(&wanted));
        let peek = if frame.starts_recovery {
            peek
        } else {
            self.peek_or_enter_anyway(rule, &others, peek)
        };
        let (trace, doubts) = (self.trace("inspect"), self.note_doubts(rule));
        quote!({
            #trace
            #doubts
            #(#tried_first else)* { match #peek { #(#arms)* _ => #otherwise } }
        })
    }

    /// An `if` whose `else` is reached where an attempt fails or a guard declines.
    fn try_first(
        &mut self,
        rule: RuleId,
        production: &Production<'g>,
        frame: &Frame,
        otherwise: &TokenStream,
    ) -> TokenStream {
        let first = self.sets.first_of(&production.steps);
        let index = self.index_of(rule, production);
        let productions = self.bnf.rules[rule].productions.iter().enumerate();
        let left = productions.filter(|(at, each)| *at > index || !each.is_tried_first());
        let again = self.read_again(rule, &left.map(|(_, each)| each).collect::<Vec<_>>());
        let guard = production.guard.map(|guard| match (self.guard_holds(guard), &again) {
            (holds, Some(again)) => quote!((#holds) || { #again false }),
            (holds, None) => holds,
        });
        let conditions = self.is_not_outranked(rule, index).into_iter().chain(guard);
        let sees = self.sees(&first);
        let starts = quote!(#sees #(&& (#conditions))*);
        if let Some(call) = production.tail_call().filter(|_| production.is_attempt) {
            return self.attempt(rule, call, &starts, again.as_ref());
        }
        let body = self.production(rule, production, frame, Some(&first));
        // The guard has said which operator this is. If that one is too loose, no other applies.
        match production.level.map(|level| self.level_guard(rule, level)) {
            Some(is_tight) => quote!(if #starts { if #is_tight { #body } else { #otherwise } }),
            None => quote!(if #starts { #body }),
        }
    }

    /// An `if let` that holds if the attempt `starts` and succeeds.
    fn attempt(
        &mut self,
        rule: RuleId,
        call: &Call<'g>,
        starts: &TokenStream,
        again: Option<&TokenStream>,
    ) -> TokenStream {
        let (number, body) =
            (self.attempt_number(rule, call.rule), self.function_call(rule, call, &[]));
        let trace = self.trace("rewind to");
        let rewound = (again.is_some() || trace.is_some())
            .then(|| quote!(.or_else(|| { #again #trace __rt::None })));
        let attempted = self.attempted(call.rule, &quote!(__number), &body);
        let tried = self.noted_attempt(quote!({ let __number = #number; #attempted? #rewound }));
        quote! {
            if let __rt::Some(__value) = (if #starts { #tried } else { __rt::None }) { __value }
        }
    }

    pub(super) fn peek(&self, wanted: &KindSet) -> TokenStream {
        self.scanner.map_or_else(|| quote!(__p.input.peek()), |scanner| scanner.peek(wanted))
    }

    pub(super) fn trace(&self, verb: &str) -> Option<TokenStream> {
        self.program.grammar.options.trace.then(|| quote!(__p.trace_token(#verb);))
    }

    /// Whether the current token is in `set`.
    fn sees(&mut self, set: &KindSet) -> TokenStream {
        let (peek, pattern) = (self.peek(set), self.arm_pattern(set, None, None));
        quote!((match #peek { #pattern => true, _ => false }))
    }

    pub(super) fn index_of(&self, rule: RuleId, production: &Production<'g>) -> usize {
        let mut productions = self.bnf.rules[rule].productions.iter();
        productions.position(|each| std::ptr::eq(each, production)).unwrap_or_default()
    }

    /// A kind on which `rule` takes `production`, which can start with `first`.
    pub(super) fn kind_for(
        &self,
        rule: RuleId,
        production: &Production<'g>,
        first: &KindSet,
    ) -> Option<TokenStream> {
        let kind = first.iter().next()?;
        let answer = self.answer(self.index_of(rule, production));
        Some(if self.contested(rule).contains(kind) {
            quote!(#answer)
        } else {
            self.program.kind(kind)
        })
    }

    /// Matches `set`, and the `answer` by which looking further chooses the same arm.
    pub(super) fn arm_pattern(
        &mut self,
        set: &KindSet,
        answer: Option<Literal>,
        guard: Option<TokenStream>,
    ) -> TokenStream {
        let mut runs: Vec<(Kind, Kind)> = Vec::new();
        for kind in set.iter() {
            match runs.last_mut() {
                Some((_, last)) if *last + 1 == kind => *last = kind,
                _ => runs.push((kind, kind)),
            }
        }
        let guard = guard.into_iter();
        if (runs.is_empty() && answer.is_none()) || runs.len() > MAX_PATTERN_RUNS {
            let set = self.tables.reference(set);
            let answer = answer.into_iter();
            return quote!(__kind if (__rt::contains(#set, __kind) #(|| __kind == #answer)*) #(&& #guard)*);
        }
        let runs = runs.into_iter().map(|(first, last)| {
            let (last, first) = (
                (first != last).then(|| self.program.kind(last)).into_iter(),
                self.program.kind(first),
            );
            quote!(#first #(..= #last)*)
        });
        let runs = runs.chain(answer.map(|answer| quote!(#answer)));
        quote!(#(#runs)|* #(if #guard)*)
    }

    fn level_guard(
        &mut self,
        rule: RuleId,
        Level { rank, is_nonassociative }: Level,
    ) -> TokenStream {
        let lowest = self.var(self.bnf.rules[rule].parameters[0]);
        let barred = is_nonassociative.then(|| self.barred_slot(rule, rank)).into_iter();
        quote!(#lowest <= #rank #(&& !__p.was_left_out(#barred))*)
    }

    /// All copies of a rule share it, since an operand may be parsed by another copy.
    pub(super) fn barred_slot(&mut self, operators: RuleId, rank: usize) -> usize {
        self.tables.slot(Slot::Barred(self.bnf.rules[operators].owner, rank))
    }

    /// Notes that `productions` could have been taken here, for an error at this token to list.
    pub(super) fn leave_out(
        &mut self,
        rule: RuleId,
        productions: &[&Production<'g>],
    ) -> TokenStream {
        let (mut free, mut nonassociative) =
            (KindSet::default(), SortedMap::<usize, (KindSet, KindSet)>::default());
        for production in productions {
            let expected = self.tables.expected_of(self.sets, &production.steps);
            if let Some(level) = production.level.filter(|level| level.is_nonassociative) {
                let sets = nonassociative.get_or_default(level.rank);
                sets.0.add(&expected);
                sets.1.add(&self.sets.first_of(&production.steps));
            } else {
                free.add(&expected);
            }
        }
        let slot = self.tables.slot(Slot::Expecting(free));
        let mut notes = quote!(__p.leave_out(#slot););
        for (&rank, (expected, first)) in nonassociative.iter() {
            let (barred, open) =
                (self.barred_slot(rule, rank), self.tables.slot(Slot::Open(rule, rank)));
            self.tables.fill(open, expected.clone());
            let (lowest, sees) = (self.var(self.bnf.rules[rule].parameters[0]), self.sees(first));
            notes.extend(quote! {
                if __p.was_left_out(#barred) {
                    if #sees { __p.refuse_chain(); }
                } else if #lowest <= #rank {
                    __p.leave_out(#open);
                }
            });
        }
        notes
    }

    fn failure(&mut self, rule: RuleId) -> TokenStream {
        let set = self.tables.number_of_expected(rule);
        quote!(return __rt::Err(__p.expected(#set)))
    }
}
