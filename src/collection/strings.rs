//! The collection's distinct strings: names, paths, titles and anchors.
//!
//! They are stored as one text under the same run-length BWT as the pages. That compresses them
//! about as well as a general compressor would, and adds no code to the reader.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Result, ensure};
use crate::limits::{self, Budget};
use crate::rlbwt::{Bwt, Flat, Runs};
use crate::wire::Reader;

/// Follows each string. It is not UTF-8.
const END: u8 = 0xff;
/// Real strings compress fivefold. The writer pads what compresses more than this.
const MOST_GROWTH: usize = 256;

/// An index in [`Strings`]. The default is the empty string.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StringId(pub(super) u32);

impl StringId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) struct Strings {
    text: String,
    /// Where each string starts, and the text's end.
    starts: Vec<u32>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { text: String::new(), starts: alloc::vec![0, 0] }
    }
}

/// Appends what [`String::from_utf8_lossy`] gives, which would link a second validator into the readers.
pub(crate) fn push_lossy(text: &mut String, mut bytes: &[u8]) {
    let mut end = bytes.len();
    let mut invalid = 0;
    while !bytes.is_empty() {
        match str::from_utf8(&bytes[..end]) {
            Ok(valid) => {
                text.push_str(valid);
                text.push_str(if invalid > 0 { "\u{fffd}" } else { "" });
                bytes = &bytes[end + invalid..];
                (end, invalid) = (bytes.len(), 0);
            }
            Err(error) => {
                end = error.valid_up_to();
                invalid = error.error_len().unwrap_or(bytes.len() - end);
            }
        }
    }
}

impl Strings {
    pub(crate) fn get(&self, id: StringId) -> &str {
        let index = id.0 as usize;
        self.text.get(self.starts[index] as usize..self.starts[index + 1] as usize).unwrap_or_default()
    }

    pub(crate) fn len(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    #[cfg(feature = "build")]
    pub(crate) fn push(&mut self, string: &str) -> StringId {
        self.text.push_str(string);
        self.starts.push(self.text.len() as u32);
        StringId(self.len() - 1)
    }

    pub(super) fn read(block: &[u8], budget: &mut Budget) -> Result<Self> {
        let runs = Runs::read(&mut Reader::new(block))?;
        let len = runs.n - 1;
        ensure(len as usize / MOST_GROWTH <= block.len(), "the strings exceed their data")?;
        budget.spend(u64::from(len) + 20 * u64::from(runs.tallies[usize::from(END)].rows))?;
        let bwt = Flat::new(runs, budget)?;
        let mut bytes = budget.vec(len as usize)?;
        bwt.read(bwt.text_row(), 0, len, &mut bytes);
        let mut strings = Self::default();
        for string in bytes.split_inclusive(|&byte| byte == END) {
            ensure(string.len() <= limits::NAME_BYTES + 1, "a name is too long")?;
            push_lossy(&mut strings.text, &string[..string.len() - 1]);
            strings.starts.push(strings.text.len() as u32);
        }
        Ok(strings)
    }

    /// The block that [`Strings::read`] reads.
    #[cfg(feature = "build")]
    pub(super) fn write(&self) -> Result<Vec<u8>> {
        let text: Vec<u8> =
            (1..self.len()).flat_map(|id| self.get(StringId(id)).bytes().chain([END])).collect();
        limits::within(text.len(), limits::PAGE_BYTES, "bytes of paths, titles and anchors")?;
        let mut block = Vec::new();
        crate::rlbwt::Suffixes::new(&text).write_runs(&mut block);
        block.resize(block.len().max(text.len() / MOST_GROWTH), 0);
        Ok(block)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_bytes_are_replaced_as_the_library_replaces_them() {
        let kinds = [b'a', 0x80, 0xa0, 0xc3, 0xe2, 0xed, 0xf0, 0xff];
        for code in 0..1usize << 15 {
            let bytes: Vec<u8> = (0..5).map(|index| kinds[code >> (3 * index) & 7]).collect();
            let mut text = String::new();
            push_lossy(&mut text, &bytes);
            assert_eq!(text, String::from_utf8_lossy(&bytes));
        }
    }
}
