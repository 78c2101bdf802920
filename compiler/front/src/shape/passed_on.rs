//! Checks that each `#[attr]` and `#[field_attr]` has a type, a variant or a field to go on.

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Term;
use descant_base::grammar::{Alternative, Grammar};
use descant_base::settings::RustAttribute;
use descant_base::shapes::{Plan, Shapes, Type};

pub fn check(grammar: &Grammar, shapes: &Shapes<'_>, diagnostics: &mut Diagnostics) {
    for (rule, ty) in grammar.rules.iter().zip(&shapes.rule_types) {
        if !matches!(ty, Type::Tree(_)) {
            let message = "a rule with `->` makes no type for `#[attr]` to go on";
            refuse(&rule.settings.attributes, message, diagnostics);
        }
        for alternative in rule.alternatives.iter().filter(|it| !grammar.is_damaged(it)) {
            check_alternative(alternative, shapes, diagnostics);
        }
    }
}

fn check_alternative(alternative: &Alternative, shapes: &Shapes<'_>, errors: &mut Diagnostics) {
    let is_variant = matches!(shapes.plan(alternative), Some(Plan::Variant(..)));
    if !is_variant {
        let message = "this alternative makes no variant for `#[attr]` to go on";
        refuse(&alternative.attributes, message, errors);
    }
    for item in &alternative.items {
        if !is_variant || shapes.item_type(item).is_none() {
            let message = "this item makes no field for `#[field_attr]` to go on\n\
                help: it goes before a whole item with a value, in an alternative that makes a struct or a variant";
            refuse(&item.field_attributes, message, errors);
        }
        let mut core = &item.term;
        loop {
            core = match core {
                Term::Optional(inner) => &inner.term,
                Term::List(list) => &list.item.term,
                _ => break,
            };
        }
        if let Term::Group(alternatives) = core {
            alternatives.iter().for_each(|inner| check_alternative(inner, shapes, errors));
        }
    }
}

fn refuse(attributes: &[RustAttribute], message: &str, diagnostics: &mut Diagnostics) {
    if let Some(first) = attributes.first() {
        diagnostics.error(first.site, message);
    }
}
