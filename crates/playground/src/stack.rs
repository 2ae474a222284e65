//! Finds room for deep recursion.
//!
//! WebAssembly has two stacks. Locals whose address is taken are on one in the module's memory,
//! which `stacker` grows for the parsers and for Stókhos. The calls are on the browser's own,
//! which holds only about 300 levels of nesting. Some browsers can start a new call stack, and
//! this file makes `stacker` move to a new one whenever it moves to a new piece of memory.
//!
//! `stacker` reads and sets the stack pointer through two functions of the `psm` crate. The
//! linker's option `--wrap=NAME`, in the justfile, sends each call of `NAME` to `__wrap_NAME`,
//! and gives the original the name `__real_NAME`.

#![expect(unsafe_code, reason = "the linker and the page reach these functions by name")]

use std::cell::Cell;

// SAFETY: these are the signatures that `psm` gives its functions, with every pointer as a number.
unsafe extern "C" {
    safe fn __real_rust_psm_stack_pointer() -> usize;
    /// Calls `function(data, result)` with the stack pointer at `top`.
    fn __real_rust_psm_on_stack(data: usize, result: usize, function: usize, top: usize);
}

// SAFETY: the page supplies each function with this signature.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn page_has_new_stacks() -> bool;
    /// Calls `langs_on_stack` with these arguments, on a new call stack. It returns even if the
    /// call fails, as when that stack overflows.
    fn page_on_new_stack(data: usize, result: usize, function: usize, top: usize);
    safe fn page_give_up() -> !;
}

/// The first stack in memory. It is enough for Stókhos to take a line without asking for more.
const FIRST_STACK: usize = 16 << 20;

/// A call stack cannot be measured, so it is taken to be nearly full once the stack in memory has
/// grown by this much.
const ALLOWANCE: usize = 96 << 10;

thread_local! {
    /// Where the stack pointer was when the present call stack began, or 0 on the worker's own.
    static START: Cell<usize> = const { Cell::new(0) };
    static HAS_RETURNED: Cell<bool> = const { Cell::new(false) };
}

/// Does the work of one request. That too gets a new call stack if it can, because a new one is
/// twice as large as a worker's own, and the checkers and interpreters never ask for more.
pub(crate) fn on_a_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(FIRST_STACK, work)
}

/// Once the allowance is spent, this tells `stacker` that no stack is left, so that it moves.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn __wrap_rust_psm_stack_pointer() -> usize {
    let pointer = __real_rust_psm_stack_pointer();
    if START.get().saturating_sub(pointer) > ALLOWANCE { 0 } else { pointer }
}

/// # Safety
///
/// Only `psm` calls this, with arguments that are valid for its own function.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_rust_psm_on_stack(
    data: usize,
    result: usize,
    function: usize,
    top: usize,
) {
    if !page_has_new_stacks() {
        // SAFETY: the arguments are passed on unchanged.
        return unsafe { __real_rust_psm_on_stack(data, result, function, top) };
    }
    let outer_start = START.replace(top);
    // SAFETY: the page passes the arguments on unchanged. If the call does not finish, nothing
    // reads its result: the page gives up the whole module.
    unsafe { page_on_new_stack(data, result, function, top) };
    if !HAS_RETURNED.take() {
        page_give_up();
    }
    START.set(outer_start);
}

/// # Safety
///
/// Only `page_on_new_stack` calls this, with the arguments that it was given.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
unsafe extern "C" fn langs_on_stack(data: usize, result: usize, function: usize, top: usize) {
    // SAFETY: the arguments are those of `psm`, unchanged.
    unsafe { __real_rust_psm_on_stack(data, result, function, top) };
    HAS_RETURNED.set(true);
}
