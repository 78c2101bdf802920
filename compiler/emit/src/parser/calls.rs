//! How one rule gets to another: a loop, code in place, or a call that guards the stack.

use super::Writer;
use super::chains::Link;
use super::plan::{Plan, StackCheck};
use descant_base::bnf::{Bnf, Call, Production, Role, Step};
use descant_base::grammar::RuleId;
use descant_base::shapes::Type;
use descant_base::sorted::SortedSet;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

/// Deeper helpers become functions, which spares rustc and keeps stack frames small.
const MAX_INLINE_DEPTH: usize = 12;

pub struct Calls {
    pub plan: Plan,
    is_requested: Vec<bool>,
    unwritten: Vec<RuleId>,
    /// The rules being written that have turned out to loop.
    loops: SortedSet<RuleId>,
    /// Whether a loop in the current function piles up tree nodes.
    stacks_nodes: bool,
}

/// Where in a function the code being written stands.
#[derive(Clone)]
pub struct Frame {
    /// The rules whose value is the current one's, so that a last call of one can loop back to it.
    enclosing: Vec<RuleId>,
    depth: usize,
    /// No token has been taken since a `#[recover]` rule began.
    pub starts_recovery: bool,
    /// The head whose function this is, and the links that lead here, if only links do.
    pub chain: Option<(RuleId, Vec<Link>)>,
}

impl Frame {
    pub fn of_function(recovers: bool) -> Self {
        Self { enclosing: Vec::new(), depth: 0, starts_recovery: recovers, chain: None }
    }

    pub fn of_chain(head: RuleId) -> Self {
        Self { chain: Some((head, Vec::new())), ..Self::of_function(false) }
    }

    pub fn loops_back_to(&self, rule: RuleId) -> bool {
        self.enclosing.contains(&rule)
    }

    pub fn inside_link(&self, is_tail: bool, links: Vec<Link>) -> Self {
        Self { chain: self.chain.as_ref().map(|chain| (chain.0, links)), ..self.inside(is_tail) }
    }

    fn inside(&self, is_tail: bool) -> Self {
        let enclosing = if is_tail { self.enclosing.clone() } else { Vec::new() };
        Self { enclosing, depth: self.depth + 1, starts_recovery: false, chain: None }
    }
}

impl Calls {
    pub fn new(bnf: &Bnf<'_>) -> Self {
        let is_requested = vec![false; bnf.rules.len()];
        Self {
            plan: Plan::new(bnf),
            is_requested,
            unwritten: Vec::new(),
            loops: SortedSet::default(),
            stacks_nodes: false,
        }
    }

    pub fn next_to_write(&mut self) -> Option<RuleId> {
        self.unwritten.pop()
    }

    pub fn take_stacks_nodes(&mut self) -> bool {
        std::mem::take(&mut self.stacks_nodes)
    }
}

impl<'g> Writer<'_, 'g> {
    /// The name of a rule's function, which will then be written.
    pub(super) fn function_name(&mut self, rule: RuleId) -> Ident {
        if !std::mem::replace(&mut self.calls.is_requested[rule], true) {
            self.calls.unwritten.push(rule);
        }
        self.rule_name(rule)
    }

    /// An expression that parses `rule`, whose parameters are in scope.
    pub(super) fn body(&mut self, rule: RuleId, frame: &Frame) -> TokenStream {
        let mut frame = frame.clone();
        // Each instance of a `#[recover]` rule is a place to recover, and each traced one a line.
        let is_observed = self.bnf.rules[rule].role == Role::Written
            && (frame.starts_recovery || self.program.grammar.options.trace);
        frame.enclosing.extend((!is_observed).then_some(rule));
        let decision = self.decision(rule, &frame);
        if !self.calls.loops.remove(&rule) {
            return decision;
        }
        let (label, carried) = (loop_label(rule), self.carried(rule));
        let parameters: Vec<_> = self.vars(&self.bnf.rules[rule].parameters);
        quote!({
            #(let mut #carried = #parameters;)*
            #label: loop {
                #(let #parameters = #carried;)*
                break #label (#decision);
            }
        })
    }

    /// What a loop hands to its next round. A helper inside it may shadow the parameters' own names.
    fn carried(&self, rule: RuleId) -> Vec<Ident> {
        (0..self.bnf.rules[rule].parameters.len())
            .map(|index| format_ident!("__next{rule}_{index}"))
            .collect()
    }

    /// The value of the call at `steps[at]`. `is_tail` says that it is also the caller's.
    pub(super) fn call(
        &mut self,
        caller: RuleId,
        call: &Call<'g>,
        (steps, at): (&[Step<'g>], usize),
        is_tail: bool,
        frame: &Frame,
    ) -> TokenStream {
        if is_tail && frame.loops_back_to(call.rule) {
            return self.next_round(call);
        }
        let plan = &self.calls.plan;
        let is_guarded =
            plan.nests(caller, call) || plan.stack_check(caller, call) != StackCheck::None;
        if is_guarded || !plan.is_private(self.bnf, call.rule) || frame.depth >= MAX_INLINE_DEPTH {
            let result = self.function_call(caller, call, &steps[at + 1..]);
            return quote!(#result?);
        }
        let starts_recovery = frame.starts_recovery && !steps[..at].iter().any(Step::is_symbol);
        let inner = Frame { starts_recovery, ..frame.inside(is_tail) };
        self.in_place(caller, call, &steps[at + 1..], &inner)
    }

    /// The value of `call`, which stands before `after`, with the callee's code in its place.
    pub(super) fn in_place(
        &mut self,
        caller: RuleId,
        call: &Call<'g>,
        after: &[Step<'g>],
        inner: &Frame,
    ) -> TokenStream {
        let callee = &self.bnf.rules[call.rule];
        let (names, context) = self.context_arguments(caller, call, after);
        let (parameters, arguments) = (self.vars(&callee.parameters), self.values(&call.arguments));
        let bindings = (!call.arguments.is_empty())
            .then(|| quote!(let (#(#parameters,)*) = (#(#arguments,)*);));
        let body = self.body(call.rule, inner);
        quote!({
            #(let #names = #context;)*
            #bindings
            #body
        })
    }

    /// An expression of type `Result` that calls the rule's function.
    pub(super) fn function_call(
        &mut self,
        caller: RuleId,
        call: &Call<'g>,
        after: &[Step<'g>],
    ) -> TokenStream {
        let (name, (_, context)) =
            (self.function_name(call.rule), self.context_arguments(caller, call, after));
        let arguments = self.values(&call.arguments);
        let plain = quote!(#name(__p, #(#arguments,)* #(#context,)*));
        let checked = match self.calls.plan.stack_check(caller, call) {
            StackCheck::None => plain,
            StackCheck::Deep => quote!(__p.deep(|__p| #plain)),
            StackCheck::Chain => quote!(__p.chain(|__p| #plain)),
        };
        if !self.calls.plan.nests(caller, call) {
            return checked;
        }
        quote!({
            __p.open_nested()?;
            let __result = #checked;
            __p.close_nested();
            __result
        })
    }

    /// Counts the node that a round of a loop puts on top of the tree so far. It comes first, so
    /// that what the round goes on to parse is not counted twice.
    pub(super) fn count_node(
        &mut self,
        production: &Production<'g>,
        frame: &Frame,
    ) -> Option<TokenStream> {
        let call = production.tail_call().filter(|call| frame.loops_back_to(call.rule))?;
        let is_tree = |&parameter: &usize| {
            matches!(self.bnf.var_types[parameter], Type::Tree(_) | Type::Node(_))
        };
        let stacks_nodes = self.bnf.rules[call.rule].parameters.iter().any(is_tree);
        self.calls.stacks_nodes |= stacks_nodes;
        stacks_nodes.then(|| quote!(__p.stack_node()?;))
    }

    fn next_round(&mut self, call: &Call<'g>) -> TokenStream {
        self.calls.loops.insert(call.rule);
        let (label, carried) = (loop_label(call.rule), self.carried(call.rule));
        let arguments = self.values(&call.arguments);
        quote!({
            #(#carried = #arguments;)*
            continue #label;
        })
    }
}

fn loop_label(rule: RuleId) -> TokenStream {
    let apostrophe = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    [TokenTree::from(apostrophe), format_ident!("__again{rule}").into()].into_iter().collect()
}
