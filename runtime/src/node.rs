//! The box of recursive trees.

use crate::stack::{deep, has_room, with_room};
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

/// A box that can be dropped, cloned, compared, hashed and printed at any depth.
///
/// Generated trees use it where a type contains itself. Unlike with a `Box`, the input stays
/// borrowed until the tree is dropped.
pub struct Node<T> {
    /// A shorter way to `T` for rustc, which counts each type on the way against its recursion
    /// limit when it checks `Send` or `Sync`. The drop check passes over an empty array.
    _shortcut: [PhantomData<T>; 0],
    /// The `Option` lets `drop` move the value onto another stack. It is `None` only there.
    /// `ManuallyDrop` ends rustc's drop check, which would overflow on a long cycle of types.
    value: ManuallyDrop<Option<Box<T>>>,
}

impl<T> Unpin for Node<T> {}

impl<T> Node<T> {
    /// Moves `value` to the heap.
    #[inline]
    pub fn new(value: T) -> Self {
        // With nothing to drop should allocating panic, the value can stay in registers.
        let value = ManuallyDrop::new(value);
        let boxed = Box::write(Box::new_uninit(), ManuallyDrop::into_inner(value));
        Self { _shortcut: [], value: ManuallyDrop::new(Some(boxed)) }
    }

    /// Moves the value out of the box.
    #[inline]
    #[must_use]
    pub fn into_inner(mut self) -> T {
        *self.value.take().unwrap_or_else(|| emptied())
    }
}

#[cold]
fn emptied() -> ! {
    unreachable!("a `Node` holds its value until it is dropped")
}

impl<T> Drop for Node<T> {
    // One copy for each type, not one for each field, keeps the code that drops a tree small.
    #[inline(never)]
    fn drop(&mut self) {
        if let Some(value) = self.value.take() {
            if has_room() {
                return drop(value);
            }
            // With no memory for more stack, the rest of the tree leaks.
            let value = ManuallyDrop::new(value);
            with_room(move || drop(ManuallyDrop::into_inner(value)));
        }
    }
}

impl<T> Deref for Node<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.value.as_deref().unwrap_or_else(|| emptied())
    }
}

impl<T> DerefMut for Node<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.value.as_deref_mut().unwrap_or_else(|| emptied())
    }
}

impl<T> AsRef<T> for Node<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T> AsMut<T> for Node<T> {
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T> From<T> for Node<T> {
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T: Clone> Clone for Node<T> {
    fn clone(&self) -> Self {
        deep(|| Self::new(T::clone(self)))
    }
}

impl<T: PartialEq> PartialEq for Node<T> {
    fn eq(&self, other: &Self) -> bool {
        deep(|| T::eq(self, other))
    }
}

impl<T: Eq> Eq for Node<T> {}

impl<T: PartialOrd> PartialOrd for Node<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        deep(|| T::partial_cmp(self, other))
    }
}

impl<T: Ord> Ord for Node<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        deep(|| T::cmp(self, other))
    }
}

impl<T: Hash> Hash for Node<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        deep(|| T::hash(self, state));
    }
}

impl<T: fmt::Display> fmt::Display for Node<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| T::fmt(self, f))
    }
}

impl<T: fmt::Debug> fmt::Debug for Node<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_nested(f, &|f| T::fmt(self, f))
    }
}

/// Runs `print` for one level of a recursive tree, with stack to spare.
pub fn debug_nested(
    f: &mut fmt::Formatter<'_>,
    print: &dyn Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    #[cfg(feature = "std")]
    if f.alternate() {
        return deep(|| indented::print(f, print));
    }
    deep(|| print(f))
}

/// `{:#?}` sends every byte through one adapter per level, so deep levels print compactly.
#[cfg(feature = "std")]
mod indented {
    use core::cell::Cell;
    use core::fmt::{self, Write};

    const MAX_LEVELS: usize = 64;

    std::thread_local!(static LEVELS: Cell<usize> = const { Cell::new(0) });

    struct Printed<'a>(&'a dyn Fn(&mut fmt::Formatter<'_>) -> fmt::Result);

    impl fmt::Debug for Printed<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    struct Level;

    impl Drop for Level {
        fn drop(&mut self) {
            LEVELS.set(LEVELS.get() - 1);
        }
    }

    pub(super) fn print(
        f: &mut fmt::Formatter<'_>,
        print: &dyn Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        if LEVELS.get() == MAX_LEVELS {
            let mut compact = alloc::string::String::new();
            write!(compact, "{:?}", Printed(print))?;
            return f.write_str(&compact);
        }
        LEVELS.set(LEVELS.get() + 1);
        let _level = Level;
        print(f)
    }
}
