//! The attributes and forms for tokens in context, and for looking further.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::literals::{self, Quoted};
use super::{Declaration, Reader, Reference};
use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{Item, Term};
use descant_base::grammar::MAX_LOOKAHEAD;
use descant_base::loops::{Loops, PushAll};
use descant_base::settings::{Competition, Layout, Name, TokenDetails};
use proc_macro2::{Delimiter, TokenTree};

const NO_TEXT: &str = "needs the text, which `#![tokens(…)]` does not have";

pub fn lookahead(attributes: &mut Attributes) -> Option<usize> {
    let (site, k) = attributes.argument("lookahead", "2", |k| k.to_string().parse().ok())?;
    if !(2..=MAX_LOOKAHEAD).contains(&k) {
        let help = match k {
            ..2 => "one token is the default, and needs no attribute",
            _ => "for a decision that needs more, use #[rewrite] or #[attempt]",
        };
        let message = format!("`lookahead` takes a number from 2 to {MAX_LOOKAHEAD}\nhelp: {help}");
        attributes.error("lookahead", site, message);
    }
    Some(k.clamp(2, MAX_LOOKAHEAD))
}

pub fn layout(
    attributes: &mut Attributes,
    is_foreign: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Layout> {
    let (site, arguments) = attributes.take("layout")?;
    if is_foreign {
        let help = "let your lexer make the tokens for lines and blocks";
        diagnostics.error(site, format!("`#![layout]` {NO_TEXT}\nhelp: {help}"));
    }
    let mut cursor = Cursor::new(arguments.unwrap_or_default(), site.end);
    let mut written = Vec::new();
    while !cursor.is_done() {
        let pair = cursor.try_read(|c| {
            let pair = [literal(c)?, literal(c)?];
            (c.eat(",") || c.is_done()).then_some(pair)
        });
        let Some(pair) = pair else {
            let message = "expected two literals, which open and close a bracket\n\
                           help: write #![layout(\"(\" \")\", \"[\" \"]\")]";
            diagnostics.error(cursor.next_site(), message);
            break;
        };
        written.push(pair);
    }
    Some(Layout { site, written, brackets: Vec::new(), newline: 0 })
}

fn literal(cursor: &mut Cursor) -> Option<Name> {
    cursor.try_read(|c| {
        let TokenTree::Literal(literal) = c.take()? else { return None };
        let Ok(Quoted::Plain(text)) = literals::read(&literal) else { return None };
        Some(Name { text, site: literal.span().into() })
    })
}

/// Literals with `separator` between them, up to the first thing that is neither.
fn literal_list(cursor: &mut Cursor, separator: &str) -> Option<Vec<Name>> {
    let mut texts = vec![literal(cursor)?];
    while let Some(text) = cursor.try_read(|c| c.eat(separator).then(|| literal(c))?) {
        texts.push(text);
    }
    Some(texts)
}

impl Reader<'_> {
    pub(super) fn competition(&mut self, attributes: &mut Attributes) -> Option<Competition> {
        let mut found: Option<Competition> = None;
        for competition in Competition::ALL {
            let name = competition.attribute();
            let Some(site) = attributes.flag(name) else { continue };
            if competition == Competition::Verbatim && self.is_foreign() {
                let help = "your lexer decides what is skipped";
                attributes.error(name, site, format!("`#[verbatim]` {NO_TEXT}\nhelp: {help}"));
            } else if found.replace(competition) == Some(Competition::Reserved) {
                let message = format!(
                    "a token cannot be both `reserved` and `{name}`\n\
                     help: a reserved token competes everywhere; keep one of the two"
                );
                attributes.error(name, site, message);
            }
        }
        found
    }

    /// Reads what follows `token` in `#[contextual] token "a", "b";`.
    pub(super) fn marked_literals(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<Declaration> {
        let is_marked = Competition::ALL.iter().any(|it| attributes.has(it.attribute()));
        if self.is_foreign() || !is_marked {
            return None;
        }
        let texts = literal_list(cursor, ",")?;
        cursor.eat(",");
        if !cursor.is_done() && !self.ends_declaration(cursor) {
            let message = "expected `,` and another literal, or `;`\n\
                           help: a token with a regex has a declaration of its own";
            self.abandon::<()>(cursor, message);
        }
        let competition = self.competition(attributes);
        // A word may be reserved just so that it is no name.
        let allow_unused = attributes.allow_unused() || competition == Some(Competition::Reserved);
        let (label, docs) = (attributes.label(), attributes.docs());
        let details =
            TokenDetails { competition, allow_unused, label, docs, ..TokenDetails::default() };
        Some(Declaration::Literals(texts, details))
    }

    /// `item`, or the exception that it begins, as in `NAME - ("true" | "false")`.
    pub(super) fn with_exceptions(
        &mut self,
        cursor: &mut Cursor,
        item: Item<Reference>,
    ) -> Item<Reference> {
        let texts = |c: &mut Cursor| match c.group(Delimiter::Parenthesis) {
            Some(group) => {
                let inside = &mut Cursor::inside(&group);
                literal_list(inside, "|").filter(|_| inside.is_done())
            }
            None => literal(c).map(|text| vec![text]),
        };
        let mut excepted = Vec::new();
        while matches!(item.term, Term::Symbol(Reference::Name(_)))
            && let Some(more) = cursor.try_read(|c| c.eat("-").then(|| texts(c))?)
        {
            excepted.push_all(more);
        }
        if excepted.is_empty() {
            return item;
        }
        let site = cursor.since(item.place.site.start);
        if self.is_foreign() {
            let help =
                "give that text a token of its own, as in `token \"on\" = Tok::Name(\"on\");`";
            self.mistake(site, &format!("an exception {NO_TEXT}\nhelp: {help}"));
            return item;
        }
        Item::plain(Term::Symbol(Reference::Exception(item.into(), excepted)), self.place(site))
    }
}
