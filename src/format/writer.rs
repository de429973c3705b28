//! Writes the container.

use xxhash_rust::xxh64::Xxh64;

use super::external::{FILE_BYTES, FileRef};
use super::{HEADER_BYTES, LAZY_CODEC, MAGIC, VERSION, hash, kind};
use crate::error::{Error, ErrorCode, Result};
use crate::wire::Write;

/// A file up to this size is held back, so that its header can state its length. A larger one is
/// streamed, and states none.
const HELD_BYTES: usize = 64 << 20;

/// Where a builder's output goes.
pub trait Sink {
    /// Appends to the index file.
    fn write(&mut self, bytes: &[u8]) -> Result<()>;

    /// Writes a whole file beside the index file. Only a build with `split` calls it.
    fn write_part(&mut self, name: &str, bytes: &[u8]) -> Result<()>;
}

impl Sink for Vec<u8> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.extend_from_slice(bytes);
        Ok(())
    }

    fn write_part(&mut self, name: &str, _: &[u8]) -> Result<()> {
        Err(Error::new(ErrorCode::BadArgument, format!("a split index needs a folder to write {name} to")))
    }
}

pub(crate) struct Writer<'a> {
    sink: &'a mut dyn Sink,
    held: Vec<u8>,
    checksum: Xxh64,
    /// Bytes of the index file that the sink has.
    written: u64,
    part_file_bytes: u64,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(sink: &'a mut dyn Sink) -> Self {
        let held = [&MAGIC[..], &VERSION.to_le_bytes(), &[0; 8]].concat();
        Self { sink, held, checksum: Xxh64::new(0), written: 0, part_file_bytes: 0 }
    }

    pub(crate) fn inline(&mut self, kind: u8, codec: u8, payload: &[u8]) -> Result<()> {
        self.held.extend([kind, codec]);
        self.held.put_block(payload);
        if self.held.len() > HELD_BYTES { self.flush() } else { Ok(()) }
    }

    pub(crate) fn external(&mut self, kind: u8, codec: u8, payload: &[u8]) -> Result<()> {
        let mut stub = vec![kind];
        for file in payload.chunks(FILE_BYTES) {
            let file_ref = FileRef::new(file);
            self.sink.write_part(&file_ref.file().name, file)?;
            self.part_file_bytes += u64::from(file_ref.len);
            stub.put_varint(file_ref.len);
            stub.put_u64(file_ref.hash);
        }
        self.inline(kind::EXTERNAL, codec, &stub)
    }

    /// Whether the head of a split index still has room for `payload`.
    pub(crate) fn has_room(&self, payload: &[u8]) -> bool {
        self.held.len() + payload.len() <= FILE_BYTES
    }

    fn flush(&mut self) -> Result<()> {
        self.checksum.update(&self.held);
        self.sink.write(&self.held)?;
        self.written += self.held.len() as u64;
        self.held.clear();
        Ok(())
    }

    /// Ends the file. Returns its size with that of the part files.
    pub(crate) fn finish(mut self) -> Result<u64> {
        if self.written == 0 {
            let length = self.held.len() as u64 + 8;
            self.held[HEADER_BYTES - 8..HEADER_BYTES].copy_from_slice(&length.to_le_bytes());
        }
        self.flush()?;
        self.sink.write(&self.checksum.digest().to_le_bytes())?;
        Ok(self.written + 8 + self.part_file_bytes)
    }
}

/// A whole index `file`, with the `head` of its lazy form before its sections.
pub(crate) fn with_lazy_head(file: &[u8], head: &[u8]) -> Result<Vec<u8>> {
    super::sections(file)?;
    let mut marked = Vec::new();
    let mut writer = Writer::new(&mut marked);
    writer.inline(kind::LAZY, LAZY_CODEC, &[&hash(head).to_le_bytes(), head].concat())?;
    writer.held.extend_from_slice(&file[HEADER_BYTES..file.len() - 8]);
    writer.finish()?;
    Ok(marked)
}

/// An index `file` that is known to open, as it was before [`with_lazy_head`].
#[cfg(feature = "cli")]
pub(crate) fn without_lazy_head(file: Vec<u8>) -> Result<Vec<u8>> {
    if !super::has_lazy_head(&file) {
        return Ok(file);
    }
    let (start, mut plain) = (HEADER_BYTES + super::lazy_head(&file)?.1 as usize, Vec::new());
    let mut writer = Writer::new(&mut plain);
    writer.held.extend_from_slice(&file[start..file.len() - 8]);
    writer.finish()?;
    Ok(plain)
}

/// Makes one self-contained file of a head and its part `files`, given in the head's order.
/// Optional sections are left out: like the lazy head, they may stand for files that do not come along.
#[cfg(feature = "cli")]
pub(crate) fn join(head: &[u8], files: &[Vec<u8>]) -> Result<Vec<u8>> {
    use super::{Payload, sections};

    let (sections, mut joined) = (sections(head)?, Vec::new());
    let mut writer = Writer::new(&mut joined);
    // The sections stay as they are, and so does their format.
    writer.held[MAGIC.len()..][..4].copy_from_slice(&super::version(head).to_le_bytes());
    let mut files = files.iter();
    for section in sections {
        let mut payload = Vec::new();
        match section.payload {
            Payload::Inline(range) => payload.extend_from_slice(&head[range]),
            Payload::External(external) => {
                for file_ref in external.files {
                    let file = files.next().ok_or_else(|| file_ref.missing())?;
                    file_ref.check(file)?;
                    payload.extend_from_slice(file);
                }
            }
        }
        writer.inline(section.kind, section.codec, &payload)?;
    }
    writer.finish()?;
    Ok(joined)
}
