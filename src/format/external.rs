//! Sections kept in files of their own, each named by the hash of its content.

use alloc::string::String;
use alloc::vec::Vec;

use super::hash;
use crate::error::{Error, ErrorCode, Result, ensure};
use crate::wire::Reader;

/// The most that one file of a split index holds. Static hosts cap files at 25 MiB or more.
pub(super) const FILE_BYTES: usize = 16 << 20;
const PREFIX: &str = "part-";
const SUFFIX: &str = ".revpart";

/// A file that a split index needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct PartFile {
    /// Its name, in the folder of the head. It holds only ASCII letters, digits, `-` and `.`.
    pub name: String,
    /// Its size.
    pub bytes: u32,
}

/// One file's share of a section.
#[derive(Clone, Copy)]
pub(crate) struct Chunk {
    pub(crate) len: u32,
    pub(super) hash: u64,
}

impl Chunk {
    pub(crate) fn file(self) -> PartFile {
        let mut name = String::from(PREFIX);
        for place in (0..16).rev() {
            name.push(char::from(b"0123456789abcdef"[(self.hash >> (4 * place)) as usize & 15]));
        }
        name.push_str(SUFFIX);
        PartFile { name, bytes: self.len }
    }

    /// Checks that `file` is the one that the head names.
    pub(crate) fn check(self, file: &[u8]) -> Result<()> {
        if file.len() == self.len as usize && hash(file) == self.hash {
            return Ok(());
        }
        Err(Error::damaged(&[&self.file().name, " is cut short or altered"].concat()))
    }

    pub(crate) fn missing(self) -> Error {
        let name = self.file().name;
        let words = ["the index is split and needs ", &name, " from its folder; open it by its URL or path"];
        Error::new(ErrorCode::MissingPart, words.concat())
    }
}

/// The files that, joined in order, are one section. There is at least one.
pub(crate) struct External {
    pub(crate) chunks: Vec<Chunk>,
}

impl External {
    pub(super) fn read(mut reader: Reader) -> Result<Self> {
        let mut chunks = Vec::new();
        while chunks.is_empty() || !reader.rest().is_empty() {
            let chunk = Chunk { len: reader.varint()?, hash: reader.u64()? };
            ensure(chunk.len as usize <= FILE_BYTES, "a part file is too large")?;
            chunks.push(chunk);
        }
        Ok(Self { chunks })
    }
}

/// Whether `name` is one that a part file can have.
#[cfg(feature = "cli")]
pub(crate) fn is_part_name(name: &str) -> bool {
    let digits = name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(SUFFIX));
    digits.is_some_and(|digits| digits.len() == 16 && digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
}
