//! What happens when the process aborts.
//!
//! Rust aborts when an allocation fails and its caller cannot go on. The program has then used up
//! the memory, so the status is that of a run-time error. Any other abort is a fault in `langs`,
//! and must look like a crash. To tell the two apart, the allocator notes each of its failures.

#![expect(unsafe_code, reason = "an allocator and a signal handler cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use langs_diagnostics::{Locale, Renderer};
use rustix::stdio;
use rustix::termios::{OptionalActions, Termios, tcgetattr, tcsetattr};
use signal_hook::low_level;

use crate::status::Status;

/// Resets the colours, leaves the alternate screen and shows the cursor.
const BACK_TO_THE_SHELL: &[u8] = b"\x1b[0m\x1b[?1049l\x1b[?25h";

static ALLOCATION_HAS_FAILED: AtomicBool = AtomicBool::new(false);
static RESTORATION: Mutex<Option<Restoration>> = Mutex::new(None);

/// Installs the handler.
pub(crate) fn handle() {
    // SAFETY: a signal handler must not allocate or wait for a lock, and `at_abort` does neither.
    _ = unsafe { low_level::register(libc::SIGABRT, at_abort) };
}

/// Says that the process has survived every allocation that has failed so far.
pub(crate) fn forget_failed_allocations() {
    ALLOCATION_HAS_FAILED.store(false, Relaxed);
}

/// Makes an abort give the terminal back as it is now, for the sake of the debugger.
pub(crate) fn protect_terminal(renderer: Renderer, locale: Locale) {
    let Ok(modes) = tcgetattr(stdio::stdin()) else { return };
    let message = |english, spanish| renderer.render_placeless(locale.pick(english, spanish));
    let restoration = Restoration {
        modes,
        out_of_memory: message("out of memory", "memoria agotada"),
        aborted: message("the debugger was aborted", "el depurador terminó de forma anormal"),
    };
    *RESTORATION.lock().unwrap_or_else(PoisonError::into_inner) = Some(restoration);
}

/// What it takes to give the terminal back. Rust's own message vanishes with the debugger's
/// screen, so there are others here. They are worded beforehand, since that takes memory.
struct Restoration {
    modes: Termios,
    out_of_memory: String,
    aborted: String,
}

fn at_abort() {
    let is_out_of_memory = ALLOCATION_HAS_FAILED.load(Relaxed);
    if let Ok(restoration) = RESTORATION.try_lock()
        && let Some(restoration) = &*restoration
    {
        let message =
            if is_out_of_memory { &restoration.out_of_memory } else { &restoration.aborted };
        _ = tcsetattr(stdio::stdin(), OptionalActions::Now, &restoration.modes);
        _ = rustix::io::write(stdio::stdout(), BACK_TO_THE_SHELL);
        _ = rustix::io::write(stdio::stderr(), message.as_bytes());
    }
    if is_out_of_memory {
        low_level::exit(Status::Runtime as i32);
    }
    _ = low_level::emulate_default_handler(libc::SIGABRT);
}

/// The system's allocator, with a note taken when it fails.
struct NotingAllocator;

#[global_allocator]
static ALLOCATOR: NotingAllocator = NotingAllocator;

// SAFETY: every request goes unchanged to the system's allocator, and every answer comes back
// unchanged.
unsafe impl GlobalAlloc for NotingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        noted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        noted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        noted(unsafe { System.realloc(block, layout, new_size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline(always)]
fn noted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        ALLOCATION_HAS_FAILED.store(true, Relaxed);
    }
    block
}
