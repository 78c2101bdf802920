//! Values that the user's code writes: `#[print]` functions, and the `Display` of typed tokens.

use super::Writer;
use crate::spelling::rust_type;
use descant_base::grammar::RuleId;
use descant_base::kinds::{FIRST_TOKEN, Kind};
use descant_base::settings::Print;
use descant_base::shapes::Type;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

const NUMBERS: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64";

impl Writer<'_, '_> {
    /// A function around each `#[print]`, so that its code is written once.
    pub(super) fn user_code(&self) -> TokenStream {
        let (grammar, mut items) = (self.program.grammar, TokenStream::new());
        for (kind, token) in grammar.kinds().zip(&grammar.tokens) {
            if let Some(Print::Function(code)) = &token.details.print {
                let ty = self.token_type(kind).unwrap_or(&Type::Lexeme);
                items.extend(self.function(&token_function(kind), ty, code));
            }
        }
        for (id, rule) in grammar.rules.iter().enumerate() {
            if let Some((_, code)) = &rule.settings.print {
                items.extend(self.function(&rule_function(id), &self.shapes.rule_types[id], code));
            }
        }
        items
    }

    fn function(&self, name: &Ident, ty: &Type, code: &TokenStream) -> TokenStream {
        let ty = rust_type(self.program, self.shapes, ty);
        let (formatter, result) =
            (quote!(&mut ::core::fmt::Formatter<'_>), quote!(::core::fmt::Result));
        // A closure needs its types given. A function is called as it is, so that `&String` fits `&str`.
        let callee = match code.to_string().contains('|') {
            true => quote!(::core::convert::identity::<fn(&#ty, #formatter) -> #result>(#code)),
            false => quote!((#code)),
        };
        let call = quote_spanned!(first_span(code)=> #callee(__value, __f));
        let [value, f] = ["__value", "__f"].map(|name| Ident::new(name, first_span(code)));
        quote!(fn #name<'src>(#value: &#ty, #f: #formatter) -> #result { #call })
    }

    pub(super) fn token(&self, kind: Kind, value: &TokenStream) -> TokenStream {
        let (constant, details) =
            (self.program.kind(kind), &self.program.grammar.token(kind).details);
        let function = match (&details.print, &details.value_type) {
            (Some(Print::Function(_)), _) => {
                let function = token_function(kind);
                quote!(#function)
            }
            (_, None) => return quote!(__out.token(#constant, #value);),
            (_, Some(ty)) if NUMBERS.split(' ').any(|number| ty.to_string() == number) => {
                return quote!(__out.number(#constant, #value););
            }
            (_, Some(ty)) => quote_spanned!(first_span(ty)=> <#ty as ::core::fmt::Display>::fmt),
        };
        quote!(__out.shown_token(#constant, &|__f| #function(#value, __f));)
    }

    pub(super) fn shown_rule(&self, rule: RuleId, value: &TokenStream) -> TokenStream {
        let function = rule_function(rule);
        quote!(__out.shown_rule(&|__f| #function(#value, __f));)
    }

    fn token_type(&self, kind: Kind) -> Option<&Type> {
        self.shapes.token_types[kind - FIRST_TOKEN].as_ref()
    }
}

fn token_function(kind: Kind) -> Ident {
    format_ident!("__print_token{kind}")
}

fn rule_function(rule: RuleId) -> Ident {
    format_ident!("__print_rule{rule}")
}

fn first_span(code: &TokenStream) -> Span {
    code.clone().into_iter().next().map_or_else(Span::call_site, |tree| tree.span())
}
