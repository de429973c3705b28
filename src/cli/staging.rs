//! Writing files so that a failure, a kill or a full disk leaves the earlier ones whole.
//!
//! Each file is written under a temporary name in its own folder. Only when all are complete and
//! synced are they renamed.

use super::Host;
use crate::ingest::files::{Kind, join, split};
use crate::{Error, ErrorCode, Result};

const SUFFIX: &str = ".revfind-tmp";

/// Files on their way into one folder. Dropped before [`Self::commit`], it leaves no trace.
pub(super) struct Staging<'a> {
    host: &'a dyn Host,
    dir: String,
    tag: u32,
    /// Each file's final name. Its index here is part of its temporary name.
    names: Vec<String>,
    /// The folders that were made for the files, outermost first.
    made: Vec<String>,
    /// Temporary files that were there before. Any that outlasts this build is a killed one's.
    found: Vec<String>,
}

/// The error for a path that cannot be written.
pub(super) fn unwritable(path: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorCode::Io, format!("cannot write {path}: {cause}"))
}

impl<'a> Staging<'a> {
    /// Checks that `dir` can be written, so that a long build does not fail at its end. It is not
    /// made until there is something to put in it.
    pub(super) fn new(host: &'a dyn Host, dir: &str) -> Result<Self> {
        let dir = host.slashed(dir);
        let listed = host.list(&dir).unwrap_or_default().into_iter().map(|entry| entry.name);
        let found = listed.filter(|name| name.starts_with('.') && name.ends_with(SUFFIX)).collect();
        let mut staging = Self { host, dir, tag: host.random(), names: Vec::new(), made: Vec::new(), found };
        staging.append("", b"")?;
        staging.discard();
        Ok(staging)
    }

    /// Adds to the file `name`.
    pub(super) fn append(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        if self.names.is_empty() {
            self.make_dirs(&self.dir.clone())?;
        }
        let index = self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.into());
            self.names.len() - 1
        });
        self.host.append(&self.temporary(index), bytes).map_err(|cause| self.failure(name, cause))
    }

    /// Adds a whole file, unless the same is there already: then caches and deploys see no change.
    pub(super) fn put(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        let path = join(&self.dir, name);
        let same_size =
            self.host.stat(&path)?.is_some_and(|s| s.kind == Kind::File && s.size == bytes.len() as u64);
        let same = same_size && self.host.read(&path).is_ok_and(|there| there == bytes);
        if same || self.names.iter().any(|known| known == name) { Ok(()) } else { self.append(name, bytes) }
    }

    /// Puts the files in place. Those in `last` go in after the others, in that order, because
    /// they name the others.
    pub(super) fn commit(mut self, last: &[&str]) -> Result<()> {
        let mut order: Vec<_> = self.names.iter().enumerate().collect();
        order.sort_by_key(|(_, name)| last.iter().position(|late| late == name));
        for &(index, name) in &order {
            if self.host.stat(&join(&self.dir, name))?.is_some_and(|stat| stat.kind == Kind::Dir) {
                return Err(self.failure(name, "it is a folder".into()));
            }
            self.host.sync(&self.temporary(index)).map_err(|cause| self.failure(name, cause))?;
        }
        for (index, name) in order {
            if last.contains(&&**name) {
                self.sync_dir();
            }
            let renamed = self.host.rename(&self.temporary(index), &join(&self.dir, name));
            renamed.map_err(|cause| self.failure(name, cause))?;
        }
        self.sync_dir();
        self.names.clear();
        self.made.clear();
        self.found.iter().for_each(|name| _ = self.host.remove(&join(&self.dir, name)));
        Ok(())
    }

    /// Not every system can sync a folder, and the renames stand without it.
    fn sync_dir(&self) {
        _ = self.host.sync(&self.dir);
    }

    fn temporary(&self, index: usize) -> String {
        join(&self.dir, &format!(".{:08x}-{index}{SUFFIX}", self.tag))
    }

    fn failure(&self, name: &str, cause: String) -> Error {
        unwritable(&join(&self.dir, name), cause)
    }

    fn make_dirs(&mut self, dir: &str) -> Result<()> {
        let is_dir = || self.host.stat(dir).map(|stat| stat.map(|stat| stat.kind == Kind::Dir));
        match is_dir()? {
            Some(true) => return Ok(()),
            Some(false) => return Err(unwritable(&self.dir, format!("{dir} is not a folder"))),
            None if matches!(dir, "" | ".") => return Err(unwritable(dir, "there is no such folder")),
            None => self.make_dirs(split(dir.trim_end_matches('/')).0)?,
        }
        match self.host.make_dir(dir) {
            Ok(()) => self.made.push(dir.into()),
            // Another build made it just now, or it ends in `..`.
            Err(_) if self.host.stat(dir)?.is_some_and(|stat| stat.kind == Kind::Dir) => {}
            Err(cause) => return Err(unwritable(dir, cause)),
        }
        Ok(())
    }

    fn discard(&mut self) {
        (0..self.names.len()).for_each(|index| _ = self.host.remove(&self.temporary(index)));
        self.names.clear();
        self.made.drain(..).rev().for_each(|dir| _ = self.host.remove(&dir));
    }
}

impl Drop for Staging<'_> {
    fn drop(&mut self) {
        self.discard();
    }
}
