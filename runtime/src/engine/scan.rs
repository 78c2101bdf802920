//! Scans over runs of one class of bytes, as in the body of a string.
//!
//! This is the crate's only `unsafe`. SSE2 tests sixteen bytes at a step, which the compiler does
//! not reach from a plain loop, and its intrinsics cannot be called from safe code. The plain loop
//! finishes each scan, serves other targets, and is what the tests hold the vector path against.

#![allow(unsafe_code)]

/// The first offset from `at` on whose byte is in none of the inclusive `ranges`, or the length.
#[inline]
pub fn over<const N: usize>(bytes: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    find::<false, N>(bytes, at, ranges)
}

/// The first offset from `at` on whose byte is in one of the inclusive `ranges`, or the length.
#[inline]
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
        while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let inside = sse2::members(chunk, ranges);
            let stops = if INSIDE { inside } else { !inside };
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += chunk.len();
        }
        at
    };
    find_bytewise(bytes, at, &ranges, INSIDE)
}

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), cold)]
#[inline]
fn find_bytewise(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    while let Some(&byte) = bytes.get(at)
        && ranges.iter().any(|&(low, high)| low <= byte && byte <= high) != inside
    {
        at += 1;
    }
    at
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128,
        _mm_set1_epi8, _mm_setzero_si128, _mm_sub_epi8,
    };

    /// A bit for each byte of `chunk` that lies in one of `ranges`.
    #[inline(always)]
    pub(super) fn members<const N: usize>(chunk: &[u8; 16], ranges: [(u8, u8); N]) -> u16 {
        // SAFETY: this module is compiled only where SSE2 is enabled, and the one load reads the
        // sixteen bytes of `chunk`, with no demand on their alignment.
        unsafe {
            let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
            let mut members = _mm_setzero_si128();
            for (low, high) in ranges {
                let lows = _mm_set1_epi8(low.cast_signed());
                let inside = if low == high {
                    _mm_cmpeq_epi8(bytes, lows)
                } else {
                    let above = _mm_sub_epi8(bytes, lows);
                    let width = _mm_set1_epi8((high - low).cast_signed());
                    _mm_cmpeq_epi8(_mm_min_epu8(above, width), above)
                };
                members = _mm_or_si128(members, inside);
            }
            _mm_movemask_epi8(members) as u16
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{find_bytewise, over, until};
    use alloc::vec::Vec;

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
                assert_eq!(over(&bytes, at, ranges), find_bytewise(&bytes, at, &ranges, false));
                assert_eq!(until(&bytes, at, ranges), find_bytewise(&bytes, at, &ranges, true));
            }
        }
    }
}
