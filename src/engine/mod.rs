//! Engines: the paper's ways to count and locate a string in a text, and to read the text back.
//!
//! A [run-length BWT](crate::rlbwt) counts a string, but does not say where it occurs. A plain FM-index
//! samples the suffix array for that, and its samples grow with the text however much that repeats. Each
//! engine here adds something that grows only with what is new: LZ77 phrases, a CDAWG, or a parse into
//! distinct chunks.
//!
//! Costs are given in the paper's letters:
//!
//! | Letter | Counts |
//! | --- | --- |
//! | n, m, occ | The bytes of the text, those of the pattern, and the pattern's occurrences |
//! | r, z, e | The runs of the BWT, the phrases of the parse, and the arcs of the CDAWG |
//! | d | The bytes that a sparse parse skips after each copy |
//! | σ, D | The distinct byte values, and the bytes of a dictionary |
//!
//! An engine indexes one text of plain bytes, and queries see it only as a [`Locator`]. To add one, write its
//! folder and give it a line in the list in `list.rs`. Every folder here is an engine but [`kit`].

mod bidirectional;
mod cdawg;
mod cdawg_succinct;
mod debruijn;
mod full;
pub(crate) mod kit;
mod light;
mod list;
pub(crate) mod parse;
mod sparse;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub use list::Engine;

use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, Rows};
use crate::utf8::is_continuation;

/// What an engine's size depends on.
#[derive(Clone, Copy, Default)]
pub(crate) struct Measures {
    /// The runs of its BWT.
    pub(crate) r: u32,
    /// The phrases of its parse.
    pub(crate) z: Option<u32>,
    /// The arcs of its CDAWG.
    pub(crate) e: Option<u32>,
    /// The d of its sparse parse.
    pub(crate) skip: Option<u32>,
}

/// What an engine has found out about a string, so that it need not start afresh when the string
/// grows to the left. Only the engine that made it can read it. The default is the empty string's.
#[derive(Clone, Default)]
pub(crate) struct Cursor {
    /// The string's length.
    len: u32,
    rows: Rows,
    parse: parse::Progress,
    walk: debruijn::Walk,
}

/// What is left of opening an engine once it has read its bytes. The loader frees those first, so
/// that the remaining tables can take their place: wasm memory never shrinks.
pub(crate) type Opening = Box<dyn FnOnce(&mut Budget) -> Result<Box<dyn Locator>> + Send>;

/// The opening of an engine that has nothing left to do.
pub(crate) fn opened(locator: Box<dyn Locator>) -> Opening {
    Box::new(|_| Ok(locator))
}

/// An open engine.
///
/// Where a method takes a `cursor` and a `string`, the cursor is that of some suffix of the string.
/// Steps beyond a few for each new byte are added to `work`, which the caller holds to a limit.
///
/// A file with a right checksum may still be wrong in ways that opening cannot afford to see. The
/// methods may then give wrong answers or errors, but they neither panic nor run without bound.
pub(crate) trait Locator: Send {
    fn text_len(&self) -> u32;

    fn measures(&self) -> Measures;

    /// The cursor of `string`, or `None` if the text lacks it. An engine may still give a cursor for a string
    /// that is not there, but notices soon if the string keeps growing.
    fn extend(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> Option<Cursor>;

    /// Visits once each byte that stands before `string` somewhere, and perhaps a few that do not.
    /// `cursor` is that of the whole string.
    fn preceding(&self, cursor: &Cursor, string: &[u8], visit: &mut dyn FnMut(u8));

    /// Whether a quick test shows that only ASCII stands before the cursor's string. `false` says nothing.
    fn follows_only_ascii(&self, _cursor: &Cursor) -> bool {
        false
    }

    /// The number of occurrences of `string`, which is not empty.
    fn count(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> u32;

    /// Appends the start of each occurrence of `pattern`, which is not empty, to the empty `out`, once
    /// and in any order. They all lie in the text.
    fn locate(&self, pattern: &[u8], out: &mut Vec<Position>) -> Result<()>;

    /// Appends exactly the bytes in `extent`, which lies in the text and is not empty.
    fn extract(&self, extent: Extent, out: &mut Vec<u8>);

    /// The [`utf16_len`] of those bytes.
    fn utf16_len(&self, extent: Extent) -> u32;

    /// About how many bytes can be extracted and scanned in the time that locating one occurrence
    /// takes. Queries choose between the two by this.
    fn bytes_per_occurrence(&self) -> u32;

    /// Its table of distinct lines, if it has one.
    fn lines(&self) -> Option<&dyn Lines> {
        None
    }

    /// Checks whatever extraction does not depend on against the extracted `text`.
    #[cfg(feature = "build")]
    fn verify(&self, text: &[u8]) -> Result<()>;
}

/// The distinct lines of a text, by number. Each has the line ends that follow it, and FF is one of those.
pub(crate) trait Lines {
    fn len(&self) -> u32;

    /// The size of them all.
    fn bytes(&self) -> u32;

    /// Appends the line of each occurrence of `string`, unless that would make `out` longer than `most`.
    /// Says whether it did. `string` is not empty, and has no line end.
    fn find(&self, string: &[u8], most: usize, out: &mut Vec<u64>) -> bool;

    /// Appends the bytes of a line.
    fn read(&self, line: u32, out: &mut Vec<u8>);

    /// Appends each position at which the text has a line to the empty `out`, in any order.
    fn locate(&self, line: u32, out: &mut Vec<Position>) -> Result<()>;
}

/// How many UTF-16 units the characters that start in `bytes` take.
pub(crate) fn utf16_len(bytes: &[u8]) -> u32 {
    bytes.iter().map(|&byte| u32::from(!is_continuation(byte)) + u32::from(byte >= 0xf0)).sum()
}
