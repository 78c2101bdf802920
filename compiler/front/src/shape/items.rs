//! The value of each item.

use super::Shaper;
use descant_base::ebnf::{Label, List, Outcome, Term};
use descant_base::grammar::{Alternative, Grammar, Item, Symbol, TokenClass};
use descant_base::kinds::FIRST_TOKEN;
use descant_base::names;
use descant_base::shapes::{Plan, Shapes, TreeId, Type};
use proc_macro2::Ident;

/// Where an item stands.
#[derive(Clone, Copy, Default)]
pub struct Context<'g> {
    /// The tree that holds the value directly, with no `Vec` between.
    pub holder: Option<TreeId>,
    /// The nearest label around the item, which names a choice.
    pub label: Option<&'g Ident>,
}

impl Context<'_> {
    /// `tree`, in a `Node` if it leads back to its holder. The first pass has no `cycles`.
    fn reference(self, tree: TreeId, cycles: &[usize]) -> Type {
        match self.holder {
            Some(holder) if !cycles.is_empty() && cycles[tree] == cycles[holder] => {
                Type::Node(tree)
            }
            _ => Type::Tree(tree),
        }
    }
}

impl<'g> Shaper<'g, '_> {
    pub(super) fn values(
        &mut self,
        items: &'g [Item],
        context: Context<'g>,
    ) -> Vec<(&'g Item, Type)> {
        items.iter().filter_map(|item| Some((item, self.value(item, context)?))).collect()
    }

    /// Notes that the item's value is used, if it has one.
    pub(super) fn value(&mut self, item: &'g Item, context: Context<'g>) -> Option<Type> {
        let label = match &item.label {
            Label::Dropped => return None,
            Label::Named(label) => Some(label),
            Label::None => None,
        };
        let context = Context { label: label.or(context.label), ..context };
        let ty = match &item.term {
            Term::Symbol(symbol) => self.symbol(*symbol, label.is_some(), context),
            Term::Optional(inner) => {
                Some(self.value(inner, context).map_or(Type::Bool, |ty| Type::Option(ty.into())))
            }
            Term::List(list) => Some(self.list(list, context)),
            Term::Group(alternatives) => match &alternatives[..] {
                [only]
                    if matches!(only.outcome, Outcome::Unstated)
                        && !self.joins_choice(label, only) =>
                {
                    self.sequence(only, item, context)
                }
                _ => Some(self.choice(alternatives, item, context)),
            },
        }?;
        self.shapes.item_types.insert(item.place.id, ty.clone());
        Some(ty)
    }

    fn symbol(&mut self, symbol: Symbol, is_labelled: bool, context: Context<'g>) -> Option<Type> {
        match self.grammar.meant(symbol) {
            Symbol::Rule(rule) => Some(match &self.shapes.rule_types[rule] {
                &Type::Tree(tree) => context.reference(tree, &self.cycles.of_trees),
                ty => ty.clone(),
            }),
            Symbol::Token(kind)
                if matches!(
                    self.grammar.token(kind).class,
                    TokenClass::Literal | TokenClass::Layout
                ) && !is_labelled =>
            {
                None
            }
            Symbol::Token(kind) => {
                let plain = if self.grammar.options.foreign_token.is_some() {
                    Type::Span
                } else {
                    Type::Lexeme
                };
                Some(self.shapes.token_types[kind - FIRST_TOKEN].clone().unwrap_or(plain))
            }
        }
    }

    fn list(&mut self, list: &'g List<Symbol>, context: Context<'g>) -> Type {
        if let Some(separator) =
            list.separator.as_ref().filter(|separator| self.has_value(separator))
        {
            let written = self.grammar.notation().term(&separator.term);
            let message = format!(
                "this separator has a value, which the list would lose\nhelp: to drop it, write `_:{written}`"
            );
            self.report(separator.place, message);
        }
        let element = self.value(&list.item, Context { holder: None, ..context });
        element.map_or(Type::Usize, |ty| Type::Vec(ty.into()))
    }

    fn has_value(&self, item: &Item) -> bool {
        match (&item.label, &item.term) {
            (Label::Dropped, _) => false,
            (Label::None, Term::Symbol(Symbol::Token(kind))) => {
                self.grammar.token(self.grammar.unrefined(*kind)).class == TokenClass::Named
            }
            (Label::None, Term::Symbol(Symbol::Rule(rule))) => {
                self.shapes.rule_types[*rule] != Type::UNIT
            }
            (Label::None, Term::Group(alternatives)) if alternatives.len() == 1 => {
                alternatives[0].items.iter().any(|item| self.has_value(item))
            }
            _ => true,
        }
    }

    fn sequence(
        &mut self,
        group: &'g Alternative,
        item: &'g Item,
        context: Context<'g>,
    ) -> Option<Type> {
        let mut types: Vec<_> =
            self.values(&group.items, context).into_iter().map(|(_, ty)| ty).collect();
        if types.is_empty() && matches!(item.label, Label::Named(_)) {
            // `x:("a")` is `x:"a"`.
            if let [only @ Item { term: Term::Symbol(symbol), label: Label::None, .. }] =
                &group.items[..]
            {
                types.extend(self.symbol(*symbol, true, context));
                self.shapes.item_types.extend(types.first().map(|ty| (only.place.id, ty.clone())));
            } else {
                self.report(
                    item.place,
                    "this group has no value for its label to name\nhelp: label an item inside it",
                );
            }
        }
        let ty = if types.len() > 1 { Type::Tuple(types) } else { types.pop()? };
        self.shapes.plans.insert(group.place.id, Plan::Values);
        Some(ty)
    }

    /// Whether a group with no value, as in `op:("^")`, is one more variant of its label's choice.
    fn joins_choice(&self, label: Option<&Ident>, group: &Alternative) -> bool {
        let Some(label) = label.filter(|_| !group.items.iter().any(|item| self.has_value(item)))
        else {
            return false;
        };
        let mut found = false;
        for alternative in &self.grammar.rules[self.rule].alternatives {
            alternative.walk(&mut |item| {
                found |= matches!((&item.label, &item.term), (Label::Named(other), Term::Group(choice))
                    if other == label && choice.len() > 1);
            });
        }
        found
    }

    fn choice(
        &mut self,
        alternatives: &'g [Alternative],
        item: &'g Item,
        context: Context<'g>,
    ) -> Type {
        let label = context.label.map(names::unraw);
        let tree = match self.choices.iter().find(|(known, _)| *known == label) {
            Some(&(_, tree)) if label.is_none() => {
                let name = &self.shapes.trees[tree].name;
                let message = format!(
                    "this is a second choice that would be named `{name}`\nhelp: give it a label, as in `kind:(…)`"
                );
                self.report(item.place, message);
                // It may stand inside the first one, which must not come to hold itself.
                return Type::Node(tree);
            }
            Some(&(_, tree)) => tree,
            None => {
                let rule = &self.grammar.rules[self.rule].name.text;
                let name =
                    names::camel_case(&format!("{rule}_{}", label.as_deref().unwrap_or("choice")));
                let tree = self.add_tree(name, item.place.site.start);
                self.choices.push((label, tree));
                tree
            }
        };
        for alternative in alternatives {
            let site = match &alternative.outcome {
                Outcome::Action(code) => code.span().into(),
                Outcome::PassThrough(site) => *site,
                _ => {
                    self.draft_variant(tree, alternative);
                    continue;
                }
            };
            let message = "inside a group, `=>` can only name a variant\nhelp: move the group into a rule of its own";
            self.report(descant_base::ebnf::Place { site, ..item.place }, message);
        }
        context.reference(tree, &self.cycles.of_choices)
    }
}

/// The name of an item's value, and whether it comes from a label.
pub fn field_name(grammar: &Grammar, shapes: &Shapes<'_>, item: &Item) -> Option<(Ident, bool)> {
    if let Label::Named(label) = &item.label {
        return Some((names::ident(&names::unraw(label), label.span()), true));
    }
    let inner = match &item.term {
        Term::Symbol(symbol) => {
            let name = match grammar.meant(*symbol) {
                Symbol::Rule(rule) => &grammar.rules[rule].name,
                Symbol::Token(kind) => &grammar.token(kind).name,
            };
            let name = names::snake_case(&name.text);
            return Some((names::ident(&name, item.place.site.start), false));
        }
        Term::Optional(inner) => inner,
        Term::List(list) => &list.item,
        Term::Group(alternatives) => {
            let [only] = &alternatives[..] else { return None };
            let mut values = only.items.iter().filter(|item| shapes.item_type(item).is_some());
            values.next().filter(|_| values.next().is_none())?
        }
    };
    shapes.item_type(inner).and_then(|_| field_name(grammar, shapes, inner))
}
