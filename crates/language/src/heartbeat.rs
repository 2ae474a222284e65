//! In a web page a run has no second thread to flush its output while it computes. So there,
//! and only there, polling the budget calls a function now and then.

use std::cell::Cell;

/// A tight loop polls many millions of times a second, and must not pay for a call each time.
const POLLS_A_BEAT: u32 = 128;

thread_local! {
    static HEARTBEAT: Cell<fn()> = const { Cell::new(|| {}) };
    static POLLS: Cell<u32> = const { Cell::new(0) };
}

/// Names the function that long work calls now and then, when it is built for WebAssembly.
pub fn set_heartbeat(beat: fn()) {
    HEARTBEAT.set(beat);
}

#[inline]
pub(crate) fn count_poll() {
    POLLS.set(POLLS.get().wrapping_add(1));
    if POLLS.get().is_multiple_of(POLLS_A_BEAT) {
        HEARTBEAT.get()();
    }
}
