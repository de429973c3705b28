//! Reading blobs in batches: few git processes, and never more than one batch in memory.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::repository::{Oid, Repository, joined, take_until};
use crate::ingest::plan::HELD_BYTES;
use crate::ingest::read::check_size;
use crate::{Error, ErrorCode, Result};

/// The blobs of a repository.
pub(super) struct Blobs<'a> {
    repository: Repository<'a>,
    sizes: HashMap<Oid, u64>,
    /// The batch in hand: what git printed, and where in that each blob lies.
    outputs: Vec<Vec<u8>>,
    held: HashMap<Oid, (usize, Range<usize>)>,
}

impl<'a> Blobs<'a> {
    /// Looks up the sizes of `blobs`, each given with a path that holds it.
    pub(super) fn new(repository: Repository<'a>, blobs: &[(&str, &Oid)]) -> Result<Self> {
        let mut seen = HashSet::new();
        let distinct: Vec<_> = blobs.iter().filter(|(_, oid)| seen.insert(oid)).collect();
        let arguments = ["cat-file", "--buffer", "--batch-check=%(objectsize)"];
        let answer = repository.ask(&arguments, distinct.iter().map(|(_, oid)| oid))?;
        let mut lines = answer.lines();
        let mut sizes = HashMap::new();
        for &(path, oid) in distinct {
            let size = lines.next().and_then(|line| line.parse().ok()).ok_or_else(|| {
                Error::new(ErrorCode::Io, format!("the repository lacks the blob {oid} of {path}"))
            })?;
            check_size(path, size)?;
            sizes.insert(oid.clone(), size);
        }
        Ok(Self { repository, sizes, outputs: Vec::new(), held: HashMap::new() })
    }

    /// The bytes of `blob`. If git has to be run, it is also asked for as many of `upcoming` as fit.
    pub(super) fn get<'o>(
        &mut self,
        blob: &'o Oid,
        upcoming: impl Iterator<Item = &'o Oid>,
    ) -> Result<&[u8]> {
        if !self.held.contains_key(blob) {
            self.fetch([blob].into_iter().chain(upcoming))?;
        }
        let (output, range) = self.held[blob].clone();
        Ok(&self.outputs[output][range])
    }

    fn fetch<'o>(&mut self, queue: impl Iterator<Item = &'o Oid>) -> Result<()> {
        // A small batch is kept and added to, so what was read out of order is not read again.
        if self.outputs.iter().map(Vec::len).sum::<usize>() > HELD_BYTES / 2 {
            self.outputs.clear();
            self.held.clear();
        }
        let mut room = (HELD_BYTES - self.outputs.iter().map(Vec::len).sum::<usize>()) as u64;
        let mut seen = HashSet::new();
        let mut batch = Vec::new();
        for oid in queue.filter(|oid| !self.held.contains_key(*oid) && seen.insert(*oid)) {
            let size = self.sizes[oid];
            if size > room && !batch.is_empty() {
                break;
            }
            room = room.saturating_sub(size);
            batch.push(oid);
        }

        let output = self.repository.run(&["cat-file", "--buffer", "--batch"], &joined(&batch))?;
        let mut rest = &output[..];
        for oid in batch {
            let size = self.sizes[oid] as usize;
            let header = take_until(&mut rest, b'\n');
            if header != Some(format!("{oid} blob {size}").as_bytes()) || rest.len() <= size {
                return Err(self.repository.unexpected("cat-file"));
            }
            let start = output.len() - rest.len();
            self.held.insert(oid.clone(), (self.outputs.len(), start..start + size));
            rest = &rest[size + 1..];
        }
        self.outputs.push(output);
        Ok(())
    }
}
