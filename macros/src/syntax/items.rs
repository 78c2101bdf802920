//! Alternatives and their items.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::literals::{self, Quoted};
use super::{Reader, Reference, ends_declaration, rules};
use crate::diagnostics::Site;
use crate::ebnf::{self, Label, List, MAX_NESTING, Outcome, Term};
use proc_macro2::{Delimiter, Group, Literal, TokenTree};

type Alternative = ebnf::Alternative<Reference>;
type Item = ebnf::Item<Reference>;

impl Reader<'_> {
    /// Reads up to the end of a rule, at `depth` 0, or of a group.
    pub(super) fn alternatives(&mut self, cursor: &mut Cursor, depth: usize) -> Vec<Alternative> {
        let mut attributes = Attributes::default();
        let start = cursor.span();
        if let Some(before) = attributes_before_bar(cursor) {
            let message = "a leading `|` would add an empty alternative\n\
                help: remove it, or write `epsilon |` if you want one";
            self.diagnostics.error(cursor.since(start), message);
            attributes = before;
        } else if is_over(cursor, depth) {
            let message = "expected an alternative\nhelp: to match nothing, write `epsilon`";
            return vec![Alternative::plain(
                vec![self.invalid(start.into(), message)],
                self.place(start.into()),
            )];
        }
        let mut alternatives = vec![self.alternative(cursor, attributes, depth)];
        while let Some(attributes) = attributes_before_bar(cursor) {
            alternatives.push(self.alternative(cursor, attributes, depth));
        }
        alternatives
    }

    fn alternative(
        &mut self,
        cursor: &mut Cursor,
        mut own: Attributes,
        depth: usize,
    ) -> Alternative {
        let ends =
            |c: &Cursor| is_over(c, depth) || attributes_before_bar(&mut c.clone()).is_some();
        let bar = cursor.since(cursor.span()).end;
        if !ends(cursor) {
            own.append(Attributes::read(cursor, "#"));
        }
        let start = if ends(cursor) { bar } else { cursor.span() };
        let mut items = Vec::new();
        while !ends(cursor) && !cursor.sees("=>") {
            if !cursor.eat_word("epsilon") && !cursor.eat_word("ε") {
                let greedy = if items.is_empty() { own.flag("greedy") } else { None };
                let item = self.item(cursor, depth);
                items.push(Item { greedy: item.greedy.or(greedy), ..item });
            }
        }
        let site =
            if cursor.sees("=>") && items.is_empty() { start.into() } else { cursor.since(start) };
        let outcome =
            if cursor.eat("=>") { self.outcome(cursor, &ends) } else { Outcome::Unstated };
        let operator = if depth == 0 { own.operator() } else { None };
        let (attempt, docs) = (own.flag("attempt"), own.docs());
        own.finish(self.diagnostics);
        Alternative { items, outcome, operator, attempt, docs, place: self.place(site) }
    }

    fn outcome(&mut self, cursor: &mut Cursor, ends: &dyn Fn(&Cursor) -> bool) -> Outcome {
        let start = cursor.span();
        let outcome = cursor.try_read(|c| {
            let outcome = match c.take()? {
                TokenTree::Ident(name) if name == "_" => Outcome::PassThrough(start.into()),
                TokenTree::Ident(name) => Outcome::Variant(name),
                TokenTree::Group(code)
                    if matches!(code.delimiter(), Delimiter::Brace | Delimiter::None) =>
                {
                    Outcome::Action(code)
                }
                _ => return None,
            };
            ends(c).then_some(outcome)
        });
        outcome.unwrap_or_else(|| {
            let message =
                "expected a variant's name, `_` or `{ code }` after `=>`, and then `|` or `;`";
            cursor.until(ends);
            self.diagnostics.error(start, message);
            Outcome::Invalid
        })
    }

    /// Takes at least one tree.
    fn item(&mut self, cursor: &mut Cursor, mut depth: usize) -> Item {
        let mut attributes = Attributes::read(cursor, "#");
        let start = cursor.span();
        let label = label(cursor);
        attributes.append(Attributes::read(cursor, "#"));
        let greedy = attributes.flag("greedy");
        attributes.finish(self.diagnostics);

        let mut item = self.atom(cursor, depth);
        while let Some(mark) = ["?", "*", "+"].into_iter().find(|mark| cursor.eat(mark)) {
            depth += 1;
            if depth > MAX_NESTING {
                cursor.until(|c| !["?", "*", "+"].iter().any(|mark| c.sees(mark)));
                return self.too_deep(cursor.since(start));
            }
            let term = match mark {
                "?" => Term::Optional(Box::new(item)),
                _ => self.list(cursor, item, mark == "*", depth),
            };
            item = Item::plain(term, self.place(cursor.since(start)));
        }
        item.place.site = cursor.since(start);
        Item { label, greedy, ..item }
    }

    fn list(
        &mut self,
        cursor: &mut Cursor,
        item: Item,
        may_be_empty: bool,
        depth: usize,
    ) -> Term<Reference> {
        let may_trail = cursor.eat("%%");
        let separator = (may_trail || cursor.eat("%")).then(|| {
            let label = label(cursor);
            Item { label, ..self.atom(cursor, depth) }
        });
        Term::List(Box::new(List { item, may_be_empty, separator, may_trail }))
    }

    fn atom(&mut self, cursor: &mut Cursor, depth: usize) -> Item {
        let start = cursor.span();
        if cursor.sees("|") || cursor.sees("=>") || is_over(cursor, depth) {
            return self.invalid(cursor.since(start).end.into(), "expected an item after this");
        }
        if let Some(word) = ["pub", "epsilon", "ε"].into_iter().find(|word| cursor.eat_word(word))
        {
            let message =
                format!("`{word}` cannot stand here\nhelp: as a name, write it `<{word}>`");
            return self.invalid(start.into(), &message);
        }
        let term = if let Some(name) = rules::name(cursor) {
            let arguments =
                cursor.try_read(|c| c.eat("!").then(|| c.group(Delimiter::Parenthesis))?);
            Term::Symbol(match arguments {
                Some(_) if depth >= MAX_NESTING => return self.too_deep(name.site),
                Some(list) => Reference::Template(name.text, self.arguments(&list, depth + 1)),
                None => Reference::Name(name.text),
            })
        } else {
            match cursor.take() {
                Some(TokenTree::Group(_)) if depth >= MAX_NESTING => {
                    return self.too_deep(start.into());
                }
                Some(TokenTree::Group(group)) => self.group(&group, depth + 1),
                Some(TokenTree::Literal(literal)) => Term::Symbol(self.literal(&literal)),
                other => return self.stray(cursor, other.as_ref(), start.into()),
            }
        };
        Item::plain(term, self.place(cursor.since(start)))
    }

    fn group(&mut self, group: &Group, depth: usize) -> Term<Reference> {
        let term = Term::Group(self.alternatives(&mut Cursor::inside(group), depth));
        let mut item = |term| Item::plain(term, self.place(group.span().into()));
        match group.delimiter() {
            Delimiter::Bracket => Term::Optional(Box::new(item(term))),
            Delimiter::Brace => {
                let list = List {
                    item: item(term),
                    may_be_empty: true,
                    separator: None,
                    may_trail: false,
                };
                Term::List(Box::new(list))
            }
            Delimiter::Parenthesis | Delimiter::None => term,
        }
    }

    /// An argument of several items, or with `|`, is a group.
    fn arguments(&mut self, list: &Group, depth: usize) -> Vec<Item> {
        let mut cursor = Cursor::inside(list);
        let mut arguments = Vec::new();
        while !cursor.is_done() {
            let start = cursor.span();
            let mut argument = Cursor::new(cursor.until(|c| c.sees(",")), start);
            let mut alternatives = self.alternatives(&mut argument, depth);
            arguments.push(match &mut alternatives[..] {
                [Alternative { items, outcome: Outcome::Unstated, .. }] if items.len() == 1 => {
                    items.remove(0)
                }
                _ => Item::plain(Term::Group(alternatives), self.place(cursor.since(start))),
            });
            cursor.eat(",");
        }
        arguments
    }

    fn literal(&mut self, literal: &Literal) -> Reference {
        let message = match literals::read(literal) {
            Ok(Quoted::Plain(text)) if !text.is_empty() => return Reference::Literal(text),
            Ok(Quoted::Plain(_)) => "a literal cannot be empty\nhelp: write `epsilon`".into(),
            Ok(Quoted::Raw(_)) => format!(
                "a regex cannot stand in a rule\nhelp: declare a token, `token NAME = {literal};`, \
                 and use its name; or put a space after a rule named `r`"
            ),
            Err(message) => message,
        };
        self.diagnostics.error(literal.span(), message);
        Reference::Invalid
    }

    fn stray(&mut self, cursor: &mut Cursor, tree: Option<&TokenTree>, site: Site) -> Item {
        let mut marks = tree.map(ToString::to_string).unwrap_or_default();
        while let Some(TokenTree::Punct(mark)) = cursor.peek()
            && !"|;<#?*+".contains(mark.as_char())
            && !cursor.sees("=>")
        {
            marks.extend(cursor.take().map(|mark| mark.to_string()));
        }
        let help = match &*marks {
            "%" | "%%" => "a separator follows `*` or `+`, as in `x* % \",\"`".into(),
            "," => "items need nothing between them; to match a comma, write \",\"".into(),
            "/" => "alternatives are separated by `|`; to match a slash, write \"/\"".into(),
            ";" | "::=" => "is a closing bracket or a `;` missing before it?".into(),
            _ => format!("to match it, write \"{marks}\""),
        };
        self.invalid(cursor.since(site.start), &format!("unexpected `{marks}`\nhelp: {help}"))
    }

    fn too_deep(&mut self, site: Site) -> Item {
        self.invalid(site, &ebnf::too_deep())
    }

    fn invalid(&mut self, site: Site, message: &str) -> Item {
        self.diagnostics.error(site, message);
        Item::plain(Term::Symbol(Reference::Invalid), self.place(site))
    }
}

fn is_over(cursor: &Cursor, depth: usize) -> bool {
    cursor.is_done() || (depth == 0 && ends_declaration(cursor))
}

/// Takes a `|`. Doc comments may stand before it, and belong to the alternative after it.
fn attributes_before_bar(cursor: &mut Cursor) -> Option<Attributes> {
    cursor.try_read(|c| Some(Attributes::read(c, "#")).filter(|_| c.eat("|")))
}

fn label(cursor: &mut Cursor) -> Label {
    match cursor.try_read(|c| c.ident().filter(|_| !c.sees("::") && c.eat(":"))) {
        None => Label::None,
        Some(name) if name == "_" => Label::Dropped,
        Some(name) => Label::Named(name),
    }
}
