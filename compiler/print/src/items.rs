//! The forms of items.

use super::contests::Side;
use super::dropped::{either, spell};
use super::firsts::union;
use super::{Form, List, Operand, Part, Planner, Step, Value, values};
use descant_base::ebnf::{self, Place, Term};
use descant_base::grammar::{Alternative, Item, RuleId, Symbol};
use descant_base::kinds::{Kind, KindSet};
use descant_base::settings::Print;
use descant_base::shapes::Type;

/// Where an item stands.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub rule: RuleId,
    /// What can come after it.
    pub follow: &'a KindSet,
    /// Whether the rule starts with it.
    pub leads: bool,
    /// If it is an operand, which one, and the lowest level that it takes.
    pub operand: Option<(Operand, u64)>,
    /// The outermost item around it whose value is dropped.
    pub dropped: Option<Place>,
    /// How many dropped rules it is inside.
    pub depth: usize,
}

impl Planner<'_, '_> {
    /// The form has a value just where the item has one.
    pub(super) fn item(&mut self, item: &Item, context: Context<'_>) -> Form {
        let ty = self.shapes.item_type(item).filter(|_| context.dropped.is_none());
        let inner = Context {
            operand: None,
            dropped: context.dropped.or(ty.is_none().then_some(item.place)),
            ..context
        };
        let mut form: Form = item.steering.with.iter().map(|_| Step::Scope.into()).collect();
        if matches!(item.term, Term::Optional(_) | Term::List(_)) {
            form.extend(self.contest_of_item(item, Side::Start));
        }
        form.extend(match &item.term {
            &Term::Symbol(Symbol::Token(kind)) => self.token(kind, inner),
            &Term::Symbol(Symbol::Rule(rule)) => {
                self.call(item, rule, Context { operand: context.operand, ..inner })
            }
            Term::Optional(optional) => self.optional(optional, inner),
            Term::List(list) => self.list(item, list, inner),
            Term::Group(alternatives) => self.group(alternatives, ty, inner),
        });
        // The printer reads from the end, and of two switches the later holds.
        let switches = item.steering.with.iter().rev();
        form.extend(switches.map(|it| Step::With(self.flag(it), it.is_on).into()));
        form.extend(self.untaken(&self.endings.of_place(item.place.id), inner));
        form
    }

    fn token(&mut self, kind: Kind, context: Context<'_>) -> Form {
        let kind = self.grammar.unrefined(kind);
        if let Some(dropped) = context.dropped {
            return self.dropped_token(kind, dropped);
        }
        let token = self.grammar.token(kind);
        if token.details.conversion.is_some()
            && !matches!(token.details.print, Some(Print::Function(_)))
        {
            let message = format!(
                "`{}` has its own conversion, so `#![print]` cannot know its text\n\
                 help: put #[print(function)] on the token, where `function(&value, &mut Formatter)` \
                 gives a `fmt::Result`",
                token.name.text
            );
            self.report_symbol(Symbol::Token(kind), token.name.site, message);
        }
        vec![Part::Value(Value::Token(kind))]
    }

    fn call(&mut self, item: &Item, rule: RuleId, context: Context<'_>) -> Form {
        let level = item.steering.level.map_or(0, |(_, level)| level.into());
        let (operand, lowest) = context.operand.unwrap_or((Operand::From(level), level));
        let is_shown = self.grammar.rules[rule].settings.print.is_some();
        let mut form = match (&self.shapes.rule_types[rule], context.dropped) {
            (_, Some(_)) => self.dropped_rule(rule, context),
            (&Type::Tree(tree), _) => vec![Part::Value(Value::Tree(tree, operand))],
            _ if is_shown => {
                let first = self.firsts.of_item(item).tokens;
                [self.could(&first), vec![Part::Value(Value::Shown(rule))]].concat()
            }
            (ty, _) if *ty == Type::UNIT => {
                let text =
                    self.dropped_rule(rule, Context { dropped: Some(item.place), ..context });
                [text, vec![Part::Value(Value::Unit)]].concat()
            }
            _ => {
                let name = &self.grammar.rules[rule].name;
                let message = format!(
                    "`#![print]` cannot know the text of a value that `{}` computes\n\
                     help: put #[print(function)] on the rule, where `function(&value, &mut Formatter)` \
                     writes all of its text; or remove its `->`, to make it a tree",
                    name.text
                );
                self.report_symbol(Symbol::Rule(rule), name.site, message);
                vec![Part::Value(Value::Unit)]
            }
        };
        let operators = self.firsts.of_operators(rule, lowest);
        form.extend(match operand {
            Operand::Left => {
                [self.could(&operators), self.might(self.firsts.follow(rule))].concat()
            }
            _ => {
                let rewritten = self.endings.of_call(rule, context.leads.then_some(context.rule));
                let callee = Context { rule, operand: Some((operand, lowest)), ..context };
                self.untaken(&union(&operators, &rewritten), callee)
            }
        });
        form
    }

    fn optional(&mut self, inner: &Item, context: Context<'_>) -> Form {
        let present = [self.might(context.follow), self.item(inner, context)].concat();
        let absent = self.untaken(&self.firsts.of_item(inner).tokens, context);
        match context.dropped {
            Some(_) => either([spell(&absent), spell(&present)]),
            None => vec![Part::Value(Value::Optional { present, absent })],
        }
    }

    fn list(&mut self, item: &Item, list: &ebnf::List<Symbol>, context: Context<'_>) -> Form {
        let (follow, first) = (context.follow, self.firsts.of_item(&list.item));
        let more = list
            .separator
            .as_ref()
            .map_or(first.tokens.clone(), |it| self.firsts.of_item(it).before(&first.tokens));
        let inner = |follow| Context { follow, leads: false, ..context };
        let after_separator =
            if list.may_trail { union(&first.tokens, follow) } else { first.before(follow) };
        let mut between = self.might(follow);
        between.extend(list.separator.iter().flat_map(|it| self.item(it, inner(&after_separator))));
        let after_element = union(&more, follow);
        let mut element = self.item(&list.item, inner(&after_element));
        element.extend(self.contest_of_item(item, Side::Rest));
        let (empty, mut end) = (self.untaken(&first.tokens, context), self.untaken(&more, context));
        if list.may_trail {
            end = either([spell(&end), spell(&[&between[..], &empty].concat())]);
            between.extend(self.might(follow));
        }
        let start = if list.may_be_empty { self.might(follow) } else { Form::new() };
        if context.dropped.is_some() {
            let one = spell(&[&start[..], &element, &end].concat());
            let two = spell(&[&start[..], &element, &between, &element, &end].concat());
            return either(list.may_be_empty.then(|| spell(&empty)).into_iter().chain([one, two]));
        }
        let mut list = List { empty, start, element, between, end };
        self.style_list(item, &mut list, context.rule);
        vec![Part::Value(Value::List(list.into()))]
    }

    fn group(
        &mut self,
        alternatives: &[Alternative],
        ty: Option<&Type>,
        context: Context<'_>,
    ) -> Form {
        let mut forms = self.choice(alternatives, context);
        if ty.is_none() && forms.len() > 1 {
            return either(forms.iter().map(|form| spell(form)));
        }
        match self.variant_of(&alternatives[0]).filter(|_| ty.is_some()) {
            Some((tree, _)) => {
                let arms = self.arms(alternatives.iter().zip(forms), context.rule);
                vec![Part::Value(Value::Choice(tree, arms))]
            }
            None if values(&forms[0]).count() > 1 => {
                vec![Part::Value(Value::Tuple(forms.remove(0)))]
            }
            None => forms.remove(0),
        }
    }
}
