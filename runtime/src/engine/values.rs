//! Helpers for building values: lists, spans, and the errors of actions.

use crate::Span;
use crate::escape::{one_line, quoted};
use alloc::string::{String, ToString};
use alloc::{boxed::Box, format, vec::Vec};
use core::fmt::Display;
use core::mem::ManuallyDrop;
use core::str::FromStr;

/// The items of all unfinished lists of one type, innermost last.
///
/// Gathering them here lets each list be allocated once, at its exact size.
pub struct Scratch<T>(Vec<T>);

impl<T> Scratch<T> {
    /// From this length on, an outermost list takes the buffer rather than a copy of it.
    const LONG: usize = 4096;

    /// Whether an item fits into registers. A larger one is copied as seldom as can be.
    const IS_SMALL: bool = size_of::<T>() <= 64;

    /// An empty stack.
    #[inline]
    #[must_use]
    pub const fn empty() -> Self {
        Self(Vec::new())
    }

    /// Where a list that begins now starts.
    #[inline]
    pub fn begin(&self) -> usize {
        self.0.len()
    }

    /// Adds an item to the innermost list.
    #[inline]
    pub fn push(&mut self, item: T) {
        if Self::IS_SMALL { push(&mut self.0, item) } else { self.0.push(item) }
    }

    /// Takes the last item off.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    /// Adds the items to the innermost list.
    #[inline]
    pub fn release(&mut self, mut held: Vec<T>) {
        self.0.append(&mut held);
    }

    /// Ends the list that began at `start`.
    #[inline]
    pub fn finish(&mut self, start: usize) -> Vec<T> {
        if start == 0 && self.0.len() >= Self::LONG {
            self.0.shrink_to_fit();
            return core::mem::take(&mut self.0);
        }
        // Most lists are short, and an allocation of known size is much quicker than a copy.
        match self.0.len() - start {
            1 if Self::IS_SMALL => self.last::<1>(),
            2 if Self::IS_SMALL => self.last::<2>(),
            _ => self.0.split_off(start),
        }
    }

    #[inline(always)]
    fn last<const N: usize>(&mut self) -> Vec<T> {
        let mut list = Vec::with_capacity(N);
        let items: [_; N] = core::array::from_fn(|_| ManuallyDrop::new(self.0.pop()));
        for item in items.into_iter().rev() {
            if let Some(item) = ManuallyDrop::into_inner(item) {
                push(&mut list, item)
            }
        }
        list
    }

    /// The items of the list that began at `start`.
    #[cfg(feature = "arena")]
    #[inline]
    pub(crate) fn items(&self, start: usize) -> &[T] {
        &self.0[start..]
    }

    /// Drops the lists that a failure left unfinished.
    #[inline]
    pub fn abandon(&mut self, start: usize) {
        self.0.truncate(start);
    }
}

/// `Vec::push` keeps its item in memory, to drop it should growing panic. Copying it from there
/// just after it was written field by field stalls the processor; this lets it stay in registers.
#[inline(always)]
fn push<T>(list: &mut Vec<T>, item: T) {
    let item = ManuallyDrop::new(item);
    while list.len() == list.capacity() {
        list.reserve(1);
    }
    list.push(ManuallyDrop::into_inner(item));
}

/// Adds an item to a list that is kept off the stack, as its alternative may yet lose.
#[inline]
#[must_use]
pub fn hold<T>(mut held: Vec<T>, item: T) -> Vec<T> {
    held.push(item);
    held
}

/// `Clone`, with an error that says what it is needed for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` must be `Clone`, since rewriting gives one value to two alternatives",
    note = "they run side by side through a list: implement `Clone`, or write the list once"
)]
pub trait Share {
    /// A copy.
    #[must_use]
    fn share(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Share for T {
    #[inline]
    fn share(&self) -> Self {
        self.clone()
    }
}

/// A grammar's [`Scratch`] stacks, one for each type of list item.
pub trait Lists {
    /// The height of each stack.
    type Heights: Copy;
    /// The heights now.
    fn heights(&self) -> Self::Heights;
    /// Drops what was pushed since `heights`.
    fn abandon(&mut self, heights: Self::Heights);
}

/// From the start of a first token to the end of a last one. With no tokens it is empty.
#[inline]
#[must_use]
pub fn span(start: usize, end: usize) -> Span {
    Span { start, end: if end < start { start } else { end } }
}

/// What `?` makes of an error inside an action. Not being `Display` lets it convert from all that are.
pub struct ActionError(Box<str>);

impl<E: Display> From<E> for ActionError {
    #[cold]
    fn from(error: E) -> Self {
        Self(error.to_string().into())
    }
}

impl ActionError {
    pub(super) fn message(&self) -> String {
        one_line(&self.0, 240)
    }
}

/// Converts the text of the typed token `name`.
///
/// # Errors
/// What `FromStr` says, with the token's name and text.
#[inline]
pub fn from_text<T: FromStr<Err: Display>>(name: &str, text: &str) -> Result<T, ActionError> {
    text.parse().map_err(|error| not_convertible(name, text, &error))
}

#[cold]
fn not_convertible(name: &str, text: &str, error: &dyn Display) -> ActionError {
    ActionError(format!("invalid {name} {}: {error}", quoted(text)).into())
}
