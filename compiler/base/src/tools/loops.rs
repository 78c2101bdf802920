//! Common ends of iterator chains as plain loops, at little cost in build time.
//!
//! Every user builds the compiler, unoptimised. There each call of the standard `collect`, `extend`
//! or `any` is compiled as up to a dozen functions, and each call of these as one.

/// The searches mean what those of `Iterator` do. They take `self` by value, so where this trait is
/// imported a call finds them first. To go on with an iterator, write
/// `Iterator::find(&mut items, ..)`.
pub trait Loops: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    fn any(self, mut holds: impl FnMut(Self::Item) -> bool) -> bool {
        for item in self {
            if holds(item) {
                return true;
            }
        }
        false
    }

    fn all(self, mut holds: impl FnMut(Self::Item) -> bool) -> bool {
        for item in self {
            if !holds(item) {
                return false;
            }
        }
        true
    }

    #[expect(clippy::manual_find, reason = "that is the method which this one stands in for")]
    fn find(self, mut holds: impl FnMut(&Self::Item) -> bool) -> Option<Self::Item> {
        for item in self {
            if holds(&item) {
                return Some(item);
            }
        }
        None
    }

    fn find_map<T>(self, mut map: impl FnMut(Self::Item) -> Option<T>) -> Option<T> {
        for item in self {
            if let Some(found) = map(item) {
                return Some(found);
            }
        }
        None
    }

    #[expect(clippy::explicit_counter_loop, reason = "`enumerate` is more code to compile")]
    fn position(self, mut holds: impl FnMut(Self::Item) -> bool) -> Option<usize> {
        let mut at = 0;
        for item in self {
            if holds(item) {
                return Some(at);
            }
            at += 1;
        }
        None
    }
}

impl<I: Iterator> Loops for I {}

pub trait PushAll<T> {
    /// As `extend`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
