//! From what users have to what the builder takes.
//!
//! A source (`folder`, `git` or `records`) is first turned into a `plan`, which holds names and no
//! text. The `pipeline` then takes one file at a time through `read` and into the builder, so the
//! text in memory does not grow with the collection.

pub(crate) mod files;
mod folder;
#[cfg(fuzzing)]
pub mod fuzz;
pub(crate) mod git;
mod pipeline;
mod plan;
pub(crate) mod read;
#[cfg(feature = "wasm")]
pub(crate) mod records;
pub(crate) mod report;
mod site;
mod source;

pub(crate) use source::{Built, Settings, Source, build};

/// What a build is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Finding the versions and their files.
    Listing,
    /// Finding the files that are equal.
    Comparing,
    /// Reading files, and building each part that fills up.
    Reading,
    /// Building the last part, which for most collections is the only one.
    Indexing,
}

/// Told the stage, the steps done in it and the steps in all. The last is 0 when it is not known.
pub(crate) type Progress<'a> = &'a dyn Fn(Stage, usize, usize);
