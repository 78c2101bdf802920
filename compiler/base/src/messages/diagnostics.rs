//! Errors and warnings, and how they reach rustc.

use crate::site::Site;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::collections::HashMap;

/// How many errors one habit gets.
const MAX_REPEATS: usize = 3;

/// Everything that one build has to say.
#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<(Site, String)>,
    warnings: Vec<(Span, &'static str, String)>,
    /// By headline, how often a habit has been met, and the index of the last error for it.
    habits: HashMap<String, (usize, usize)>,
    has_unknown_type: bool,
}

impl Diagnostics {
    /// The first line of `message` is its headline. Further lines start with `help:` or the like.
    pub fn error(&mut self, site: impl Into<Site>, message: impl Into<String>) {
        self.errors.push((site.into(), message.into()));
    }

    /// An error that a writer is likely to repeat all through a grammar. The last one shown counts
    /// the rest.
    pub fn habit(&mut self, site: impl Into<Site>, message: &str) {
        let headline = message.lines().next().unwrap_or_default();
        let (count, last) = self.habits.entry(headline.into()).or_default();
        *count += 1;
        if *count <= MAX_REPEATS {
            *last = self.errors.len();
            self.error(site, message);
        }
    }

    /// A type for a value that an error has left unknown. rustc accepts any use of it.
    pub fn unknown_type(&mut self) -> TokenStream {
        self.has_unknown_type = true;
        quote!(__descant_error::Unknown<'src>)
    }

    /// Points at a second place for the error before. Stable Rust has no notes, so it is an error too.
    pub fn pointer(&mut self, site: impl Into<Site>, message: &str) {
        self.error(site, format!("note: {message}"));
    }

    /// `topic` is an identifier, which rustc shows before the message.
    pub fn warning(&mut self, span: Span, topic: &'static str, message: String) {
        self.warnings.push((span, topic, message));
    }

    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    pub fn messages(&self) -> impl Iterator<Item = &str> {
        self.errors.iter().map(|(_, message)| message.as_str())
    }

    pub fn to_tokens(&self) -> TokenStream {
        let mut errors = self.errors.clone();
        for &(count, last) in self.habits.values().filter(|(count, _)| *count > MAX_REPEATS) {
            errors[last].1 +=
                &format!("\nnote: this comes {count} times in the grammar, and is not shown again");
        }
        let mut tokens: TokenStream = errors.iter().map(compile_error).collect();
        // rustc shows a repeated error once, and does not miss names in a module that has one.
        if let Some(again) = errors.first().filter(|_| self.has_unknown_type).map(compile_error) {
            tokens.extend(quote!(mod __descant_error { #again }));
        }
        // Warnings about a grammar with errors are mostly their echoes.
        if self.errors.is_empty() {
            tokens.extend(self.warnings.iter().map(deprecation));
        }
        tokens
    }
}

/// rustc underlines a macro call from its first token to its last, which joins the two spans.
fn compile_error((site, message): &(Site, String)) -> TokenStream {
    let mut arguments =
        Group::new(Delimiter::Brace, TokenTree::from(Literal::string(message)).into());
    arguments.set_span(site.end);
    quote_spanned!(site.start=> ::core::compile_error! #arguments)
}

/// Using a deprecated item is the only way for a macro to warn on stable Rust.
fn deprecation((span, topic, message): &(Span, &'static str, String)) -> TokenStream {
    let (declared, used) = (Ident::new(topic, Span::call_site()), Ident::new(topic, *span));
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const fn #declared() {}
            #used();
        };
    }
}
