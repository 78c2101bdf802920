//! Which rules become functions, and which calls check the stack.
//!
//! Every cycle of calls needs one check. Where a cycle runs through a list, the check goes on the
//! list, which is then a function with its small item rules inlined: an item that does not recurse
//! pays for neither a call nor a check. Any other cycle has a call to a rule that is numbered no
//! higher than its caller, and is checked there.

use descant_base::bnf::{Bnf, Call, Role};
use descant_base::grammar::RuleId;
use descant_base::graph;

/// The most steps that the copies of one inlined function may have between them.
const MAX_INLINED_STEPS: usize = 120;

pub struct Plan {
    /// How many places call each rule, not counting its own loop.
    uses: Vec<usize>,
    /// The components of the call graph, with and without the calls that enter a list.
    recursion: Vec<usize>,
    listless_recursion: Vec<usize>,
    starts_list: Vec<bool>,
    pub is_inlined: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StackCheck {
    None,
    /// For a call whose depth the nesting limit already bounds.
    Deep,
    Chain,
}

impl Plan {
    pub fn new(bnf: &Bnf<'_>) -> Self {
        let starts_list: Vec<_> = bnf.rules.iter().map(|rule| rule.role == Role::List).collect();
        let mut uses = vec![0; bnf.rules.len()];
        for (rule, production) in bnf.productions() {
            for call in production.calls() {
                uses[call.rule] += 1;
            }
            uses[rule] -= usize::from(production.tail_call().is_some_and(|call| call.rule == rule));
        }
        let mut graph = bnf.call_graph();
        let recursion = graph::components(&graph);
        for (rule, callees) in graph.iter_mut().enumerate() {
            callees
                .retain(|&callee| !(starts_list[callee] && recursion[callee] == recursion[rule]));
        }
        let listless_recursion = graph::components(&graph);
        let mut plan = Self {
            uses,
            recursion,
            listless_recursion,
            starts_list,
            is_inlined: vec![false; graph.len()],
        };
        plan.choose_inlined(bnf, &graph);
        plan
    }

    /// Picks the small rules that recurse only through lists.
    fn choose_inlined(&mut self, bnf: &Bnf<'_>, listless: &[Vec<RuleId>]) {
        let mut is_candidate = vec![false; listless.len()];
        graph::cycles(&bnf.call_graph())
            .concat()
            .into_iter()
            .for_each(|rule| is_candidate[rule] = true);
        graph::cycles(listless).concat().into_iter().for_each(|rule| is_candidate[rule] = false);
        let mut sizes = vec![0; listless.len()];
        for id in graph::callees_first(&self.listless_recursion) {
            let rule = &bnf.rules[id];
            let inside = listless[id]
                .iter()
                .filter(|&&callee| self.is_inlined[callee] || self.is_private(bnf, callee));
            let size = inside.map(|&callee| sizes[callee]).sum::<usize>()
                + rule.productions.iter().map(|each| each.steps.len()).sum::<usize>();
            sizes[id] = size;
            self.is_inlined[id] = is_candidate[id]
                && !matches!(rule.role, Role::List | Role::Rest)
                && size * self.uses[id] <= MAX_INLINED_STEPS;
        }
    }

    /// Whether `rule` is a helper with one caller.
    pub fn is_private(&self, bnf: &Bnf<'_>, rule: RuleId) -> bool {
        bnf.rules[rule].role != Role::Written && self.uses[rule] == 1
    }

    /// Whether `call` counts toward the nesting limit.
    pub fn nests(&self, caller: RuleId, call: &Call<'_>) -> bool {
        call.nests && self.recursion[caller] == self.recursion[call.rule]
    }

    pub fn stack_check(&self, caller: RuleId, call: &Call<'_>) -> StackCheck {
        let closes_cycle = self.listless_recursion[caller] == self.listless_recursion[call.rule]
            && call.rule <= caller;
        if self.starts_list[call.rule] && self.recursion[caller] == self.recursion[call.rule] {
            StackCheck::Deep
        } else if closes_cycle {
            if call.nests { StackCheck::Deep } else { StackCheck::Chain }
        } else {
            StackCheck::None
        }
    }
}
