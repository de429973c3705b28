//! The JavaScript bindings. They convert values and hold no logic.
//!
//! With `cli` the crate becomes the builder module, which Node and the app run. Without, it
//! becomes a reader, with every engine. `--cfg slim` keeps only the parse and sparse engines, in their
//! fast form. Beside that, `--cfg search_only` keeps only the query that a search box makes, and
//! `--cfg lazy` reads only a lazy form.

#[cfg(feature = "cli")]
mod builder;
#[cfg(not(any(feature = "cli", lazy)))]
mod download;
#[cfg(not(any(feature = "cli", lazy, search_only)))]
mod grep;
#[cfg(all(not(feature = "cli"), lazy))]
mod lazy;
#[cfg(not(feature = "cli"))]
pub(crate) mod pieces;
#[cfg(not(feature = "cli"))]
mod port;
#[cfg(not(any(feature = "cli", search_only)))]
mod queries;
#[cfg(not(feature = "cli"))]
mod reader;
#[cfg(not(feature = "cli"))]
mod values;
#[cfg(not(any(feature = "cli", lazy)))]
mod whole;

/// It is smaller than the default allocator, and grows the last block in place.
#[cfg(all(target_family = "wasm", not(feature = "cli")))]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
