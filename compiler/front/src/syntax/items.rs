//! The items of an alternative.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::literals::{self, Misread, Quoted};
use super::{Reader, Reference, habits, heads};
use descant_base::ebnf::{self, Label, List, MAX_NESTING, Outcome, Term};
use descant_base::loops::Loops;
use descant_base::settings::Name;
use descant_base::site::Site;
use proc_macro2::{Delimiter, Group, Literal, TokenTree};

type Alternative = ebnf::Alternative<Reference>;
type Item = ebnf::Item<Reference>;

impl Reader<'_> {
    /// Takes at least one tree.
    pub(super) fn item(&mut self, cursor: &mut Cursor, depth: usize) -> Item {
        let mut attributes = Attributes::read(cursor, "#");
        let start = cursor.span();
        let label = label(cursor);
        attributes.append(Attributes::read(cursor, "#"));
        if !attributes.is_empty() && self.lacks_item(cursor, depth) {
            attributes.keep_only_docs();
            self.finish(attributes);
            return self.unreadable(start.into());
        }
        let (greedy, steering) = (attributes.flag("greedy"), attributes.steering());
        let field_attributes = attributes.passed_on("field_attr");
        self.finish(attributes);

        let mut nesting = depth;
        let mut item = self.atom(cursor, depth);
        while let Some(mark) = ["?", "*", "+"].into_iter().find(|mark| cursor.eat(mark)) {
            nesting += 1;
            if nesting > MAX_NESTING {
                cursor.until(|c| !["?", "*", "+"].iter().any(|mark| c.sees(mark)));
                return self.too_deep(cursor.since(start));
            }
            let term = match mark {
                "?" => Term::Optional(Box::new(item)),
                _ => self.list(cursor, item, mark, depth),
            };
            item = Item::plain(term, self.place(cursor.since(start)));
        }
        item.place.site = cursor.since(start);
        Item {
            label: if matches!(label, Label::None) { item.label } else { label },
            greedy,
            steering,
            field_attributes,
            ..item
        }
    }

    fn list(
        &mut self,
        cursor: &mut Cursor,
        item: Item,
        mark: &str,
        depth: usize,
    ) -> Term<Reference> {
        let start = cursor.last_span();
        let is_doubled = cursor
            .try_read(|c| {
                (c.eat(mark) && matches!(c.peek(), Some(TokenTree::Literal(_)))).then_some(())
            })
            .is_some();
        if is_doubled {
            let message = format!(
                "a list's separator follows `%`\nhelp: write `{mark} %` in place of `{mark}{mark}`"
            );
            self.mistake(cursor.since(start), &message);
        }
        let may_trail = cursor.eat("%%");
        let separator = (is_doubled || may_trail || cursor.eat("%")).then(|| {
            let label = label(cursor);
            Item { label, ..self.atom(cursor, depth) }
        });
        Term::List(Box::new(List { item, may_be_empty: mark == "*", separator, may_trail }))
    }

    fn lacks_item(&self, cursor: &Cursor, depth: usize) -> bool {
        cursor.sees("|") || cursor.sees("=>") || self.is_over(cursor, depth)
    }

    fn atom(&mut self, cursor: &mut Cursor, depth: usize) -> Item {
        let start = cursor.span();
        if self.lacks_item(cursor, depth) {
            return self.invalid(cursor.last_span().into(), "expected an item after this");
        }
        if let Some(word) = ["pub", "epsilon", "ε"].into_iter().find(|word| cursor.eat_word(word))
        {
            let message =
                format!("`{word}` cannot stand here\nhelp: as a name, write it `<{word}>`");
            return self.invalid(start.into(), &message);
        }
        let term = if let Some(name) = self.used_name(cursor) {
            Term::Symbol(match heads::template_list(cursor) {
                Some(_) if depth >= MAX_NESTING => return self.too_deep(name.site),
                Some(list) => Reference::Template(name.text, self.arguments(&list, depth + 1)),
                None => Reference::Name(name),
            })
        } else {
            match cursor.take() {
                Some(TokenTree::Group(_)) if depth >= MAX_NESTING => {
                    return self.too_deep(start.into());
                }
                Some(TokenTree::Group(group)) => match habits::regex_part(&group) {
                    Some(message) => {
                        _ = cursor.eat("+") || cursor.eat("*");
                        return self.invalid(cursor.since(start), &message);
                    }
                    None => self.group(&group, depth + 1),
                },
                Some(TokenTree::Literal(literal)) => match habits::range(cursor) {
                    Some(message) => return self.invalid(cursor.since(start), &message),
                    None => self.literal(&literal),
                },
                other => return self.stray(cursor, other.as_ref(), start.into()),
            }
        };
        let item = Item::plain(term, self.place(cursor.since(start)));
        self.with_exceptions(cursor, item)
    }

    /// A name with hyphens but no brackets has had its error where it is defined.
    fn used_name(&self, cursor: &mut Cursor) -> Option<Name> {
        let known = cursor
            .try_read(|c| heads::hyphenated(c).filter(|name| self.defined.contains(&name.text)));
        known
            .map(|name| Name { text: name.text.replace('-', "_"), ..name })
            .or_else(|| heads::name(cursor))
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
                [Alternative { items, outcome: Outcome::Unstated, conditions, .. }]
                    if items.len() == 1 && conditions.is_empty() =>
                {
                    items.remove(0)
                }
                _ => Item::plain(Term::Group(alternatives), self.place(cursor.since(start))),
            });
            cursor.eat(",");
        }
        arguments
    }

    fn literal(&mut self, literal: &Literal) -> Term<Reference> {
        let site = Site::from(literal.span());
        match literals::read(literal) {
            Ok(Quoted::Plain(text)) if text.is_empty() => {
                self.mistake(site, "a literal cannot be empty\nhelp: write `epsilon`");
                Term::Group(vec![Alternative::plain(Vec::new(), self.place(site))])
            }
            Ok(Quoted::Plain(text)) => Term::Symbol(Reference::Literal(text)),
            Ok(Quoted::Raw(_)) => {
                let mut message = format!(
                    "a regex cannot stand in a rule\nhelp: declare a token, `token NAME = {literal};`, and use its name"
                );
                if self.defined.contains("r") {
                    message += "\nhelp: if you meant the rule `r`, put a space after it";
                }
                self.mistake(site, &message);
                Term::Symbol(Reference::Regex)
            }
            Err(Misread { message, before, text, after }) => {
                self.mistake(site, &message);
                let name = |text: String| Reference::Name(Name { text, site });
                let meant = [before.map(name), Some(Reference::Literal(text)), after.map(name)];
                let mut items = meant
                    .into_iter()
                    .flatten()
                    .map(|it| Item::plain(Term::Symbol(it), self.place(site)))
                    .collect_vec();
                // What comes next may have been meant for the name alone.
                if items.len() > 1 {
                    items.push(self.unreadable(site));
                }
                Term::Group(vec![Alternative::plain(items, self.place(site))])
            }
        }
    }

    fn stray(&mut self, cursor: &mut Cursor, tree: Option<&TokenTree>, site: Site) -> Item {
        let mut marks = tree.map(ToString::to_string).unwrap_or_default();
        while cursor.continues_marks() && !cursor.sees(";") {
            marks.extend(cursor.take().map(|mark| mark.to_string()));
        }
        self.invalid(cursor.since(site.start), &habits::stray(&marks, cursor))
    }

    fn too_deep(&mut self, site: Site) -> Item {
        self.invalid(site, &ebnf::too_deep())
    }

    fn invalid(&mut self, site: Site, message: &str) -> Item {
        self.mistake(site, message);
        self.is_lost = true;
        self.unreadable(site)
    }

    /// An item that stands for text with no meaning. It adds no field to the tree.
    pub(super) fn unreadable(&mut self, site: Site) -> Item {
        Item {
            label: Label::Dropped,
            ..Item::plain(Term::Symbol(Reference::Invalid), self.place(site))
        }
    }

    /// Reports an error in an alternative, unless an earlier one may be its cause.
    pub(super) fn mistake(&mut self, site: impl Into<Site>, message: &str) {
        if !self.is_lost {
            self.diagnostics.habit(site, message);
        }
    }
}

fn label(cursor: &mut Cursor) -> Label {
    match cursor.try_read(|c| c.ident().filter(|_| !c.sees("::") && c.eat(":"))) {
        None => Label::None,
        Some(name) if name == "_" => Label::Dropped,
        Some(name) => Label::Named(name),
    }
}
