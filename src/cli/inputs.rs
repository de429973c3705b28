//! Keeps a build from writing its index over a file that it reads.

use super::Host;
use super::staging::unwritable;
use crate::ingest::files::{Entry, Files, Kind, Stat};
use crate::{ErrorCode, Loader, Memory, Result};

/// The host's files. To read the one that the output would replace fails the build.
pub(super) struct Inputs<'a> {
    host: &'a dyn Host,
    output: &'a str,
    /// The real path and size of the file at `output`, if there is one.
    replaced: Option<(String, u64)>,
}

impl<'a> Inputs<'a> {
    pub(super) fn apart_from(host: &'a dyn Host, output: &'a str) -> Result<Self> {
        let replaced = match host.stat(output)? {
            Some(Stat { kind: Kind::File, size }) => Some((host.real_path(output)?, size)),
            _ => None,
        };
        Ok(Self { host, output, replaced })
    }
}

impl Files for Inputs<'_> {
    fn list(&self, dir: &str) -> Result<Vec<Entry>> {
        self.host.list(dir)
    }

    fn stat(&self, path: &str) -> Result<Option<Stat>> {
        self.host.stat(path)
    }

    fn read(&self, path: &str) -> Result<Vec<u8>> {
        let bytes = self.host.read(path)?;
        if let Some((replaced, size)) = &self.replaced
            && bytes.len() as u64 == *size
            && self.host.real_path(path)? == *replaced
            && Loader::new(bytes.clone(), Memory::Compact)
                .is_err_and(|error| error.code() == ErrorCode::NotAnIndex)
        {
            return Err(unwritable(self.output, "it is one of the files to index"));
        }
        Ok(bytes)
    }

    fn real_path(&self, path: &str) -> Result<String> {
        self.host.real_path(path)
    }
}
