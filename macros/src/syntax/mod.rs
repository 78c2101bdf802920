//! Reads the macro's input. It reports each mistake, puts a placeholder there, and reads on.

mod ast;
mod attributes;
mod cursor;
mod items;
mod literals;
mod rules;
mod tokens;

pub use ast::*;

use crate::diagnostics::{Diagnostics, Site};
use crate::ebnf::Place;
use attributes::Attributes;
use cursor::Cursor;
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;

/// `input` is the runtime's path in parentheses, and then the grammar.
pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Source {
    let mut cursor = Cursor::new(input, Span::call_site());
    let runtime = cursor.group(Delimiter::Parenthesis).map_or(quote!(::descant), |p| p.stream());
    let options = Options { runtime, ..options(&mut cursor, diagnostics) };
    let mut reader = Reader { diagnostics, is_foreign: options.foreign_token.is_some(), places: 0 };
    let mut declarations = Vec::new();
    while !cursor.is_done() {
        if !cursor.eat(";") {
            declarations.extend(reader.declaration(&mut cursor));
        }
    }
    Source { options, declarations }
}

fn options(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Options {
    let mut attributes = Attributes::read(cursor, "#!");
    // The grammar has no item of its own that `//!` comments could go on.
    attributes.docs();
    let foreign_token = attributes.argument("tokens", "Token<'src>", Some).map(|(_, ty)| ty);
    let inspect = attributes.take("inspect").map_or(Inspect::Off, |(site, argument)| {
        if !cfg!(feature = "inspect") {
            diagnostics.error(site, "`#![inspect]` needs the feature `inspect` of `descant`");
        }
        match argument.map(|argument| argument.to_string()).as_deref() {
            None => Inspect::Also,
            Some("only") => Inspect::Only,
            Some(_) => {
                diagnostics.error(site, "expected `#![inspect]` or `#![inspect(only)]`");
                Inspect::Only
            }
        }
    });
    let options = Options {
        runtime: TokenStream::new(),
        ignore_case: foreign_token.is_none() && attributes.flag("ignore_case").is_some(),
        rewrite: attributes.flag("rewrite").is_some(),
        spanned: attributes.flag("spanned").is_some(),
        trace: attributes.flag("trace").is_some(),
        allow_unused: attributes.allow_unused(),
        derives: attributes.derives(),
        foreign_token,
        inspect,
    };
    attributes.finish(diagnostics);
    options
}

struct Reader<'a> {
    diagnostics: &'a mut Diagnostics,
    /// Whether tokens come from another lexer.
    is_foreign: bool,
    places: usize,
}

impl Reader<'_> {
    fn declaration(&mut self, cursor: &mut Cursor) -> Option<Declaration> {
        let start = cursor.span();
        if cursor.eat("#!") {
            cursor.group(Delimiter::Bracket);
            let message = "an attribute with `#!` goes at the top of the grammar";
            self.diagnostics.error(cursor.since(start), message);
            return None;
        }
        let mut attributes = Attributes::read(cursor, "#");
        let declaration = if rules::starts_rule(cursor) {
            self.rule(cursor, &mut attributes)
        } else if cursor.eat_word("token") {
            self.token(cursor, &mut attributes).map(Declaration::Token)
        } else if cursor.eat_word("skip") {
            self.skip(cursor, &mut attributes).map(Declaration::Skip)
        } else {
            self.rule(cursor, &mut attributes)
        };
        if declaration.is_some() {
            attributes.finish(self.diagnostics);
        }
        declaration
    }

    /// Reports `message` at the next tree, and skips the rest of the declaration.
    fn abandon<T>(&mut self, cursor: &mut Cursor, message: &str) -> Option<T> {
        self.diagnostics.error(cursor.span(), message);
        if !cursor.sees(";") {
            cursor.take();
        }
        cursor.until(ends_declaration);
        None
    }

    fn place(&mut self, site: Site) -> Place {
        self.places += 1;
        Place { site, source: self.places, id: 0 }
    }
}

/// Whether a `;` or another declaration comes next.
fn ends_declaration(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    Attributes::read(&mut ahead, "#");
    cursor.sees(";") || rules::starts_rule(&ahead) || tokens::starts_token_or_skip(&ahead)
}
