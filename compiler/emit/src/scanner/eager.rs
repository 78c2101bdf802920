//! `__lex` for a parser that reads each token as it takes the one before.
//!
//! It only picks a function by the first byte and jumps there. One function for all tokens would
//! save registers and load vector constants even for a comma.

use super::bytes;
use super::groups::Group;
use crate::kinds::kind_constant;
use descant_base::loops::Loops;
use descant_lexer::Lexer;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn items(lexer: &Lexer, groups: &[Group]) -> TokenStream {
    let (mut items, mut arms) = (past_skips(groups), TokenStream::new());
    for group in groups.iter().filter(|group| group.ascii != 0) {
        let (first, scan) = (bytes::listed_pattern(group.ascii), &group.name);
        let take = match group.constant.map(|kind| kind_constant(&lexer.kind_names, kind)) {
            _ if group.skips => quote!(__lex_past_skips(__text, __start)),
            Some(kind) => quote!(__text.set_token(__start, (#kind, __start + 1))),
            None => {
                let name = format_ident!("{scan}_and_set");
                let inline = if group.is_simple { quote!(inline) } else { quote!(inline(never)) };
                items.extend(quote! {
                    #[#inline]
                    fn #name(__text: &mut __rt::Text<'_>, __start: __rt::usize) {
                        let __match = #scan(__text, __start);
                        __text.set_token(__start, __match);
                    }
                });
                quote!(#name(__text, __start))
            }
        };
        arms.extend(quote!(#first => #take,));
    }
    // Whether a space comes between two tokens is hard to predict, so it is passed with no branch.
    let blanks = groups.iter().any(|group| group.is_blanks).then(|| {
        quote! {
            let __is_space = __rt::scan::byte(__text.source().as_bytes(), __start) == b' ';
            let __start = __start + __is_space as __rt::usize;
        }
    });
    let non_ascii = bytes::non_ascii_pattern();
    items.extend(quote! {
        #[inline(never)]
        fn __lex(__text: &mut __rt::Text<'_>, __start: __rt::usize) {
            #blanks
            match __rt::scan::byte(__text.source().as_bytes(), __start) {
                #arms
                #non_ascii => __lex_past_skips(__text, __start),
                _ => __text.set_end_or_invalid(__start),
            }
        }

        #[inline]
        fn __advance(__text: &mut __rt::Text<'_>) {
            let __start = __text.last_end;
            __lex(__text, __start);
        }
    });
    items
}

/// Goes on from a byte that may begin skipped text. It calls `__lex` back only on one that cannot.
fn past_skips(groups: &[Group]) -> TokenStream {
    let arms = groups.iter().filter(|group| group.skips && group.ascii != 0).map(|group| {
        let (first, scan) = (bytes::pattern(group.ascii), &group.name);
        quote!(#first => #scan(__text, __start),)
    });
    let non_ascii = bytes::non_ascii_pattern();
    quote! {
        #[inline(never)]
        fn __lex_past_skips(__text: &mut __rt::Text<'_>, mut __start: __rt::usize) {
            loop {
                let __match = match __rt::scan::byte(__text.source().as_bytes(), __start) {
                    #(#arms)*
                    #non_ascii => __non_ascii_token(__text, __start),
                    _ => return __lex(__text, __start),
                };
                if __match.0 != __rt::SKIP {
                    return __text.set_token(__start, __match);
                }
                __start = __match.1;
            }
        }
    }
}
