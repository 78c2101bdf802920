//! Recursion that outgrows the thread's stack.

// The same targets as in `Cargo.toml`.
#[cfg_attr(
    all(
        feature = "std",
        not(miri),
        any(
            all(
                unix,
                not(target_os = "cygwin"),
                target_pointer_width = "64",
                any(
                    target_arch = "x86_64",
                    target_arch = "aarch64",
                    target_arch = "riscv64",
                    target_arch = "loongarch64"
                )
            ),
            all(unix, not(target_vendor = "apple"), target_arch = "x86"),
            all(target_os = "linux", target_arch = "arm"),
            all(windows, any(target_arch = "x86_64", target_arch = "x86")),
        ),
    ),
    path = "segments.rs"
)]
mod room;
mod thread;

pub(crate) use room::{CAN_GROW, has_room, with_room};
pub(crate) use thread::{SURE_DROP_DEPTH, drop_depth};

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
