//! Makes `NEWLINE`, `INDENT` and `DEDENT` from the lines of a text, by Python's rules.

use super::Reader;
use super::lexicon::{Layout, Lexicon, traits};
use super::reading::Wish;
use crate::engine::input::Found;
use crate::engine::scan;
use crate::engine::tables::{END, INVALID, Kind};
use alloc::vec::Vec;
use core::ops::Range;

const TAB_WIDTH: usize = 8;

/// How far the lines have got, between two tokens.
#[derive(Clone, Copy, Default)]
pub(super) struct Lines {
    /// One more than the index of the innermost open block, or 0 outside all.
    block: u32,
    brackets: u32,
    /// 1 for an `INDENT` that is due, or minus the number of `DEDENT`s.
    due: i32,
    phase: Phase,
    /// What is wrong with the indentation, if the token before says that.
    fault: Option<Fault>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    BeforeIndentation,
    BeforeTokens,
    InsideLine,
}

#[derive(Clone, Copy)]
enum Fault {
    NoSuchColumn,
    DependsOnTabs,
}

/// An indentation, with tabs as wide as usual and with tabs as wide as a space.
#[derive(Clone, Copy, Default)]
struct Width {
    usual: usize,
    narrow: usize,
}

#[derive(Clone, Copy)]
struct Block {
    width: Width,
    outer: u32,
}

/// All blocks that were ever opened. None is removed, so a [`Lines`] stays valid across a rewind.
#[derive(Default)]
pub(super) struct Blocks {
    all: Vec<Block>,
    /// After an error: an offset, and from there on the stretches between brackets that pair up.
    /// A bracket that is never closed would otherwise hide all the lines after it from recovery.
    paired: Option<(usize, Vec<Range<usize>>)>,
}

impl Lines {
    /// Becomes `later`. Field by field, since one wide load of what narrow stores have just written
    /// stalls the processor.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, later: &Self) {
        if !self.is_inside_line() {
            (self.block, self.due, self.fault) = (later.block, later.due, later.fault);
        }
        (self.brackets, self.phase) = (later.brackets, later.phase);
    }

    #[inline(always)]
    pub(super) fn is_inside_line(&self) -> bool {
        self.phase == Phase::InsideLine
    }
}

impl Width {
    fn of(spaces: usize, rest: &[u8]) -> Self {
        rest.iter().fold(Self { usual: spaces, narrow: spaces }, |Self { usual, narrow }, byte| {
            match byte {
                b' ' => Self { usual: usual + 1, narrow: narrow + 1 },
                b'\t' => {
                    Self { usual: (usual + 1).next_multiple_of(TAB_WIDTH), narrow: narrow + 1 }
                }
                _ => Self::default(),
            }
        })
    }
}

impl Blocks {
    fn get(&self, block: u32) -> Block {
        let index = (block as usize).checked_sub(1);
        index.map_or(Block { width: Width::default(), outer: 0 }, |index| self.all[index])
    }

    /// Opens or closes blocks for a line that is indented by `width`.
    fn indent_to(&mut self, width: Width, lines: &mut Lines) -> Option<Fault> {
        let mut left = 0;
        while width.usual < self.get(lines.block).width.usual {
            lines.block = self.get(lines.block).outer;
            left += 1;
        }
        let around = self.get(lines.block).width;
        if width.usual == around.usual {
            lines.due = -left;
            return (width.narrow != around.narrow).then_some(Fault::DependsOnTabs);
        }
        // For recovery, a column that no block has stands in for the last block that was left.
        self.all.push(Block { width, outer: lines.block });
        (lines.block, lines.due) = (u32::try_from(self.all.len()).unwrap_or(u32::MAX), 1 - left);
        match left {
            0 => (width.narrow <= around.narrow).then_some(Fault::DependsOnTabs),
            _ => Some(Fault::NoSuchColumn),
        }
    }

    fn is_in_brackets(&self, offset: usize, lines: &Lines) -> bool {
        match &self.paired {
            Some((from, stretches)) if offset >= *from => {
                let next = stretches.partition_point(|stretch| stretch.end <= offset);
                stretches.get(next).is_some_and(|stretch| stretch.start <= offset)
            }
            _ => lines.brackets > 0,
        }
    }
}

impl Reader<'_> {
    pub(super) fn read_with_layout(&mut self, layout: Layout, wish: Wish<'_>) {
        let mut lines = Lines { fault: None, ..self.place.before };
        let mut at = self.place.from;
        if lines.phase == Phase::BeforeIndentation {
            let width;
            (at, width) = self.read_first_of_line(layout, wish);
            lines.fault = self.blocks.indent_to(width, &mut lines);
            lines.phase = Phase::BeforeTokens;
        } else if lines.due == 0 {
            self.read_from(at, wish);
        }
        let kind = match (lines.fault, lines.due) {
            (None, 0) => {
                self.place.after = lines;
                return self.follow_line(self.lexicon, layout, wish);
            }
            (Some(_), _) => INVALID,
            (None, due) => {
                lines.due -= due.signum();
                layout.newline + if due > 0 { 1 } else { 2 }
            }
        };
        // The line's first token is read again, once the parser knows what it can take there.
        if !matches!(wish, Wish::Again) {
            self.forget_deviations(at);
        }
        (self.text.kind, self.text.pos, self.text.end, self.place.after) = (kind, at, at, lines);
    }

    /// Reads the first token of the next line that has any. Gives the end and the width of that
    /// line's indentation.
    fn read_first_of_line(&mut self, layout: Layout, wish: Wish<'_>) -> (usize, Width) {
        let (bytes, mut line) = (self.text.source().as_bytes(), self.place.from);
        loop {
            let spaced = scan::over(bytes, line, [(b' ', b' ')]);
            let others =
                bytes[spaced..].iter().take_while(|it| matches!(it, b' ' | b'\t' | b'\x0C'));
            let indented = spaced + others.count();
            if let [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] = &bytes[indented..] {
                line = bytes.len() - rest.len();
                continue;
            }
            self.read_from(indented, wish);
            match self.text.kind {
                END if !self.is_left_open => return (bytes.len(), Width::default()),
                kind if kind == layout.newline => line = self.text.end,
                _ => return (indented, Width::of(spaced - line, &bytes[spaced..indented])),
            }
        }
    }

    /// Accounts for the token that has just been read inside a line.
    #[inline(always)]
    pub(super) fn follow_line(&mut self, lexicon: &Lexicon, layout: Layout, wish: Wish<'_>) {
        match lexicon.traits_of(self.text.kind) {
            own if own & traits::LAYOUT != 0 => self.end_line(layout, wish),
            own => self.count_token(own),
        }
    }

    #[inline(always)]
    fn count_token(&mut self, own: u8) {
        let lines = &mut self.place.after;
        if own & (traits::OPENS | traits::CLOSES) != 0 {
            let opened = lines.brackets.saturating_add(u32::from(own & traits::OPENS != 0));
            lines.brackets = opened.saturating_sub(u32::from(own & traits::CLOSES != 0));
        }
        lines.phase = Phase::InsideLine;
    }

    /// For a line end or the end of the input, which are `NEWLINE` only outside brackets.
    #[inline(never)]
    fn end_line(&mut self, layout: Layout, wish: Wish<'_>) {
        while self.blocks.is_in_brackets(self.text.pos, &self.place.after) {
            if self.text.kind == END {
                return;
            }
            self.read_from(self.text.end, wish);
            let own = self.lexicon.traits_of(self.text.kind);
            if own & traits::LAYOUT == 0 {
                return self.count_token(own);
            }
        }
        if self.text.kind != END || (self.place.after.is_inside_line() && !self.is_left_open) {
            self.text.kind = layout.newline;
            self.place.after.phase = Phase::BeforeIndentation;
        }
    }

    /// How an error describes the current token, if layout has made it.
    pub(super) fn found_layout(&self) -> Option<Found> {
        let layout = self.lexicon.layout?;
        Some(match (self.place.after.fault, self.text.kind.checked_sub(layout.newline)) {
            (Some(Fault::NoSuchColumn), _) => {
                Found::Indentation("this indentation matches that of no enclosing block")
            }
            (Some(Fault::DependsOnTabs), _) => {
                Found::Indentation("the meaning of this indentation depends on the width of a tab")
            }
            (_, Some(0..=2)) if self.text.pos == self.text.source().len() => Found::End,
            (_, Some(0)) => Found::Token("end of line".into()),
            (_, Some(1)) => Found::Indent,
            (_, Some(2)) => Found::Token("the end of the block".into()),
            _ => return None,
        })
    }

    /// From the current token on, lets only those brackets hide lines that have a partner.
    pub(super) fn ignore_unpaired_brackets(&mut self, layout: Layout) {
        if self.blocks.paired.is_some() {
            return;
        }
        let mut pairs = Pairs { layout, open: Vec::new(), stretches: Vec::new() };
        self.walk(0, &mut |reader| {
            pairs.see(reader.text.kind, reader.text.pos);
            true
        });
        // A bracket that opens between the error and a cursor may well close after that cursor.
        let around_cursor = pairs.open.iter().find(|open| open.1 >= self.place.from);
        if let Some(&(_, start)) = around_cursor.filter(|_| self.is_left_open) {
            pairs.add(start..usize::MAX);
        }
        self.blocks.paired = Some((self.place.from, pairs.stretches));
        self.read(Wish::Again);
    }
}

/// Pairs up brackets in a text that has errors.
struct Pairs {
    layout: Layout,
    /// The closer that each open bracket waits for, and where it stands.
    open: Vec<(Kind, usize)>,
    /// The outermost pairs so far.
    stretches: Vec<Range<usize>>,
}

impl Pairs {
    /// How many brackets a closer may pass over to find its opener. The bound keeps this linear.
    const MAX_UNCLOSED: usize = 4;

    fn see(&mut self, kind: Kind, offset: usize) {
        if let Some(&(_, closer)) = self.layout.brackets.iter().find(|pair| pair.0 == kind) {
            return self.open.push((closer, offset));
        }
        let mut near = self.open.iter().enumerate().rev().take(Self::MAX_UNCLOSED);
        if let Some((index, &(_, start))) = near.find(|(_, open)| open.0 == kind) {
            self.open.truncate(index);
            self.add(start..offset);
        }
    }

    fn add(&mut self, stretch: Range<usize>) {
        while self.stretches.pop_if(|inner| inner.start > stretch.start).is_some() {}
        self.stretches.push(stretch);
    }
}
