//! What `#[attr]` and `#[field_attr]` put on generated types.

use super::Program;
use descant_base::settings::RustAttribute;
use descant_base::shapes::{Shapes, Tree, Variant};
use proc_macro2::TokenStream;
use quote::quote;

pub fn of_type(program: &Program<'_, '_>, tree: &Tree<'_>) -> TokenStream {
    let rule = &program.grammar.rules[tree.rule];
    let own = rule.settings.attributes.iter().filter(|_| tree.is_rule);
    // A struct has no variant, so it takes those of its one alternative.
    let inner = rule.alternatives.iter().filter(|_| tree.is_struct).flat_map(|it| &it.attributes);
    distinct(program.grammar.options.attributes.iter().chain(own).chain(inner))
}

pub fn of_variant(variant: &Variant<'_>) -> TokenStream {
    distinct(variant.alternatives.iter().flat_map(|alternative| &alternative.attributes))
}

pub fn of_field(shapes: &Shapes<'_>, variant: &Variant<'_>, index: usize) -> TokenStream {
    let items = variant.alternatives.iter().filter_map(|alternative| {
        alternative.items.iter().filter(|item| shapes.item_type(item).is_some()).nth(index)
    });
    distinct(items.flat_map(|item| &item.field_attributes))
}

/// Alternatives that share a variant may each repeat its attributes.
fn distinct<'a>(attributes: impl Iterator<Item = &'a RustAttribute>) -> TokenStream {
    let (mut seen, mut tokens) = (Vec::new(), TokenStream::new());
    for RustAttribute { content, .. } in attributes {
        if !seen.contains(&content.to_string()) {
            seen.push(content.to_string());
            tokens.extend(quote!(#[#content]));
        }
    }
    tokens
}
