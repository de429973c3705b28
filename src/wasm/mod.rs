//! The JavaScript bindings. They convert values and hold no logic.
//!
//! The crate is compiled into two modules. With `cli` it is the builder, which Node and the app
//! run; without, it is the small reader that a search box downloads.

#[cfg(feature = "cli")]
mod builder;
#[cfg(not(feature = "cli"))]
mod download;
#[cfg(not(feature = "cli"))]
mod reader;

use wasm_bindgen::prelude::*;

use crate::Error;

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
