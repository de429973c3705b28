//! An index as files: a head, and beside it the parts that the head names, if it is split.

use super::Host;
use super::staging::Staging;
use crate::build::Sink;
use crate::format::is_part_name;
use crate::ingest::files::{Kind, join, split};
use crate::ingest::report::sized;
use crate::limits::MEMORY_BYTES;
use crate::{Error, ErrorCode, Index, Loader, Memory, Result};

/// The head's name in folder output.
pub(super) const HEAD: &str = "index.revfind";

/// An index's files, in memory.
#[derive(Default)]
pub(super) struct Stored {
    pub(super) head: Vec<u8>,
    pub(super) parts: Vec<(String, Vec<u8>)>,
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

/// Opens the index whose head was read from `path`, showing each part to `see`.
fn load(host: &dyn Host, path: &str, head: Vec<u8>, mut see: impl FnMut(&str, &[u8])) -> Result<Index> {
    let about = |path: &str, error: Error| Error::new(error.code(), format!("{path}: {error}"));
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

/// The names of the parts that `head` needs. A head that does not open needs none.
fn part_names(head: Vec<u8>) -> Vec<String> {
    let parts = Loader::new(head, Memory::Fast).map(|loader| loader.files()).unwrap_or_default();
    parts.into_iter().map(|part| part.name).collect()
}

impl Stored {
    /// Reads the files of the index at `path`, and checks that they open.
    pub(super) fn read(host: &dyn Host, path: &str) -> Result<Self> {
        let (head, mut parts) = (host.read(path)?, Vec::new());
        load(host, path, head.clone(), |name, bytes| parts.push((name.into(), bytes.into())))?;
        Ok(Self { head, parts })
    }

    /// The same index as one file.
    pub(super) fn joined(self) -> Result<Vec<u8>> {
        if self.parts.is_empty() {
            return Ok(self.head);
        }
        crate::format::join(&self.head, &self.parts.into_iter().map(|(_, bytes)| bytes).collect::<Vec<_>>())
    }
}

/// A folder that is to hold an index, as [`HEAD`] and its parts, and other files.
pub(super) struct Folder<'a> {
    host: &'a dyn Host,
    dir: &'a str,
    pub(super) staging: Staging<'a>,
}

impl<'a> Folder<'a> {
    pub(super) fn new(host: &'a dyn Host, dir: &'a str) -> Result<Self> {
        Ok(Self { host, dir, staging: Staging::new(host, dir)? })
    }

    /// Puts the parts in place, then the head, then `after`.
    ///
    /// A reader may have fetched the earlier head a moment ago, so its parts stay until the next
    /// build. Those of the index before that are removed.
    pub(super) fn commit(self, after: &[&str]) -> Result<()> {
        let Self { host, dir, staging } = self;
        let needed = || host.read(&join(dir, HEAD)).map(part_names);
        let there = host.list(dir)?.into_iter().map(|entry| entry.name);
        let mut stale: Vec<_> = there.filter(|name| is_part_name(name)).collect();
        let mut spare = |needed: Vec<String>| stale.retain(|name| !needed.contains(name));
        spare(needed().unwrap_or_default());
        staging.commit(&[&[HEAD], after].concat())?;
        spare(needed()?);
        stale.iter().for_each(|name| _ = host.remove(&join(dir, name)));
        Ok(())
    }
}

impl Sink for Folder<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.staging.append(HEAD, bytes)
    }

    fn write_part(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.staging.put(name, bytes)
    }
}

/// One self-contained index file on its way to the disk.
pub(super) struct Single<'a> {
    staging: Staging<'a>,
    name: String,
}

impl<'a> Single<'a> {
    pub(super) fn new(host: &'a dyn Host, path: &str) -> Result<Self> {
        Staging::for_file(host, path).map(|(staging, name)| Self { staging, name })
    }

    pub(super) fn commit(self) -> Result<()> {
        self.staging.commit(&[])
    }
}

impl Sink for Single<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.staging.append(&self.name, bytes)
    }

    fn write_part(&mut self, name: &str, _: &[u8]) -> Result<()> {
        Err(Error::new(ErrorCode::BadArgument, format!("one file cannot hold the part file {name}")))
    }
}
