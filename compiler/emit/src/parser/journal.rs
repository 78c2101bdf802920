//! What the parser of a lossless tree notes in its journal. Any other parser gets none of this.

use super::Writer;
use descant_base::bnf::Op;
use descant_base::grammar::RuleId;
use descant_base::kinds::Kind;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Writer<'_, '_> {
    /// `code`, with what `noting` adds to it if there is a journal.
    fn noted(
        &self,
        code: TokenStream,
        noting: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        if self.shapes.is_lossless { noting(code) } else { code }
    }

    /// `call` parses the rule of an entry point.
    pub(super) fn noted_entry(&self, call: TokenStream) -> TokenStream {
        self.noted(call, |call| {
            quote!({
                __p.journal.prepare(__source.len());
                #call.map(::core::mem::drop)
            })
        })
    }

    /// `take` consumes a token of `kind`.
    pub(super) fn noted_token(&self, kind: Kind, take: TokenStream) -> TokenStream {
        self.noted(take, |take| {
            let (end, kind) = (self.scanner.map(|it| it.end(kind)), self.program.kind(kind));
            quote!(__p.journal.token(#kind, __p.input.pos, #end); #take)
        })
    }

    /// `supply` goes on without a closing bracket.
    pub(super) fn noted_closer(&self, supply: TokenStream) -> TokenStream {
        self.noted(supply, |supply| quote!(#supply; __p.journal.damage(0)))
    }

    /// `attempt` gives `None` if it has rewound.
    pub(super) fn noted_attempt(&self, attempt: TokenStream) -> TokenStream {
        self.noted(attempt, |attempt| {
            quote!({
                let __first = __p.journal.here();
                let __tried = #attempt;
                if __tried.is_none() {
                    __p.journal.rewind(__first);
                }
                __tried
            })
        })
    }

    /// `recoverable` runs the body of `rule`, and gives `Err` if it has passed over damaged text.
    pub(super) fn noted_recovery(&self, rule: RuleId, recoverable: TokenStream) -> TokenStream {
        self.noted(recoverable, |recoverable| {
            let rule = rule_number(rule);
            quote!({
                let __first = __p.journal.here();
                let __recovered = #recoverable;
                if __recovered.is_err() {
                    __p.journal.close_damaged(#rule, __first, __p.input.last_end);
                }
                __recovered
            })
        })
    }

    /// The value of `Mark::Start`, given the `offset` of the next token. With a journal it is an entry.
    pub(super) fn start_mark(&self, offset: TokenStream) -> TokenStream {
        self.noted(offset, |_| quote!(__p.journal.here()))
    }

    /// The offset for which the value of a `Mark::Start` stands.
    pub(super) fn start_offset(&self, start: TokenStream) -> TokenStream {
        self.noted(
            start,
            |first| quote!(__p.journal.offset(#first, __rt::Input::start(&mut __p.input))),
        )
    }
}

/// The step for `Op::Close`, `Op::Draft` or `Op::CloseDrafts`.
pub(super) fn node(op: Op, parts: &[TokenStream]) -> TokenStream {
    let (method, rule) = match op {
        Op::Close(rule) => (quote!(close), Some(rule)),
        Op::Draft(rule) => (quote!(draft), Some(rule)),
        _ => (quote!(close_drafts), None),
    };
    let rule = rule.map(rule_number).into_iter();
    quote!(__p.journal.#method(#(#rule,)* #(#parts),*))
}

fn rule_number(rule: RuleId) -> Literal {
    Literal::usize_unsuffixed(rule)
}
