//! Precedence climbing, written as BNF:
//!
//! ```text
//! rule(lowest) ::= operand operators(lowest)
//! operators(lowest) ::= OP rule(level) operators(lowest) | epsilon    for levels from `lowest` up
//! ```

use super::{Fragment, Lowering};
use descant_base::bnf::{Call, Level, Mark, Origin, Production, Role, Step, Value};
use descant_base::ebnf::{Fixity, Operator};
use descant_base::grammar::{Alternative, Item, Rule, RuleId};
use descant_base::loops::Loops;
use descant_base::shapes::Type;
use descant_base::sorted::sort_by_key;

impl<'g> Lowering<'g, '_> {
    pub(super) fn operator_rule(&mut self, id: RuleId) -> Production<'g> {
        let rule = self.owner;
        let result = self.bnf.rules[rule].result.clone();
        let alternatives = self.grammar.rules[rule].alternatives.iter();
        let (looping, leading): (Vec<_>, Vec<_>) = alternatives
            .partition(|each| each.operator.is_some_and(|o| o.fixity.has_left_operand()));

        let operand = self.bnf.add_rule(rule, Role::Part, Vec::new(), result.clone());
        self.bnf.rules[operand].productions = self.productions(leading, operand, false);

        let parameters = [Type::Usize, Type::Usize, result.clone()].map(|ty| self.bnf.var(ty));
        let operators = self.bnf.add_rule(rule, Role::Operators, parameters.into(), result);
        let mut productions =
            looping.into_iter().filter_map(|each| self.apply(each, operators)).collect_vec();
        productions.push(Production::new(Vec::new(), Value::Var(parameters[2]), Origin::End(rule)));
        self.bnf.rules[operators].productions = productions;

        let lowest = self.bnf.var(Type::Usize);
        self.bnf.rules[id].parameters = vec![lowest];
        self.bnf.rules[id].operators = Some(operators);
        let mut steps = Vec::new();
        let start = self.position(Mark::Start, &mut steps);
        let first = self.bnf.call(operand, Vec::new());
        let rest = self.bnf.call(operators, [lowest, start, first.out].map(Value::Var).into());
        steps.push(Step::Call(first));
        Production::ending_in(steps, rest, Origin::End(rule))
    }

    /// The production of the loop that applies a binary or postfix operator.
    fn apply(&mut self, alternative: &'g Alternative, operators: RuleId) -> Option<Production<'g>> {
        let operator = alternative.operator.filter(|_| self.exists(alternative))?;
        let [lowest, start, left] = self.bnf.rules[operators].parameters[..] else { return None };
        let Fragment { mut steps, value } =
            self.alternative(alternative, Some((start, left)), false);
        let level = Level {
            rank: self.rank(self.owner, operator.level),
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
            guard: self.guard(alternative),
            ..Production::ending_in(steps, again, Origin::Alternative(alternative))
        })
    }

    /// If the item at `index` is an operand, the rank of the loosest operators that it takes.
    pub(super) fn operand_rank(&self, alternative: &Alternative, index: usize) -> Option<usize> {
        let Operator { fixity, level, .. } = alternative.operator?;
        let rank = self.rank(self.owner, level);
        if index == 0 && fixity.has_left_operand() {
            return Some(rank);
        }
        if index + 1 < alternative.items.len() || !fixity.has_right_operand() {
            return None;
        }
        let peers = self.operators[self.owner][rank..].iter().take_while(|o| o.level == level);
        let takes_own_level = peers.any(|peer| peer.fixity == Fixity::Right);
        let written = self.level_rank(&alternative.items[index], self.owner);
        Some(written.unwrap_or(rank + usize::from(!takes_own_level)))
    }

    pub(super) fn operand(&mut self, item: &'g Item, lowest: usize) -> Fragment<'g> {
        let is_operand = self.climbs(self.owner);
        let call = Call { is_operand, ..self.call(item, self.owner, lowest, true) };
        self.rule_value(item, call.out, vec![Step::Call(call)])
    }

    /// What the `#[level]` of `item`, a call of `rule`, comes to.
    pub(super) fn level_rank(&self, item: &Item, rule: RuleId) -> Option<usize> {
        item.steering.level.map(|(_, level)| self.rank(rule, level))
    }

    /// How many operators of `rule` are looser than `level`.
    pub(super) fn rank(&self, rule: RuleId, level: u32) -> usize {
        self.operators[rule].partition_point(|operator| operator.level < level)
    }
}

pub fn by_level(rule: &Rule) -> Vec<Operator> {
    let mut operators = rule.alternatives.iter().filter_map(|each| each.operator).collect_vec();
    sort_by_key(&mut operators, |operator| operator.level);
    operators
}
