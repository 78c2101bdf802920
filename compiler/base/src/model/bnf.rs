//! Plain BNF in which building a value is a step like any symbol.
//!
//! Each step names its result, and each name is set once. So rewriting can move steps between rules
//! without knowing what they build, and the tree keeps the shape that was written.

use crate::ebnf::{Place, Term};
use crate::grammar::{Alternative, Grammar, Item, RuleId, Symbol};
use crate::graph;
use crate::kinds::Kind;
use crate::loops::Loops;
use crate::shapes::{TreeId, Type};
use crate::sorted::SortedSet;
use crate::steering::Guard;

/// An index into [`Bnf::var_types`].
pub type Var = usize;

#[derive(Default)]
pub struct Bnf<'g> {
    /// The written rules under their own numbers, and then their copies and the helpers.
    pub rules: Vec<Rule<'g>>,
    pub var_types: Vec<Type>,
    /// The actions that see the state of `#![state]`.
    pub stateful_actions: SortedSet<usize>,
}

#[derive(Clone)]
pub struct Rule<'g> {
    /// The written rule that this is, or is a part of.
    pub owner: RuleId,
    pub role: Role,
    pub parameters: Vec<Var>,
    pub result: Type,
    pub productions: Vec<Production<'g>>,
    /// The first rule that matches the same input and builds the same value.
    pub twin: RuleId,
    /// For a written rule with operators: its loop over them.
    pub operators: Option<RuleId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A written rule, or a copy of one for other flags or a `#[level]`. Which one is its `owner`.
    Written,
    /// An optional part, a choice, or the operands and prefix operators of a rule.
    Part,
    /// A list, from its start.
    List,
    /// What comes after a list's first item.
    Rest,
    /// The body of an `#[attempt]` alternative.
    Attempt,
    /// The loop over binary and postfix operators. Its first parameter is the lowest level it takes.
    Operators,
    /// Made by rewriting.
    Rewritten,
}

#[derive(Clone)]
pub struct Production<'g> {
    pub steps: Vec<Step<'g>>,
    pub result: Value,
    pub origin: Origin<'g>,
    /// Its one step calls a rule whose role is `Attempt`.
    pub is_attempt: bool,
    pub guard: Option<&'g Guard>,
    pub level: Option<Level>,
}

/// The rank of an operator among the levels of its rule, from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Level {
    pub rank: usize,
    pub is_nonassociative: bool,
}

/// What the user wrote that gave rise to a production.
#[derive(Clone, Copy)]
pub enum Origin<'g> {
    Alternative(&'g Alternative),
    /// Taking an optional item, or one more of a list.
    Take(&'g Item),
    /// Leaving it out, or ending the list.
    Leave(&'g Item),
    /// Ending a rule whose operators or left recursion could go on.
    End(RuleId),
}

#[derive(Clone)]
pub enum Step<'g> {
    Token { kind: Kind, out: Option<Var> },
    Call(Call<'g>),
    Build { op: Op, arguments: Vec<Value>, out: Var },
    Mark(Mark),
}

#[derive(Clone)]
pub struct Call<'g> {
    pub rule: RuleId,
    pub arguments: Vec<Value>,
    pub out: Var,
    /// As written, something is left to parse after it.
    pub nests: bool,
    pub is_greedy: bool,
    /// The right operand of an operator, or a call with `#[level]`. It takes every operator that it
    /// can, so what its rule's loop starts with does not count as following it. That loop need not
    /// be the caller's.
    pub is_operand: bool,
    pub item: Option<&'g Item>,
}

/// A step that is tied to its place in the input, and so cannot be put off.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mark {
    /// Where the next token starts.
    Start(Var),
    /// Where the previous token ends.
    End(Var),
    /// Where a node of the lossless tree may end. Between two of these, `Start` has one value.
    Reserve(Var),
    /// A written rule with a `#[label]` starts here.
    Label(RuleId),
    /// The tokens that start here win over leaving the rule.
    Greedy,
    /// No operator of this rank in this loop may come next.
    Bar(RuleId, usize),
    /// The innermost attempt is final from here on.
    Commit,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Value {
    Var(Var),
    Number(usize),
    Bool(bool),
    Unit,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Op {
    /// Gives a typed token its value.
    Convert(Kind),
    Node,
    Some,
    None,
    Tuple,
    Span,
    Increment,
    EmptyList,
    /// Starts a list with its first item, and gives a handle on it.
    Begin,
    /// Takes a handle and an item, and gives the handle again.
    Push,
    Finish,
    /// Adds an item to the items held so far, if any, for a list that may never be wanted.
    Hold,
    /// Pushes held items, on a handle or else as a new list, and gives the handle.
    Release,
    /// Makes a whole list of held items.
    FinishHeld,
    /// Copies a value that two productions want.
    Share,
    Variant(TreeId, usize),
    /// Its last argument is the span.
    Action(usize),
    /// Makes a node of the lossless tree, from a `Mark::Start` to a `Mark::Reserve`.
    Close(RuleId),
    /// Adds such a node to a chain of those that may never be wanted, and gives the chain.
    Draft(RuleId),
    CloseDrafts,
}

impl<'g> Bnf<'g> {
    pub fn var(&mut self, ty: Type) -> Var {
        self.var_types.push(ty);
        self.var_types.len() - 1
    }

    /// Adds a rule that has no productions yet.
    pub fn add_rule(
        &mut self,
        owner: RuleId,
        role: Role,
        parameters: Vec<Var>,
        result: Type,
    ) -> RuleId {
        let twin = self.rules.len();
        self.rules.push(Rule {
            owner,
            role,
            parameters,
            result,
            productions: vec![],
            twin,
            operators: None,
        });
        twin
    }

    /// A call that is last in its alternative.
    pub fn call(&mut self, rule: RuleId, arguments: Vec<Value>) -> Call<'g> {
        let out = self.var(self.rules[rule].result.clone());
        Call { rule, arguments, out, nests: false, is_greedy: false, is_operand: false, item: None }
    }

    /// For each rule, the rules that it calls.
    pub fn call_graph(&self) -> Vec<Vec<RuleId>> {
        let callees = |rule: &Rule<'_>| {
            rule.productions.iter().flat_map(Production::calls).map(|call| call.rule).collect_vec()
        };
        self.rules.iter().map(callees).collect_vec()
    }

    /// For each rule, whether it or a rule that it leads to has a production that is `wanted`.
    pub fn leading_to(&self, wanted: &dyn Fn(&Production<'g>) -> bool) -> Vec<bool> {
        let holders = self.productions().filter(|(_, each)| wanted(each)).map(|(rule, _)| rule);
        graph::reachable(&graph::reversed(&self.call_graph()), holders)
    }

    pub fn is_stateful(&self, step: &Step<'_>) -> bool {
        matches!(step, Step::Build { op: Op::Action(it), .. } if self.stateful_actions.contains(it))
    }

    /// The entry points, and the written rules that none of them leads to.
    pub fn roots(&self, grammar: &Grammar) -> Vec<RuleId> {
        let used = graph::reachable(&self.call_graph(), grammar.entry_points());
        grammar
            .entry_points()
            .chain((0..grammar.rules.len()).filter(|&rule| !used[rule]))
            .collect_vec()
    }

    /// Empties the rules that `roots` no longer lead to, so that they cause no conflicts.
    pub fn prune(&mut self, roots: &[RuleId]) {
        let reached = graph::reachable(&self.call_graph(), roots.iter().copied());
        for (rule, _) in self.rules.iter_mut().zip(reached).filter(|(_, reached)| !reached) {
            rule.productions.clear();
        }
    }

    pub fn productions(&self) -> impl Iterator<Item = (RuleId, &Production<'g>)> {
        self.rules
            .iter()
            .enumerate()
            .flat_map(|(id, rule)| rule.productions.iter().map(move |each| (id, each)))
    }
}

impl Rule<'_> {
    /// Whether it stands for one token with exceptions, as a choice between its readings.
    pub fn is_token(&self) -> bool {
        let is_reading = |production: &Production<'_>| {
            matches!(
                production.origin,
                Origin::Take(Item { term: Term::Symbol(Symbol::Token(_)), .. })
            )
        };
        self.role == Role::Part && self.productions.first().is_some_and(is_reading)
    }
}

impl<'g> Production<'g> {
    pub fn new(steps: Vec<Step<'g>>, result: Value, origin: Origin<'g>) -> Self {
        Self { steps, result, origin, is_attempt: false, guard: None, level: None }
    }

    /// `steps`, and then `call`, whose value is the result.
    pub fn ending_in(mut steps: Vec<Step<'g>>, call: Call<'g>, origin: Origin<'g>) -> Self {
        let result = Value::Var(call.out);
        steps.push(Step::Call(call));
        Self::new(steps, result, origin)
    }

    /// Whether this is an attempt or has a guard. It then ranks before the later productions of its
    /// rule, which get their turn where it declines, and so has no conflict with them.
    pub fn is_tried_first(&self) -> bool {
        self.is_attempt || self.guard.is_some()
    }

    pub fn asks_state(&self) -> bool {
        self.guard.is_some_and(|guard| guard.state.is_some())
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call<'g>> {
        self.steps.iter().filter_map(Step::as_call)
    }

    /// The index of the first token or call.
    pub fn first_symbol(&self) -> Option<usize> {
        self.steps.iter().position(Step::is_symbol)
    }

    /// The last step, if it is a call whose value is the result.
    pub fn tail_call(&self) -> Option<&Call<'g>> {
        self.steps.last()?.as_call().filter(|call| self.result == Value::Var(call.out))
    }
}

impl<'g> Step<'g> {
    pub fn as_call(&self) -> Option<&Call<'g>> {
        match self {
            Self::Call(call) => Some(call),
            _ => None,
        }
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self, Self::Token { .. } | Self::Call(_))
    }

    pub fn arguments(&self) -> &[Value] {
        match self {
            Self::Call(Call { arguments, .. }) | Self::Build { arguments, .. } => arguments,
            _ => &[],
        }
    }

    pub fn out(&self) -> Option<Var> {
        match *self {
            Self::Token { out, .. } => out,
            Self::Call(Call { out, .. })
            | Self::Build { out, .. }
            | Self::Mark(Mark::Start(out) | Mark::End(out) | Mark::Reserve(out)) => Some(out),
            Self::Mark(_) => None,
        }
    }
}

impl Origin<'_> {
    pub fn place(self) -> Option<Place> {
        match self {
            Self::Alternative(alternative) => Some(alternative.place),
            Self::Take(item) | Self::Leave(item) => Some(item.place),
            Self::End(_) => None,
        }
    }
}
