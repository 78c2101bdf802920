//! The code for `#[guard]`.

use super::Writer;
use descant_base::bnf::{Production, Rule, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::loops::Loops;
use descant_base::settings::Options;
use descant_base::sorted::SortedMap;
use descant_base::steering::Guard;
use descant_base::trees::variable;
use descant_rules::analysis::{self, Analysed, Sets};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn guard_name(guard: &Guard) -> Ident {
    format_ident!("__guard{}", guard.source)
}

/// The decisions after which a guard can still decline the token that they went by.
pub struct Doubts {
    is_doubtful: Vec<bool>,
    /// Those of them that could also take nothing, and the rules that can end with one.
    pub needs_follow: Vec<bool>,
}

impl Doubts {
    pub fn new(Analysed { bnf, sets, .. }: &Analysed<'_>) -> Self {
        let (count, corners) = (bnf.rules.len(), analysis::left_corners(bnf, sets));
        let declining = (0..count).filter(|&rule| can_decline(&bnf.rules[rule], sets));
        let declines = graph::reachable(&graph::reversed(&corners), declining);
        let is_doubtful = |rule: RuleId| {
            bnf.rules[rule].productions.len() > 1 && corners[rule].iter().any(|&it| declines[it])
        };
        let is_doubtful = (0..count).map(is_doubtful).collect_vec();

        let mut ends = vec![Vec::new(); count];
        for (rule, Production { steps, .. }) in bnf.productions() {
            let last = steps.iter().rposition(|step| !sets.can_skip(step)).unwrap_or(0);
            steps[last..]
                .iter()
                .filter_map(Step::as_call)
                .for_each(|call| ends[call.rule].push(rule));
        }
        let optional = (0..count).filter(|&rule| is_doubtful[rule] && sets.nullable[rule]);
        Self { needs_follow: graph::reachable(&ends, optional), is_doubtful }
    }
}

/// Whether some token can start only guarded productions of `rule`.
fn can_decline(rule: &Rule<'_>, sets: &Sets) -> bool {
    let [mut guarded, mut free] = <[KindSet; 2]>::default();
    for production in &rule.productions {
        let tokens = if production.guard.is_some() { &mut guarded } else { &mut free };
        tokens.add(&sets.first_of(&production.steps));
    }
    !guarded.without(&free).is_empty()
}

impl Writer<'_, '_> {
    /// Notes all that `rule` could take here, for the error where a guard further in declines.
    pub(super) fn note_doubts(&mut self, rule: RuleId) -> Option<TokenStream> {
        let follow = self.sets.nullable[rule].then(|| quote!(__p.bypass(&__follow);));
        let productions =
            self.doubts.is_doubtful[rule].then(|| &self.bnf.rules[rule].productions)?;
        let notes = self.leave_out(rule, &productions.iter().collect_vec());
        Some(quote!(#notes #follow))
    }

    /// Whether `guard` holds, once the current token is known to be a real one.
    pub(super) fn guard_holds(&self, guard: &Guard) -> TokenStream {
        let name = guard_name(guard);
        let state = guard.state.as_ref().map(|_| quote!(&*__p.lists.__state));
        match self.scanner {
            Some(scanner) => {
                let end = scanner.end_of_any();
                quote!({ let __end = #end; #name(__p.input.lexeme(__end), #state) })
            }
            None => quote!(match __p.input.token() {
                __rt::Some(__next) => #name(__next, #state),
                __rt::None => false,
            }),
        }
    }
}

pub fn functions(grammar: &Grammar) -> TokenStream {
    let guards = grammar.alternatives().into_iter().filter_map(|it| it.conditions.guard.as_ref());
    let distinct: SortedMap<_, _> = guards.map(|guard| (guard.source, guard)).collect();
    distinct.values().map(|guard| function(&grammar.options, guard)).collect()
}

fn function(options: &Options, guard: &Guard) -> TokenStream {
    let (name, condition) = (guard_name(guard), &guard.condition);
    let next = variable(condition, "next").unwrap_or_else(|| format_ident!("__next"));
    let token = match &options.foreign_token {
        Some(token) => quote!(&#token),
        None => quote!(__rt::Lexeme<'src>),
    };
    let state = guard.state.as_ref().zip(options.state.as_ref());
    let state = state.map(|(name, ty)| quote!(#name: &#ty));
    quote! {
        #[inline]
        fn #name<'src>(#next: #token, #state) -> __rt::bool {
            #condition
        }
    }
}
