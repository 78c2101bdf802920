//! Finds generated items that would have one name.

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::{Grammar, Symbol};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::Shapes;
use descant_base::sorted::{SortedMap, sort_by_key};

/// Renames the later of two types, so that rustc does not report the clash again.
pub fn check(grammar: &Grammar, shapes: &mut Shapes<'_>, diagnostics: &mut Diagnostics) {
    let mut owners = SortedMap::default();
    if grammar.options.foreign_token.is_none() {
        owners.insert("TokenKind".to_owned(), "the enum of tokens".to_owned());
    }
    if grammar.options.lossless.is_some() {
        owners.insert("RuleKind".to_owned(), "the enum of rules".to_owned());
        check_rule_kinds(grammar, diagnostics);
    }
    for (index, tree) in shapes.trees.iter_mut().enumerate() {
        let rule = &grammar.rules[tree.rule].name.text;
        let (owner, help) = match tree.is_rule {
            true => (format!("the rule `{rule}`"), "rename the rule"),
            false => (format!("a choice in `{rule}`"), "give the choice another label"),
        };
        if let Some(earlier) = owners.get(&tree.name) {
            let message =
                format!("{owner} and {earlier} would both be named `{}`\nhelp: {help}", tree.name);
            diagnostics.error(tree.span, message);
            tree.name = format!("__Clash{index}");
        } else {
            owners.insert(tree.name.clone(), owner);
        }
    }
    check_functions(grammar, shapes, diagnostics);
}

/// Two rules that both make types have had their error.
fn check_rule_kinds(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut owners = SortedMap::default();
    for rule in &grammar.rules {
        let variant = names::camel_case(&rule.name.text);
        let Some(earlier) = owners.insert(variant.clone(), rule) else { continue };
        if [rule, earlier].iter().any(|each| each.settings.action_type.is_some()) {
            let message = format!(
                "`{}` and `{}` would both be `RuleKind::{variant}`\nhelp: rename one",
                rule.name.text, earlier.name.text
            );
            diagnostics.error(rule.name.site, message);
        }
    }
}

fn check_functions(grammar: &Grammar, shapes: &Shapes<'_>, diagnostics: &mut Diagnostics) {
    let mut owners = SortedMap::default();
    for (id, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| rule.settings.public) {
        let is_reported =
            shapes.trees.iter().any(|tree| tree.rule == id && tree.name.starts_with("__Clash"));
        let clash = names::entry_functions(&rule.name.text).into_iter().find_map(|function| {
            Some((owners.insert(function.clone(), &rule.name.text)?, function))
        });
        if let Some((earlier, function)) = clash.filter(|_| !is_reported) {
            let message = format!(
                "`{}` and `{earlier}` would both have a function `{function}`\nhelp: rename one",
                rule.name.text
            );
            diagnostics.error(rule.name.site, message);
        }
    }
}

/// The variants of `TokenKind`. A literal has no name to change, so it gives way with a suffix.
pub fn token_kinds(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Vec<String> {
    let mut variants = vec![String::new(); grammar.tokens.len()];
    let mut owners = SortedMap::default();
    let mut tokens = grammar.kinds().zip(&grammar.tokens).zip(&mut variants).collect_vec();
    sort_by_key(&mut tokens, |((_, token), _)| token.is_literal());
    for ((kind, token), variant) in tokens.into_iter().filter(|((_, token), _)| token.is_listed()) {
        let name = grammar.camel_name(Symbol::Token(kind));
        if let Some(earlier) = owners.get(&name).filter(|_| !token.is_literal()) {
            let message = format!(
                "the tokens `{}` and `{earlier}` would both be named `{name}`\nhelp: rename one",
                token.name.text
            );
            diagnostics.error(token.name.site, message);
        }
        let stem = name.trim_end_matches('_');
        let suffixed = [format!("{stem}Literal")]
            .into_iter()
            .chain((2..).map(|n| format!("{stem}Literal{n}")));
        *variant = [name.clone()]
            .into_iter()
            .chain(suffixed)
            .find(|name| !owners.contains_key(name))
            .unwrap_or_default();
        owners.insert(variant.clone(), &token.name.text);
    }
    variants
}
