//! Engines: the paper's ways to turn the rows of a pattern into text positions, and to read text back.
//!
//! An engine indexes one text of plain bytes. To add one, write its folder and give it a line in
//! the list in `list.rs`.

mod bidirectional;
mod cdawg;
mod cdawg_succinct;
mod full;
mod graph;
mod grid;
mod light;
mod list;
pub(crate) mod lz;
mod sparse;

use alloc::vec::Vec;
use core::ops::Range;

pub use list::Engine;

use crate::error::Result;
use crate::rlbwt::{Bwt, Rows};

/// What an engine's size depends on, beside r.
#[derive(Clone, Copy)]
pub(crate) enum Measure {
    /// z phrases of a parse, with the d of a sparse one.
    Phrases { z: u32, skip: Option<u32> },
    /// e arcs of a CDAWG.
    Arcs(u32),
}

/// An open engine.
///
/// A file with a right checksum may still be wrong in ways that opening cannot afford to see. The
/// methods may then give wrong answers or errors, but they neither panic nor run without bound.
pub(crate) trait Locator: Send {
    fn bwt(&self) -> &dyn Bwt;

    fn measure(&self) -> Measure;

    /// Appends the start of each occurrence of `pattern` to the empty `out`, once and in any order.
    /// `rows` are the pattern's rows, and are not empty. `out` has room for that many; the caller
    /// checks how many came and that they lie in the text.
    fn locate(&self, pattern: &[u8], rows: Rows, out: &mut Vec<u32>) -> Result<()>;

    /// Appends exactly the bytes in `range`, which lies in the text.
    fn extract(&self, range: Range<u32>, out: &mut Vec<u8>);

    /// The [`utf16_len`] of the bytes in `range`.
    fn utf16_len(&self, range: Range<u32>) -> u32 {
        let mut bytes = Vec::new();
        self.extract(range, &mut bytes);
        utf16_len(&bytes)
    }

    /// The first stretch that ends after `position`, which lies in the text, and is known to repeat
    /// earlier text, with how far back that is. A scan may pass over what it has seen before.
    fn next_copy(&self, _position: u32) -> Option<(Range<u32>, u32)> {
        None
    }

    /// About how many bytes can be extracted and scanned in the time that locating one occurrence
    /// takes. Queries choose between the two by this.
    fn bytes_per_occurrence(&self) -> u32 {
        1
    }
}

/// How many UTF-16 units the characters that start in `bytes` take.
pub(crate) fn utf16_len(bytes: &[u8]) -> u32 {
    bytes.iter().map(|&byte| u32::from(byte & 0xc0 != 0x80) + u32::from(byte >= 0xf0)).sum()
}
