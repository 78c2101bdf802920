//! The heads of rules and templates.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::literals;
use super::{Declaration, Name, Reader, RuleDeclaration, RuleSettings, Template};
use crate::names::unraw;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Reads `name` or `<some-name>`.
pub fn name(cursor: &mut Cursor) -> Option<Name> {
    let start = cursor.span();
    let text = cursor.ident().map(|ident| unraw(&ident)).or_else(|| cursor.try_read(angled))?;
    Some(Name { text, site: cursor.since(start) })
}

fn angled(cursor: &mut Cursor) -> Option<String> {
    let mut words = vec![unraw(&cursor.eat("<").then(|| cursor.ident())??)];
    while !cursor.eat(">") {
        cursor.eat("-");
        words.push(match cursor.take()? {
            TokenTree::Ident(word) => unraw(&word),
            other => Some(other.to_string())
                .filter(|number| number.chars().all(|c| c.is_ascii_alphanumeric()))?,
        });
    }
    Some(words.join("_"))
}

fn template_parameters(cursor: &mut Cursor) -> Option<Group> {
    cursor.try_read(|c| c.eat("!").then(|| c.group(Delimiter::Parenthesis))?)
}

pub fn starts_rule(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    ahead.eat_word("pub");
    name(&mut ahead).is_some() && {
        template_parameters(&mut ahead);
        ahead.sees("::=") || ahead.sees("->")
    }
}

impl Reader<'_> {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<Declaration> {
        let start = cursor.span();
        let public =
            cursor.try_read(|c| (c.eat_word("pub") && !c.sees("::=")).then_some(())).is_some();
        if public && cursor.group(Delimiter::Parenthesis).is_some() {
            let message = "`pub` takes no restriction here: it marks an entry point\n\
                help: limit visibility with the `mod` around the grammar";
            self.diagnostics.error(cursor.since(start), message);
        }
        if public && (cursor.sees_word("token") || cursor.sees_word("skip")) && !starts_rule(cursor)
        {
            self.diagnostics.error(start, "only a rule can be `pub`");
            return None;
        }
        let Some(name) = self.defined_name(cursor) else {
            return self.abandon(cursor, "expected a rule (`name ::= …;`), `token` or `skip`");
        };
        let parameters = template_parameters(cursor);
        let action_type = self.definition_sign(cursor);
        let alternatives = self.alternatives(cursor, 0);
        if let Some(parameters) = parameters {
            if public || action_type.is_some() {
                let message = "a template is no rule: it cannot be `pub` or have a type";
                self.diagnostics.error(name.site, message);
            }
            attributes.docs();
            let parameters = self.parameters(&parameters);
            return Some(Declaration::Template(Template { name, parameters, alternatives }));
        }
        let settings = RuleSettings {
            public,
            rewrite: attributes.flag("rewrite").is_some(),
            spanned: attributes.flag("spanned").is_some(),
            allow_unused: attributes.allow_unused(),
            label: attributes.label(),
            recover: attributes.take("recover"),
            derives: attributes.derives(),
            docs: attributes.docs(),
            has_failed_attribute: false,
            action_type,
        };
        Some(Declaration::Rule(RuleDeclaration { name, settings, alternatives }))
    }

    pub(super) fn defined_name(&mut self, cursor: &mut Cursor) -> Option<Name> {
        let reserved = ["pub", "epsilon", "ε"].into_iter().find(|word| cursor.sees_word(word));
        let name = name(cursor)?;
        if let Some(word) = reserved {
            let message = format!("`{word}` is reserved\nhelp: as a name, write it `<{word}>`");
            self.diagnostics.error(name.site, message);
        }
        Some(name)
    }

    /// Reads `::=`, and gives the type that stood before it.
    fn definition_sign(&mut self, cursor: &mut Cursor) -> Option<TokenStream> {
        let start = cursor.span();
        let action_type = cursor.try_read(|c| {
            let ends = |c: &Cursor| c.sees("::=") || c.sees(";") || c.sees_equals();
            let action_type = c.eat("->").then(|| c.until(ends))?;
            (!action_type.is_empty() && !c.sees(";") && !c.is_done()).then_some(action_type)
        });
        if cursor.eat("::=") {
            return action_type;
        }
        let start = if action_type.is_some() { cursor.span() } else { start };
        match ["->::=", ":=", "=>", "->", "<-", "=", "::", ":"].into_iter().find(|s| cursor.eat(s))
        {
            Some("->::=") => self.diagnostics.error(start, "expected a type after `->`"),
            // The error about the raw string says that this should be a token.
            Some(_) if cursor.peek().is_some_and(literals::is_raw) => {}
            Some(sign) => {
                let message = format!("a rule is defined with `::=`, not `{sign}`");
                self.diagnostics.error(cursor.since(start), message);
            }
            None => self.diagnostics.error(start, "expected `::=` after the rule's name"),
        }
        action_type
    }

    fn parameters(&mut self, list: &Group) -> Vec<Name> {
        let mut cursor = Cursor::inside(list);
        let mut parameters: Vec<Name> = Vec::new();
        while !cursor.is_done() {
            match name(&mut cursor).filter(|_| cursor.is_done() || cursor.eat(",")) {
                Some(name) if parameters.iter().any(|earlier| earlier.text == name.text) => {
                    let message = format!("the parameter `{}` is named twice", name.text);
                    self.diagnostics.error(name.site, message);
                    parameters.push(name);
                }
                Some(name) => parameters.push(name),
                None => {
                    self.diagnostics.error(cursor.span(), "expected names, separated by commas");
                    break;
                }
            }
        }
        parameters
    }
}
