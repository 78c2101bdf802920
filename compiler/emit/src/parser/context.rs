//! What a rule is told of its callers, and what it tells the lexer of the tokens that it can take.

use super::Writer;
use crate::Program;
use crate::scanner::lexicon;
use descant_base::bnf::{Call, Production, Step};
use descant_base::grammar::RuleId;
use descant_base::kinds::{END, KindSet};
use descant_base::loops::Loops;
use descant_rules::analysis::{self, Analysed};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Context {
    /// The tokens whose being expected bears on how the input is read.
    relevant: KindSet,
    /// The rules that are told what can come after them.
    pub needs_follow: Vec<bool>,
}

impl Context {
    /// `told` are the rules that need to be told for the sake of recovery or of errors.
    pub fn new(program: &Program<'_, '_>, rules: &Analysed<'_>, told: &[bool]) -> Self {
        let grammar = program.grammar;
        // Beside a verbatim token, only those compete that are expected.
        let relevant = match grammar.verbatim_tokens().is_empty() {
            true => grammar.contextual_tokens(),
            false => grammar.kinds().collect(),
        };
        let mut needs_follow = told.to_vec();
        if !relevant.is_empty() {
            let follow = analysis::wide_follow(&rules.bnf, &rules.sets, grammar.entry_points());
            for (needs, follow) in needs_follow.iter_mut().zip(follow) {
                *needs |= follow.overlaps(&relevant);
            }
        }
        Self { relevant, needs_follow }
    }
}

impl<'g> Writer<'_, 'g> {
    /// The parameters by which the function of `rule` learns of its callers.
    pub(super) fn context_parameters(&self, rule: RuleId) -> TokenStream {
        let words = self.tables.words;
        let follow = self.context.needs_follow[rule]
            .then(|| quote!(__follow: [::core::primitive::u64; #words],));
        let callers =
            self.forks.needs_callers[rule].then(|| quote!(__callers: &__rt::Callers<'_>,));
        quote!(#follow #callers)
    }

    pub(super) fn entry_arguments(&self, rule: RuleId) -> TokenStream {
        let follow = self.context.needs_follow[rule]
            .then(|| self.tables.literal(&KindSet::of(END)))
            .into_iter();
        let callers = self.forks.needs_callers[rule].then(|| quote!(&__rt::Callers::NONE,));
        quote!(#(#follow,)* #callers)
    }

    /// The names and values of those parameters for `call`, before the steps `after`.
    pub(super) fn context_arguments(
        &self,
        caller: RuleId,
        call: &Call<'g>,
        after: &[Step<'g>],
    ) -> (Vec<Ident>, Vec<TokenStream>) {
        let follow = self.context.needs_follow[call.rule].then(|| {
            let (first, can_end) = (self.sets.first_of(after), self.sets.can_be_empty(after));
            (format_ident!("__follow"), self.with_follow(caller, &first, can_end))
        });
        let callers = self.forks.needs_callers[call.rule]
            .then(|| (format_ident!("__callers"), self.callers_before(after)));
        follow.into_iter().chain(callers).unzip()
    }

    /// `tokens`, and if `rule` `can_end` here, what follows it as far as that matters.
    pub(super) fn with_follow(&self, rule: RuleId, tokens: &KindSet, can_end: bool) -> TokenStream {
        let set = self.tables.literal(tokens);
        match (can_end && self.context.needs_follow[rule], tokens.is_empty()) {
            (true, true) => quote!(__follow),
            (true, false) => quote!(__rt::union(#set, __follow)),
            (false, _) => set,
        }
    }

    fn is_selective(&self) -> bool {
        !self.context.relevant.is_empty()
    }

    /// `tokens` as an array for the input to go by.
    pub(super) fn expectation(&self, tokens: &KindSet) -> TokenStream {
        if self.is_selective() { self.tables.literal(tokens) } else { quote!([]) }
    }

    /// The same for what can come where `rule` goes on with `steps`.
    fn expected_at(&self, rule: RuleId, steps: &[Step<'g>]) -> TokenStream {
        match self.is_selective() {
            true => {
                self.with_follow(rule, &self.sets.first_of(steps), self.sets.can_be_empty(steps))
            }
            false => quote!([]),
        }
    }

    /// Makes `input`, a `Text` or a `Stream`, ready for a parse of `rule`.
    pub(super) fn in_context(&self, rule: RuleId, input: TokenStream) -> TokenStream {
        let expected = self.expectation(&self.sets.first[rule]);
        match self.scanner {
            Some(_) if self.program.has_reader() => {
                quote!(__rt::Reader::new(#input, &__LEXICON, &#expected))
            }
            None if self.is_selective() => quote!(#input.in_context(__select, &#expected)),
            _ => input,
        }
    }

    /// The statement by which a reader takes the token of `rule` that stands before `after`.
    pub(super) fn advance_reader(&self, rule: RuleId, after: &[Step<'g>]) -> TokenStream {
        let expected = self.expected_at(rule, after);
        quote!(__advance_to(&mut __p.input, #expected);)
    }

    /// `take`, by which a stream takes that token, and then what it needs for the next.
    pub(super) fn advance_stream(
        &self,
        rule: RuleId,
        after: &[Step<'g>],
        take: TokenStream,
    ) -> TokenStream {
        if !self.is_selective() {
            return take;
        }
        let expected = self.expected_at(rule, after);
        quote!({ let __taken = { #take }; __p.input.expect(&#expected); __taken })
    }

    /// Reads the current token afresh, where only the productions that are `left` can take it.
    pub(super) fn read_again(&self, rule: RuleId, left: &[&Production<'g>]) -> Option<TokenStream> {
        let mut tokens = KindSet::default();
        left.iter().for_each(|each| _ = tokens.add(&self.sets.first_of(&each.steps)));
        let can_end = left.iter().any(|each| self.sets.can_be_empty(&each.steps));
        let expected = self.with_follow(rule, &tokens, can_end);
        self.is_selective().then(|| quote!(__p.input.reread(&#expected);))
    }

    /// The same where recovery goes on as if the token before `after` had been there.
    pub(super) fn read_after_closer(
        &self,
        rule: RuleId,
        after: &[Step<'g>],
    ) -> Option<TokenStream> {
        let expected = self.expected_at(rule, after);
        self.is_selective().then(|| quote!(__p.input.reread(&#expected);))
    }

    /// The same where recovery has skipped to a token that the parser has not read.
    pub(super) fn read_after_recovery(&self) -> Option<TokenStream> {
        let selects = self.is_selective() || self.program.lexer.is_some_and(lexicon::selects);
        selects.then(|| quote!(__p.input.reread(&__follow);))
    }

    /// The number under which a failure of `attempt` is remembered. With contextual tokens it holds
    /// only where the text is read the same way.
    pub(super) fn attempt_number(&self, rule: RuleId, attempt: RuleId) -> TokenStream {
        if !self.is_selective() {
            return quote!(#attempt);
        }
        let (count, follow) = (self.bnf.rules.len(), self.expected_at(rule, &[]));
        quote!(#attempt + #count * __p.circumstances(&#follow))
    }

    pub(super) fn reader_function(&self) -> Option<TokenStream> {
        let words = if self.is_selective() { self.tables.words } else { 0 };
        self.program.has_reader().then(|| {
            quote! {
                #[inline(never)]
                fn __advance_to(__input: &mut __rt::Reader<'_>, __expected: [::core::primitive::u64; #words]) {
                    __input.advance(&__expected, &__LEXICON, __lex);
                }
            }
        })
    }
}
