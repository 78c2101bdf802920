//! Precedence climbing, written as BNF:
//!
//! ```text
//! rule(lowest) ::= operand operators(lowest)
//! operators(lowest) ::= OP rule(level) operators(lowest) | epsilon    for levels from `lowest` up
//! ```

use super::{Fragment, Lowering};
use descant_base::bnf::{Call, Level, Mark, Origin, Production, Role, Step, Value};
use descant_base::ebnf::{Fixity, Operator};
use descant_base::grammar::{Alternative, Item, RuleId};
use descant_base::shapes::Type;

impl<'g> Lowering<'g, '_> {
    pub(super) fn operator_rule(&mut self) -> Production<'g> {
        let rule = self.owner;
        let result = self.bnf.rules[rule].result.clone();
        let alternatives = self.grammar.rules[rule].alternatives.iter();
        let (looping, leading): (Vec<_>, Vec<_>) = alternatives
            .partition(|each| each.operator.is_some_and(|o| o.fixity.has_left_operand()));

        let operand = self.bnf.add_rule(rule, Role::Part, Vec::new(), result.clone());
        self.bnf.rules[operand].productions = self.productions(leading, operand, false);

        let parameters = [Type::Usize, Type::Usize, result.clone()].map(|ty| self.bnf.var(ty));
        let operators = self.bnf.add_rule(rule, Role::Operators, parameters.into(), result);
        let mut productions: Vec<_> =
            looping.into_iter().filter_map(|each| self.apply(each, operators)).collect();
        productions.push(Production::new(Vec::new(), Value::Var(parameters[2]), Origin::End(rule)));
        self.bnf.rules[operators].productions = productions;

        let lowest = self.bnf.var(Type::Usize);
        self.bnf.rules[rule].parameters = vec![lowest];
        self.bnf.rules[rule].operators = Some(operators);
        let mut steps = Vec::new();
        let start = self.position(Mark::Start, &mut steps);
        let first = self.bnf.call(operand, Vec::new());
        let rest = self.bnf.call(operators, [lowest, start, first.out].map(Value::Var).into());
        steps.push(Step::Call(first));
        Production::ending_in(steps, rest, Origin::End(rule))
    }

    /// The production of the loop that applies a binary or postfix operator.
    fn apply(&mut self, alternative: &'g Alternative, operators: RuleId) -> Option<Production<'g>> {
        let operator = alternative.operator?;
        let [lowest, start, left] = self.bnf.rules[operators].parameters[..] else { return None };
        let Fragment { mut steps, value } =
            self.alternative(alternative, Some((start, left)), false);
        let level = Level {
            rank: self.rank(operator),
            is_nonassociative: operator.fixity == Fixity::NonAssociative,
        };
        if level.is_nonassociative {
            steps.push(Step::Mark(Mark::Bar(operators, level.rank)));
        }
        let again = self.bnf.call(
            operators,
            vec![Value::Var(lowest), Value::Var(start), value.unwrap_or(Value::Unit)],
        );
        Some(Production {
            level: Some(level),
            ..Production::ending_in(steps, again, Origin::Alternative(alternative))
        })
    }

    pub(super) fn has_right_operand(&self, alternative: &Alternative) -> bool {
        self.climbs(self.owner)
            && alternative.operator.is_some_and(|o| o.fixity.has_right_operand())
    }

    pub(super) fn right_operand(
        &mut self,
        alternative: &Alternative,
        item: &'g Item,
    ) -> Fragment<'g> {
        let lowest = alternative.operator.map_or(0, |operator| {
            let takes_own_level =
                self.operators().any(|o| o.level == operator.level && o.fixity == Fixity::Right);
            self.rank(operator) + usize::from(!takes_own_level)
        });
        let call = Call {
            is_operand: true,
            item: Some(item),
            ..self.bnf.call(self.owner, vec![Value::Number(lowest)])
        };
        self.rule_value(item, call.out, vec![Step::Call(call)])
    }

    fn rank(&self, operator: Operator) -> usize {
        self.operators().filter(|other| other.level < operator.level).count()
    }

    fn operators(&self) -> impl Iterator<Item = Operator> {
        self.grammar.rules[self.owner].alternatives.iter().filter_map(|each| each.operator)
    }
}
