//! The functions that pick a group by the first character, and pass over skipped text.

use super::groups::Group;
use super::step::class_pattern;
use super::{bytes, eager};
use crate::kinds::kind_constant;
use descant_base::loops::Loops;
use descant_lexer::{ByteOrderMark, Dfa, Lexer};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn items(lexer: &Lexer, groups: &[Group], fused: bool) -> TokenStream {
    let mut items = non_ascii_token(lexer, groups);
    match fused {
        true => items.extend([fused_lex(), fused_advance(lexer, groups)]),
        false => items.extend(eager::items(lexer, groups)),
    }
    items.extend(token(lexer, groups));
    items.extend(class_table(lexer));
    items
}

/// A fused parser needs this only for errors and for `tokens`.
fn fused_lex() -> TokenStream {
    quote! {
        fn __lex(__text: &mut __rt::Text<'_>, __start: __rt::usize) {
            let __start = __skip(__text, __start);
            let __match = __token(__text, __start);
            __text.set_token(__start, __match);
        }
    }
}

/// Only the test for skipped text is inlined into the parser.
fn fused_advance(lexer: &Lexer, groups: &[Group]) -> TokenStream {
    let skipping = || groups.iter().filter(|group| group.skips);
    let (mut firsts, mut names) = (Vec::new(), Vec::new());
    for Group { name, ascii, .. } in skipping().filter(|group| group.ascii != 0) {
        firsts.push(bytes::pattern(*ascii));
        names.push(quote!(#name));
    }
    if skipping().any(|group| !group.non_ascii.is_empty()) {
        firsts.push(bytes::non_ascii_pattern());
        names.push(quote!(__non_ascii_token));
    }
    // Any test that passes all the first bytes will do, and one comparison is the cheapest.
    let is_low = skipping().all(|group| group.non_ascii.is_empty() && group.ascii >> b'!' == 0);
    let may_skip =
        if is_low && !firsts.is_empty() { vec![quote!(0..=b' ')] } else { firsts.clone() };
    let mut skip = quote! {
        while let (__rt::SKIP, __end) = match __rt::scan::byte(__text.source().as_bytes(), __start) {
            #(#firsts => #names(__text, __start),)*
            _ => (__rt::INVALID, __start),
        } {
            __start = __end;
        }
        __start
    };
    // Where only blanks are skipped, one run is all there can be.
    if let ([first], [name]) = (&firsts[..], &names[..])
        && skipping().all(|it| it.is_blanks && !lexer.dfa.states[it.states[0]].edges.is_empty())
    {
        skip = quote!(match __rt::scan::byte(__text.source().as_bytes(), __start) {
            #first => #name(__text, __start).1,
            _ => __start,
        });
    }
    quote! {
        #[inline]
        fn __advance(__text: &mut __rt::Text<'_>) {
            let __start = __text.last_end;
            __text.pos = match __rt::scan::byte(__text.source().as_bytes(), __start) {
                #(#may_skip => __skip(__text, __start),)*
                _ => __start,
            };
        }

        #[inline(never)]
        fn __skip(__text: &mut __rt::Text<'_>, mut __start: __rt::usize) -> __rt::usize {
            #skip
        }
    }
}

/// The longest match at an offset.
fn token(lexer: &Lexer, groups: &[Group]) -> TokenStream {
    let arms = groups.iter().filter(|group| group.ascii != 0).map(|group| {
        let (first, name) = (bytes::listed_pattern(group.ascii), &group.name);
        match group.constant.map(|kind| kind_constant(&lexer.kind_names, kind)) {
            Some(kind) => quote!(#first => (#kind, __start + 1),),
            None => quote!(#first => #name(__text, __start),),
        }
    });
    let non_ascii = bytes::non_ascii_pattern();
    quote! {
        fn __token(__text: &mut __rt::Text<'_>, __start: __rt::usize) -> __rt::Match {
            match __rt::scan::byte(__text.source().as_bytes(), __start) {
                #(#arms)*
                __rt::scan::NO_BYTE => (__rt::END, __start),
                #non_ascii => __non_ascii_token(__text, __start),
                _ => __text.no_match(__start),
            }
        }
    }
}

fn non_ascii_token(lexer: &Lexer, groups: &[Group]) -> TokenStream {
    let arms = groups.iter().filter(|group| !group.non_ascii.is_empty()).map(|group| {
        let (classes, name) = (class_pattern(&group.non_ascii), &group.name);
        quote!(#classes => #name(__text, __start),)
    });
    let mut scan = quote! {
        match __rt::class_of(__text.source(), __start, __CLASSES).0 {
            #(#arms)*
            _ => __text.no_match(__start),
        }
    };
    if lexer.byte_order_mark != ByteOrderMark::AsAnyCharacter {
        let keeps_alone = lexer.byte_order_mark == ByteOrderMark::KeptAlone;
        scan = quote!(let __match = #scan; __text.refuse_mark(__start, __match, #keeps_alone));
    }
    quote! {
        #[inline(never)]
        fn __non_ascii_token(__text: &mut __rt::Text<'_>, __start: __rt::usize) -> __rt::Match {
            #scan
        }
    }
}

pub fn class_runs(dfa: &Dfa) -> impl Iterator<Item = TokenStream> {
    dfa.alphabet.runs.iter().map(|&(first, class)| {
        let (first, class) =
            (Literal::u32_unsuffixed(first.into()), Literal::usize_unsuffixed(class));
        quote!((#first, #class))
    })
}

fn class_table(lexer: &Lexer) -> TokenStream {
    let runs = class_runs(&lexer.dfa);
    quote! {
        static __CLASSES: &[(::core::primitive::u32, ::core::primitive::u16)] = &[#(#runs),*];
    }
}
