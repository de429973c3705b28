//! The file system as ingest sees it: four read-only questions, so that the same code walks a
//! real disk, Node's `fs` and a folder dropped on a page.
//!
//! Paths are strings joined with `/`. A name that is not UTF-8 is listed as [`Kind::BadName`], so
//! that it can be reported; it is never opened under a garbled name.

#[cfg(any(feature = "wasm", test, fuzzing))]
mod memory;

#[cfg(any(feature = "wasm", test, fuzzing))]
pub(crate) use memory::MemoryFiles;

use crate::{Error, ErrorCode, Result};

/// What a name in a folder stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    File,
    Dir,
    /// Only in an [`Entry`]: [`Files::stat`] follows links.
    Symlink,
    /// A pipe, socket or device.
    Other,
    /// Only in an [`Entry`], whose name is then good for messages alone.
    BadName,
}

/// One name in a folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) kind: Kind,
}

/// What a path leads to, after following links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stat {
    pub(crate) kind: Kind,
    pub(crate) size: u64,
}

/// Read access to a tree of files. Every error names the path.
pub(crate) trait Files {
    /// The names in a folder, in ascending byte order.
    fn list(&self, dir: &str) -> Result<Vec<Entry>>;

    /// What is at `path`. `None` if nothing is, or a link there dangles or loops.
    fn stat(&self, path: &str) -> Result<Option<Stat>>;

    /// A whole file.
    fn read(&self, path: &str) -> Result<Vec<u8>>;

    /// The absolute path with no links, `.` or `..` in it.
    fn real_path(&self, path: &str) -> Result<String>;
}

/// `name` inside `dir`. An empty side leaves the other as it is.
pub(crate) fn join(dir: &str, name: &str) -> String {
    let slash = if dir.is_empty() || name.is_empty() || dir.ends_with('/') { "" } else { "/" };
    [dir, slash, name].concat()
}

/// The folder that holds `path` (`.` for a bare name), and its last name.
pub(crate) fn split(path: &str) -> (&str, &str) {
    match path.rsplit_once('/') {
        Some(("", name)) => ("/", name),
        Some(halves) => halves,
        None => (".", path),
    }
}

/// The error for a path that cannot be read.
pub(crate) fn unreadable(path: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorCode::Io, format!("cannot read {path}: {cause}"))
}
