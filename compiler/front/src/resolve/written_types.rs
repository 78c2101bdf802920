//! Makes the types that the user wrote fit to stand in fields, parameters and results alike.

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::loops::{Loops, PushAll};
use descant_base::trees::{is_mark, is_word, mentions};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// A lifetime that is left out becomes `'src`. A type that could not be named in every place is an
/// error, and becomes the unknown type.
pub fn check(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let of_rules = grammar.rules.iter_mut().map(|rule| &mut rule.settings.action_type);
    let of_tokens = grammar.tokens.iter_mut().map(|token| &mut token.details.value_type);
    for ty in of_rules.chain(of_tokens).chain([&mut grammar.options.foreign_token]).flatten() {
        let reader = Reader { binds_lifetimes: mentions(ty, &["for"]) };
        *ty = reader.completed(ty.clone(), false).unwrap_or_else(|(span, message)| {
            diagnostics.error(span, message);
            diagnostics.unknown_type()
        });
    }
}

struct Reader {
    binds_lifetimes: bool,
}

type Fault = (Span, String);

impl Reader {
    /// In the signature of a function type, lifetimes that are left out are the function's own.
    fn completed(&self, ty: TokenStream, mut in_signature: bool) -> Result<TokenStream, Fault> {
        let trees = ty.into_iter().collect_vec();
        let mut output = Vec::new();
        for (at, tree) in trees.iter().enumerate() {
            let follows = |mark| at > 0 && is_mark(&trees[at - 1], mark);
            match tree {
                // An array's length is no type.
                _ if is_mark(tree, ';') => {
                    output.extend_from_slice(&trees[at..]);
                    break;
                }
                TokenTree::Ident(name) if follows('\'') => {
                    output.push(self.lifetime(name, in_signature)?.into())
                }
                TokenTree::Ident(word) if word == "impl" => {
                    let message = "`impl Trait` cannot be the type of a rule or token\n\
                        help: name the type, or use `Box<dyn Trait>`";
                    return Err((word.span(), message.into()));
                }
                TokenTree::Ident(word) if word == "_" => {
                    return Err((
                        word.span(),
                        "this type cannot be inferred\nhelp: write it out".into(),
                    ));
                }
                TokenTree::Group(group)
                    if !follows('!') && group.delimiter() != Delimiter::Brace =>
                {
                    let mut completed = Group::new(
                        group.delimiter(),
                        self.completed(group.stream(), in_signature)?,
                    );
                    completed.set_span(group.span());
                    output.push(completed.into());
                }
                _ => output.push(tree.clone()),
            }
            in_signature |= ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| is_word(tree, word));
            if is_mark(tree, '&') && !in_signature && !trees.get(at + 1).is_some_and(is_lifetime) {
                let mut apostrophe = Punct::new('\'', Spacing::Joint);
                apostrophe.set_span(tree.span());
                output.push_all([apostrophe.into(), Ident::new("src", tree.span()).into()]);
            }
        }
        Ok(output.into_iter().collect())
    }

    fn lifetime(&self, name: &Ident, in_signature: bool) -> Result<Ident, Fault> {
        match &*name.to_string() {
            "_" if !in_signature => Ok(Ident::new("src", name.span())),
            "_" | "src" | "static" => Ok(name.clone()),
            _ if self.binds_lifetimes => Ok(name.clone()),
            _ => {
                let message = format!(
                    "there is no lifetime `'{name}` here\nhelp: that of the input is `'src`"
                );
                Err((name.span(), message))
            }
        }
    }
}

/// One from `macro_rules!` can be in an invisible group.
fn is_lifetime(tree: &TokenTree) -> bool {
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| is_lifetime(&first))
        }
        _ => is_mark(tree, '\''),
    }
}
