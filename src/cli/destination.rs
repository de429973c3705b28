//! The two destinations of output: a folder, or one file.

use std::collections::HashSet;

use super::Host;
use super::staging::{Staging, unwritable};
use super::stored::HEAD;
use crate::build::Sink;
use crate::format::is_hashed_name;
use crate::ingest::files::{Kind, join, split};
use crate::lazy::Lazy;
use crate::{Error, ErrorCode, Loader, Memory, Result};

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
    /// A reader may have fetched the earlier head a moment ago, so the files that it names stay until the next
    /// build. Those of the index before that are removed.
    pub(super) fn commit(self, after: &[&str]) -> Result<()> {
        let Self { host, dir, staging } = self;
        let needed = || host.read(&join(dir, HEAD)).map(part_names);
        let there = host.list(dir)?.into_iter().map(|entry| entry.name);
        let mut stale: Vec<_> = there.filter(|name| is_hashed_name(name)).collect();
        let mut spare = |needed: HashSet<String>| stale.retain(|name| !needed.contains(name));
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

/// The names of the parts and the lazy files that `head` needs. A head that does not open needs none.
fn part_names(head: Vec<u8>) -> HashSet<String> {
    let lazy = Lazy::open(&head).map(|lazy| lazy.files()).unwrap_or_default();
    let parts = Loader::new(head, Memory::Fast).map(|loader| loader.files()).unwrap_or_default();
    parts.into_iter().chain(lazy).map(|part| part.name).collect()
}

/// One file on its way to the disk.
pub(super) enum Single<'a> {
    Regular {
        staging: Staging<'a>,
        name: String,
    },
    /// A device or a pipe, such as /dev/null. It must not be replaced, so it is written to, once.
    Special {
        host: &'a dyn Host,
        path: String,
        held: Vec<u8>,
    },
}

impl<'a> Single<'a> {
    /// A link at `path` is written through.
    pub(super) fn new(host: &'a dyn Host, path: &str) -> Result<Self> {
        let target = match host.stat(path)?.map(|stat| stat.kind) {
            None => host.slashed(path),
            Some(Kind::File) => host.real_path(path)?,
            Some(Kind::Dir) => return Err(unwritable(path, "it is a folder")),
            Some(_) => return Ok(Self::Special { host, path: path.into(), held: Vec::new() }),
        };
        match split(&target) {
            (_, "" | "." | "..") => Err(unwritable(path, "it does not name a file")),
            (dir, name) => Ok(Self::Regular { staging: Staging::new(host, dir)?, name: name.into() }),
        }
    }

    pub(super) fn commit(self) -> Result<()> {
        match self {
            Self::Regular { staging, .. } => staging.commit(&[]),
            Self::Special { host, path, held } => {
                host.append(&path, &held).map_err(|cause| unwritable(&path, cause))
            }
        }
    }
}

impl Sink for Single<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::Regular { staging, name } => staging.append(name, bytes),
            Self::Special { held, .. } => Sink::write(held, bytes),
        }
    }

    fn write_part(&mut self, name: &str, _: &[u8]) -> Result<()> {
        Err(Error::new(ErrorCode::BadArgument, format!("one file cannot hold the part file {name}")))
    }
}
