//! Recursion that outgrows the thread's stack.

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
        use segments::with_room;

        pub(crate) const CAN_GROW: bool = true;
    }
    _ => {
        #[inline]
        fn with_room<R>(f: impl FnOnce() -> R) -> R {
            f()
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
#[inline]
pub fn deep<R>(f: impl FnOnce() -> R) -> R {
    with_room(f)
}
