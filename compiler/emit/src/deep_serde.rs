//! Makes a derived `Serialize` check the stack where the tree nests with no `Node` on the way.

use super::spelling::{generics, tree_type};
use super::{Program, allow_lints, passed_on};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::{Field, Tree, Type, Variant};
use proc_macro2::TokenStream;
use quote::quote;

pub fn helper(program: &Program<'_, '_>, tree: &Tree<'_>, serde: &TokenStream) -> TokenStream {
    let (runtime, allow, generics, ty) =
        (program.runtime(), allow_lints(), generics(tree), tree_type(tree));
    quote! {
        #allow
        impl #generics #ty {
            fn __serialize<__T: #serde::Serialize, __S: #serde::Serializer>(
                __field: &__T,
                __serializer: __S,
            ) -> #runtime::Result<__S::Ok, __S::Error> {
                #runtime::deep(|| __T::serialize(__field, __serializer))
            }
        }
    }
}

/// The attribute that sends a field through the helper. `attributes` are those that it has.
pub fn attribute(
    tree: &Tree<'_>,
    variant: &Variant<'_>,
    field: &Field,
    attributes: &TokenStream,
) -> Option<TokenStream> {
    let mut holds_trees = false;
    field.ty.leaves(false, &mut |leaf, in_vec| {
        holds_trees |= matches!((leaf, in_vec), (Type::Tree(_), true) | (Type::Node(_), _));
    });
    // serde takes one function for a field, and the user's comes first.
    let written = format!("{attributes} {}", passed_on::of_variant(variant));
    let words = written.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_taken = words.any(|word| matches!(word, "with" | "serialize_with"));
    let helper = format!("{}::__serialize", names::ident(&tree.name, tree.span));
    (holds_trees && !is_taken).then(|| quote!(#[serde(serialize_with = #helper)]))
}
