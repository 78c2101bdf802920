//! The names that `#![visit]` gives out.

use crate::grammar::Grammar;
use crate::names;
use crate::shapes::Tree;

impl Tree<'_> {
    /// As `visit_expr` or `walk_expr_mut`.
    pub fn visitor_function(&self, grammar: &Grammar, verb: &str, mutates: bool) -> String {
        // Only the rule's name keeps the words of `a_b` apart. A clash leaves a type another name.
        let rule = &grammar.rules[self.rule].name.text;
        let name = if names::camel_case(rule) == self.name { rule } else { &self.name };
        format!("{verb}_{}{}", names::snake_case(name), if mutates { "_mut" } else { "" })
    }
}
