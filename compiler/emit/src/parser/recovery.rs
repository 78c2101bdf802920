//! The code for `#[recover]`. A grammar without it gets none of this.

use super::Writer;
use crate::Program;
use crate::spelling::construct;
use descant_base::bnf::{Production, Role, Step};
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::kinds::KindSet;
use descant_base::loops::Loops;
use descant_base::shapes::Type;
use descant_base::sorted::SortedMap;
use descant_rules::analysis::Analysed;
use descant_rules::analysis::{self, Brackets, Landmarks};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Recovery {
    pub brackets: Brackets,
    pub landmarks: SortedMap<RuleId, Landmarks>,
    /// The rules that lead to a `#[recover]` rule, and so are told what can come after them.
    pub needs_follow: Vec<bool>,
    /// For each rule, the outermost `#[recover]` rule that it can start with.
    starts_with: Vec<Option<RuleId>>,
    /// The closers that recovery may go on without: those that end a run of `#[recover]` rules.
    pub suppliable: KindSet,
}

impl Recovery {
    pub fn new(program: &Program<'_, '_>, rules: &Analysed<'_>) -> Self {
        let Analysed { bnf, sets, follow, .. } = program.plain;
        let brackets = Brackets::new(program.grammar, bnf);
        let landmarks = analysis::landmarks(program.grammar, bnf, sets, follow, &brackets);
        let recovers = |&id: &RuleId| {
            rules.bnf.rules[id].role == Role::Written && landmarks.contains_key(&rules.owner(id))
        };
        let recovering = (0..rules.bnf.rules.len()).filter(recovers);
        let needs_follow = graph::reachable(&graph::reversed(&rules.bnf.call_graph()), recovering);

        let corners = analysis::left_corners(&rules.bnf, &rules.sets);
        let mut starts_with = vec![None; corners.len()];
        for rule in graph::callees_first(&graph::components(&corners)) {
            let inner = corners[rule].iter().find_map(|&corner| starts_with[corner]);
            starts_with[rule] = recovers(&rule).then_some(rule).or(inner);
        }
        let suppliable = suppliable(program.plain, &brackets, landmarks.keys().copied());
        Self { brackets, landmarks, needs_follow, starts_with, suppliable }
    }
}

fn suppliable(
    plain: &Analysed<'_>,
    brackets: &Brackets,
    recovering: impl Iterator<Item = RuleId>,
) -> KindSet {
    let mut holders = vec![Vec::new(); plain.bnf.rules.len()];
    for (rule, production) in plain.bnf.productions() {
        brackets
            .outside(production)
            .into_iter()
            .filter_map(Step::as_call)
            .for_each(|call| holders[call.rule].push(rule));
    }
    let holds = graph::reachable(&holders, recovering);
    let closer = |(_, production): (_, &Production<'_>)| match production.steps.last()? {
        Step::Token { kind, .. } if !brackets.tokens.get(kind)?.opens => {
            production.calls().any(|call| holds[call.rule]).then_some(*kind)
        }
        _ => None,
    };
    plain.bnf.productions().filter_map(closer).collect()
}

fn landmarks_name(rule: RuleId) -> Ident {
    format_ident!("__LANDMARKS{rule}")
}

impl<'g> Writer<'_, 'g> {
    /// Steers a token that fits nowhere into a `#[recover]` rule that could have begun here.
    pub(super) fn peek_or_enter_anyway(
        &self,
        rule: RuleId,
        productions: &[&Production<'g>],
        peek: TokenStream,
    ) -> TokenStream {
        let way_in = productions
            .iter()
            .filter(|each| !each.is_tried_first() && each.level.is_none())
            .find_map(|production| {
                let call = production.steps[production.first_symbol()?].as_call()?;
                let target = self.recovery.starts_with[call.rule]?;
                Some((target, self.kind_for(rule, production, &self.sets.first[target])?))
            });
        let Some((target, kind)) = way_in else { return peek };
        let (landmarks, kind, required) =
            (landmarks_name(self.bnf.rules[target].owner), kind, !self.sets.nullable[rule]);
        let allowed = self.with_follow(rule, &self.sets.first[rule], !required);
        quote!((if __p.enters_anyway(&#landmarks, &#allowed, #required) { #kind } else { #peek }))
    }

    /// Wraps the body of a `#[recover]` rule.
    pub(super) fn recoverable(&self, rule: RuleId, body: &TokenStream) -> TokenStream {
        let stand_in = match (
            &self.bnf.rules[rule].result,
            &self.program.grammar.rules[rule].settings.recover,
        ) {
            (_, Some((site, Some(code)))) => {
                let span = Ident::new("span", site.end);
                let arena = self.program.arena_parameter(site.end).zip(self.arena_argument());
                let arena = arena.map(|(parameter, argument)| quote!(let #parameter = #argument;));
                quote!({ let #span = __span; #arena #code })
            }
            (Type::Tree(tree), _) => {
                let tree = &self.shapes.trees[*tree];
                tree.variants
                    .last()
                    .map(|error| construct(tree, error, [quote!(__span)]))
                    .unwrap_or_default()
            }
            _ => quote!(()),
        };
        let (landmarks, read) = (landmarks_name(rule), self.read_after_recovery());
        let recovered = self
            .noted_recovery(rule, quote!(__p.recoverable(&#landmarks, &__follow, |__p| #body)?));
        quote! {
            match #recovered {
                __rt::Ok(__value) => __rt::Ok(__value),
                __rt::Err(__span) => { #read __rt::Ok(#stand_in) }
            }
        }
    }

    pub(super) fn landmarks(&self) -> TokenStream {
        let constant = |(
            &rule,
            Landmarks { first, inside, last, terminators, fences, delimited },
        ): (&RuleId, &Landmarks)| {
            let name = landmarks_name(rule);
            let [first, inside, last, terminators, fences] =
                [first, inside, last, terminators, fences].map(|set| self.tables.literal(set));
            quote! {
                static #name: __rt::Landmarks = __rt::Landmarks {
                    first: &#first,
                    inside: &#inside,
                    last: &#last,
                    terminators: &#terminators,
                    fences: &#fences,
                    delimited: #delimited,
                };
            }
        };
        self.recovery.landmarks.iter().map(constant).collect()
    }
}
