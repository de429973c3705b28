//! Sections kept in files of their own, each named by the hash of its content.

use alloc::string::String;
use alloc::vec::Vec;

use super::hash;
use crate::error::{Error, ErrorCode, Result, ensure};
use crate::wire::Reader;

/// The most that one file of a split index holds. Static hosts cap files at 25 MiB or more.
pub(super) const FILE_BYTES: usize = 16 << 20;
/// What stands before and after the hash in the name of a part file, and of a file of a lazy form.
const PART: [&str; 2] = ["part-", ".revpart"];
const LAZY: [&str; 2] = ["lazy-", ".revlazy"];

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

/// A file that a head names.
#[derive(Clone, Copy, Default)]
pub(crate) struct FileRef {
    pub(crate) len: u32,
    pub(crate) hash: u64,
}

impl FileRef {
    #[cfg(feature = "build")]
    pub(crate) fn new(file: &[u8]) -> Self {
        Self { len: file.len() as u32, hash: hash(file) }
    }

    /// That of a part `file`, if its name is one.
    #[cfg(feature = "build")]
    pub(crate) fn of(file: &PartFile) -> Option<Self> {
        Some(Self { len: file.bytes, hash: hash_in(&file.name, PART)? })
    }

    pub(crate) fn file(self) -> PartFile {
        self.named(PART)
    }

    pub(crate) fn lazy_file(self) -> PartFile {
        self.named(LAZY)
    }

    fn named(self, [prefix, suffix]: [&str; 2]) -> PartFile {
        let mut name = String::from(prefix);
        for digit in (0..16).rev() {
            name.push(char::from(b"0123456789abcdef"[(self.hash >> (4 * digit)) as usize & 15]));
        }
        name.push_str(suffix);
        PartFile { name, bytes: self.len }
    }

    /// Checks that `file` is the one that the head names.
    pub(crate) fn check(self, file: &[u8]) -> Result<()> {
        if file.len() == self.len as usize && hash(file) == self.hash {
            return Ok(());
        }
        Err(altered(&self.file().name))
    }

    pub(crate) fn missing(self) -> Error {
        let name = self.file().name;
        let words = ["the index is split and needs ", &name, " from its folder; open it by its URL or path"];
        Error::new(ErrorCode::MissingPart, words.concat())
    }
}

/// The error for a file that is not the one that its name stands for.
pub(crate) fn altered(name: &str) -> Error {
    Error::damaged(&[name, " is cut short or altered"].concat())
}

/// The files that, joined in order, are one section. There is at least one.
pub(crate) struct External {
    pub(crate) files: Vec<FileRef>,
}

impl External {
    pub(super) fn read(mut reader: Reader) -> Result<Self> {
        let mut files = Vec::new();
        while files.is_empty() || !reader.rest().is_empty() {
            let file_ref = FileRef { len: reader.varint()?, hash: reader.u64()? };
            ensure(file_ref.len as usize <= FILE_BYTES, "a part file is too large")?;
            files.push(file_ref);
        }
        Ok(Self { files })
    }
}

#[cfg(feature = "build")]
fn hash_in(name: &str, [prefix, suffix]: [&str; 2]) -> Option<u64> {
    let digits = name.strip_prefix(prefix)?.strip_suffix(suffix)?;
    let is_hash = digits.len() == 16 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    u64::from_str_radix(digits, 16).ok().filter(|_| is_hash)
}

/// Whether `name` is one that a part file, or a file of a lazy form, can have.
#[cfg(feature = "cli")]
pub(crate) fn is_hashed_name(name: &str) -> bool {
    hash_in(name, PART).or(hash_in(name, LAZY)).is_some()
}
