//! The functions that the page and this module call in each other. `page/src/module.ts` is the
//! other side.
//!
//! Only numbers cross the boundary, so a text crosses as an address and a length in this
//! module's memory. The page does the reading and writing, and Rust follows no raw pointer.

#![expect(unsafe_code, reason = "Rust cannot check the names and types of foreign functions")]

use std::cell::RefCell;

use serde_json::{Value, json};

use crate::State;
use crate::stack::on_a_large_stack;

// SAFETY: the page supplies each function with this signature. None of them writes to memory,
// calls back into the module, or keeps an address after it has returned.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn page_output(bytes: *const u8, length: usize);
    safe fn page_event(json: *const u8, length: usize);
    safe fn page_answer(json: *const u8, length: usize);
    safe fn page_panic(text: *const u8, length: usize);
    safe fn page_heartbeat();
    safe fn page_now() -> f64;
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static STATE: RefCell<State> = RefCell::default();
}

/// Makes room for a request, and gives the address at which the page is to write it.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn langs_make_room(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(|request| request.as_mut_ptr())
}

/// Answers the request that the page has written.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn langs_answer() {
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        page_panic(text.as_ptr(), text.len());
    }));
    langs_language::set_heartbeat(|| page_heartbeat());
    let result = match serde_json::from_slice(&REQUEST.take()) {
        Ok(request) => on_a_large_stack(|| STATE.with_borrow_mut(|state| state.answer(request))),
        Err(error) => Err(error.to_string()),
    };
    let answer = match result {
        Ok(value) => format!(r#"{{"value":{value}}}"#),
        Err(refusal) => json!({ "refusal": refusal }).to_string(),
    };
    page_answer(answer.as_ptr(), answer.len());
}

/// Sends a piece of a program's output.
pub(crate) fn send_output(bytes: &[u8]) {
    page_output(bytes.as_ptr(), bytes.len());
}

/// Sends something else that happens during a run, such as a report.
pub(crate) fn send_event(event: &Value) {
    let json = event.to_string();
    page_event(json.as_ptr(), json.len());
}

/// Whole milliseconds since 1970.
pub(crate) fn now() -> u64 {
    page_now() as u64
}
