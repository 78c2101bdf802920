//! The code for decisions that look past the current token.
//!
//! A contested token leads to a function that looks at the next one, and so on. The answer is a
//! kind that no token has, one for each production, so the decision's `match` stays as it is.

use super::Writer;
use super::tables::Slot;
use crate::scanner::Scanner;
use descant_base::bnf::{Role, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::sorted::SortedSet;
use descant_rules::analysis::{Analysed, Decision, Fork, Gate, Target};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub struct Forks {
    /// The tokens that may be read in another's place if the parser wrongly says it can take them.
    risky: KindSet,
    verbatim: KindSet,
    /// The rules that lead to a decision which needs its callers, and so are told of their own.
    pub needs_callers: Vec<bool>,
    /// The functions that have been asked for.
    requested: SortedSet<(RuleId, usize)>,
    unwritten: Vec<(RuleId, usize)>,
}

impl Forks {
    pub fn new(grammar: &Grammar, rules: &Analysed<'_>, scanner: Option<&Scanner<'_>>) -> Self {
        let (requested, unwritten, needs_callers) = Default::default();
        let unrivalled = scanner.map(Scanner::unrivalled).unwrap_or_default();
        let (risky, verbatim) =
            (grammar.contextual_tokens().without(&unrivalled), grammar.verbatim_tokens());
        let mut forks = Self { risky, verbatim, needs_callers, requested, unwritten };
        let asking = (0..rules.bnf.rules.len()).filter(|&rule| {
            let decision = rules.lookahead.decision(rule);
            decision.is_some_and(|it| it.forks.iter().any(|fork| !forks.doubtful(fork).is_empty()))
        });
        let asking: Vec<_> = asking.collect();
        forks.needs_callers = graph::reachable(&graph::reversed(&rules.bnf.call_graph()), asking);
        forks
    }

    /// The tokens at `fork` that only the callers can judge.
    fn doubtful(&self, fork: &Fork) -> KindSet {
        let is_verbatim =
            fork.certain.overlaps(&self.verbatim) || fork.uncertain.overlaps(&self.verbatim);
        match fork.default {
            None => fork.uncertain.or(&fork.certain),
            Some(_) if is_verbatim => fork.uncertain.clone(),
            Some(_) => fork.uncertain.and(&self.risky),
        }
    }
}

impl<'a, 'g> Writer<'a, 'g> {
    pub(super) fn deep_decision(&self, rule: RuleId) -> Option<&'a Decision> {
        self.rules.lookahead.decision(rule)
    }

    /// The first tokens of `rule` that do not choose a production by themselves.
    pub(super) fn contested(&self, rule: RuleId) -> KindSet {
        let edges = self.deep_decision(rule).into_iter().flat_map(|it| &it.contested);
        edges.flat_map(|(tokens, _)| tokens.iter()).collect()
    }

    /// The kind that stands for a production.
    pub(super) fn answer(&self, production: usize) -> Literal {
        Literal::usize_unsuffixed(64 * self.tables.words + production)
    }

    /// `peek`, with the answer in place of a contested token.
    pub(super) fn peek_further(&mut self, rule: RuleId, peek: TokenStream) -> TokenStream {
        let Some(decision) = self.deep_decision(rule) else { return peek };
        let arms =
            decision.contested.iter().map(|(tokens, target)| self.edge(rule, tokens, *target));
        let arms: TokenStream = arms.collect();
        quote!((match #peek { #arms __kind => __kind }))
    }

    /// A condition that holds unless further tokens choose a production before this one.
    pub(super) fn is_not_outranked(
        &mut self,
        rule: RuleId,
        production: usize,
    ) -> Option<TokenStream> {
        self.deep_decision(rule)?;
        let earlier = &self.bnf.rules[rule].productions[..production];
        earlier.iter().find(|each| !each.is_tried_first())?;
        let (first, own) = (self.answer(0), self.answer(production));
        let choice = self.peek_further(rule, self.peek(&KindSet::default()));
        Some(quote!(!(#first..#own).contains(&#choice)))
    }

    fn edge(&mut self, rule: RuleId, tokens: &KindSet, target: Target) -> TokenStream {
        let (pattern, answer) = (self.arm_pattern(tokens, None, None), self.reach(rule, target));
        quote!(#pattern => #answer,)
    }

    /// The answer that `target` gives.
    fn reach(&mut self, rule: RuleId, target: Target) -> TokenStream {
        let fork = match target {
            Target::Fork(fork) => fork,
            Target::Production(production) => return self.answer(production).into_token_stream(),
            Target::Gate(gate) => {
                let Some(decision) = self.deep_decision(rule) else { return TokenStream::new() };
                let Gate { guards, then, otherwise, .. } = &decision.gates[gate];
                let [then, otherwise] = [then, otherwise].map(|it| self.reach(rule, *it));
                let holds = guards.iter().map(|guard| self.guard_holds(guard));
                return quote!(if #((#holds))||* { #then } else { #otherwise });
            }
        };
        if self.forks.requested.insert((rule, fork)) {
            self.forks.unwritten.push((rule, fork));
        }
        let name = self.fork_name(rule, fork);
        let callers = self.forks.needs_callers[rule].then(|| quote!(__callers));
        quote!(#name(__p, #callers))
    }

    fn fork_name(&self, rule: RuleId, fork: usize) -> Ident {
        format_ident!("{}__choice{fork}", self.rule_name(rule))
    }

    /// The functions that decisions have asked for, and the tables that those need.
    pub(super) fn fork_functions(&mut self) -> TokenStream {
        let mut items = TokenStream::new();
        while let Some((rule, index)) = self.forks.unwritten.pop() {
            let Some(decision) = self.deep_decision(rule) else { continue };
            let (name, body) =
                (self.fork_name(rule, index), self.fork(rule, index, &decision.forks[index]));
            let callers =
                self.forks.needs_callers[rule].then(|| quote!(__callers: &__rt::Callers<'_>));
            items.extend(quote!(#[inline] fn #name<'src>(__p: &mut __State<'src, '_>, #callers) -> __rt::Kind { #body }));
        }
        items.extend(self.forks.needs_callers.contains(&true).then(|| self.rule_steps()));
        items
    }

    fn fork(&mut self, rule: RuleId, index: usize, fork: &Fork) -> TokenStream {
        let (distance, doubtful) = (fork.distance, self.forks.doubtful(fork));
        let question = self.question(rule, &fork.ruled_out);
        if fork.uncertain.overlaps(&self.forks.verbatim)
            || (fork.certain.overlaps(&self.forks.verbatim) && !fork.uncertain.is_empty())
        {
            return question;
        }
        // A token that was read with too many competitors is read again, with the right ones.
        let ask =
            quote!({ if __is_new { __rt::Peek::unpeek(&mut __p.input, #distance); } #question });
        let mut arms = TokenStream::new();
        for (tokens, target) in &fork.edges {
            let is_default = matches!((target, &fork.default), (Target::Production(at), Some((default, _))) if at == default);
            let tokens = match &fork.default {
                Some((_, others)) if is_default => tokens.and(others),
                Some(_) => tokens.clone(),
                None => tokens.and(&fork.certain),
            };
            if !tokens.is_empty() {
                arms.extend(self.edge(rule, &tokens, *target));
            }
        }
        let otherwise = match &fork.default {
            None => ask,
            Some((default, others)) => {
                if !doubtful.is_empty() {
                    let pattern = self.arm_pattern(&doubtful, None, None);
                    arms.extend(quote!(#pattern => #ask,));
                }
                let (slot, answer) =
                    (self.tables.slot(Slot::Fork(rule, index)), self.answer(*default));
                self.tables.fill(slot, self.with_labels(others));
                quote!({ __p.leave_out_at(#distance, #slot); #answer })
            }
        };
        let expected = self.expectation(&fork.certain.or(&fork.uncertain));
        let is_new = (!doubtful.is_empty())
            .then(|| quote!(let __is_new = __rt::Peek::peeked(&__p.input) < #distance;));
        quote! {
            #is_new
            match __rt::Peek::peek(&mut __p.input, #distance, &#expected) { #arms _ => #otherwise }
        }
    }

    /// `tokens`, and the labels of the rules whose whole FIRST set is among them.
    fn with_labels(&self, tokens: &KindSet) -> KindSet {
        let fits = |first: &KindSet| first.len() > 1 && first.without(tokens).is_empty();
        let labels = self
            .tables
            .labels
            .iter()
            .filter(|&(&rule, _)| fits(&self.program.plain.sets.first[rule]));
        labels.map(|(_, &label)| label).chain(tokens.iter()).collect()
    }

    fn question(&self, rule: RuleId, ruled_out: &[usize]) -> TokenStream {
        let productions = &self.bnf.rules[rule].productions;
        let tried = (0..productions.len()).filter(|&at| productions[at].is_tried_first());
        let empty = productions.iter().position(|each| self.sets.can_be_empty(&each.steps));
        let empty = empty.map_or(quote!(None), |empty| quote!(Some(#empty)));
        let (depth, first) =
            (self.program.grammar.lookahead(self.rules.owner(rule)), self.answer(0));
        quote! {
            #first + __p.ask(
                &__rt::Question {
                    rules: &__RULES,
                    rule: #rule,
                    tried: &[#(#tried),*],
                    ruled_out: &[#(#ruled_out),*],
                    empty: __rt::#empty,
                    depth: #depth,
                },
                __callers,
            ) as __rt::Kind
        }
    }

    /// The callers of a rule that is called before `after`.
    pub(super) fn callers_before(&self, after: &[Step<'g>]) -> TokenStream {
        let symbols: Vec<_> = after.iter().filter(|step| step.is_symbol()).collect();
        let method = match symbols[..] {
            [] => return quote!(__callers),
            [Step::Call(only)] if self.bnf.rules[only.rule].role == Role::Operators => {
                quote!(after_loop)
            }
            _ => quote!(after),
        };
        let rest = self.steps_as_data(after);
        quote!(&__callers.#method(#rest))
    }

    fn steps_as_data(&self, steps: &[Step<'g>]) -> TokenStream {
        let steps = steps.iter().filter_map(|step| match step {
            Step::Token { kind, .. } => {
                let kind = self.program.kind(*kind);
                Some(quote!(__rt::Step::Token(#kind)))
            }
            _ => step.as_call().map(|call| call.rule).map(|rule| quote!(__rt::Step::Rule(#rule))),
        });
        quote!(&[#(#steps),*])
    }

    fn rule_steps(&self) -> TokenStream {
        let count = self.bnf.rules.len();
        let rules = self.bnf.rules.iter().enumerate().map(|(id, rule)| {
            let (first, nullable) = (self.tables.literal(&self.sets.first[id]), self.sets.nullable[id]);
            let productions = rule.productions.iter().map(|each| self.steps_as_data(&each.steps));
            quote!(__rt::RuleSteps { first: &#first, nullable: #nullable, productions: &[#(#productions),*] })
        });
        quote!(static __RULES: [__rt::RuleSteps; #count] = [#(#rules),*];)
    }
}
