//! From what users have to what the builder takes.
//!
//! A source (`folder`, `git` or `records`) is first turned into a `plan`, which holds names and no
//! text. A `survey` of a few pages learns each version's template. The `pipeline` then takes one file
//! at a time through `read` and into the builder, so the text in memory does not grow with the
//! collection. `onto` adds the pages of an earlier index on the way.

pub(crate) mod files;
mod folder;
#[cfg(fuzzing)]
pub mod fuzz;
mod generators;
pub(crate) mod git;
pub(crate) mod inject;
mod notes;
mod onto;
mod pipeline;
mod plan;
pub(crate) mod read;
#[cfg(feature = "wasm")]
pub(crate) mod records;
pub(crate) mod report;
mod site;
mod skip;
mod source;
mod survey;
mod titles;
mod urls;

pub(crate) use report::{Progress, Stage};
pub(crate) use site::{Published, published};
pub(crate) use source::{Built, LazyForm, Settings, Source, build};
