//! Stands in for `segments.rs` where the stack cannot grow.

pub(crate) const CAN_GROW: bool = false;

#[inline]
pub(crate) fn has_room() -> bool {
    true
}

#[inline]
pub(crate) fn with_room<R>(f: impl FnOnce() -> R) -> Option<R> {
    Some(f())
}
