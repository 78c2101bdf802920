//! Turns EBNF and operators into plain BNF, with a helper rule for each part.

mod operators;
mod parts;

use descant_base::bnf::{Bnf, Call, Mark, Op, Origin, Production, Role, Step, Value, Var};
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Grammar, Item, RuleId, Symbol};
use descant_base::kinds::{FIRST_TOKEN, Kind};
use descant_base::shapes::{Plan, Shapes, Type};
use std::collections::HashMap;

/// The language as written: nothing is built, and no attribute settles a conflict.
pub fn plain(grammar: &Grammar) -> Bnf<'_> {
    Lowering::run(grammar, None)
}

/// The rules of a parser that builds `shapes`.
pub fn with_values<'g>(grammar: &'g Grammar, shapes: &Shapes<'g>) -> Bnf<'g> {
    Lowering::run(grammar, Some(shapes))
}

struct Lowering<'g, 'a> {
    grammar: &'g Grammar,
    shapes: Option<&'a Shapes<'g>>,
    bnf: Bnf<'g>,
    owner: RuleId,
    /// The first helper with each text and type.
    twins: HashMap<(String, Type), RuleId>,
}

/// Steps, and the value that they give if it is used.
#[derive(Clone, Default)]
struct Fragment<'g> {
    steps: Vec<Step<'g>>,
    value: Option<Value>,
}

impl<'g, 'a> Lowering<'g, 'a> {
    fn run(grammar: &'g Grammar, shapes: Option<&'a Shapes<'g>>) -> Bnf<'g> {
        let bnf = Bnf { rules: Vec::new(), var_types: Vec::new() };
        let mut lowering = Self { grammar, shapes, bnf, owner: 0, twins: HashMap::new() };
        for id in 0..grammar.rules.len() {
            let result = shapes.map_or(Type::UNIT, |shapes| shapes.rule_types[id].clone());
            lowering.bnf.add_rule(id, Role::Written, Vec::new(), result);
        }
        for (id, rule) in grammar.rules.iter().enumerate() {
            lowering.owner = id;
            let mut productions = match lowering.climbs(id) {
                true => vec![lowering.operator_rule()],
                false => lowering.productions(&rule.alternatives, id, false),
            };
            if rule.settings.label.is_some() {
                productions
                    .iter_mut()
                    .for_each(|each| each.steps.insert(0, Step::Mark(Mark::Label(id))));
            }
            lowering.bnf.rules[id].productions = productions;
        }
        lowering.bnf
    }

    /// Whether `rule` is parsed by precedence climbing, and so takes a level.
    fn climbs(&self, rule: RuleId) -> bool {
        self.shapes.is_some() && self.grammar.rules[rule].has_operators()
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
        let mut alternatives = alternatives.into_iter().peekable();
        let mut productions = Vec::new();
        while let Some(alternative) = alternatives.next() {
            let Fragment { steps, value } = self.alternative(alternative, None, nests);
            let origin = Origin::Alternative(alternative);
            let mut production = Production::new(steps, value.unwrap_or(Value::Unit), origin);
            // With nothing after it to go on to, an attempt is an ordinary alternative.
            if self.shapes.is_some()
                && alternative.attempt.is_some()
                && alternatives.peek().is_some()
            {
                let result = self.bnf.rules[rule].result.clone();
                let body = self.bnf.add_rule(self.owner, Role::Attempt, Vec::new(), result);
                self.bnf.rules[body].productions.push(production);
                production =
                    Production::ending_in(Vec::new(), self.bnf.call(body, Vec::new()), origin);
                production.is_attempt = true;
            }
            productions.push(production);
        }
        productions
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
        let start = has_span.then(|| {
            left.map_or_else(|| self.position(Mark::Start, &mut steps), |(start, _)| start)
        });
        for (index, item) in alternative.items.iter().enumerate() {
            let is_last = index + 1 == alternative.items.len();
            let fragment = match left.filter(|_| index == 0) {
                Some((_, operand)) => self.rule_value(item, operand, Vec::new()),
                None if is_last && self.has_right_operand(alternative) => {
                    self.right_operand(alternative, item)
                }
                None => self.item(item, nests || !is_last),
            };
            steps.extend(fragment.steps);
            values.extend(fragment.value.filter(|_| self.item_type(item).is_some()));
        }
        if let Some(start) = start {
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
                    alternative.items.iter().filter_map(|item| self.item_type(item)).collect();
                Some(self.build(Op::Tuple, values, Type::Tuple(parts), &mut steps))
            }
            Plan::Values => values.pop(),
        });
        Fragment { steps, value }
    }

    fn item(&mut self, item: &'g Item, nests: bool) -> Fragment<'g> {
        let mut fragment = match &item.term {
            Term::Symbol(Symbol::Token(kind)) => self.token(item, *kind),
            Term::Symbol(Symbol::Rule(rule)) => {
                let arguments =
                    if self.climbs(*rule) { vec![Value::Number(0)] } else { Vec::new() };
                let call = Call {
                    nests,
                    is_greedy: self.is_greedy(item),
                    item: Some(item),
                    ..self.bnf.call(*rule, arguments)
                };
                self.rule_value(item, call.out, vec![Step::Call(call)])
            }
            Term::Group(group) if group.len() == 1 => {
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
        let is_used = self.item_type(item).is_some();
        // A typed token is converted even when unused: its error is part of the language.
        let Some(ty) =
            self.shapes.and_then(|shapes| shapes.token_types[kind - FIRST_TOKEN].clone())
        else {
            let out = self.item_type(item).map(|ty| self.bnf.var(ty));
            return Fragment { steps: vec![Step::Token { kind, out }], value: out.map(Value::Var) };
        };
        let raw = self.bnf.var(if self.grammar.options.foreign_token.is_some() {
            Type::Taken
        } else {
            Type::Lexeme
        });
        let mut steps = vec![Step::Token { kind, out: Some(raw) }];
        let value = self.build(Op::Convert(kind), vec![Value::Var(raw)], ty, &mut steps);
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
