//! A git history as versions and pages.
//!
//! Git is asked for the snapshots, then for what changes from each to the next, then for the blobs
//! in page order. That is a handful of processes however long the history is, and no checkout.
//!
//! Only plumbing is run, since its output does not depend on the user's configuration. Refs travel
//! on standard input and paths after `--`, so neither can be taken for an option.

mod blobs;
mod changes;
mod commits;
mod history;
mod partial;
mod repository;
mod snapshots;

pub(crate) use commits::Wanted;
pub(crate) use history::plan;
pub(crate) use repository::Git;
pub(crate) use snapshots::Selection;

use super::files::Files;
use crate::{Error, ErrorCode, Result};

/// Variables that git sets for its hooks. Left in place, they would send git to another repository
/// than the one named, or change what a path means.
pub(crate) const UNSET_VARIABLES: [&str; 11] = [
    "GIT_DIR",
    "GIT_COMMON_DIR",
    "GIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_OBJECT_DIRECTORY",
    "GIT_SHALLOW_FILE",
    "GIT_GRAFT_FILE",
    "GIT_GLOB_PATHSPECS",
    "GIT_NOGLOB_PATHSPECS",
    "GIT_ICASE_PATHSPECS",
    "GIT_FLUSH",
];

/// Checks that git runs, and that `path` lies in a repository with at least one commit.
pub(crate) fn check(git: &dyn Git, files: &dyn Files, path: &str) -> Result<()> {
    snapshots::tip(&repository::Repository::open(git, files, path)?, "HEAD").map(drop)
}

/// The error for git not starting.
pub(crate) fn not_started(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorCode::Io, format!("git cannot be run ({cause}); check that it is installed and on PATH"))
}
