//! Searches every version of a set of documents from one small file.

#![cfg_attr(not(any(feature = "build", feature = "wasm", test)), no_std)]

extern crate alloc;

mod error;

#[cfg(feature = "build")]
pub mod build;
#[cfg(feature = "build")]
mod ingest;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, ErrorCode, Result};
