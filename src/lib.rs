//! Searches every version of a set of documents from one small file.
//!
//! [`Index`] opens such a file and answers queries. With no features the crate is `no_std` and only
//! reads. The feature `build` adds the module `build`, which writes indexes and has an example.
//! `regex` adds regular expressions. `cli`, the default, adds both and the `revfind` command.

#![cfg_attr(not(any(feature = "languages", feature = "regex", feature = "wasm", test)), no_std)]

extern crate alloc;

mod collection;
mod engine;
mod error;
mod format;
mod index;
mod language;
mod limits;
mod loader;
mod ordinal;
mod query;
mod rlbwt;
mod succinct;
mod utf8;
mod wire;

#[cfg(feature = "build")]
pub mod build;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod ingest;
#[doc(hidden)]
pub mod lazy;
#[cfg(feature = "regex")]
mod regex;
#[cfg(feature = "build")]
mod threads;
#[cfg(feature = "build")]
mod verify;
#[cfg(feature = "wasm")]
mod wasm;

pub use collection::{Spans, Version};
pub use engine::Engine;
pub use error::{Error, ErrorCode, Result};
pub use format::PartFile;
pub use index::{Index, Info, PageEntry};
#[cfg(all(fuzzing, feature = "cli"))]
pub use ingest::fuzz;
pub use loader::Loader;
pub use query::{Change, ChangeKind, Hit, Hits, Page, Refinements, Results, Scope, Snippet};
pub use rlbwt::Memory;
