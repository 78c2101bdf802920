//! The definitions of rules and templates.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::heads::{self, WRONG_SIGNS};
use super::{Declaration, Reader, RuleDeclaration, Template};
use super::{habits, literals, tokens};
use descant_base::loops::Loops;
use descant_base::settings::{Name, RuleSettings};
use proc_macro2::{Delimiter, Group, TokenStream};

/// What stands between a rule's name and its alternatives.
struct Signature {
    action_type: Option<TokenStream>,
    /// False if the rest is in another notation, and has been skipped.
    has_body: bool,
}

impl Reader<'_> {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<Declaration> {
        let public = self.visibility(cursor);
        if public && tokens::starts_token_or_skip(cursor) {
            self.diagnostics.habit(cursor.last_span(), "only a rule can be `pub`\nhelp: remove it");
            return self.token_or_skip(cursor, attributes);
        }
        if tokens::lacks_keyword(cursor) {
            return self.token_without_keyword(cursor, attributes).map(Declaration::Token);
        }
        let name = if has_head(cursor) { self.defined_name(cursor) } else { None };
        let Some(name) = name else { return self.abandon(cursor, habits::no_declaration(cursor)) };
        let parameters = self.parameter_list(cursor, &name);
        let Signature { action_type, has_body } = self.signature(cursor, &name);
        self.is_in_template = parameters.is_some();
        self.rule_has_type = action_type.is_some();
        let alternatives = match has_body {
            true => self.alternatives(cursor, 0),
            false => vec![self.unreadable_alternative(name.site)],
        };
        if let Some(parameters) = parameters {
            if public || action_type.is_some() {
                let message = "a template is no rule: it cannot be `pub` or have a type";
                self.diagnostics.error(name.site, message);
            }
            attributes.docs();
            return Some(Declaration::Template(Template { name, parameters, alternatives }));
        }
        let mut settings = RuleSettings { public, action_type, ..settings(attributes) };
        if !has_body {
            let action_type = Some(self.diagnostics.unknown_type());
            settings = RuleSettings { public, action_type, ..RuleSettings::default() };
        }
        Some(Declaration::Rule(RuleDeclaration { name, settings, alternatives }))
    }

    fn visibility(&mut self, cursor: &mut Cursor) -> bool {
        let start = cursor.span();
        let public =
            cursor.try_read(|c| (c.eat_word("pub") && !c.sees("::=")).then_some(())).is_some();
        if public && cursor.group(Delimiter::Parenthesis).is_some() {
            let message = "`pub` takes no restriction here: it marks an entry point\n\
                help: limit visibility with the `mod` around the grammar";
            self.diagnostics.habit(cursor.since(start), message);
        }
        public
    }

    pub(super) fn defined_name(&mut self, cursor: &mut Cursor) -> Option<Name> {
        if let Some(Name { text, site }) = heads::hyphenated(cursor) {
            let message = format!(
                "a name with `-` goes in angle brackets\nhelp: write `<{text}>` here and where it is used"
            );
            self.diagnostics.habit(site, &message);
            return Some(Name { text: text.replace('-', "_"), site });
        }
        let reserved = ["pub", "epsilon", "ε"].into_iter().find(|word| cursor.sees_word(word));
        let name = heads::name(cursor)?;
        if let Some(word) = reserved {
            let help = match word {
                "pub" => "as a name, write it `<pub>`".into(),
                _ => format!(
                    "it already means the empty alternative; as a name, write it `<{word}>`"
                ),
            };
            self.diagnostics.error(name.site, format!("`{word}` is reserved\nhelp: {help}"));
        }
        Some(name)
    }

    fn parameter_list(&mut self, cursor: &mut Cursor, name: &Name) -> Option<Vec<Name>> {
        if let Some(list) = heads::template_list(cursor) {
            return Some(self.parameters(&list));
        }
        let start = cursor.span();
        let list = bare_parameters(cursor)?;
        let message = match list.stream().is_empty() {
            true => "a rule takes no parameters\nhelp: remove the parentheses".into(),
            false => format!(
                "a template is defined and used with `!`\nhelp: write `{}!({})`",
                name.text,
                list.stream()
            ),
        };
        self.diagnostics.habit(cursor.since(start), &message);
        Some(self.parameters(&list)).filter(|parameters| !parameters.is_empty())
    }

    /// Reads `::=` or `-> Type ::=`.
    fn signature(&mut self, cursor: &mut Cursor, name: &Name) -> Signature {
        let mut start = cursor.span();
        let typed = |sign: &str, c: &mut Cursor| {
            c.try_read(|c| {
                (!c.sees("::") && !c.sees(":=") && c.eat(sign))
                    .then(|| heads::type_before_sign(c))?
            })
        };
        let mut action_type = typed("->", cursor);
        if action_type.is_some() {
            start = cursor.span();
        }
        if !cursor.sees("::==") && cursor.eat("::=") {
            return Signature { action_type, has_body: true };
        }
        let mut message = if cursor.eat("->::=") {
            action_type = Some(self.diagnostics.unknown_type());
            "expected a type after `->`".into()
        } else if let Some(written) = typed(":", cursor) {
            _ = cursor.eat("::=") || cursor.eat("=");
            let help = format!("write `{} -> {written} ::= …`", name.text);
            action_type = Some(written);
            format!("a rule's type goes between `->` and `::=`\nhelp: {help}")
        } else if let Some(sign) = WRONG_SIGNS.into_iter().find(|sign| cursor.eat(sign)) {
            // A `:` is also a label's, so it can mark the next rule only if no `;` does.
            if sign != ":" || !cursor.has_ahead(";") {
                self.habit = Some(sign);
            }
            format!("a rule is defined with `::=`, not `{sign}`")
        } else {
            self.diagnostics.habit(name.site, "expected `::=` after the rule's name");
            self.skip_declaration(cursor);
            return Signature { action_type, has_body: false };
        };
        let site = cursor.since(start);
        let has_body = !habits::braced_body(cursor);
        if !has_body {
            message += "\nhelp: the body takes no braces, as in `pair ::= key \":\" value | key;`";
        }
        // The error about a raw string says that this should be a token.
        if !cursor.peek().is_some_and(literals::is_raw) {
            self.diagnostics.habit(site, &message);
        }
        Signature { action_type, has_body }
    }

    fn parameters(&mut self, list: &Group) -> Vec<Name> {
        let mut cursor = Cursor::inside(list);
        let mut parameters: Vec<Name> = Vec::new();
        while !cursor.is_done() {
            let Some(name) = heads::name(&mut cursor) else { break };
            if parameters.iter().any(|earlier| earlier.text == name.text) {
                let message = format!("the parameter `{}` is named twice", name.text);
                self.diagnostics.error(name.site, message);
            }
            parameters.push(name);
            if !cursor.eat(",") {
                break;
            }
        }
        if !cursor.is_done() {
            self.abandon::<()>(&mut cursor, "expected names, separated by commas");
        }
        parameters
    }
}

fn settings(attributes: &mut Attributes) -> RuleSettings {
    RuleSettings {
        rewrite: attributes.flag("rewrite").is_some(),
        spanned: attributes.flag("spanned").is_some(),
        allow_unused: attributes.allow_unused(),
        label: attributes.label(),
        lookahead: super::context::lookahead(attributes),
        recover: attributes.take("recover"),
        print: attributes.print(),
        attributes: attributes.passed_on("attr"),
        derives: attributes.derives(),
        docs: attributes.docs(),
        ..RuleSettings::default()
    }
}

/// Whether a name comes next, and after it a sign or the start of a body.
fn has_head(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    heads::name_or_hyphenated(&mut ahead).is_some() && {
        _ = heads::template_list(&mut ahead).or_else(|| bare_parameters(&mut ahead));
        let is_word = ahead.clone().ident().is_some();
        !is_word && !ahead.peek().is_some_and(literals::is_raw)
    }
}

/// Reads `(x)` or `<x>` before a sign.
fn bare_parameters(cursor: &mut Cursor) -> Option<Group> {
    cursor.try_read(|c| {
        let list = c.group(Delimiter::Parenthesis).or_else(|| {
            let inside = c.eat("<").then(|| c.until(|c| c.sees(">") || c.sees(";")))?;
            c.eat(">").then(|| Group::new(Delimiter::Parenthesis, inside))
        })?;
        WRONG_SIGNS.iter().any(|sign| c.sees(sign)).then_some(list)
    })
}
