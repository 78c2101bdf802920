//! Functions around the user's own code. Each piece is written once, and sees only its labels.

use super::{guards, returns};
use crate::{Program, spelling};
use descant_base::grammar::Token;
use descant_base::kinds::Kind;
use descant_base::loops::Loops;
use descant_base::settings::Matcher;
use descant_base::shapes::{Action, Shapes, Type};
use descant_base::trees::{is_mark, is_word};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

pub fn action_name(action: usize) -> Ident {
    format_ident!("__action{action}")
}

pub fn conversion_name(kind: Kind) -> Ident {
    format_ident!("__convert{kind}")
}

/// It needs only the types, and so can be written for a grammar with errors.
pub fn user_code(program: &Program<'_, '_>, shapes: &Shapes<'_>) -> TokenStream {
    UserCode { program, shapes }.items()
}

/// Takes a clone of the current token. A `token` type that is not `Clone` is blamed where it is written.
pub fn take_clone(token: &TokenStream) -> TokenStream {
    quote!(__p.input.take_clone(|__token| <#token as ::core::clone::Clone>::clone(__token)))
}

impl Program<'_, '_> {
    /// The type of `#![error(…)]`, which only the user's own code fails with.
    pub(super) fn error_type(&self, is_own: bool) -> Option<&TokenStream> {
        self.grammar.options.error.as_ref().filter(|_| is_own)
    }
}

struct UserCode<'a, 'g> {
    program: &'a Program<'a, 'g>,
    shapes: &'a Shapes<'g>,
}

impl UserCode<'_, '_> {
    fn rust_type(&self, ty: &Type) -> TokenStream {
        spelling::rust_type(self.program, self.shapes, ty)
    }

    fn items(&self) -> TokenStream {
        let grammar = self.program.grammar;
        let mut items: TokenStream = self
            .shapes
            .actions
            .iter()
            .enumerate()
            .map(|(index, action)| self.action(index, action))
            .collect();
        for ((kind, token), ty) in
            grammar.kinds().zip(&grammar.tokens).zip(&self.shapes.token_types)
        {
            items.extend(ty.as_ref().map(|ty| self.conversion(kind, token, ty)));
        }
        items.extend(grammar.options.foreign_token.as_ref().map(|token| self.classifier(token)));
        items.extend(guards::functions(grammar));
        items
    }

    fn action(
        &self,
        index: usize,
        Action { code, parameters, sees_span, state, result }: &Action,
    ) -> TokenStream {
        let span = if *sees_span {
            Ident::new("span", code.span())
        } else {
            Ident::new("_", Span::call_site())
        };
        let (names, types) = (
            parameters.iter().map(|(name, _)| name),
            parameters.iter().map(|(_, ty)| self.rust_type(ty)),
        );
        let arena = self.program.arena_parameter(code.span());
        let state = state.as_ref().zip(self.program.grammar.options.state.as_ref());
        let state = state.map(|(name, ty)| quote!(#name: &mut #ty,));
        self.fallible_function(
            &action_name(index),
            &quote!(#(mut #names: #types,)* #span: __rt::Span, #state #arena),
            result,
            &quote!(#code),
            true,
        )
    }

    fn fallible_function(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        result: &Type,
        code: &TokenStream,
        is_own: bool,
    ) -> TokenStream {
        let result = self.rust_type(result);
        let error = self.program.error_type(is_own).cloned().unwrap_or(quote!(__rt::ActionError));
        let code = returns::as_value(code, &result);
        quote! {
            #[inline]
            fn #name<'src>(#parameters) -> __rt::Result<#result, #error> {
                let __result: #result = #code;
                __rt::Ok(__result)
            }
        }
    }

    fn conversion(&self, kind: Kind, token: &Token, ty: &Type) -> TokenStream {
        let (name, conversion) = (&token.name.text, &token.details.conversion);
        let (raw, code) = match (&token.details.matcher, conversion) {
            (Some(Matcher::Pattern(pattern, _)), _) => {
                let unmatched =
                    quote!(::core::unreachable!("the token was classified by this pattern"));
                (
                    Type::Taken,
                    quote!(match __raw.0 { __rt::Some(#pattern) => #conversion, _ => #unmatched }),
                )
            }
            (_, Some(code)) => (Type::Lexeme, applied_to_text(code)),
            (_, None) => (Type::Lexeme, from_text(name, &self.rust_type(ty))),
        };
        let raw = self.rust_type(&raw);
        let written = conversion.iter().flat_map(TokenStream::clone).last();
        let arena =
            self.program.arena_parameter(written.map_or_else(Span::call_site, |it| it.span()));
        self.fallible_function(
            &conversion_name(kind),
            &quote!(__raw: #raw, #arena),
            ty,
            &code,
            conversion.is_some(),
        )
    }

    /// If it `is_selected`, the arm is taken only where the parser expects the token.
    fn class_arm(&self, kind: Kind, token: &Token, is_selected: bool) -> Option<TokenStream> {
        let Some(Matcher::Pattern(pattern, guard)) = &token.details.matcher else { return None };
        // A string literal does not match through a reference by itself.
        let is_name = |tree| matches!(tree, TokenTree::Ident(_) | TokenTree::Group(_));
        let has_names = pattern.clone().into_iter().any(is_name);
        let pattern = if has_names { quote!(#pattern) } else { quote!(&(#pattern)) };
        let kind = self.program.kind(kind);
        if !is_selected {
            return Some(quote!(#pattern #guard => #kind,));
        }
        let condition = (!guard.is_empty()).then(|| {
            let condition = guard.clone().into_iter().skip(1);
            quote!(&& (#(#condition)*))
        });
        Some(quote!(#pattern if __rt::contains(__expected, #kind) #condition => #kind,))
    }

    /// Tells the kinds of another lexer's tokens apart, by reference.
    fn classifier(&self, token_type: &TokenStream) -> TokenStream {
        let grammar = self.program.grammar;
        let contextual = grammar.contextual_tokens();
        let arms = |selects: bool| {
            let tokens = grammar.kinds().zip(&grammar.tokens);
            let is_selected = |kind| selects && contextual.contains(kind);
            tokens
                .filter_map(|(kind, token)| self.class_arm(kind, token, is_selected(kind)))
                .collect_vec()
        };
        // A pattern that can never win is worth the user's attention.
        let lint = contextual.is_empty().then(|| quote!(#[warn(unreachable_patterns)]));
        let select = (!contextual.is_empty()).then(|| {
            let arms = arms(true);
            quote! {
                fn __select<'src>(__token: &#token_type, __expected: &[::core::primitive::u64]) -> __rt::Kind {
                    #[warn(unreachable_patterns)]
                    match __token {
                        #(#arms)*
                        #[allow(unreachable_patterns)]
                        _ => __rt::INVALID,
                    }
                }
            }
        });
        let arms = arms(false);
        quote! {
            #select
            // The one place that needs `Debug`, so that a type without it is one error.
            fn __debug<'src>(__token: &#token_type, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                <#token_type as ::core::fmt::Debug>::fmt(__token, __f)
            }

            fn __classify<'src>(__token: &#token_type) -> __rt::Kind {
                #lint
                match __token {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => __rt::INVALID,
                }
            }
        }
    }
}

/// The one place that has bounds on the `error` type, so that each that it misses is one error.
pub fn error_keeper(error: &TokenStream) -> TokenStream {
    quote! {
        fn __failed_with(__p: &mut __State<'_, '_>, __error: #error, __span: __rt::Span) -> __rt::Failed {
            __p.failed_with::<#error>(__error, __span)
        }
    }
}

/// The conversion of a token that has a type and no code.
fn from_text(name: &str, ty: &TokenStream) -> TokenStream {
    let first = ty.clone().into_iter().next();
    if first.as_ref().is_some_and(|first| is_mark(first, '&')) {
        return quote!(__raw.as_str());
    }
    // A type without `FromStr` is blamed where it is written.
    let (span, text) = (first.map_or_else(Span::call_site, |it| it.span()), quote!(__raw.as_str()));
    quote_spanned!(span=> __rt::from_text::<#ty>(#name, #text)?)
}

/// A closure is taken apart, so that its `?` leaves the function around it.
fn applied_to_text(code: &TokenStream) -> TokenStream {
    let mut trees = unwrapped(code.clone()).into_iter().skip_while(|tree| is_word(tree, "move"));
    if !trees.next().is_some_and(|first| is_mark(&first, '|')) {
        // Only a bound tells a closure further in what its parameter is.
        return match code.to_string().contains('|') {
            true => quote!(__rt::apply(__raw.as_str(), #code)),
            false => quote!((#code)(__raw.as_str())),
        };
    }
    let parameter: TokenStream = trees.by_ref().take_while(|tree| !is_mark(tree, '|')).collect();
    let body = trees.collect_vec();
    let body = match &body[..] {
        [minus, greater, ty @ .., block] if is_mark(minus, '-') && is_mark(greater, '>') => {
            quote!(let __value: #(#ty)* = #block; __value)
        }
        _ => quote!(#(#body)*),
    };
    quote!({
        let #parameter = __raw.as_str();
        #body
    })
}

/// `code` without the parentheses around it, or the invisible ones of a `macro_rules!` fragment.
fn unwrapped(code: TokenStream) -> TokenStream {
    let mut trees = code.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(group)), None)
            if matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis) =>
        {
            unwrapped(group.stream())
        }
        _ => code,
    }
}
