//! Helper rules for optional items, choices and lists.

use super::{Fragment, Lowering};
use descant_base::bnf::{Call, Mark, Op, Origin, Production, Role, Step, Value};
use descant_base::ebnf::{List, Term};
use descant_base::grammar::{Item, RuleId, Symbol};
use descant_base::loops::{Loops, PushAll};
use descant_base::shapes::Type;

impl<'g> Lowering<'g, '_> {
    /// Makes the helper for `item`, and calls it.
    pub(super) fn part(&mut self, item: &'g Item, nests: bool) -> Fragment<'g> {
        let ty = self.item_type(item).map(|ty| match ty {
            Type::Node(choice) => Type::Tree(choice),
            other => other,
        });
        let role = if matches!(item.term, Term::List(_)) { Role::List } else { Role::Part };
        let text =
            format!("{} {}", item.greedy.is_some(), self.grammar.notation().term(&item.term));
        let rule = self.helper(role, Vec::new(), ty.clone().unwrap_or(Type::UNIT), text);
        let mut productions = match &item.term {
            Term::Optional(inner) => self.optional(item, inner, nests),
            Term::List(list) => self.list(item, list, rule),
            Term::Group(alternatives) => self.productions(alternatives, rule, nests),
            Term::Symbol(_) => Vec::new(),
        };
        self.mark_greedy(item, &mut productions);
        self.bnf.rules[rule].productions = productions;
        let is_greedy = self.is_greedy(item) && matches!(item.term, Term::Group(_));
        let call = Call { is_greedy, item: Some(item), ..self.bnf.call(rule, Vec::new()) };
        Fragment { value: ty.map(|_| Value::Var(call.out)), steps: vec![Step::Call(call)] }
    }

    pub(super) fn helper(
        &mut self,
        role: Role,
        parameters: Vec<usize>,
        result: Type,
        text: String,
    ) -> RuleId {
        let rule = self.bnf.add_rule(self.owner, role, parameters, result.clone());
        self.bnf.rules[rule].twin = *self.twins.entry((text, result, self.flags)).or_insert(rule);
        rule
    }

    fn optional(&mut self, item: &'g Item, inner: &'g Item, nests: bool) -> Vec<Production<'g>> {
        let (Fragment { mut steps, value }, mut leave) = (self.item(inner, nests), Vec::new());
        let (some, none) = match (self.item_type(item), value) {
            (Some(ty @ Type::Option(_)), Some(value)) => (
                self.build(Op::Some, vec![value], ty.clone(), &mut steps),
                self.build(Op::None, Vec::new(), ty, &mut leave),
            ),
            (Some(_), _) => (Value::Bool(true), Value::Bool(false)),
            (None, _) => (Value::Unit, Value::Unit),
        };
        vec![
            Production::new(steps, some, Origin::Take(item)),
            Production::new(leave, none, Origin::Leave(item)),
        ]
    }

    /// `list ::= x rest`, `rest ::= separator x rest | epsilon`. The first item stands before the
    /// list is begun, so that rewriting can factor it out.
    fn list(
        &mut self,
        item: &'g Item,
        list: &'g List<Symbol>,
        rule: RuleId,
    ) -> Vec<Production<'g>> {
        let rest = self.list_helper(item, list, rule, "rest");
        let element = self.item(&list.item, true);
        let separator = list
            .separator
            .as_ref()
            .map(|separator| self.item(separator, true).steps)
            .unwrap_or_default();
        let mut more = if list.may_trail {
            let trailing = self.list_helper(item, list, rule, "trailing");
            let mut productions = vec![
                self.add_element(item, element.clone(), trailing, rest),
                self.end_list(item, trailing),
            ];
            self.mark_greedy(item, &mut productions);
            self.bnf.rules[trailing].productions = productions;
            let handle = self.handle(rest).into_iter().collect_vec();
            vec![Production::ending_in(
                separator,
                self.bnf.call(trailing, handle),
                Origin::Take(item),
            )]
        } else {
            let mut production = self.add_element(item, element.clone(), rest, rest);
            production.steps.splice(..0, separator);
            vec![production]
        };
        more.push(self.end_list(item, rest));
        self.mark_greedy(item, &mut more);
        self.bnf.rules[rest].productions = more;

        let mut productions = vec![self.add_element(item, element, rule, rest)];
        productions.push_all(list.may_be_empty.then(|| self.end_list(item, rule)));
        productions
    }

    fn list_helper(
        &mut self,
        item: &Item,
        list: &List<Symbol>,
        rule: RuleId,
        purpose: &str,
    ) -> RuleId {
        let notation = self.grammar.notation();
        let separator = list.separator.as_ref().map(|separator| notation.item(separator));
        let text = format!(
            "{purpose} {} {} {} {separator:?}",
            item.greedy.is_some(),
            list.may_trail,
            notation.item(&list.item)
        );
        let handle = self.item_type(item).map(|_| self.bnf.var(Type::Usize));
        self.helper(
            Role::Rest,
            handle.into_iter().collect_vec(),
            self.bnf.rules[rule].result.clone(),
            text,
        )
    }

    /// The count so far, or where the list starts on its stack.
    fn handle(&self, rule: RuleId) -> Option<Value> {
        self.bnf.rules[rule].parameters.first().copied().map(Value::Var)
    }

    /// The production of `rule` that takes one element, and goes on with `rest`.
    fn add_element(
        &mut self,
        item: &'g Item,
        element: Fragment<'g>,
        rule: RuleId,
        rest: RuleId,
    ) -> Production<'g> {
        let Fragment { mut steps, value } = element;
        let handle = self.item_type(item).map(|_| match (self.handle(rule), value) {
            (None, None) => Value::Number(1),
            (None, Some(value)) => self.build(Op::Begin, vec![value], Type::Usize, &mut steps),
            (Some(count), None) => self.build(Op::Increment, vec![count], Type::Usize, &mut steps),
            (Some(handle), Some(value)) => {
                self.build(Op::Push, vec![handle, value], Type::Usize, &mut steps)
            }
        });
        Production::ending_in(
            steps,
            self.bnf.call(rest, handle.into_iter().collect_vec()),
            Origin::Take(item),
        )
    }

    fn end_list(&mut self, item: &'g Item, rule: RuleId) -> Production<'g> {
        let mut steps = Vec::new();
        let result = match (self.item_type(item), self.handle(rule)) {
            (None, _) => Value::Unit,
            (Some(Type::Usize), count) => count.unwrap_or(Value::Number(0)),
            (Some(ty), None) => self.build(Op::EmptyList, Vec::new(), ty, &mut steps),
            (Some(ty), Some(handle)) => self.build(Op::Finish, vec![handle], ty, &mut steps),
        };
        Production::new(steps, result, Origin::Leave(item))
    }

    fn mark_greedy(&self, item: &Item, productions: &mut [Production<'_>]) {
        if self.is_greedy(item) {
            for production in productions.iter_mut().filter(|each| each.first_symbol().is_some()) {
                production.steps.insert(0, Step::Mark(Mark::Greedy));
            }
        }
    }
}
