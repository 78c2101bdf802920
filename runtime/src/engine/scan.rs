//! How generated lexers read bytes: one at a time, in runs of one class, and as keywords.
//!
//! This is the crate's only `unsafe`. SSE2 tests sixteen bytes at a step, which the compiler does
//! not reach from a plain loop, and its intrinsics cannot be called from safe code. The plain loop
//! finishes each scan, serves other targets, and is what the tests hold the vector path against.

#![allow(unsafe_code)]

use super::tables::Kind;

/// Stands for the end of the input. UTF-8 never has this byte.
pub const NO_BYTE: u8 = 0xFF;

/// The byte at `at`, or `NO_BYTE`.
#[inline(always)]
pub fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { NO_BYTE }
}

/// The length of the non-ASCII character that starts with `first`.
#[inline]
pub fn width(first: u8) -> usize {
    first.leading_ones() as usize
}

/// `text[start..end]`, or nothing if those are not the boundaries of characters. With no panicking
/// path, a lexeme that nobody reads costs nothing.
#[inline(always)]
pub(super) fn slice(text: &str, start: usize, end: usize) -> &str {
    let starts_character = |at: usize| text.as_bytes()[at].cast_signed() >= -0x40;
    if start <= end && end < text.len() && starts_character(start) && starts_character(end) {
        // SAFETY: both offsets are in order, in the text, and on the first byte of a character.
        // `get` finds the same with twice the branches, as it treats the text's ends apart.
        return unsafe { text.get_unchecked(start..end) };
    }
    rarely();
    text.get(start..end).unwrap_or("")
}

/// The first offset from `at` on whose byte has a zero in `table`, or the length.
#[inline]
pub fn over_table(bytes: &[u8], mut at: usize, table: &[u8; 256]) -> usize {
    while at < bytes.len() && table[usize::from(bytes[at])] != 0 {
        at += 1;
    }
    at
}

/// The first offset from `at` on whose byte is in none of the inclusive `ranges`, or the length.
/// A short run gains too: its end costs no mispredicted branch.
#[inline(always)]
pub fn over<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    find::<false, N>(bytes, at, ranges)
}

/// The same for white space, which is either over at once or goes on as indentation.
#[inline(always)]
pub fn over_blanks<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    match bytes.get(at) {
        Some(&byte) if is_in(byte, &ranges) => find::<false, N>(bytes, at + 1, ranges),
        _ => at,
    }
}

/// The first offset from `at` on whose byte is in one of the inclusive `ranges`, or the length.
#[inline(always)]
pub fn until<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    find::<true, N>(bytes, at, ranges)
}

#[inline(always)]
fn find<const INSIDE: bool, const N: usize>(
    bytes: &[u8],
    at: usize,
    ranges: [(u8, u8); N],
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let at = {
        let mut at = at;
        while let Some(inside) = sse2::members(bytes, at, ranges) {
            let stops = if INSIDE { inside } else { !inside };
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += sse2::STEP;
        }
        rarely();
        at
    };
    find_bytewise(bytes, at, &ranges, INSIDE)
}

/// Marks a path as unlikely. A real call there would make every scan save its registers.
#[cold]
#[inline]
pub(super) const fn rarely() {}

#[inline(always)]
fn find_bytewise(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    while let Some(&byte) = bytes.get(at)
        && is_in(byte, ranges) != inside
    {
        at += 1;
    }
    at
}

#[inline(always)]
fn is_in(byte: u8, ranges: &[(u8, u8)]) -> bool {
    ranges.iter().any(|&(low, high)| low <= byte && byte <= high)
}

/// A hash table of `COUNT` keywords, built at compile time. `SLOTS` is a larger power of two. With
/// `FOLD` the keywords are in lower case, and match in any ASCII case.
pub struct Keywords<const COUNT: usize, const SLOTS: usize, const FOLD: bool> {
    /// Indices into `entries`, or one past them all. A collision takes the next free slot.
    slots: [u16; SLOTS],
    entries: [Keyword; COUNT],
}

#[derive(Clone, Copy)]
struct Keyword {
    /// The first word of `text`, which is the whole of most keywords.
    head: u64,
    text: &'static [u8],
    kind: Kind,
}

const WORD: usize = size_of::<u64>();

impl<const COUNT: usize, const SLOTS: usize, const FOLD: bool> Keywords<COUNT, SLOTS, FOLD> {
    /// Builds the table. No keyword is empty.
    pub const fn new(keywords: [(&'static str, Kind); COUNT]) -> Self {
        let mut slots = [u16::MAX; SLOTS];
        let mut entries = [Keyword { head: 0, text: &[], kind: 0 }; COUNT];
        let mut index = 0;
        while index < COUNT {
            let (text, kind) = (keywords[index].0.as_bytes(), keywords[index].1);
            let (head, mut slot) = Self::key(text, 0, text.len());
            while slots[slot] != u16::MAX {
                slot = (slot + 1) % SLOTS;
            }
            slots[slot] = index as u16;
            entries[index] = Keyword { head, text, kind };
            index += 1;
        }
        Self { slots, entries }
    }

    /// The keyword that `bytes[start..end]` spells. That range is not empty.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<Kind> {
        let (head, mut slot) = Self::key(bytes, start, end);
        loop {
            let entry = self.entries.get(usize::from(self.slots[slot % SLOTS]))?;
            if entry.head == head
                && entry.text.len() == end - start
                && (end - start <= WORD || Self::spells(bytes.get(start..end)?, entry.text))
            {
                return Some(entry.kind);
            }
            slot += 1;
        }
    }

    /// Whether a text spells a keyword of the same length.
    #[inline(always)]
    fn spells(text: &[u8], keyword: &[u8]) -> bool {
        let folded = |byte: &u8| if FOLD { byte.to_ascii_lowercase() } else { *byte };
        text.iter().zip(keyword).all(|(byte, wanted)| folded(byte) == *wanted)
    }

    /// The first word of a text, and its slot.
    #[inline(always)]
    const fn key(bytes: &[u8], start: usize, end: usize) -> (u64, usize) {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        // Whether a name is longer than a word is hard to predict, so nothing branches on it.
        let length = end - start;
        let head = Self::word(bytes, start) & u64::MAX >> (8 * WORD.saturating_sub(length));
        let hash = head.wrapping_add(length as u64).wrapping_mul(GOLDEN_RATIO);
        (head, (hash >> (u64::BITS - SLOTS.ilog2())) as usize)
    }

    /// The eight bytes from `at` on, with zeros past the end.
    #[inline(always)]
    const fn word(bytes: &[u8], at: usize) -> u64 {
        let Some((_, rest)) = bytes.split_at_checked(at) else { return 0 };
        let word = match rest.first_chunk() {
            Some(chunk) => u64::from_le_bytes(*chunk),
            None => short_word(rest),
        };
        if FOLD { lower_case(word) } else { word }
    }
}

#[inline(always)]
const fn short_word(mut bytes: &[u8]) -> u64 {
    rarely();
    let mut word = 0;
    while let [rest @ .., last] = bytes {
        (word, bytes) = (word << 8 | *last as u64, rest);
    }
    word
}

/// Lowers eight bytes at once. Each sum carries into a byte's top bit from one bound of `A..=Z` on.
#[inline(always)]
const fn lower_case(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xFF;
    let ascii = word & (EACH * 0x7F);
    let from_a = ascii + EACH * (0x80 - b'A' as u64);
    let past_z = ascii + EACH * (0x7F - b'Z' as u64);
    word | (from_a & !past_z & !word & (EACH * 0x80)) >> 2
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_min_epu8,
        _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128, _mm_sub_epi8,
    };

    pub(super) const STEP: usize = 16;

    /// A bit for each of the sixteen bytes from `at` on that lies in one of `ranges`, if there are
    /// that many.
    #[inline(always)]
    pub(super) fn members<const N: usize>(
        bytes: &[u8],
        at: usize,
        ranges: [(u8, u8); N],
    ) -> Option<u16> {
        if at.checked_add(STEP)? > bytes.len() {
            return None;
        }
        // SAFETY: this module is compiled only where SSE2 is enabled. The one load reads sixteen
        // bytes that the test above has shown to be in `bytes`, with no demand on their alignment.
        unsafe {
            let bytes = _mm_loadu_si128(bytes.as_ptr().add(at).cast());
            let mut members = _mm_setzero_si128();
            for (low, high) in ranges {
                let lows = _mm_set1_epi8(low.cast_signed());
                let inside = if low == high {
                    _mm_cmpeq_epi8(bytes, lows)
                } else if high < 0x7F {
                    // Shifts the range to the top of the signed bytes, where one comparison finds it.
                    let shifted = _mm_add_epi8(bytes, _mm_set1_epi8((0x7F - high).cast_signed()));
                    _mm_cmpgt_epi8(shifted, _mm_set1_epi8((0x7E - (high - low)).cast_signed()))
                } else {
                    let above = _mm_sub_epi8(bytes, lows);
                    let width = _mm_set1_epi8((high - low).cast_signed());
                    _mm_cmpeq_epi8(_mm_min_epu8(above, width), above)
                };
                members = _mm_or_si128(members, inside);
            }
            Some(_mm_movemask_epi8(members) as u16)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Keywords, find_bytewise, lower_case, over, over_blanks, slice, until};
    use alloc::vec::Vec;

    #[test]
    fn keywords_match_whole_and_in_the_right_case() {
        const WORDS: [(&str, u16); 3] = [("if", 2), ("function", 3), ("a_very_very_long_word", 4)];
        let (exact, folded) =
            (Keywords::<3, 4, false>::new(WORDS), Keywords::<3, 4, true>::new(WORDS));
        let check = |text: &str, end, expected| {
            let bytes = text.as_bytes();
            assert_eq!((exact.find(bytes, 0, end), folded.find(bytes, 0, end)), expected, "{text}");
        };
        check("if", 2, (Some(2), Some(2)));
        check("If and more", 2, (None, Some(2)));
        check("if\0", 3, (None, None));
        check("functions", 8, (Some(3), Some(3)));
        check("functions", 9, (None, None));
        check("a_very_veRy_long_word", 21, (None, Some(4)));
        check("a_very_vary_long_word", 21, (None, None));
    }

    #[test]
    fn slices_agree_with_the_checked_ones() {
        let text = "aé日🦀b";
        for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
            assert_eq!(slice(text, start, end), text.get(start..end).unwrap_or(""));
        }
    }

    #[test]
    fn words_are_lowered_as_bytes_are() {
        for byte in 0..=u8::MAX {
            let lowered = lower_case(u64::from_le_bytes([byte; 8])).to_le_bytes();
            assert_eq!(lowered, [byte.to_ascii_lowercase(); 8]);
        }
    }

    #[test]
    fn vector_scans_agree_with_the_plain_loop() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let ranges = [(); 3].map(|()| {
                let low = random.u8(..);
                (low, if random.bool() { low } else { random.u8(low..) })
            });
            // Mostly one byte, so that runs cross several chunks.
            let common = random.u8(..);
            let bytes: Vec<u8> = (0..random.usize(..70))
                .map(|_| if random.u8(..20) == 0 { random.u8(..) } else { common })
                .collect();
            for at in 0..=bytes.len() {
                let end_of_run = find_bytewise(&bytes, at, &ranges, false);
                assert_eq!(over(&bytes, at, ranges), end_of_run);
                assert_eq!(over_blanks(&bytes, at, ranges), end_of_run);
                assert_eq!(until(&bytes, at, ranges), find_bytewise(&bytes, at, &ranges, true));
            }
        }
    }
}
