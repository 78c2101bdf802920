//! `token` and `skip` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::heads;
use super::literals::{self, Quoted};
use super::{Declaration, Reader, TokenDeclaration};
use descant_base::loops::Loops;
use descant_base::settings::{Matcher, Name, Regex, Skip, TokenDetails};
use proc_macro2::{TokenStream, TokenTree};

/// `token` and `skip` are not reserved, so this looks at what follows them.
pub fn starts_token_or_skip(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    if ahead.eat_word("skip") {
        return ahead.peek().is_some_and(literals::is_raw);
    }
    if !ahead.eat_word("token") || ahead.take().is_none() {
        return false;
    }
    if ahead.sees(":") && !ahead.sees("::") {
        ahead.until(|c| c.sees("=") || c.sees("::=") || c.sees(";"));
    }
    ahead.sees_equals()
}

/// Whether `NAME = r"regex"` comes next, with or without a type.
pub fn lacks_keyword(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    heads::name(&mut ahead).is_some() && {
        ahead.try_read(|c| (!c.sees("::") && c.eat(":")).then(|| heads::type_before_sign(c))?);
        ahead.eat("=") && ahead.peek().is_some_and(literals::is_raw)
    }
}

impl Reader<'_> {
    pub(super) fn token_or_skip(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<Declaration> {
        if cursor.eat_word("token") {
            let literals = self.marked_literals(cursor, attributes);
            return literals.or_else(|| self.token(cursor, attributes).map(Declaration::Token));
        }
        cursor.eat_word("skip");
        self.skip(cursor, attributes).map(Declaration::Skip)
    }

    pub(super) fn token_without_keyword(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<TokenDeclaration> {
        let message = "a regex defines a token, not a rule\nhelp: write `token` before the name";
        self.diagnostics.habit(cursor.span(), message);
        self.token(cursor, attributes)
    }

    fn token(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<TokenDeclaration> {
        let literal = cursor.try_read(|c| {
            let tree = c.take()?;
            Some(Name { text: literals::text(&tree)?, site: tree.span().into() })
        });
        let is_literal = literal.is_some();
        if is_literal && !self.is_foreign() {
            let message = "a literal needs no declaration\nhelp: write it in the rules; \
                to map literals to another lexer's tokens, put #![tokens(Type)] at the top";
            self.diagnostics.habit(literal?.site, message);
            self.skip_declaration(cursor);
            return None;
        }
        let Some(name) = literal.or_else(|| self.defined_name(cursor)) else {
            return self.abandon(cursor, "expected a name, as in `token NAME = r\"regex\";`");
        };
        let mut details = TokenDetails {
            label: attributes.label(),
            print: attributes.token_print(),
            docs: attributes.docs(),
            competition: self.competition(attributes),
            allow_unused: attributes.allow_unused(),
            ..TokenDetails::default()
        };
        let scan = if self.is_foreign() { None } else { attributes.scan() };
        details.matcher = self.token_body(cursor, &mut details, scan);
        Some(TokenDeclaration { name, is_literal, details })
    }

    fn token_body(
        &mut self,
        cursor: &mut Cursor,
        details: &mut TokenDetails,
        scan: Option<TokenStream>,
    ) -> Option<Matcher> {
        let start = cursor.span();
        if cursor.eat("::=") {
            self.diagnostics.habit(cursor.since(start), "a token is defined with `=`, not `::=`");
        } else {
            details.value_type =
                cursor.try_read(|c| c.eat(":").then(|| heads::type_before_sign(c))?);
            if !cursor.eat("=") {
                return self.abandon(cursor, "expected `=`, as in `token NAME = r\"regex\";`");
            }
        }
        let matcher = match self.is_foreign() {
            true => self.pattern(cursor)?,
            false => Matcher::Regex(self.regex(cursor, scan)?),
        };
        self.conversion(cursor, details)?;
        self.end_of_token(cursor);
        Some(matcher)
    }

    fn conversion(&mut self, cursor: &mut Cursor, details: &mut TokenDetails) -> Option<()> {
        if !cursor.sees("=>") {
            let lacks_code = self.is_foreign() && details.value_type.is_some();
            let message = "expected `=>` and the value, as in `token INT: i64 = Tok::Int(n) => n;`";
            return if lacks_code { self.abandon(cursor, message) } else { Some(()) };
        }
        if details.value_type.is_none() {
            details.value_type = Some(self.diagnostics.unknown_type());
            return self.abandon(cursor, "a token with `=>` needs a type: `token NAME: Type = …`");
        }
        cursor.eat("=>");
        let code = cursor.until(|c| self.ends_declaration(c));
        if code.is_empty() {
            return self.abandon(cursor, "expected the code that gives the token's value");
        }
        details.conversion = Some(code);
        Some(())
    }

    fn pattern(&mut self, cursor: &mut Cursor) -> Option<Matcher> {
        if cursor.peek().is_some_and(literals::is_raw) {
            let message = "with `#![tokens(…)]` a token is a pattern, not a regex\nhelp: write it as in `token NAME = Tok::Name;`";
            return self.abandon(cursor, message);
        }
        let ends = |c: &Cursor| c.sees("=>") || self.ends_declaration(c);
        let pattern = cursor.until(|c| c.sees_word("if") || ends(c));
        if pattern.is_empty() {
            return self.abandon(cursor, "expected a pattern, as in `token \"+\" = Tok::Plus;`");
        }
        Some(Matcher::Pattern(pattern, cursor.until(ends)))
    }

    fn skip(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Option<Skip> {
        if self.is_foreign() {
            return self.abandon(cursor, "with `#![tokens(…)]` there is no text to skip");
        }
        attributes.docs();
        if cursor.sees("=") || lacks_keyword(cursor) {
            return self.abandon(
                cursor,
                "a `skip` has no name and no `=`\nhelp: write `skip r\"regex\";`",
            );
        }
        let regex = self.regex(cursor, attributes.scan())?;
        self.end_of_token(cursor);
        Some(Skip { regex, label: attributes.label() })
    }

    pub(super) fn regex(
        &mut self,
        cursor: &mut Cursor,
        scan: Option<TokenStream>,
    ) -> Option<Regex> {
        let Some(TokenTree::Literal(literal)) = cursor.peek().cloned() else {
            let mut message = "expected a regex in a raw string, such as r\"[0-9]+\"".to_owned();
            let mut ahead = cursor.clone();
            if ahead.ident().is_some() && ahead.sees("::") {
                message += "\nhelp: for another lexer's tokens, put #![tokens(Type)] at the top";
            }
            return self.abandon(cursor, &message);
        };
        match literals::read(&literal) {
            Ok(Quoted::Raw(text)) => {
                let order = self.place(cursor.take()?.span().into()).source;
                Some(Regex { text, span: literal.span(), scan, order })
            }
            Ok(Quoted::Plain(text)) => self.abandon(cursor, &plain_regex(&text)),
            Err(misread) => self.abandon(cursor, &misread.message),
        }
    }

    pub(super) fn end_of_token(&mut self, cursor: &mut Cursor) {
        if !cursor.is_done() && !self.ends_declaration(cursor) {
            self.abandon::<()>(
                cursor,
                "expected `;`\nhelp: this takes one regex, which can have `|` inside it",
            );
        }
    }
}

/// The error for a plain string where a regex belongs.
fn plain_regex(text: &str) -> String {
    let is_sign = text.len() <= 3 && text.chars().all(|c| c.is_ascii_punctuation());
    let help = match is_sign || text.chars().all(char::is_alphanumeric) {
        true => format!(
            "{}; a fixed text can also stand in a rule as it is",
            literals::raw(&escaped(text))
        ),
        false => literals::raw(text),
    };
    format!("a regex goes in a raw string\nhelp: write {help}")
}

/// A regex that matches just `text`.
fn escaped(text: &str) -> String {
    let escape = |c| r"\.+*?()|[]{}^$#&-~".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}
