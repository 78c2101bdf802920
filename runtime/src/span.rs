//! Positions in the input.

use core::ops::Range;

/// A range of the input, in bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// The line and column, from 1, of `offset`. A byte-order mark takes no column, as in an editor.
pub(crate) fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..before_line_end(text, character_start(text, offset))];
    let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
    let line = before.bytes().filter(|&byte| byte == b'\n').count();
    let column = before.chars().rev().take_while(|&c| c != '\n').count();
    (line + 1, column + 1)
}

/// The last place up to `offset` at which `text` can be cut.
pub(crate) fn character_start(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Moves an offset in the middle of a CRLF to its start, since the pair is one line end.
pub(crate) fn before_line_end(text: &str, offset: usize) -> usize {
    let splits_pair = offset > 0 && text.as_bytes().get(offset - 1..=offset) == Some(b"\r\n");
    offset - usize::from(splits_pair)
}
