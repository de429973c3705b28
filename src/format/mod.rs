//! The container: a header, sections that name their kind and codec, and a checksum.
//!
//! `docs/format.md` describes every byte. A later release can add an engine or a codec under a new
//! number, and an earlier reader then says that it is too old, not that the file is damaged.

mod external;
#[cfg(feature = "build")]
mod writer;

use alloc::vec::Vec;
use core::ops::Range;

pub use external::PartFile;
#[cfg(feature = "cli")]
pub(crate) use external::is_hashed_name;
pub(crate) use external::{External, FileRef, altered};
#[cfg(feature = "build")]
pub use writer::Sink;
#[cfg(feature = "build")]
pub(crate) use writer::{Writer, with_lazy_head};
#[cfg(feature = "cli")]
pub(crate) use writer::{join, without_lazy_head};

use crate::error::{Error, ErrorCode, Result, intact};
use crate::wire::Reader;

const MAGIC: [u8; 8] = *b"\x89revfind";
/// The format version that this release writes, and the greatest that it reads.
pub(crate) const VERSION: u32 = 2;
/// The magic, the version and the length.
const HEADER_BYTES: usize = 20;
const LAZY_CODEC: u8 = 1;

/// The kinds of section.
pub(crate) mod kind {
    /// One engine over one stretch of the revisions. The codec is the engine's number.
    pub(crate) const PART: u8 = 1;
    /// Versions, pages and revisions.
    pub(crate) const COLLECTION: u8 = 2;
    /// How characters fold.
    pub(crate) const FOLDS: u8 = 3;
    /// Stands for a section whose bytes are in files of their own.
    pub(super) const EXTERNAL: u8 = 4;
    /// A reader passes over an unknown kind from this one on.
    pub(super) const OPTIONAL: u8 = 128;
    /// The head of the lazy form. It is the first section, so that it can be read without the others.
    pub(super) const LAZY: u8 = 128;
}

/// Where a section's bytes are.
pub(crate) enum Payload {
    /// In this range of the file.
    Inline(Range<usize>),
    External(External),
}

pub(crate) struct Section {
    pub(crate) kind: u8,
    pub(crate) codec: u8,
    pub(crate) payload: Payload,
}

pub(crate) fn hash(bytes: &[u8]) -> u64 {
    xxhash_rust::xxh64::xxh64(bytes, 0)
}

#[cold]
fn not_an_index(bytes: &[u8]) -> Error {
    let cause = match bytes.trim_ascii_start() {
        _ if bytes.is_empty() => "it is empty",
        [b'<', ..] | [0xef, 0xbb, 0xbf, b'<', ..] => "it is an HTML page",
        [0x1f, 0x8b, ..] => "it is gzipped",
        _ => "it does not start like one",
    };
    Error::new(ErrorCode::NotAnIndex, ["not a revfind index: ", cause].concat())
}

/// The format version of a file that has a whole header.
pub(crate) fn version(file: &[u8]) -> u32 {
    file[MAGIC.len()..].first_chunk().map_or(0, |&word| u32::from_le_bytes(word))
}

/// The length that a file which starts with `prefix` states, if the prefix is long enough and it
/// states one. Fails as soon as the prefix shows that the file cannot be read.
pub(crate) fn declared_length(prefix: &[u8]) -> Result<Option<u64>> {
    if prefix.iter().zip(&MAGIC).any(|(found, wanted)| found != wanted) {
        return Err(not_an_index(prefix));
    }
    let Some(header) = prefix.get(MAGIC.len()..HEADER_BYTES) else { return Ok(None) };
    let version = version(prefix);
    intact(version > 0, "it names no format")?;
    if version > VERSION {
        return Err(Error::too_new("version", version));
    }
    Ok(Some(Reader::new(&header[4..]).u64()?).filter(|&length| length > 0))
}

pub(crate) fn has_lazy_head(start: &[u8]) -> bool {
    start.get(HEADER_BYTES..HEADER_BYTES + 2) == Some(&[kind::LAZY, LAZY_CODEC])
}

/// Checks the head of the lazy form that a file starts with. Gives it, and the size of its section.
pub(crate) fn lazy_head(start: &[u8]) -> Result<(&[u8], u64)> {
    declared_length(start)?;
    let section = start.get(HEADER_BYTES..).unwrap_or_default();
    let mut reader = Reader::new(section);
    intact(has_lazy_head(start), "it has no lazy form")?;
    reader.take(2)?;
    let (checksum, head) = reader.block().unwrap_or_default().split_at_checked(8).unwrap_or_default();
    intact(checksum == hash(head).to_le_bytes(), "its lazy head was cut or altered")?;
    Ok((head, (section.len() - reader.rest().len()) as u64))
}

/// Checks a whole file and lists its sections, but for the optional ones.
pub(crate) fn sections(file: &[u8]) -> Result<Vec<Section>> {
    if file.is_empty() {
        return Err(not_an_index(file));
    }
    let length = declared_length(file)?.unwrap_or(file.len() as u64);
    intact(file.len() >= HEADER_BYTES + 8 && length <= file.len() as u64, "it is cut short")?;
    intact(length == file.len() as u64, "it has bytes after its end")?;
    let (body, checksum) = file.split_at(file.len() - 8);
    intact(Reader::new(checksum).u64()? == hash(body), "its checksum is wrong: it was cut or altered")?;

    let mut reader = Reader::new(&body[HEADER_BYTES..]);
    let mut sections = Vec::new();
    while !reader.rest().is_empty() {
        let (mut kind, codec, bytes) = (reader.byte()?, reader.byte()?, reader.block()?);
        let end = body.len() - reader.rest().len();
        let mut payload = Payload::Inline(end - bytes.len()..end);
        if kind == kind::EXTERNAL {
            let mut reader = Reader::new(bytes);
            kind = reader.byte()?;
            payload = Payload::External(External::read(reader)?);
        }
        if kind < kind::OPTIONAL {
            sections.push(Section { kind, codec, payload });
        }
    }
    Ok(sections)
}
