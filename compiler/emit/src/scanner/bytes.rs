//! Sets of bytes as code: patterns, and scans over runs. A `u128` has a bit for each ASCII byte.

use descant_base::loops::Loops;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A run over this many ASCII bytes is likely to be long: the body of a string or a comment.
const WIDE: u32 = 80;
/// Each range costs a vector scan up to four instructions a step.
const MAX_VECTOR_RANGES: usize = 6;

/// The pattern for a set that is not empty.
pub fn pattern(ascii: u128) -> TokenStream {
    let ranges = ranges(ascii).into_iter().map(|(low, high)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// The same without ranges, which rustc tests one by one where it could use a jump table.
pub fn listed_pattern(ascii: u128) -> TokenStream {
    let bytes = (0..128).filter(|&byte| contains(ascii, byte)).map(Literal::byte_character);
    quote!(#(#bytes)|*)
}

/// The pattern for the first byte of any character past ASCII.
pub fn non_ascii_pattern() -> TokenStream {
    quote!(0x80..=0xF4)
}

pub fn contains(ascii: u128, byte: u8) -> bool {
    ascii >> byte & 1 != 0
}

/// The bytes on which a state stays where it is.
#[derive(Clone, Copy)]
pub struct Run {
    pub ascii: u128,
    /// Whether it has all bytes past ASCII.
    pub non_ascii: bool,
}

impl Run {
    /// An expression for the end of the run that starts at `__at`.
    pub fn scan(self) -> TokenStream {
        let (mut members, mut stops) = (ranges(self.ascii), ranges(!self.ascii));
        if self.non_ascii { &mut members } else { &mut stops }.push((0x80, 0xFF));
        let is_blank = contains(self.ascii, b' ') && self.ascii.count_ones() < WIDE;
        let (function, argument) =
            if self.ascii.count_ones() >= WIDE && stops.len() <= MAX_VECTOR_RANGES {
                (quote!(until), range_array(&stops))
            } else if is_blank && members.len() <= MAX_VECTOR_RANGES {
                (quote!(over_blanks), range_array(&members))
            } else if members.len() <= MAX_VECTOR_RANGES {
                (quote!(over), range_array(&members))
            } else {
                (quote!(over_table), self.table().into_token_stream())
            };
        quote!(__rt::scan::#function(__bytes, __at, #argument))
    }

    fn table(self) -> Literal {
        let has = |byte: u8| if byte < 0x80 { contains(self.ascii, byte) } else { self.non_ascii };
        Literal::byte_string(&(0..=u8::MAX).map(|byte| u8::from(has(byte))).collect_vec())
    }
}

fn range_array(ranges: &[(u8, u8)]) -> TokenStream {
    let ranges = ranges.iter().map(|&(low, high)| {
        let (low, high) = (Literal::byte_character(low), Literal::byte_character(high));
        quote!((#low, #high))
    });
    quote!([#(#ranges),*])
}

fn ranges(mut ascii: u128) -> Vec<(u8, u8)> {
    let mut ranges = Vec::new();
    while ascii != 0 {
        let low = ascii.trailing_zeros();
        let end = low + (ascii >> low).trailing_ones();
        ranges.push((low as u8, (end - 1) as u8));
        ascii &= u128::MAX.unbounded_shl(end);
    }
    ranges
}
