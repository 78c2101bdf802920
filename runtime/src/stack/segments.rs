//! Stack growth by heap segments.
//!
//! Each thread has a window of addresses in which a call may go ahead. Nothing portable tells how
//! much of the thread's own stack is left, so the outermost call opens a small window below itself,
//! and whatever outgrows that moves to a segment whose size is known.

use core::cell::Cell;
use corosensei::stack::DefaultStack;

pub(crate) const CAN_GROW: bool = true;

const THREAD_ALLOWANCE: usize = 32 << 10;
const SEGMENT_SIZE: usize = 16 << 20;
/// Left free at the end of a segment, for code that recurses to the default nesting limit unchecked.
const RESERVE: usize = 4 << 20;

#[derive(Clone, Copy)]
struct Window {
    floor: usize,
    size: usize,
}

std::thread_local! {
    // It has no destructor, so it still works in drops that run while the thread exits.
    static WINDOW: Cell<Window> = const { Cell::new(Window { floor: 0, size: 0 }) };
    // Saves mapping a segment for each call of a loop that sits at a window's edge.
    static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
}

/// Whether a call may go ahead on this stack.
#[inline]
pub(crate) fn has_room() -> bool {
    let window = WINDOW.get();
    stack_address().wrapping_sub(window.floor) < window.size
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// Makes a call that has no room. `None`, with no call made, if there is no memory for a segment.
#[cold]
#[inline(never)]
pub(crate) fn with_room<R>(f: impl FnOnce() -> R) -> Option<R> {
    if WINDOW.get().size == 0 {
        let _window = OpenWindow::below_here(THREAD_ALLOWANCE);
        return Some(f());
    }
    // Passed as `dyn`, so that the stack switch is compiled once.
    let (mut call, mut result) = (Some(f), None);
    on_segment(&mut || {
        if let Some(f) = call.take() {
            result = Some(f());
        }
    });
    result
}

fn on_segment(f: &mut dyn FnMut()) {
    let spare = SPARE.try_with(Cell::take).ok().flatten();
    let Some(mut segment) = spare.or_else(|| DefaultStack::new(SEGMENT_SIZE).ok()) else { return };
    corosensei::on_stack(&mut segment, || {
        let _window = OpenWindow::below_here(SEGMENT_SIZE - RESERVE);
        f();
    });
    // While the thread exits there is no spare, and the segment is simply freed.
    let _ = SPARE.try_with(|spare| spare.set(Some(segment)));
}

/// Puts the previous window back when dropped, also in a panic.
struct OpenWindow(Window);

impl OpenWindow {
    #[inline]
    fn below_here(size: usize) -> Self {
        let floor = stack_address().saturating_sub(size);
        // The window reaches above here too: an inlined caller's locals may lie there.
        Self(WINDOW.replace(Window { floor, size: size + THREAD_ALLOWANCE }))
    }
}

impl Drop for OpenWindow {
    #[inline]
    fn drop(&mut self) {
        WINDOW.set(self.0);
    }
}
