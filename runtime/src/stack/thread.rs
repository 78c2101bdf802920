//! How deep a tree the thread's own stack can drop.
//!
//! Nested `Vec`s are dropped by code that rustc writes, which nothing can move to a larger stack.
//! At the default limit that is too much only for the smallest threads, such as musl's 128 KiB.

/// So many levels fit on any thread.
pub(crate) const SURE_DROP_DEPTH: usize = 256;

/// The frames that drop a `Vec` and a few types inside it.
const BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 192 } else { 80 };
/// For the allocator, and for whoever drops the tree.
const MARGIN: usize = 16 << 10;

/// How many levels fit in the stack below `address`, if the system tells.
pub(crate) fn drop_depth(address: usize) -> Option<usize> {
    let left = address - stack_floor(address)?;
    Some((left.saturating_sub(MARGIN) / BYTES_PER_LEVEL).max(SURE_DROP_DEPTH))
}

#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
fn stack_floor(address: usize) -> Option<usize> {
    use core::cell::Cell;

    // The latest stack to be looked up: its bounds, and whether it is of a fixed size.
    std::thread_local!(static KNOWN: Cell<(usize, usize, bool)> = const { Cell::new((0, 0, false)) });

    let holds_address = |&(start, end, _): &(usize, usize, bool)| (start..end).contains(&address);
    if !holds_address(&KNOWN.get()) {
        let maps = std::fs::read_to_string("/proc/self/maps").ok()?;
        let mut mappings = maps.lines().filter_map(|line| {
            let (start, end) = line.split_once(' ')?.0.split_once('-')?;
            let [start, end] = [start, end].map(|digits| usize::from_str_radix(digits, 16).ok());
            // The main thread's stack grows on demand.
            Some((start?, end?, !line.ends_with("[stack]")))
        });
        KNOWN.set(mappings.find(holds_address)?);
    }
    let (start, _, is_fixed) = KNOWN.get();
    is_fixed.then_some(start)
}

#[cfg(not(all(feature = "std", target_os = "linux", not(miri))))]
fn stack_floor(_address: usize) -> Option<usize> {
    None
}
