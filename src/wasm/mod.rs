//! The JavaScript bindings. They convert values and hold no logic.
//!
//! With `cli` the crate becomes the builder module, which Node and the app run. Without, it
//! becomes the reader, twice: whole, and with `--cfg slim`, which keeps only the parse and sparse
//! engines, in their fast form.

#[cfg(feature = "cli")]
mod builder;
#[cfg(not(feature = "cli"))]
mod download;
#[cfg(not(feature = "cli"))]
pub(crate) mod pieces;
#[cfg(not(feature = "cli"))]
mod reader;

use wasm_bindgen::prelude::*;

use crate::Error;

/// It is smaller than the default allocator, and grows the last block in place.
#[cfg(all(target_family = "wasm", not(feature = "cli")))]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Sends a panic's message to the console. The released readers are built with
/// `panic=immediate-abort` and have no messages; `npm run pkg -- --quick` builds ones that do.
#[cfg(any(panic = "abort", panic = "unwind"))]
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// A JavaScript `Error` with the same message and a `code`.
pub(crate) fn js_error(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(error.message());
    // Setting a property of a new `Error` cannot fail.
    let _ = js_sys::Reflect::set(&thrown, &"code".into(), &error.code().as_str().into());
    thrown.into()
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        js_error(error)
    }
}
