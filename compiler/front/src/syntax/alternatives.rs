//! Alternatives, and what follows their `=>`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Reader, Reference, habits};
use descant_base::ebnf::{self, Label, Outcome};
use descant_base::loops::PushAll;
use descant_base::names::unraw;
use descant_base::site::Site;
use proc_macro2::{Delimiter, Span, TokenTree};

type Alternative = ebnf::Alternative<Reference>;
type Item = ebnf::Item<Reference>;

/// Longer code is not quoted in a help.
const MAX_QUOTED: usize = 40;

impl Reader<'_> {
    /// Reads up to the end of a rule, at `depth` 0, or of a group.
    pub(super) fn alternatives(&mut self, cursor: &mut Cursor, depth: usize) -> Vec<Alternative> {
        self.is_lost &= depth > 0;
        let mut attributes = Attributes::default();
        let start = cursor.span();
        if let Some(before) = attributes_before_bar(cursor) {
            let message = "a leading `|` would add an empty alternative\n\
                help: remove it, or write `epsilon |` if you want one";
            self.mistake(cursor.last_span(), message);
            attributes = before;
        } else if self.is_over(cursor, depth) {
            let site = if depth == 0 && !cursor.sees(";") { cursor.last_span() } else { start };
            self.mistake(site, "expected an alternative\nhelp: to match nothing, write `epsilon`");
            return vec![self.unreadable_alternative(site.into())];
        }
        let mut alternatives = vec![self.alternative(cursor, attributes, depth)];
        while !self.is_over(cursor, depth) {
            let mut attributes = attributes_before_bar(cursor).unwrap_or_default();
            attributes.keep_only_docs();
            alternatives.push(self.alternative(cursor, attributes, depth));
        }
        alternatives
    }

    pub(super) fn unreadable_alternative(&mut self, site: Site) -> Alternative {
        Alternative::plain(vec![self.unreadable(site)], self.place(site))
    }

    fn alternative(
        &mut self,
        cursor: &mut Cursor,
        mut own: Attributes,
        depth: usize,
    ) -> Alternative {
        self.is_lost &= depth > 0;
        let bar = cursor.last_span();
        if !self.ends_alternative(cursor, depth) {
            own.append(Attributes::read(cursor, "#"));
        }
        let start = if self.ends_alternative(cursor, depth) { bar } else { cursor.span() };
        let mut items = Vec::new();
        while !self.ends_alternative(cursor, depth)
            && !cursor.sees("=>")
            && !self.sees_bare_action(cursor, &items, depth)
        {
            if !cursor.eat_word("epsilon") && !cursor.eat_word("ε") {
                let greedy = if items.is_empty() { own.flag("greedy") } else { None };
                let mut item = self.item(cursor, depth);
                if items.is_empty() {
                    item.steering = item.steering.inside(&own.steering());
                    item.field_attributes.push_all(own.passed_on("field_attr"));
                }
                items.push(Item { greedy: item.greedy.or(greedy), ..item });
            }
        }
        let site = if items.is_empty() { start.into() } else { cursor.since(start) };
        let outcome = self.outcome(cursor, depth);
        let operator = if depth == 0 { own.operator() } else { None };
        let (attempt, docs) = (own.flag("attempt"), own.docs());
        let (conditions, attributes) = (self.conditions(&mut own), own.passed_on("attr"));
        self.finish(own);
        Alternative {
            items,
            outcome,
            operator,
            attempt,
            conditions,
            docs,
            attributes,
            place: self.place(site),
        }
    }

    /// Whether an action without its `=>` comes next, and ends the alternative.
    fn sees_bare_action(&self, cursor: &Cursor, items: &[Item], depth: usize) -> bool {
        let mut ahead = cursor.clone();
        let Some(braces) = ahead.group(Delimiter::Brace).filter(|_| depth == 0) else {
            return false;
        };
        let labels = items.iter().filter_map(|item| match &item.label {
            Label::Named(label) if !self.is_in_template => Some(unraw(label)),
            _ => None,
        });
        let labels = labels.filter(|label| !self.defined.contains(label)).collect();
        self.ends_alternative(&ahead, depth)
            && habits::is_code(&braces, &labels, self.rule_has_type)
    }

    fn outcome(&mut self, cursor: &mut Cursor, depth: usize) -> Outcome {
        if self.ends_alternative(cursor, depth) {
            return Outcome::Unstated;
        }
        if !cursor.eat("=>") {
            let message = "an action needs `=>` before its braces\n\
                help: label the values that it uses, as in `l:expr \"+\" r:expr => { l + r }`";
            self.mistake(cursor.span(), message);
            cursor.take();
            return Outcome::Invalid;
        }
        let (start, mut ahead) = (cursor.span(), cursor.clone());
        let outcome = match ahead.take() {
            Some(TokenTree::Ident(name)) if name == "_" => Outcome::PassThrough(start.into()),
            Some(TokenTree::Ident(name)) => Outcome::Variant(name),
            Some(TokenTree::Group(code))
                if matches!(code.delimiter(), Delimiter::Brace | Delimiter::None) =>
            {
                Outcome::Action(code)
            }
            _ => return self.malformed_outcome(cursor, start, depth),
        };
        if !self.ends_alternative(&ahead, depth) {
            let starts_another =
                matches!(ahead.peek(), Some(TokenTree::Literal(_) | TokenTree::Ident(_)));
            let next = ahead.next_site();
            if !ahead.eat(",")
                && (!starts_another
                    || (self.rule_has_type && !matches!(outcome, Outcome::Action(_))))
            {
                return self.malformed_outcome(cursor, start, depth);
            }
            self.mistake(next, "expected `|` before another alternative, or `;` to end the rule");
        }
        *cursor = ahead;
        outcome
    }

    fn malformed_outcome(&mut self, cursor: &mut Cursor, start: Span, depth: usize) -> Outcome {
        let code = cursor.until(|c| self.ends_alternative(c, depth)).to_string();
        let site = if code.is_empty() { cursor.last_span().into() } else { cursor.since(start) };
        let code = if (1..=MAX_QUOTED).contains(&code.len()) { &code } else { "…" };
        let message = match self.rule_has_type {
            true => format!("an action goes in braces\nhelp: write `=> {{ {code} }}`"),
            false => "expected just a variant's name after `=>`\nhelp: its fields come from the \
                items; for code, give the rule a type: `name -> Type ::= … => { code };`"
                .into(),
        };
        self.mistake(site, &message);
        Outcome::Invalid
    }

    fn ends_alternative(&self, cursor: &Cursor, depth: usize) -> bool {
        self.is_over(cursor, depth) || attributes_before_bar(&mut cursor.clone()).is_some()
    }

    pub(super) fn is_over(&self, cursor: &Cursor, depth: usize) -> bool {
        cursor.is_done() || (depth == 0 && self.ends_declaration(cursor))
    }
}

/// Takes a `|`. Doc comments may stand before it, and belong to the alternative after it.
fn attributes_before_bar(cursor: &mut Cursor) -> Option<Attributes> {
    cursor.try_read(|c| Some(Attributes::read(c, "#")).filter(|_| c.eat("|")))
}
