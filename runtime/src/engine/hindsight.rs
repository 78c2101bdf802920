//! What an error needs to know of the text around it, learnt by reading that text again.

use super::brackets::{Fates, Open, OpenBrackets};
use super::input::Lookahead;
use super::tables::{Kind, Tables};
use crate::Span;
use alloc::{vec, vec::Vec};

/// What has been learnt so far.
#[derive(Default)]
pub(super) struct Hindsight {
    brackets: OpenBrackets,
    fates: Vec<Fates>,
}

/// A token, as it is read again.
#[derive(Clone, Copy)]
pub(super) struct Seen {
    pub(super) kind: Kind,
    pub(super) position: usize,
    pub(super) span: Span,
    /// It stands for a line end or a change of indentation.
    pub(super) is_layout: bool,
}

/// An input that can be read again.
pub(super) trait Replay {
    /// Calls `visit` on each token from `position` on, until it says to stop, and then comes back.
    fn replay(&mut self, position: usize, visit: &mut dyn FnMut(Seen) -> bool);

    fn hindsight(&mut self) -> &mut Hindsight;
}

/// The brackets that are open before the position `here`.
pub(super) fn open_brackets<'a>(
    input: &'a mut dyn Replay,
    here: usize,
    tables: &Tables,
) -> &'a mut OpenBrackets {
    let mut brackets = core::mem::take(&mut input.hindsight().brackets);
    if brackets.seen_to < here && !tables.brackets.is_empty() {
        input.replay(brackets.seen_to, &mut |Seen { kind, position, span, .. }| {
            if position < here {
                brackets.see(tables, kind, position, span);
            }
            position < here
        });
        brackets.seen_to = here;
    }
    input.hindsight().brackets = brackets;
    &mut input.hindsight().brackets
}

/// Whether nothing from the position `here` on closes `open`.
pub(super) fn stays_open(input: &mut dyn Replay, here: usize, tables: &Tables, open: Open) -> bool {
    if let Some(known) = input.hindsight().fates.iter().find_map(|fates| fates.stays_open(open)) {
        return known;
    }
    let Open { family, position, .. } = open;
    let (mut unclosed, mut end) = (vec![position], position);
    input.replay(here, &mut |token| {
        match tables.bracket(token.kind).filter(|bracket| bracket.family == family) {
            Some(bracket) if bracket.opens => unclosed.push(token.position),
            Some(_) => _ = unclosed.pop(),
            None => {}
        }
        end = token.position + 1;
        !unclosed.is_empty()
    });
    let stays_open = !unclosed.is_empty();
    input.hindsight().fates.push(Fates { family, positions: position..end, unclosed });
    stays_open
}

/// All the tokens of `text`, which start at `origin`.
pub(super) fn survey(input: &mut dyn Replay, text: &str, origin: usize) -> Vec<Lookahead> {
    let mut tokens = Vec::new();
    let (mut last_end, mut indent) = (origin, 0);
    input.replay(origin, &mut |Seen { kind, position, span, is_layout }| {
        let gap = if is_layout { "" } else { &text[last_end..span.start] };
        let line = gap.rfind('\n').map(|at| &gap[at + 1..]).or(tokens.is_empty().then_some(gap));
        if let Some(line) = line {
            indent = u32::try_from(line.len()).unwrap_or(u32::MAX);
        }
        last_end = if is_layout { last_end } else { span.end };
        let starts_line = line.is_some();
        tokens.push(Lookahead { kind, position, end: last_end, indent, starts_line });
        true
    });
    tokens
}
