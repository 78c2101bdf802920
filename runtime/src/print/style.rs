//! How `{:#}` looks. These are wishes, which the writer grants where the lexer allows.

use super::document::{Document, Piece};
use super::syntax::{Step, Syntax};
use alloc::vec::Vec;

/// A list whose tokens are longer than this, in bytes, gets a line for each item.
const MAX_WIDTH: usize = 60;

/// A list, or a stretch that the grammar wants indented.
struct Group {
    start: usize,
    /// The `ListItem` steps.
    items: Vec<usize>,
    /// The token right before it, unless an outer list starts there too.
    opener: &'static str,
    /// How long the text before it is.
    offset: usize,
}

/// Gives a list that fills a pair of brackets its own lines, and keeps empty blocks on one.
pub(super) fn break_lines(document: &mut Document, syntax: &Syntax) {
    let pieces = &mut document.pieces;
    let (mut open, mut last, mut offset) = (Vec::<Group>::new(), "", 0);
    // The latest list that is to be broken if the next token closes a bracket, and its end.
    let mut ended: Option<(Group, usize)> = None;
    for at in 0..pieces.len() {
        match &pieces[at] {
            Piece::Step(Step::ListStart | Step::Indent) => {
                let opener = core::mem::take(&mut last);
                open.push(Group { start: at, items: Vec::new(), opener, offset });
            }
            Piece::Step(Step::ListItem) => {
                if let Some(list) = open.last_mut() {
                    list.items.push(at);
                }
            }
            Piece::Step(Step::ListEnd) => {
                ended = open.pop().filter(|list| list.is_long(offset)).map(|it| (it, at)).or(ended);
            }
            Piece::Step(Step::Outdent) => {
                if let Some(empty) = open.pop().filter(|block| block.offset == offset) {
                    (pieces[empty.start], pieces[at]) = (Piece::Nothing, Piece::Nothing);
                }
            }
            piece => {
                let Some((text, length)) = fixed_text_and_length(piece, syntax) else { continue };
                (last, offset) =
                    (if hides_lines(text, syntax) { text } else { "" }, offset + length);
                if let Some((list, end)) = ended.take().filter(|_| text.starts_with(CLOSERS)) {
                    pieces[list.start] = Piece::Step(Step::Indent);
                    list.items.iter().for_each(|&item| pieces[item] = Piece::Step(Step::Line));
                    pieces[end] = Piece::Step(Step::Outdent);
                }
            }
        }
    }
}

/// Under layout, lines can be broken only inside the brackets that it lists.
fn hides_lines(opener: &str, syntax: &Syntax) -> bool {
    syntax.layout().is_none_or(|it| it.brackets.iter().any(|pair| syntax.text(pair.0) == opener))
}

const CLOSERS: [char; 3] = [')', ']', '}'];

impl Group {
    /// Parentheses mostly hold arguments, and a square bracket with one item an index.
    fn is_long(&self, end: usize) -> bool {
        match self.opener.chars().next_back() {
            Some('{') => true,
            Some('[') if !self.items.is_empty() => true,
            Some('[' | '(') => !self.items.is_empty() && end - self.offset > MAX_WIDTH,
            _ => false,
        }
    }
}

fn fixed_text_and_length(piece: &Piece, syntax: &Syntax) -> Option<(&'static str, usize)> {
    let of_step = |step: &Step| match *step {
        Step::Token(kind) => Some((syntax.text(kind), syntax.text(kind).len())),
        _ => None,
    };
    match piece {
        Piece::Token(kind, range) => Some((syntax.text(*kind), range.len())),
        Piece::Step(step) => of_step(step),
        Piece::Spelling(spellings) => spellings.first()?.iter().rev().find_map(of_step),
        _ => None,
    }
}

/// Whether two tokens read better with no space between. Each is its fixed text, or else empty.
pub(super) fn go_together(left: &str, right: &str) -> bool {
    let ends_operand = left.is_empty() || left.ends_with(CLOSERS);
    matches!(left, "(" | "[" | "." | "::")
        || matches!(right, ")" | "]" | "," | ";" | ":" | "." | "::")
        || (ends_operand && matches!(right, "(" | "["))
        || (left, right) == ("{", "}")
}

/// Whether a token with this fixed text is a sign, as opposed to a word or a value.
pub(super) fn is_sign(text: &str) -> bool {
    !text.is_empty() && !text.contains(char::is_alphanumeric)
}
