//! Gathers a response's stream in linear memory, one file at a time, for the [`Loader`].
//!
//! A file's length is known after its first piece, so its room is made at once, at its exact size.
//! Growing it by doubling would leave holes, and linear memory never shrinks. Only a huge
//! file, which states no length, is grown that way.

use super::port;
use crate::error::intact;
use crate::{Engine, Error, Index, Loader, Memory, PartFile, Result, format, limits};

/// The most room that is made on a header's word alone.
const TRUSTED_BYTES: u64 = 128 << 20;

/// An index on its way in: first the head, then each part that the head names.
#[derive(Default)]
pub(super) struct Download {
    /// What has come of the current file.
    file: Vec<u8>,
    /// The length that the current file should have, if that is known.
    length: Option<u64>,
    /// Present once the head has ended.
    loader: Option<Loader>,
    /// Takes the loader's place when the head needs the module with every engine.
    foreign_head: Option<Vec<u8>>,
}

impl Download {
    /// Takes a piece of the current file from the port, or none at its end. Gives the length of the
    /// file that is then being received, if it is known.
    pub(super) fn receive(&mut self, memory: Memory) -> Result<Option<u64>> {
        match port::next_len() {
            Some(len) => self.take_piece(len)?,
            None => self.end_file(memory)?,
        }
        Ok(self.length)
    }

    /// The whole head, if it has ended and this module lacks its engine or memory form.
    pub(super) fn take_foreign_head(&mut self) -> Option<Vec<u8>> {
        self.foreign_head.take()
    }

    pub(super) fn files(&self) -> Vec<PartFile> {
        self.loader.as_ref().map(Loader::files).unwrap_or_default()
    }

    pub(super) fn finish(&mut self) -> Result<Index> {
        self.loader.take().ok_or_else(|| Error::damaged("it is cut short"))?.finish()
    }

    fn take_piece(&mut self, more: usize) -> Result<()> {
        let start = self.file.len();
        let fits = self.length.is_none_or(|length| start as u64 + more as u64 <= length);
        intact(fits, "it has bytes after its end")?;
        if self.file.try_reserve(more).is_err() {
            // There is no room to double, but there may be for less.
            limits::reserve(&mut self.file, more.max(start / 16))?;
        }
        limits::extend_with_zeros(&mut self.file, start + more);
        port::copy_to(&mut self.file[start..]);
        if self.length.is_none()
            && let Some(length) = format::declared_length(&self.file)?
        {
            self.expect(length)?;
        }
        Ok(())
    }

    fn expect(&mut self, length: u64) -> Result<()> {
        self.length = Some(length);
        let more = (length.min(TRUSTED_BYTES) as usize).saturating_sub(self.file.len());
        limits::reserve(&mut self.file, more)
    }

    fn end_file(&mut self, memory: Memory) -> Result<()> {
        let file = std::mem::take(&mut self.file);
        self.length = None;
        if let Some(loader) = &mut self.loader {
            loader.supply(file)?;
        } else if cfg!(slim) && (memory == Memory::Compact || has_other_engine(&file)?) {
            self.foreign_head = Some(file);
        } else {
            self.loader = Some(Loader::new(file, memory)?);
        }
        self.loader.as_ref().and_then(Loader::next_len).map_or(Ok(()), |bytes| self.expect(bytes.into()))
    }
}

fn has_other_engine(head: &[u8]) -> Result<bool> {
    let is_other = |section: &format::Section| {
        section.kind == format::kind::PART
            && Engine::with_codec(section.codec).is_ok_and(|engine| !engine.is_in_slim_reader())
    };
    Ok(format::sections(head)?.iter().any(is_other))
}
