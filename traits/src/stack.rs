//! The guard against deep recursion.

use std::cell::Cell;

/// The stack that must be left for the work between two guards.
const RED_ZONE: usize = 128 * 1024;
/// The stack that is added when less is left.
const SEGMENT: usize = 4 * 1024 * 1024;

/// Runs `work`, on a new piece of stack if little is left.
///
/// Wrap the body of a recursive function in it, and the function takes terms of any depth.
/// nomina's own operations do so already.
///
/// ```
/// fn count(n: u32) -> u32 {
///     nomina::deep(|| if n == 0 { 0 } else { 1 + count(n - 1) })
/// }
/// assert_eq!(count(100_000), 100_000);
/// ```
#[inline]
pub fn deep<R>(work: impl FnOnce() -> R) -> R {
    deep_if(true, work)
}

/// [`deep`], for callers that can often tell that `work` is shallow.
#[inline(always)]
pub(crate) fn deep_if<R>(may_be_deep: bool, work: impl FnOnce() -> R) -> R {
    if may_be_deep && is_low() {
        on_new_stack(work)
    } else {
        work()
    }
}

thread_local! {
    /// Where a stretch of `WINDOW` bytes begins in which the stack is known not to be low.
    static AMPLE: Cell<usize> = const { Cell::new(0) };
}

/// It is short beside the red zone, so it does no harm if other code has changed stacks since.
const WINDOW: usize = 32 * 1024;

/// For a `Drop`: if little stack is left, runs `clear` on a new piece, to drop the fields there.
#[inline(always)]
pub(crate) fn guard_drop(may_be_deep: bool, clear: impl FnOnce()) {
    if may_be_deep && is_low() {
        on_new_stack(clear);
    }
}

#[inline(always)]
pub(crate) fn is_low() -> bool {
    here().wrapping_sub(AMPLE.get()) >= WINDOW && is_low_by_measure()
}

#[inline(always)]
fn here() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

fn note_ample() {
    AMPLE.set(here().wrapping_sub(WINDOW / 2));
}

#[cold]
#[inline(never)]
fn is_low_by_measure() -> bool {
    let is_low = stacker::remaining_stack().is_none_or(|left| left < RED_ZONE + WINDOW / 2);
    if !is_low {
        note_ample();
    }
    is_low
}

#[cold]
#[inline(never)]
pub(crate) fn on_new_stack<R>(work: impl FnOnce() -> R) -> R {
    stacker::grow(SEGMENT, || {
        // Where stacks can be neither measured nor changed, `work` would ask again without end.
        note_ample();
        work()
    })
}
