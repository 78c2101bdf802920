//! Recursion that outgrows the thread's stack.

mod thread;

pub(crate) use thread::{SURE_DROP_DEPTH, drop_depth};

// The same targets as in `Cargo.toml`.
core::cfg_select! {
    all(
        feature = "std",
        not(miri),
        any(
            all(unix, any(target_arch = "x86_64", target_arch = "x86", target_arch = "aarch64", target_arch = "riscv64", target_arch = "loongarch64")),
            all(target_os = "linux", target_arch = "arm"),
            all(windows, any(target_arch = "x86_64", target_arch = "x86")),
        ),
    ) => {
        mod segments;
        pub(crate) use segments::{has_room, with_room};

        pub(crate) const CAN_GROW: bool = true;
    }
    _ => {
        #[inline]
        pub(crate) fn has_room() -> bool {
            true
        }

        #[inline]
        pub(crate) fn with_room<R>(f: impl FnOnce() -> R) -> Option<R> {
            Some(f())
        }

        pub(crate) const CAN_GROW: bool = false;
    }
}

/// Calls `f`, on a new stretch of stack if this one is running out.
///
/// Wrap the body of a function that recurses over a tree, and it can walk a chain of any length.
/// Without the feature `std`, and on targets where the stack cannot grow, it only calls `f`; there
/// the parser limits the depth of trees instead.
///
/// ```
/// fn count(n: u32) -> u32 {
///     descant::deep(|| if n == 0 { 0 } else { 1 + count(n - 1) })
/// }
/// assert_eq!(count(100), 100);
/// ```
///
/// # Panics
/// If there is no memory for more stack.
#[inline]
pub fn deep<R>(f: impl FnOnce() -> R) -> R {
    if has_room() { f() } else { with_room(f).expect("out of memory for stack") }
}
