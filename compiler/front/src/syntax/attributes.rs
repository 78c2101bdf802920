//! Attributes. Each place takes those that it knows, and any left over is an error.

use super::cursor::Cursor;
use super::literals;
use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{Fixity, Operator};
use descant_base::loops::{Loops, PushAll};
use descant_base::names;
use descant_base::notation;
use descant_base::site::Site;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Each attribute, and where it belongs.
const PLACES: [(&str, &str); 37] = [
    ("allow", "on a rule or token, or at the top as `#![allow(unused)]`"),
    ("arena", "at the top of the grammar, as `#![arena]`"),
    ("attempt", "at the start of an alternative"),
    ("attr", "on a rule or an alternative, or at the top as `#![attr(…)]`"),
    ("commit", "on an item of an `#[attempt]` alternative"),
    ("contextual", "on a token, or at the top as `#![contextual]`"),
    ("derive", "on a rule that makes a type, or at the top as `#![derive(…)]`"),
    ("doc", "on a rule, a token or an alternative"),
    ("error", "at the top of the grammar, as `#![error(Type)]`"),
    ("field_attr", "on an item that makes a field"),
    ("greedy", "on an item, as in `#[greedy] x?`"),
    ("guard", "at the start of an alternative"),
    ("ignore_case", "at the top of a grammar over text, as `#![ignore_case]`"),
    ("inspect", "at the top of the grammar, as `#![inspect]`"),
    ("label", "on a rule or token"),
    ("layout", "at the top of the grammar, as `#![layout]`"),
    ("left", "at the start of a rule's alternative"),
    ("level", "on a call of a rule with operators"),
    ("lookahead", "on a rule, or at the top as `#![lookahead(2)]`"),
    ("lossless", "at the top of a grammar over text, as `#![lossless]`"),
    ("nonassoc", "at the start of a rule's alternative"),
    ("only", "at the start of an alternative"),
    ("postfix", "at the start of a rule's alternative"),
    ("prefix", "at the start of a rule's alternative"),
    ("print", "at the top as `#![print]`, or on a token or a rule as `#[print(function)]`"),
    ("recover", "on a rule"),
    ("reserved", "on a token, as in `#[reserved] token \"if\";`"),
    ("rewrite", "on a rule, or at the top as `#![rewrite]`"),
    ("right", "at the start of a rule's alternative"),
    ("scan", "on a `token` or `skip` with a regex"),
    ("spanned", "on a rule, or at the top as `#![spanned]`"),
    ("state", "at the top of the grammar, as `#![state(Type)]`"),
    ("tokens", "at the top of the grammar, as `#![tokens(Type)]`"),
    ("trace", "at the top of the grammar, as `#![trace]`"),
    ("verbatim", "on a token"),
    ("visit", "at the top of the grammar, as `#![visit]`"),
    ("with", "on an item, as in `#[with(some_flag)] x`"),
];

struct Attribute {
    name: String,
    /// What follows the name.
    rest: Cursor,
    site: Site,
}

#[derive(Default)]
pub struct Attributes {
    unclaimed: Vec<Attribute>,
    /// Each with the attribute's name.
    errors: Vec<(String, Site, String)>,
    /// The errors of those that were taken for the attribute that they resemble.
    misspelt: Vec<(Site, String)>,
}

/// Whether the attribute `name` is a way past a conflict.
pub fn settles_conflicts(name: &str) -> bool {
    matches!(
        name,
        "rewrite" | "lookahead" | "greedy" | "attempt" | "guard" | "level" | "only" | "with"
    ) || Fixity::ALL.iter().any(|it| it.attribute() == name)
}

impl Attributes {
    /// Reads all attributes that start with `opening`, which is `#` or `#!`.
    pub fn read(cursor: &mut Cursor, opening: &str) -> Self {
        let mut attributes = Self::default();
        loop {
            let start = cursor.span();
            let brackets =
                cursor.try_read(|c| c.eat(opening).then(|| c.group(Delimiter::Bracket))?);
            let Some(brackets) = brackets else { return attributes };
            let mut rest = Cursor::inside(&brackets);
            if let Some(fragment) = rest.group(Delimiter::None) {
                rest = Cursor::inside(&fragment);
            }
            let mut name = rest.ident().map(|name| name.to_string()).unwrap_or_default();
            let site = cursor.since(start);
            if place(&name).is_none()
                && let Some(meant) = names::nearest(&name, PLACES.map(|(known, _)| known))
            {
                attributes.misspelt.push((
                    site,
                    format!("unknown attribute `{name}`\nhelp: did you mean `{meant}`?"),
                ));
                name = meant.into();
            }
            attributes.unclaimed.push(Attribute { name, rest, site });
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.unclaimed.iter().any(|attribute| attribute.name == name)
    }

    pub fn is_empty(&self) -> bool {
        self.unclaimed.is_empty()
    }

    /// For attributes at the end of an alternative, where only doc comments may stand.
    pub fn keep_only_docs(&mut self) {
        for Attribute { name, site, .. } in self.unclaimed.extract_if(.., |it| it.name != "doc") {
            let message = format!(
                "misplaced attribute `{name}`\nhelp: it goes right before what it applies to"
            );
            self.errors.push((name, site, message));
        }
    }

    pub fn error(&mut self, name: &str, site: Site, message: impl Into<String>) {
        self.errors.push((name.into(), site, message.into()));
    }

    pub fn append(&mut self, other: Self) {
        self.unclaimed.push_all(other.unclaimed);
        self.misspelt.push_all(other.misspelt);
    }

    fn all(&mut self, name: &str) -> Vec<Attribute> {
        self.unclaimed.extract_if(.., |attribute| attribute.name == name).collect_vec()
    }

    /// The attribute `name`, and what it has in parentheses.
    pub fn take(&mut self, name: &str) -> Option<(Site, Option<TokenStream>)> {
        let mut all = self.all(name).into_iter();
        let Attribute { mut rest, site, .. } = all.next()?;
        all.for_each(|again| self.error(name, again.site, format!("`{name}` is given twice")));
        let arguments = rest.group(Delimiter::Parenthesis).as_ref().map(Group::stream);
        if !rest.is_done() {
            self.error(name, site, format!("expected `{name}` or `{name}(…)`"));
            return None;
        }
        Some((site, arguments.filter(|arguments| !arguments.is_empty())))
    }

    pub fn flag(&mut self, name: &str) -> Option<Site> {
        let (site, arguments) = self.take(name)?;
        if arguments.is_some() {
            self.error(name, site, format!("`{name}` takes no arguments"));
        }
        Some(site)
    }

    /// The attribute `name`, whose argument `read` must accept. `example` is a good argument.
    pub fn argument<T>(
        &mut self,
        name: &str,
        example: &str,
        read: impl FnOnce(TokenStream) -> Option<T>,
    ) -> Option<(Site, T)> {
        let (site, arguments) = self.take(name)?;
        let value = arguments.and_then(read);
        if value.is_none() {
            self.error(name, site, format!("`{name}` needs an argument like `{name}({example})`"));
        }
        Some((site, value?))
    }

    /// Like `argument`, for an attribute that may be repeated.
    pub fn each_argument<T>(
        &mut self,
        name: &str,
        example: &str,
        read: fn(TokenStream) -> Option<T>,
    ) -> Vec<T> {
        let mut values = Vec::new();
        for attribute in self.all(name) {
            let mut alone = Self { unclaimed: vec![attribute], ..Self::default() };
            values.push_all(alone.argument(name, example, read).map(|(_, value)| value));
            self.errors.push_all(alone.errors);
        }
        values
    }

    pub fn label(&mut self) -> Option<String> {
        let read = |arguments| literals::text(&only_tree(arguments)?).filter(|t| !t.is_empty());
        self.argument("label", "\"an expression\"", read).map(|(_, label)| label)
    }

    pub fn scan(&mut self) -> Option<TokenStream> {
        self.argument("scan", "function", Some).map(|(_, function)| function)
    }

    pub fn allow_unused(&mut self) -> bool {
        let known = |lints: TokenStream| {
            lints.to_string().split(',').all(|lint| matches!(lint.trim(), "unused" | "dead_code"))
        };
        self.argument("allow", "unused", |lint| known(lint).then_some(())).is_some()
    }

    pub fn operator(&mut self) -> Option<Operator> {
        let mut found = None;
        for fixity in Fixity::ALL {
            if let Some((site, level)) = self.argument(fixity.attribute(), "1", level)
                && found.replace(Operator { fixity, level, site }).is_some()
            {
                self.error(fixity.attribute(), site, "an alternative takes one operator attribute");
            }
        }
        found
    }

    pub fn derives(&mut self) -> Vec<TokenStream> {
        let mut paths = Vec::new();
        for Attribute { mut rest, site, .. } in self.all("derive") {
            let Some(list) = rest.group(Delimiter::Parenthesis).filter(|_| rest.is_done()) else {
                self.error("derive", site, "`derive` needs an argument like `derive(Hash)`");
                continue;
            };
            let mut list = Cursor::inside(&list);
            while !list.is_done() {
                paths.push(list.until(|c| c.sees(",")));
                list.eat(",");
            }
        }
        paths
    }

    pub fn docs(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        for Attribute { mut rest, site, .. } in self.all("doc") {
            match rest.eat("=").then(|| literals::text(&rest.take()?)).flatten() {
                Some(line) => lines.push(line),
                None => self.error("doc", site, "only plain doc comments are supported"),
            }
        }
        lines
    }

    /// Reports what was malformed, and what nobody took. Gives the names of those attributes.
    pub fn finish(mut self, diagnostics: &mut Diagnostics) -> Vec<String> {
        for Attribute { name, site, .. } in std::mem::take(&mut self.unclaimed) {
            let message = match place(&name) {
                Some(place) if name == "doc" => {
                    format!("misplaced doc comment\nhelp: it goes {place}, or write `//`")
                }
                Some(place) => format!("misplaced attribute `{name}`\nhelp: it goes {place}"),
                None => format!(
                    "unknown attribute `{name}`\nhelp: a grammar knows {}",
                    notation::list(
                        PLACES.map(|(known, _)| known.into()).into(),
                        "and",
                        PLACES.len()
                    )
                ),
            };
            self.error(&name, site, message);
        }
        self.misspelt.iter().for_each(|(site, message)| diagnostics.habit(*site, message));
        // A wrong guess at a name should not add an error.
        for (_, site, message) in self.errors.iter().filter(|_| self.misspelt.is_empty()) {
            diagnostics.habit(*site, message);
        }
        self.errors.into_iter().map(|(name, ..)| name).collect_vec()
    }
}

fn place(name: &str) -> Option<&'static str> {
    PLACES.iter().find(|(known, _)| *known == name).map(|(_, place)| *place)
}

pub fn level(argument: TokenStream) -> Option<u32> {
    only_tree(argument)?.to_string().replace('_', "").parse().ok()
}

fn only_tree(stream: TokenStream) -> Option<TokenTree> {
    let mut cursor = Cursor::new(stream, proc_macro2::Span::call_site());
    cursor.take().filter(|_| cursor.is_done())
}
