//! The code for `#![state(T)]`. The reference to the state is kept with the list stacks.

use super::Writer;
use descant_base::bnf::{Bnf, Op, Production, Role, Step, Var};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::loops::Loops;
use descant_base::shapes::Shapes;
use proc_macro2::TokenStream;
use quote::quote;

/// For each rule, whether it is the body of an attempt that the state can make fail or succeed.
pub fn swayed_attempts(grammar: &Grammar, shapes: &Shapes<'_>, bnf: &Bnf<'_>) -> Vec<bool> {
    if grammar.options.state.is_none() {
        return vec![false; bnf.rules.len()];
    }
    let can_fail = |step: &Step<'_>| {
        let Step::Build { op: Op::Action(action), .. } = step else { return false };
        // A macro may hide a `?`.
        let code = shapes.actions[*action].code.to_string();
        code.contains(['?', '!']) || code.contains("return")
    };
    let asks = bnf.leading_to(&Production::asks_state);
    let acts = bnf.leading_to(&|each| each.steps.iter().any(|step| bnf.is_stateful(step)));
    let fails = bnf.leading_to(&|each| each.steps.iter().any(can_fail));
    let is_swayed =
        |id: RuleId| bnf.rules[id].role == Role::Attempt && (asks[id] || (acts[id] && fails[id]));
    (0..bnf.rules.len()).map(is_swayed).collect_vec()
}

impl Writer<'_, '_> {
    pub(super) fn state_type(&self) -> Option<&TokenStream> {
        self.program.grammar.options.state.as_ref()
    }

    /// Runs `body`, a call of the rule `attempt`, so that a failure leaves no trace. It is
    /// remembered under `number`.
    pub(super) fn attempted(
        &self,
        attempt: RuleId,
        number: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let is_swayed = self.swayed_attempts[attempt];
        match self.state_type() {
            Some(_) => quote!(__attempt(__p, #number, #is_swayed, |__p| #body)),
            None => quote!(__p.attempt(#number, |__p| #body)),
        }
    }

    /// The one place that needs `Rewind`, so that a type without it is one error.
    pub(super) fn rewinder(&self) -> Option<TokenStream> {
        let state = self.state_type().filter(|_| self.can_rewind())?;
        Some(quote! {
            fn __attempt<'src, '__source, __Value>(
                __p: &mut __State<'src, '__source>,
                __number: __rt::usize,
                __is_swayed: __rt::bool,
                __body: impl ::core::ops::FnOnce(&mut __State<'src, '__source>) -> __rt::Result<__Value, __rt::Failed>,
            ) -> __rt::Result<__rt::Option<__Value>, __rt::Failed> {
                __p.attempt_with_state::<#state, _>(|__lists| __lists.__state, __number, __is_swayed, __body)
            }
        })
    }

    /// The argument by which an action gets the state. Its result `out` tells its calls apart.
    pub(super) fn state_argument(&self, action: usize, out: Var) -> Option<TokenStream> {
        self.shapes.actions[action].state.as_ref()?;
        let note =
            self.swayed_attempts.contains(&true).then(|| quote!(__p.state_changes(#out, __span);));
        Some(quote!({ #note &mut *__p.lists.__state }))
    }
}
