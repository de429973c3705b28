//! Reads an index from its files: a head, and beside it the parts that the head names, if it is split.

use std::collections::BTreeSet;

use super::{Host, pieces};
use crate::format::{has_lazy_head, without_lazy_head};
use crate::ingest::files::{Kind, join, split};
use crate::ingest::report::sized;
use crate::lazy::Lazy;
use crate::limits::MEMORY_BYTES;
use crate::{Error, ErrorCode, Index, Loader, Memory, PartFile, Result};

/// The head's name in folder output.
pub(super) const HEAD: &str = "index.revfind";

/// An index's files, in memory.
#[derive(Default)]
pub(super) struct Stored {
    pub(super) head: Vec<u8>,
    pub(super) parts: Vec<(String, Vec<u8>)>,
    /// The files of its lazy form, if it was read from the disk with one.
    pub(super) lazy: Vec<(String, Vec<u8>)>,
    /// The pieces that its languages need, if it was read from the disk.
    pub(super) pieces: BTreeSet<&'static str>,
}

/// Opens the index that a command was given.
pub(super) fn open(host: &dyn Host, given: &str) -> Result<Index> {
    let path = find(host, given)?;
    load(host, &path, host.read(&path)?, |_, _| {})
}

/// The path of the head: `given` itself, or the head in the folder `given` or in its `revfind`.
pub(super) fn find(host: &dyn Host, given: &str) -> Result<String> {
    let refuse = |code, why: &str| Err(Error::new(code, format!("{given} {why}")));
    match host.stat(given)? {
        None => refuse(ErrorCode::Io, "does not exist"),
        Some(stat) if stat.kind == Kind::Dir => {
            for path in [join(given, HEAD), join(&join(given, "revfind"), HEAD)] {
                if host.stat(&path)?.is_some() {
                    return find(host, &path);
                }
            }
            refuse(ErrorCode::NotAnIndex, "is a folder with no index in it; make one with `revfind build`")
        }
        Some(stat) if stat.kind != Kind::File => refuse(ErrorCode::NotAnIndex, "is not a regular file"),
        Some(stat) if stat.size > MEMORY_BYTES => refuse(
            ErrorCode::Limit,
            &format!("is {}, which is over the limit for an open index", sized(stat.size)),
        ),
        Some(_) => Ok(host.slashed(given)),
    }
}

pub(super) fn about(path: &str, error: Error) -> Error {
    Error::new(error.code(), format!("{path}: {error}"))
}

/// Opens the index whose head was read from `path`, showing each part to `see`.
fn load(host: &dyn Host, path: &str, head: Vec<u8>, mut see: impl FnMut(&str, &[u8])) -> Result<Index> {
    let mut loader = Loader::new(head, Memory::Fast).map_err(|error| about(path, error))?;
    for part in loader.files() {
        let file = join(split(path).0, &part.name);
        if !host.stat(&file)?.is_some_and(|stat| stat.kind == Kind::File) {
            let message = format!("{path} is the head of a split index, and its part {file} is missing");
            return Err(Error::new(ErrorCode::MissingPart, message));
        }
        let bytes = host.read(&file)?;
        see(&part.name, &bytes);
        loader.supply(bytes).map_err(|error| about(&file, error))?;
    }
    loader.finish().map_err(|error| about(path, error))
}

/// The files of the lazy form of the index at `path`, each checked. An index that was copied without any
/// of them has none.
pub(super) fn lazy_files(host: &dyn Host, path: &str) -> Result<Vec<(String, Vec<u8>)>> {
    let (head, mut files, mut missing) = (host.read(path)?, Vec::new(), None);
    if !has_lazy_head(&head) {
        return Ok(files);
    }
    let mut lazy = Lazy::open(&head).map_err(|error| about(path, error))?;
    for PartFile { name, .. } in lazy.files() {
        let file = join(split(path).0, &name);
        if host.stat(&file)?.is_some_and(|stat| stat.kind == Kind::File) {
            let bytes = host.read(&file)?;
            lazy.supply(&name, &bytes).map_err(|error| about(path, error))?;
            files.push((name, bytes));
        } else {
            missing.get_or_insert(file);
        }
    }
    match missing.filter(|_| !files.is_empty()) {
        Some(file) => Err(Error::new(
            ErrorCode::MissingPart,
            format!("{path} has a lazy form, of which {file} is missing"),
        )),
        None => Ok(files),
    }
}

impl Stored {
    /// Reads the files of the index at `path`, and checks that they open.
    pub(super) fn read(host: &dyn Host, path: &str) -> Result<Self> {
        let (head, mut parts) = (host.read(path)?, Vec::new());
        let index = load(host, path, head.clone(), |name, bytes| parts.push((name.into(), bytes.into())))?;
        let lazy = lazy_files(host, path)?;
        // A head that was copied without its lazy files would send readers to look for them.
        let head = if lazy.is_empty() { without_lazy_head(head)? } else { head };
        Ok(Self { head, parts, lazy, pieces: pieces::needed(index.filters()) })
    }

    /// The same index as one file.
    pub(super) fn joined(self) -> Result<Vec<u8>> {
        if self.parts.is_empty() {
            return Ok(self.head);
        }
        crate::format::join(&self.head, &self.parts.into_iter().map(|(_, bytes)| bytes).collect::<Vec<_>>())
    }
}
