//! Reads the macro's input. It reports each mistake, puts a placeholder there, and reads on.

mod alternatives;
mod ast;
mod attributes;
mod context;
mod cursor;
mod escapes;
mod fragments;
mod habits;
mod heads;
mod items;
mod literals;
mod rules;
mod steering;
mod tokens;
mod tooling;

pub use ast::*;

use attributes::Attributes;
use cursor::Cursor;
use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Place;
use descant_base::loops::{Loops, PushAll};
use descant_base::settings::{Inspect, Options};
use descant_base::site::Site;
use descant_base::sorted::SortedSet;
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;

/// `input` is the runtime's path in parentheses, and then the grammar.
pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Source {
    let mut cursor = Cursor::new(input, Span::call_site());
    let runtime = cursor.group(Delimiter::Parenthesis).map_or(quote!(::descant), |p| p.stream());
    let options = Options { runtime, ..options(&mut cursor, diagnostics) };
    let mut reader = Reader {
        diagnostics,
        source: Source { options, ..Source::default() },
        defined: heads::defined_names(cursor.clone()),
        places: 0,
        habit: None,
        is_in_template: false,
        rule_has_type: false,
        failed_attributes: Vec::new(),
        is_lost: false,
    };
    while !cursor.is_done() {
        if !cursor.eat(";") {
            reader.declaration(&mut cursor);
        }
    }
    reader.source
}

fn options(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Options {
    let mut attributes = Attributes::read(cursor, "#!");
    attributes.append(late_options(cursor.clone(), diagnostics));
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
    let lossless = attributes.lossless(foreign_token.is_some(), inspect, diagnostics);
    let options = Options {
        runtime: TokenStream::new(),
        contextual: attributes.flag("contextual").is_some(),
        layout: context::layout(&mut attributes, foreign_token.is_some(), diagnostics),
        lookahead: context::lookahead(&mut attributes),
        ignore_case: foreign_token.is_none() && attributes.flag("ignore_case").is_some(),
        rewrite: attributes.flag("rewrite").is_some(),
        spanned: attributes.flag("spanned").is_some(),
        trace: attributes.flag("trace").is_some(),
        allow_unused: attributes.allow_unused(),
        derives: attributes.derives(),
        foreign_token,
        inspect,
        state: attributes.argument("state", "Scope", Some).map(|(_, ty)| ty),
        error: attributes.argument("error", "MyError", Some).map(|(_, ty)| ty),
        flags: Vec::new(),
        arena: attributes.featured("arena", cfg!(feature = "arena"), diagnostics).is_some(),
        lossless,
        visit: attributes.featured("visit", cfg!(feature = "visit"), diagnostics).is_some(),
        print: attributes.featured("print", cfg!(feature = "print"), diagnostics),
        attributes: attributes.passed_on("attr"),
    };
    attributes.finish(diagnostics);
    options
}

/// Reports the inner attributes that are not at the top. They apply all the same.
fn late_options(mut cursor: Cursor, diagnostics: &mut Diagnostics) -> Attributes {
    let mut attributes = Attributes::default();
    while !cursor.is_done() {
        let start = cursor.span();
        let late = Attributes::read(&mut cursor, "#!");
        if late.is_empty() {
            cursor.take();
        } else {
            let message = "an attribute with `#!` goes at the top of the grammar";
            diagnostics.error(cursor.since(start), message);
            attributes.append(late);
        }
    }
    attributes
}

struct Reader<'a> {
    diagnostics: &'a mut Diagnostics,
    source: Source,
    /// See [`heads::defined_names`].
    defined: SortedSet<String>,
    places: usize,
    /// The sign that the last faulty rule had in place of `::=`.
    habit: Option<&'static str>,
    is_in_template: bool,
    rule_has_type: bool,
    /// The attributes of the current declaration that have errors.
    failed_attributes: Vec<String>,
    /// Whether the current alternative has had an error after which its meaning is a guess.
    is_lost: bool,
}

impl Reader<'_> {
    fn declaration(&mut self, cursor: &mut Cursor) {
        if !Attributes::read(cursor, "#!").is_empty() {
            return;
        }
        let start = cursor.span();
        let mut attributes = Attributes::read(cursor, "#");
        if cursor.is_done() || cursor.sees(";") {
            let message = "expected a rule, a `token` or a `skip` after this";
            return self.diagnostics.error(cursor.since(start), message);
        }
        if let Some(fragment) = self.fragment(cursor, &mut attributes) {
            self.source.fragments.push(fragment);
            return self.finish(attributes);
        }
        if self.flags(cursor) {
            attributes.docs();
            return self.finish(attributes);
        }
        let is_keyword = cursor.sees_word("token") || cursor.sees_word("skip");
        let declaration = match is_keyword && !heads::starts_rule(cursor, None) {
            true => self.token_or_skip(cursor, &mut attributes),
            false => self.rule(cursor, &mut attributes),
        };
        let Some(mut declaration) = declaration else { return };
        self.finish(attributes);
        // An attribute that missed its mark should not bring on the conflict that it was meant for.
        let failed = std::mem::take(&mut self.failed_attributes);
        match &mut declaration {
            Declaration::Rule(rule) => {
                rule.settings.has_failed_attribute =
                    failed.iter().any(|it| attributes::settles_conflicts(it));
            }
            _ => self.source.options.rewrite |= failed.iter().any(|name| name == "rewrite"),
        }
        self.source.declarations.push(declaration);
    }

    fn finish(&mut self, attributes: Attributes) {
        self.failed_attributes.push_all(attributes.finish(self.diagnostics));
    }

    /// Whether tokens come from another lexer.
    fn is_foreign(&self) -> bool {
        self.source.options.foreign_token.is_some()
    }

    /// Reports `message` at the next tree, and skips the rest of the declaration.
    fn abandon<T>(&mut self, cursor: &mut Cursor, message: &str) -> Option<T> {
        self.diagnostics.habit(cursor.next_site(), message);
        if !cursor.sees(";") {
            self.skip_tree(cursor);
        }
        self.skip_declaration(cursor);
        None
    }

    fn skip_declaration(&mut self, cursor: &mut Cursor) {
        while !cursor.is_done() && !self.ends_declaration(cursor) {
            self.skip_tree(cursor);
        }
    }

    fn skip_tree(&mut self, cursor: &mut Cursor) {
        match heads::name(cursor) {
            Some(name) => _ = self.source.skipped_names.insert(name.text),
            None => _ = cursor.take(),
        }
    }

    /// Whether a `;` or another declaration comes next.
    fn ends_declaration(&self, cursor: &Cursor) -> bool {
        let mut ahead = cursor.clone();
        Attributes::read(&mut ahead, "#");
        cursor.sees(";")
            || !Attributes::read(&mut cursor.clone(), "#!").is_empty()
            || heads::starts_rule(&ahead, self.habit)
            || tokens::starts_token_or_skip(&ahead)
            || fragments::starts_fragment(&ahead)
    }

    fn place(&mut self, site: Site) -> Place {
        self.places += 1;
        Place { site, source: self.places, id: 0 }
    }
}
