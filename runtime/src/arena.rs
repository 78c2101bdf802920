//! The memory of trees under `#![arena]`.

use crate::engine::Scratch;
use alloc::boxed::Box;
use bumpalo::Bump;
use core::cell::OnceCell;
use core::fmt;

/// Every allocation is rounded to this, which spares aligning the usual ones.
const ALIGN: usize = align_of::<usize>();
const SMALLEST_CHUNK: usize = 256;
/// The first chunk of a parse is no larger, as nothing is known yet of the tree's size.
const FIRST_CHUNK: usize = 4 << 10;
/// How far ahead the part of a tree that is built may predict the rest.
const MAX_GROWTH: usize = 16;

/// Holds the trees of grammars with `#![arena]`, and frees them all at once.
///
/// It runs no destructors, so it takes only `Copy` values.
///
/// ```
/// descant::grammar! {
///     #![arena]
///     term ::= "x" | "-" term => Negate | "[" term* "]" => List;
/// }
///
/// let arena = descant::Arena::new();
/// assert!(matches!(parse("[x-x]", &arena)?, Term::List([Term::X, Term::Negate(Term::X)])));
/// # Ok::<(), descant::ParseError>(())
/// ```
#[derive(Default)]
pub struct Arena {
    bump: Bump<ALIGN>,
    /// A `Bump` doubles as it grows, so that half of it may lie unused. A parser knows better how
    /// much it needs, and adds another of that size.
    next: OnceCell<Box<Self>>,
}

impl Arena {
    /// An empty arena. It allocates nothing until it is used.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Frees all that the arena holds, and keeps room for as much again.
    pub fn reset(&mut self) {
        let size = self.size();
        self.bump.reset();
        if self.bump.chunk_capacity() < size {
            // The old memory goes first.
            *self = Self::new();
            *self = Self::with_capacity(size);
        }
    }

    /// Moves `value` into the arena.
    #[inline]
    pub fn alloc<T: Copy>(&self, value: T) -> &T {
        self.bump.alloc(value)
    }

    /// Copies `text` into the arena.
    #[inline]
    pub fn alloc_str(&self, text: &str) -> &str {
        self.bump.alloc_str(text)
    }

    /// Copies `items` into the arena.
    #[inline]
    pub fn alloc_slice<T: Copy>(&self, items: &[T]) -> &[T] {
        self.bump.alloc_slice_copy(items)
    }

    fn with_capacity(bytes: usize) -> Self {
        Self { bump: Bump::with_min_align_and_capacity(bytes), next: OnceCell::new() }
    }

    fn parts(&self) -> impl Iterator<Item = &Self> {
        core::iter::successors(Some(self), |part| part.next.get().map(Box::as_ref))
    }

    fn last_part(&self) -> &Self {
        self.parts().last().unwrap_or(self)
    }

    fn size(&self) -> usize {
        self.parts().map(|part| part.bump.allocated_bytes()).sum()
    }

    fn used(&self) -> usize {
        self.size() - self.parts().map(|part| part.bump.chunk_capacity()).sum::<usize>()
    }
}

impl fmt::Debug for Arena {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arena").field("used", &self.used()).finish_non_exhaustive()
    }
}

/// One parse's use of an arena. It sizes chunks by how much of the input is left, so that there are
/// few of them and little lies unused. Each `offset` says how far the parse has got.
///
/// It does not ask for `Copy`: [`never_dropped`] does, once for each type.
pub struct Allocator<'src> {
    /// What actions see.
    pub arena: &'src Arena,
    bump: &'src Bump<ALIGN>,
    used_before: usize,
    input_length: Option<usize>,
}

impl<'src> Allocator<'src> {
    /// Begins a parse.
    pub fn new(arena: &'src Arena, input_length: Option<usize>) -> Self {
        Self { arena, bump: &arena.last_part().bump, used_before: arena.used(), input_length }
    }

    /// Moves a node into the arena.
    #[inline(always)]
    pub fn node<T>(&mut self, value: T, offset: usize) -> &'src T {
        self.with_room(size_of::<T>(), offset).alloc(value)
    }

    #[inline(always)]
    fn with_room(&mut self, bytes: usize, offset: usize) -> &'src Bump<ALIGN> {
        if self.bump.chunk_capacity() < bytes {
            self.grow(bytes, offset);
        }
        self.bump
    }

    #[cold]
    fn grow(&mut self, bytes: usize, offset: usize) {
        let part = Box::new(Arena::with_capacity(bytes.saturating_add(self.growth(offset))));
        self.bump = &self.arena.last_part().next.get_or_init(|| part).bump;
    }

    fn growth(&self, offset: usize) -> usize {
        let (size, used) = (self.arena.size(), self.arena.used() - self.used_before);
        let expected = match self.input_length.map(|length| length.saturating_sub(offset)) {
            None => size / 2,
            Some(left) if used == 0 => left.saturating_mul(4).min(FIRST_CHUNK),
            Some(left) => {
                let at_this_rate = used as u128 * left as u128 / offset.max(1) as u128;
                let rest = usize::try_from(at_this_rate * 9 / 8).unwrap_or(usize::MAX);
                rest.min(used.saturating_mul(MAX_GROWTH))
            }
        };
        expected.max(size / 4).max(SMALLEST_CHUNK)
    }
}

impl<T: Copy> Scratch<T> {
    /// Moves the list that began at `start` into the arena.
    #[inline]
    pub fn finish_in<'src>(
        &mut self,
        start: usize,
        allocator: &mut Allocator<'src>,
        offset: usize,
    ) -> &'src [T] {
        let items = self.items(start);
        let bump = allocator.with_room(size_of_val(items), offset);
        // Most lists are short, and a copy of known size needs no call.
        let list = match items.len() {
            1 => bump.alloc_slice_copy(&items[..1]),
            2 => bump.alloc_slice_copy(&items[..2]),
            _ => bump.alloc_slice_copy(items),
        };
        self.abandon(start);
        list
    }
}

/// Stands in for `Scratch::finish_in` where the items are not `Copy`, so that the error of
/// [`never_dropped`] is the only one.
pub trait LeakingList<T> {
    /// Never runs, as such a grammar does not compile.
    fn finish_in<'src>(&mut self, _: usize, _: &mut Allocator<'src>, _: usize) -> &'src [T] {
        unreachable!("the items of a list in an arena are `Copy`")
    }
}

impl<T> LeakingList<T> for Scratch<T> {}

/// A list with no items.
#[inline]
#[must_use]
pub fn empty_slice<'src, T>() -> &'src [T] {
    &[]
}

/// Lets `edit` change a copy of a node, which takes its place if `edit` says that it has changed.
#[inline]
pub fn edit_node<'src, T: Copy>(
    node: &mut &'src T,
    arena: &'src Arena,
    edit: impl FnOnce(&mut T) -> bool,
) -> bool {
    let mut copy = **node;
    let has_changed = edit(&mut copy);
    if has_changed {
        *node = arena.alloc(copy);
    }
    has_changed
}

/// The same for the last item of a list.
#[inline]
pub fn edit_last<'src, T: Copy>(
    list: &mut &'src [T],
    arena: &'src Arena,
    edit: impl FnOnce(&mut T) -> bool,
) -> bool {
    let Some(mut last) = list.last().copied() else { return false };
    let has_changed = edit(&mut last);
    if has_changed {
        let copy = arena.bump.alloc_slice_copy(list);
        copy[list.len() - 1] = last;
        *list = copy;
    }
    has_changed
}

/// `Copy`, with an error that says what it is needed for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Copy`, so it would leak in an arena",
    label = "the arena never drops this",
    note = "keep its data in the arena too: `arena.alloc_str` gives a `&'src str`, and `arena.alloc_slice` a `&'src [T]`"
)]
pub trait NeverDropped {}

#[diagnostic::do_not_recommend]
impl<T: Copy> NeverDropped for T {}

/// Compiles only if a `T` can be left in an arena.
pub fn never_dropped<T: NeverDropped>() {}

/// Lets any type stand first in a `where` clause.
pub type Itself<T> = T;

#[cfg(test)]
mod tests {
    use super::{Allocator, Arena};

    #[test]
    fn an_even_input_leaves_little_room_unused() {
        for nodes in [10_000, 33_000, 100_000, 270_000] {
            let arena = Arena::new();
            let mut allocator = Allocator::new(&arena, Some(nodes));
            (0..nodes).for_each(|at| _ = allocator.node([at; 4], at));
            let needed = nodes * size_of::<[usize; 4]>();
            assert!(arena.size() < needed + needed / 3, "{nodes}");
        }
    }

    #[test]
    fn a_reset_arena_holds_as_much_again_without_growing() {
        let mut arena = Arena::new();
        let fill = |arena: &Arena| (0..50_000_u64).for_each(|at| _ = arena.alloc(at));
        fill(&arena);
        arena.reset();
        let size = arena.size();
        fill(&arena);
        assert_eq!(arena.size(), size);
    }
}
