//! The value of each rule: a tree, or what its actions compute.

use super::Shaper;
use super::items::{Context, field_name};
use descant_base::ebnf::{Label, Outcome};
use descant_base::grammar::{Alternative, Item, RuleId};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::{Action, Plan, Tree, TreeId, Type};
use descant_base::trees::mentions;
use descant_base::trees::variable;
use proc_macro2::{Delimiter, Group, Ident, Span};
use quote::{quote, quote_spanned};

impl<'g> Shaper<'g, '_> {
    pub(super) fn declare_rule(&mut self, id: RuleId) {
        self.rule = id;
        let rule = &self.grammar.rules[id];
        let ty = match (&rule.settings.action_type, only_actions(&rule.alternatives)) {
            (Some(ty), _) => self.user_type(ty),
            (None, Some(code)) => {
                self.report_untyped(code);
                let unknown = self.diagnostics.unknown_type();
                self.user_type(&unknown)
            }
            (None, None) => {
                let tree = self.add_tree(names::camel_case(&rule.name.text), rule.name.site.start);
                let has_one_form = matches!(
                    rule.alternatives[..],
                    [Alternative { outcome: Outcome::Unstated, .. }]
                );
                let is_spanned = self.is_spanned();
                let declared = &mut self.shapes.trees[tree];
                (declared.is_rule, declared.is_spanned) = (true, is_spanned);
                declared.is_struct = has_one_form && rule.settings.recover.is_none();
                Type::Tree(tree)
            }
        };
        self.shapes.rule_types.push(ty);
    }

    pub(super) fn add_tree(&mut self, name: String, span: Span) -> TreeId {
        let (is_rule, is_struct, is_spanned, borrows, nests_unchecked) = Default::default();
        let (rule, variants) = (self.rule, Vec::new());
        self.shapes.trees.push(Tree {
            name,
            span,
            rule,
            is_rule,
            is_struct,
            is_spanned,
            borrows,
            nests_unchecked,
            variants,
        });
        self.shapes.trees.len() - 1
    }

    fn is_spanned(&self) -> bool {
        self.grammar.options.spanned || self.grammar.rules[self.rule].settings.spanned
    }

    pub(super) fn shape_rule(&mut self, id: RuleId) {
        self.rule = id;
        self.choices.clear();
        let ty = self.shapes.rule_types[id].clone();
        let mut reported_actions = false;
        for alternative in &self.grammar.rules[id].alternatives {
            match (&ty, &alternative.outcome) {
                (_, Outcome::PassThrough(_)) => self.pass_through(alternative, &ty),
                (&Type::Tree(_), Outcome::Action(code)) => {
                    if !std::mem::replace(&mut reported_actions, true) {
                        self.report_untyped(code);
                    }
                }
                (&Type::Tree(tree), _) => self.draft_variant(tree, alternative),
                (_, Outcome::Action(code)) => self.action(alternative, code, &ty),
                (_, Outcome::Variant(name)) => {
                    let message = format!(
                        "a rule with `->` has no variants\nhelp: an action goes in braces: `=> {{ {name} }}`"
                    );
                    self.diagnostics.habit(name.span(), &message);
                }
                (_, Outcome::Unstated | Outcome::Invalid) => self.pass_through(alternative, &ty),
            }
        }
        self.check_settings(&ty);
    }

    fn report_untyped(&mut self, action: &Group) {
        let name = &self.grammar.rules[self.rule].name.text;
        let message =
            format!("an action needs its rule to have a type\nhelp: write `{name} -> Type ::= …`");
        self.diagnostics.error(action.span(), message);
    }

    fn check_settings(&mut self, ty: &Type) {
        let rule = &self.grammar.rules[self.rule];
        let is_tree = matches!(ty, Type::Tree(_));
        match &rule.settings.recover {
            Some((site, Some(_))) if is_tree => {
                let message =
                    "a tree rule recovers with its `Error` variant\nhelp: write `#[recover]` alone";
                self.diagnostics.error(*site, message);
            }
            Some((site, None)) if !is_tree && *ty != Type::UNIT => {
                let message = "a rule with `->` needs a value that stands in for an error\nhelp: name it, as in `#[recover(0.0)]`";
                self.diagnostics.error(*site, message);
            }
            _ => {}
        }
        if !is_tree && !rule.settings.derives.is_empty() && self.choices.is_empty() {
            self.diagnostics.error(rule.name.site, "a rule with `->` makes no type to derive for");
        }
    }

    fn pass_through(&mut self, alternative: &'g Alternative, ty: &Type) {
        if *ty == Type::UNIT {
            return;
        }
        let mut values = self.values(&alternative.items, Context::default());
        // Beside the value that is meant, a `()` is no loss.
        for (item, _) in values.extract_if(.., |(_, ty)| *ty == Type::UNIT) {
            self.shapes.item_types.remove(&item.place.id);
        }
        self.shapes.plans.insert(alternative.place.id, Plan::Values);
        let lacks_type = self.grammar.rules[self.rule].settings.action_type.is_none()
            && !matches!(ty, Type::Tree(_));
        if lacks_type || self.grammar.is_damaged(alternative) {
            return;
        }
        let is_tree = matches!(ty, Type::Tree(_));
        let cure =
            if is_tree { "name a variant with `=> Name`" } else { "add an action, `=> { … }`" };
        let message = match &values[..] {
            [(_, found)] if found == ty => return,
            [(_, found)] if self.holds_choice(found) && self.is_lexeme(ty) => {
                "a choice makes an enum of its own, not a `Lexeme`\n\
                 help: make them alternatives of the rule itself, as in `w:\"a\" | w:\"b\"`"
                    .into()
            }
            [(item, found)] if !is_tree || matches!(found, Type::User(_)) => {
                // Only rustc can compare a type that the user wrote. An action aims its error here.
                let value = Ident::new("__value", item.place.site.start);
                let passed = match *ty {
                    Type::User(index) if self.holds_choice(found) => {
                        let ty = &self.shapes.user_types[index];
                        quote_spanned!(value.span()=> __rt::Choice(#value).pass::<#ty>())
                    }
                    _ => quote!(#value),
                };
                let code = Group::new(Delimiter::Brace, passed);
                let parameters = vec![(value, found.clone())];
                return self.add_action(
                    alternative,
                    Action { code, parameters, sees_span: false, state: None, result: ty.clone() },
                );
            }
            [_] => format!("`=> _` needs a value of the rule's own type\nhelp: {cure}"),
            [] => format!("this alternative has no value to pass through\nhelp: {cure}"),
            many => format!(
                "this alternative has {} values, and only one can pass through\nhelp: {cure}, or drop values with `_:`",
                many.len()
            ),
        };
        self.report(alternative.place, message);
    }

    fn holds_choice(&self, ty: &Type) -> bool {
        let mut found = false;
        ty.leaves(false, &mut |leaf, _| {
            found |= matches!(leaf, &Type::Tree(tree) if !self.shapes.trees[tree].is_rule);
        });
        found
    }

    fn is_lexeme(&self, ty: &Type) -> bool {
        matches!(ty, &Type::User(index) if mentions(&self.shapes.user_types[index], &["Lexeme"]))
    }

    fn action(&mut self, alternative: &'g Alternative, code: &'g Group, result: &Type) {
        let sees_span = self.is_spanned();
        let mut parameters: Vec<(Ident, Type)> = Vec::new();
        for item in alternative.items.iter().filter(|item| has_label(item)) {
            let Some(ty) = self.value(item, Context::default()) else { continue };
            let Some((name, true)) = field_name(self.grammar, &self.shapes, item) else {
                let message = "an action cannot see the labels inside this item\nhelp: put a label on the whole item";
                self.report(item.place, message);
                continue;
            };
            if parameters.iter().any(|(earlier, _)| *earlier == name)
                || (sees_span && name == "span")
                || (self.grammar.options.arena && name == "arena")
            {
                self.report(
                    item.place,
                    format!("the name `{name}` is already taken here\nhelp: choose another label"),
                );
            }
            parameters.push((name, ty));
        }
        // A label of that name hides the state.
        let has_state = self.grammar.options.state.is_some()
            && parameters.iter().all(|(name, _)| name != "state");
        let state = has_state.then(|| variable(&code.stream(), "state")).flatten();
        self.add_action(
            alternative,
            Action { code: code.clone(), parameters, sees_span, state, result: result.clone() },
        );
    }

    fn add_action(&mut self, alternative: &Alternative, action: Action) {
        self.shapes.plans.insert(alternative.place.id, Plan::Action(self.shapes.actions.len()));
        self.shapes.actions.push(action);
    }
}

/// The first action, if no alternative names a variant.
fn only_actions(alternatives: &[Alternative]) -> Option<&Group> {
    let outcomes = || alternatives.iter().map(|each| &each.outcome);
    let first = outcomes()
        .find_map(|outcome| if let Outcome::Action(code) = outcome { Some(code) } else { None });
    first.filter(|_| !outcomes().any(|outcome| matches!(outcome, Outcome::Variant(_))))
}

fn has_label(item: &Item) -> bool {
    let mut found = false;
    item.walk(&mut |item| found |= matches!(item.label, Label::Named(_)));
    found && !matches!(item.label, Label::Dropped)
}
