//! Lists in plain BNF, such as `list ::= item rest; rest ::= "," list | epsilon;`, as loops.
//!
//! A *link* is a call after which nothing is left to parse. Where links form a cycle, one rule of
//! it is the *head*, and the others are written in its place. A link back to the head stacks the
//! values that its callers still need, and starts the head again. Once the list ends, a second loop
//! builds the values that the calls would have built as they returned.

use super::Writer;
use super::calls::Frame;
use super::plan::StackCheck;
use descant_base::bnf::{Bnf, Mark, Production, Role, Step, Value, Var};
use descant_base::grammar::RuleId;
use descant_base::graph;
use descant_base::shapes::Type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The most links that one head's function may have, with those of the rules written into it.
const MAX_LINKS: usize = 12;

#[derive(Default)]
pub struct Chains {
    /// For each rule, its cycle of links.
    cycles: Vec<usize>,
    /// For a head, in how many places its function starts again. For other rules, 0.
    restarts: Vec<usize>,
    /// For each such place in the function being written, the links that lead there.
    written: Vec<Vec<Link>>,
}

/// One call in a cycle.
#[derive(Clone)]
pub struct Link {
    rule: RuleId,
    production: usize,
    at: usize,
    /// The variables from before the call that are used after it.
    kept: Vec<Var>,
}

impl Chains {
    /// Only the rules that `may_loop` are looked at.
    pub fn new(bnf: &Bnf<'_>, may_loop: &dyn Fn(RuleId) -> bool) -> Self {
        let mut links = vec![Vec::new(); bnf.rules.len()];
        for (rule, production) in bnf.productions() {
            let callee = link_in(rule, production).map(|(_, callee)| callee);
            links[rule].extend(callee.filter(|&callee| may_loop(rule) && may_loop(callee)));
        }
        let (cycles, mut restarts) = (graph::components(&links), vec![0; links.len()]);
        for members in graph::cycles(&links) {
            // Without an empty way out this is nesting, as of prefixes, and seldom deep.
            let can_stop = |&rule: &RuleId| {
                bnf.rules[rule].productions.iter().any(|each| each.first_symbol().is_none())
            };
            if members.len() > MAX_LINKS || !members.iter().any(can_stop) {
                continue;
            }
            for &head in &members {
                if bnf.rules[head].role == Role::Written
                    && bnf.rules[head].parameters.is_empty()
                    && let Some(count) = count_restarts(head, &links, &cycles)
                {
                    restarts[head] = count;
                    break;
                }
            }
        }
        Self { cycles, restarts, written: Vec::new() }
    }

    pub fn is_head(&self, rule: RuleId) -> bool {
        self.restarts[rule] > 0
    }
}

/// The place and the callee of the link in a production of `rule`, unless that is a loop already.
fn link_in(rule: RuleId, production: &Production<'_>) -> Option<(usize, RuleId)> {
    let is_after = |step: &Step<'_>| matches!(step, Step::Build { .. } | Step::Mark(Mark::End(_)));
    let at = production.steps.iter().rposition(|step| !is_after(step))?;
    let call = production.steps[at].as_call()?;
    let loops = call.rule == rule && production.tail_call().is_some();
    (!call.nests && !production.is_attempt && !loops).then_some((at, call.rule))
}

/// `None` if the cycle does not fit into the function of `head`.
fn count_restarts(head: RuleId, links: &[Vec<RuleId>], cycles: &[usize]) -> Option<usize> {
    let (mut callers, mut seen, mut restarts) = (vec![head], 0, 0);
    while let Some(caller) = callers.pop() {
        for &callee in links[caller].iter().filter(|&&callee| cycles[callee] == cycles[head]) {
            seen += 1;
            if seen > MAX_LINKS {
                return None;
            }
            if callee == head { restarts += 1 } else { callers.push(callee) }
        }
    }
    Some(restarts)
}

fn kept_variables(production: &Production<'_>, at: usize) -> Vec<Var> {
    let steps = &production.steps[at..];
    let mut kept = Vec::new();
    for value in steps[1..].iter().flat_map(Step::arguments).chain([&production.result]) {
        if let Value::Var(var) = *value
            && !kept.contains(&var)
            && !steps.iter().any(|step| step.out() == Some(var))
        {
            kept.push(var);
        }
    }
    kept
}

fn kept_name(depth: usize) -> Ident {
    format_ident!("__kept{depth}")
}

impl<'g> Writer<'_, 'g> {
    /// The body of the function of `head`, as a `Result`.
    pub(super) fn chain(&mut self, head: RuleId) -> TokenStream {
        let body = self.body(head, &Frame::of_chain(head));
        let written = std::mem::take(&mut self.chains.written);
        let mut returns: Vec<_> = written.iter().map(|links| self.returns(links)).collect();
        if self.chains.restarts[head] > 1 {
            let (numbers, stack) = (0..returns.len(), self.stack(Type::Usize));
            returns = vec![quote!(match #stack.pop() {
                #(__rt::Some(#numbers) => #returns,)*
                _ => break,
            })];
        }
        quote!(__p.linking(|__p| {
            let mut __links: __rt::usize = 0;
            let mut __last = '__chain: loop { break '__chain (#body); };
            #(for _ in 0..__links { __last = #returns; })*
            __rt::Ok(__last)
        }))
    }

    /// The value of `production` from the step `at` on, if that is a link of the chain being written.
    pub(super) fn link(
        &mut self,
        rule: RuleId,
        production: &Production<'g>,
        at: usize,
        frame: &Frame,
    ) -> Option<TokenStream> {
        let (head, outer) = frame.chain.as_ref()?;
        let (call, cycles) = (production.steps[at].as_call()?, &self.chains.cycles);
        let is_tail = production.tail_call().is_some();
        if link_in(rule, production)?.0 != at
            || cycles[call.rule] != cycles[*head]
            || (is_tail && frame.loops_back_to(call.rule))
        {
            return None;
        }
        let kept = kept_variables(production, at);
        let (name, variables) = (kept_name(outer.len()), self.vars(&kept));
        let mut links = outer.clone();
        links.push(Link { rule, production: self.index_of(rule, production), at, kept });
        let count = (self.calls.plan.stack_check(rule, call) == StackCheck::Chain)
            .then(|| quote!(__p.count_link()?;));
        let code = if call.rule == *head {
            self.restart(*head, links)
        } else {
            let inner = frame.inside_link(is_tail, links);
            let value = self.in_place(rule, call, &[], &inner);
            self.after_link(rule, production, at, (outer.len(), &value))
        };
        Some(quote!({ #count let #name = (#(#variables,)*); #code }))
    }

    fn restart(&mut self, head: RuleId, links: Vec<Link>) -> TokenStream {
        let (stack, names) = (self.link_stack(&links), (0..links.len()).map(kept_name));
        let number = self.chains.written.len();
        let numbers = (self.chains.restarts[head] > 1).then(|| self.stack(Type::Usize)).into_iter();
        self.chains.written.push(links);
        quote! {
            #stack.push((#(#names,)*));
            #(#numbers.push(#number);)*
            __links += 1;
            continue '__chain;
        }
    }

    /// The head's value, where `links` have led to a list whose value is `__last`.
    fn returns(&mut self, links: &[Link]) -> TokenStream {
        let (mut value, bnf) = (quote!(__last), self.bnf);
        for (depth, &Link { rule, production, at, .. }) in links.iter().enumerate().rev() {
            let production = &bnf.rules[rule].productions[production];
            value = self.after_link(rule, production, at, (depth, &value));
        }
        let (stack, names) = (self.link_stack(links), (0..links.len()).map(kept_name));
        quote!({
            let __rt::Some((#(#names,)*)) = #stack.pop() else { break };
            #value
        })
    }

    /// The value of `production`, given the `value` of its link at some `depth`.
    fn after_link(
        &mut self,
        rule: RuleId,
        production: &Production<'g>,
        at: usize,
        (depth, value): (usize, &TokenStream),
    ) -> TokenStream {
        let (name, variables) = (kept_name(depth), self.vars(&kept_variables(production, at)));
        let out = production.steps[at].out().map(|out| self.var(out));
        let rest = self.steps_from(rule, production, at + 1, &Frame::of_function(false), None);
        quote!({
            let #out = #value;
            let (#(#variables,)*) = #name;
            #rest
        })
    }

    fn link_stack(&mut self, links: &[Link]) -> TokenStream {
        let mut parts = Vec::new();
        for Link { kept, .. } in links {
            parts
                .push(Type::Tuple(kept.iter().map(|&it| self.bnf.var_types[it].clone()).collect()));
        }
        self.stack(Type::Tuple(parts))
    }

    /// Whether `rule` can be part of a chain. Each call of a traced or a `#[recover]` rule is seen.
    pub(super) fn may_chain(&self, rule: RuleId) -> bool {
        let (grammar, rule) = (self.program.grammar, &self.bnf.rules[rule]);
        matches!(rule.role, Role::Written | Role::Part | Role::Rewritten)
            && !(grammar.options.trace || self.shapes.is_lossless)
            && grammar.rules[rule.owner].settings.recover.is_none()
            && self.bnf.rules[rule.owner].operators.is_none()
    }
}
