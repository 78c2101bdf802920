//! `token` and `skip` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::ends_declaration;
use super::literals::{self, Quoted};
use super::{Matcher, Name, Reader, Regex, Skip, TokenDeclaration, TokenDetails};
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

impl Reader<'_> {
    pub(super) fn token(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<TokenDeclaration> {
        let literal = cursor.try_read(|c| {
            let tree = c.take()?;
            Some(Name { text: literals::text(&tree)?, site: tree.span().into() })
        });
        let is_literal = literal.is_some();
        if is_literal && !self.is_foreign {
            let message = "a literal needs no declaration\nhelp: write it in the rules; \
                only `#![tokens(…)]` maps literals to patterns";
            self.diagnostics.error(literal?.site, message);
            cursor.until(|c| c.sees(";"));
            return None;
        }
        let Some(name) = literal.or_else(|| self.defined_name(cursor)) else {
            return self.abandon(cursor, "expected a name, as in `token NAME = r\"regex\";`");
        };
        let mut details = TokenDetails {
            label: attributes.label(),
            docs: attributes.docs(),
            allow_unused: attributes.allow_unused(),
            ..TokenDetails::default()
        };
        let scan = if self.is_foreign { None } else { attributes.scan() };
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
            self.diagnostics.error(cursor.since(start), "a token is defined with `=`, not `::=`");
        } else {
            if cursor.eat(":") {
                let value_type = cursor.until(|c| c.sees("=") || c.sees(";"));
                if value_type.is_empty() {
                    return self.abandon(cursor, "expected the token's type");
                }
                details.value_type = Some(value_type);
            }
            if !cursor.eat("=") {
                return self.abandon(cursor, "expected `=`, as in `token NAME = r\"regex\";`");
            }
        }
        let matcher = match self.is_foreign {
            true => self.pattern(cursor)?,
            false => Matcher::Regex(self.regex(cursor, scan)?),
        };
        self.conversion(cursor, details)?;
        self.end_of_token(cursor);
        Some(matcher)
    }

    fn conversion(&mut self, cursor: &mut Cursor, details: &mut TokenDetails) -> Option<()> {
        if !cursor.sees("=>") {
            let lacks_code = self.is_foreign && details.value_type.is_some();
            let message = "expected `=>` and the value, as in `token INT: i64 = Tok::Int(n) => n;`";
            return if lacks_code { self.abandon(cursor, message) } else { Some(()) };
        }
        if details.value_type.is_none() {
            return self.abandon(cursor, "a token with `=>` needs a type: `token NAME: Type = …`");
        }
        cursor.eat("=>");
        let code = cursor.until(ends_declaration);
        if code.is_empty() {
            return self.abandon(cursor, "expected the code that gives the token's value");
        }
        details.conversion = Some(code);
        Some(())
    }

    fn pattern(&mut self, cursor: &mut Cursor) -> Option<Matcher> {
        let ends = |c: &Cursor| c.sees("=>") || ends_declaration(c);
        let pattern = cursor.until(|c| c.sees_word("if") || ends(c));
        if pattern.is_empty() {
            return self.abandon(cursor, "expected a pattern, as in `token \"+\" = Tok::Plus;`");
        }
        Some(Matcher::Pattern(pattern, cursor.until(ends)))
    }

    pub(super) fn skip(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<Skip> {
        if self.is_foreign {
            return self.abandon(cursor, "with `#![tokens(…)]` there is no text to skip");
        }
        attributes.docs();
        let regex = self.regex(cursor, attributes.scan())?;
        self.end_of_token(cursor);
        Some(Skip { regex, label: attributes.label() })
    }

    fn regex(&mut self, cursor: &mut Cursor, scan: Option<TokenStream>) -> Option<Regex> {
        let Some(TokenTree::Literal(literal)) = cursor.peek().cloned() else {
            return self.abandon(cursor, "expected a regex in a raw string, such as r\"[0-9]+\"");
        };
        match literals::read(&literal) {
            Ok(Quoted::Raw(text)) => {
                let order = self.place(cursor.take()?.span().into()).source;
                Some(Regex { text, span: literal.span(), scan, order })
            }
            Ok(Quoted::Plain(text)) => {
                let raw = literals::raw(&text);
                self.abandon(cursor, &format!("a regex goes in a raw string\nhelp: write {raw}"))
            }
            Err(message) => self.abandon(cursor, &message),
        }
    }

    fn end_of_token(&mut self, cursor: &mut Cursor) {
        if !cursor.is_done() && !ends_declaration(cursor) {
            self.abandon::<()>(cursor, "expected `;`");
        }
    }
}
