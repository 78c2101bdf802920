//! Turns EBNF and operators into plain BNF, with a helper rule for each part.

mod exceptions;
mod guards;
mod instances;
mod nodes;
mod operators;
mod parts;

pub use instances::Instance;

use descant_base::bnf::{Bnf, Call, Mark, Op, Origin, Production, Role, Step, Value, Var};
use descant_base::ebnf::{Operator, Term};
use descant_base::flags::Flags;
use descant_base::grammar::{Alternative, Grammar, Item, RuleId, Symbol};
use descant_base::kinds::{FIRST_TOKEN, Kind};
use descant_base::loops::{Loops, PushAll};
use descant_base::shapes::{Plan, Shapes, Type};
use descant_base::steering::Guard;
use instances::Instances;
use std::collections::HashMap;

/// The language as written: nothing is built, and no attribute settles a conflict. Flags and levels
/// take nothing away, so each rule stands once, for all its uses.
pub fn plain(grammar: &Grammar) -> Bnf<'_> {
    Lowering::run(grammar, Detail::Plain, None).0
}

/// Like `plain`, but with the copies that flags and levels make, and the rule of each instance.
pub fn with_copies(grammar: &Grammar) -> (Bnf<'_>, HashMap<Instance, RuleId>) {
    Lowering::run(grammar, Detail::Copies, None)
}

/// The rules of a parser that builds `shapes`.
pub fn with_values<'g>(grammar: &'g Grammar, shapes: &Shapes<'g>) -> Bnf<'g> {
    let (mut bnf, _) = Lowering::run(grammar, Detail::Copies, Some(shapes));
    let stateful = shapes.actions.iter().enumerate().filter(|(_, action)| action.state.is_some());
    bnf.stateful_actions = stateful.map(|(index, _)| index).collect();
    guards::lift(grammar, &mut bnf);
    bnf
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Plain,
    Copies,
}

struct Lowering<'g, 'a> {
    grammar: &'g Grammar,
    detail: Detail,
    shapes: Option<&'a Shapes<'g>>,
    /// For each written rule, from the loosest up.
    operators: Vec<Vec<Operator>>,
    instances: Instances,
    bnf: Bnf<'g>,
    owner: RuleId,
    instance: Instance,
    /// The setting at the current item.
    flags: Flags,
    /// The id of the alternative that a commit would make final.
    attempt: Option<usize>,
    /// The first helper with each text, type and setting.
    twins: HashMap<(String, Type, Flags), RuleId>,
}

/// Steps, and the value that they give if it is used.
#[derive(Clone, Default)]
struct Fragment<'g> {
    steps: Vec<Step<'g>>,
    value: Option<Value>,
}

impl<'g, 'a> Lowering<'g, 'a> {
    fn run(
        grammar: &'g Grammar,
        detail: Detail,
        shapes: Option<&'a Shapes<'g>>,
    ) -> (Bnf<'g>, HashMap<Instance, RuleId>) {
        let mut bnf = Bnf::default();
        for id in 0..grammar.rules.len() {
            let result = shapes.map_or(Type::UNIT, |shapes| shapes.rule_types[id].clone());
            bnf.add_rule(id, Role::Written, Vec::new(), result);
        }
        let mut lowering = Self {
            grammar,
            detail,
            shapes,
            operators: grammar.rules.iter().map(operators::by_level).collect_vec(),
            instances: Instances::new(grammar, detail, &mut bnf),
            bnf,
            owner: 0,
            instance: Instance::default(),
            flags: 0,
            attempt: None,
            twins: HashMap::new(),
        };
        while let Some((id, instance)) = lowering.instances.next(&mut lowering.bnf) {
            (lowering.owner, lowering.instance) = (instance.rule, instance);
            lowering.flags = instance.flags;
            lowering.rule(id);
        }
        if detail == Detail::Copies && !grammar.options.flags.is_empty() {
            instances::drop_dead_ends(grammar, &mut lowering.bnf);
        }
        (lowering.bnf, lowering.instances.into_ids())
    }

    /// Lowers the current instance, whose number is `id`.
    fn rule(&mut self, id: RuleId) {
        let (owner, rule) = (self.owner, &self.grammar.rules[self.owner]);
        let mut productions = match self.climbs(owner) {
            true => vec![self.operator_rule(id)],
            false => self.productions(&rule.alternatives, id, false),
        };
        if rule.settings.label.is_some() {
            for production in &mut productions {
                production.steps.insert(0, Step::Mark(Mark::Label(owner)));
            }
        }
        self.bnf.rules[id].productions = productions;
    }

    /// Whether `rule` is parsed by precedence climbing, and so takes a level.
    fn climbs(&self, rule: RuleId) -> bool {
        self.shapes.is_some() && !self.operators[rule].is_empty()
    }

    fn is_greedy(&self, item: &Item) -> bool {
        self.shapes.is_some() && item.greedy.is_some()
    }

    fn productions(
        &mut self,
        alternatives: impl IntoIterator<Item = &'g Alternative>,
        rule: RuleId,
        nests: bool,
    ) -> Vec<Production<'g>> {
        let existing = alternatives.into_iter().filter(|each| self.exists(each)).collect_vec();
        let mut productions = Vec::new();
        for (index, &alternative) in existing.iter().enumerate() {
            // With nothing after it to go on to, an attempt is an ordinary alternative.
            let is_attempt = self.shapes.is_some()
                && alternative.attempt.is_some()
                && index + 1 < existing.len();
            let outer = self.attempt;
            self.attempt = is_attempt.then_some(alternative.place.id).or(outer);
            let Fragment { steps, value } = self.alternative(alternative, None, nests);
            self.attempt = outer;
            let origin = Origin::Alternative(alternative);
            let mut production = Production::new(steps, value.unwrap_or(Value::Unit), origin);
            if is_attempt {
                let result = self.bnf.rules[rule].result.clone();
                let body = self.bnf.add_rule(self.owner, Role::Attempt, Vec::new(), result);
                self.bnf.rules[body].productions.push(production);
                production =
                    Production::ending_in(Vec::new(), self.bnf.call(body, Vec::new()), origin);
            }
            productions.push(Production {
                is_attempt,
                guard: self.guard(alternative),
                ..production
            });
        }
        productions
    }

    fn guard(&self, alternative: &'g Alternative) -> Option<&'g Guard> {
        self.shapes.and(alternative.conditions.guard.as_ref())
    }

    /// `left` is the start and the value of a left operand, which is already parsed. `nests` says
    /// whether something is left to parse after the alternative.
    fn alternative(
        &mut self,
        alternative: &'g Alternative,
        left: Option<(Var, Var)>,
        nests: bool,
    ) -> Fragment<'g> {
        let plan = self.shapes.and_then(|shapes| shapes.plan(alternative));
        let (mut steps, mut values) = (Vec::new(), Vec::new());
        let has_span = match (plan, self.shapes) {
            (Some(Plan::Variant(tree, _)), Some(shapes)) => shapes.trees[tree].is_spanned,
            _ => matches!(plan, Some(Plan::Action(_))),
        };
        let makes_node = self.makes_node(alternative);
        let start = (has_span || makes_node).then(|| {
            left.map_or_else(|| self.position(Mark::Start, &mut steps), |(start, _)| start)
        });
        // The commits of an attempt that is an ordinary alternative have nothing to do.
        let outer = self.attempt;
        self.attempt =
            outer.filter(|&id| alternative.attempt.is_none() || id == alternative.place.id);
        for (index, item) in alternative.items.iter().enumerate() {
            let is_last = index + 1 == alternative.items.len();
            let fragment =
                match (left.filter(|_| index == 0), self.operand_rank(alternative, index)) {
                    (Some((_, operand)), _) => self.rule_value(item, operand, Vec::new()),
                    (None, Some(lowest)) => self.steered(item, &|it| it.operand(item, lowest)),
                    (None, None) => self.item(item, nests || !is_last),
                };
            steps.push_all(fragment.steps);
            values.push_all(fragment.value.filter(|_| self.item_type(item).is_some()));
        }
        self.attempt = outer;
        if let Some(start) = start.filter(|_| makes_node) {
            self.close_node(start, &mut steps);
        }
        if let Some(start) = start.filter(|_| has_span) {
            let ends = vec![Value::Var(start), Value::Var(self.position(Mark::End, &mut steps))];
            values.push(self.build(Op::Span, ends, Type::Span, &mut steps));
        }
        let value = plan.and_then(|plan| match plan {
            Plan::Variant(tree, index) => {
                Some(self.build(Op::Variant(tree, index), values, Type::Tree(tree), &mut steps))
            }
            Plan::Action(action) => {
                let result = self.bnf.rules[self.owner].result.clone();
                Some(self.build(Op::Action(action), values, result, &mut steps))
            }
            Plan::Values if values.len() > 1 => {
                let parts =
                    alternative.items.iter().filter_map(|item| self.item_type(item)).collect_vec();
                Some(self.build(Op::Tuple, values, Type::Tuple(parts), &mut steps))
            }
            Plan::Values => values.pop(),
        });
        Fragment { steps, value }
    }

    fn item(&mut self, item: &'g Item, nests: bool) -> Fragment<'g> {
        self.steered(item, &|it| it.term(item, nests))
    }

    /// Applies the `#[with]` and the `#[commit]` of `item` to what `lower` makes of it.
    fn steered(&mut self, item: &Item, lower: &dyn Fn(&mut Self) -> Fragment<'g>) -> Fragment<'g> {
        let outer = self.flags;
        self.flags = self.grammar.switched(outer, &item.steering.with);
        let mut fragment = lower(self);
        self.flags = outer;
        if item.steering.commit.is_some() && self.attempt.is_some() {
            fragment.steps.insert(0, Step::Mark(Mark::Commit));
        }
        fragment
    }

    fn term(&mut self, item: &'g Item, nests: bool) -> Fragment<'g> {
        let mut fragment = match &item.term {
            Term::Symbol(Symbol::Token(kind)) => self.token(item, *kind),
            Term::Symbol(Symbol::Rule(rule)) => {
                let lowest = self.level_rank(item, *rule);
                let call = Call {
                    nests,
                    is_greedy: self.is_greedy(item),
                    is_operand: lowest.is_some() && self.climbs(*rule),
                    ..self.call(item, *rule, lowest.unwrap_or(0), false)
                };
                self.rule_value(item, call.out, vec![Step::Call(call)])
            }
            Term::Group(group)
                if group.len() == 1
                    && self.exists(&group[0])
                    && self.guard(&group[0]).is_none() =>
            {
                let group = self.alternative(&group[0], None, nests);
                self.boxed_choice(item, group)
            }
            _ => {
                let part = self.part(item, nests);
                return self.boxed_choice(item, part);
            }
        };
        if self.is_greedy(item) {
            make_greedy(&mut fragment.steps);
        }
        fragment
    }

    fn token(&mut self, item: &'g Item, kind: Kind) -> Fragment<'g> {
        let (is_used, token) = (self.item_type(item).is_some(), self.grammar.unrefined(kind));
        // A typed token is converted even when unused: its error is part of the language.
        let Some(ty) =
            self.shapes.and_then(|shapes| shapes.token_types[token - FIRST_TOKEN].clone())
        else {
            let out = self.item_type(item).map(|ty| self.bnf.var(ty));
            return Fragment {
                steps: vec![self.take_token(item, kind, out)],
                value: out.map(Value::Var),
            };
        };
        let raw = self.bnf.var(if self.grammar.options.foreign_token.is_some() {
            Type::Taken
        } else {
            Type::Lexeme
        });
        let mut steps = vec![self.take_token(item, kind, Some(raw))];
        let value = self.build(Op::Convert(token), vec![Value::Var(raw)], ty, &mut steps);
        Fragment { steps, value: is_used.then_some(value) }
    }

    /// The value of `item`, a rule whose result `steps` leave in `result`.
    fn rule_value(&mut self, item: &Item, result: Var, mut steps: Vec<Step<'g>>) -> Fragment<'g> {
        let value = self.item_type(item).map(|ty| match ty {
            Type::Node(_) => self.build(Op::Node, vec![Value::Var(result)], ty, &mut steps),
            _ => Value::Var(result),
        });
        Fragment { steps, value }
    }

    /// Puts the value of a choice that holds itself in a `Node`.
    fn boxed_choice(&mut self, item: &Item, fragment: Fragment<'g>) -> Fragment<'g> {
        match fragment.value {
            Some(Value::Var(result)) if matches!(self.bnf.var_types[result], Type::Tree(_)) => {
                self.rule_value(item, result, fragment.steps)
            }
            _ => fragment,
        }
    }

    fn item_type(&self, item: &Item) -> Option<Type> {
        self.shapes?.item_type(item).cloned()
    }

    fn build(
        &mut self,
        op: Op,
        arguments: Vec<Value>,
        ty: Type,
        steps: &mut Vec<Step<'g>>,
    ) -> Value {
        let out = self.bnf.var(ty);
        steps.push(Step::Build { op, arguments, out });
        Value::Var(out)
    }

    fn position(&mut self, mark: fn(Var) -> Mark, steps: &mut Vec<Step<'g>>) -> Var {
        let out = self.bnf.var(Type::Usize);
        steps.push(Step::Mark(mark(out)));
        out
    }
}

fn make_greedy(steps: &mut Vec<Step<'_>>) {
    for step in steps.iter_mut().rev().filter(|step| step.is_symbol()) {
        let Step::Call(call) = step else { break };
        call.is_greedy = true;
    }
    steps.insert(0, Step::Mark(Mark::Greedy));
}
