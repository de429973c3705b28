//! A dictionary: the distinct *chunks* of a text laid end to end, with an index of that string.
//!
//! The engines that use it grow a pattern to the left, so the index sorts the dictionary's *prefixes*, each
//! read backwards from its end. A row here is the rank of a prefix. The prefixes that end with `en` are one
//! range of rows, and those that end with `hen` are a range inside it. So each further byte only narrows the
//! range, and the length of each prefix in it tells where an occurrence ends.
//!
//! That is the suffix order of the reversed dictionary, and the file holds the [RLBWT](crate::rlbwt) of that
//! string. A row's symbol is therefore the byte after its prefix, and LF leads to the prefix that is one byte
//! longer.
//!
//! Opening [walks](walk) through all the prefixes once. It yields a [`PrefixArray`] or, for compact memory,
//! an [`FmIndex`], and with either the [`Chunks`].

mod chunks;
mod cuts;
mod fm_index;
mod prefix_array;
mod walk;

use alloc::vec::Vec;
use core::ops::Range;

pub(in crate::engine) use self::chunks::{Chunks, Symbol};
pub(in crate::engine) use self::cuts::{Cuts, LINE_ENDS};
pub(in crate::engine) use self::fm_index::FmIndex;
pub(in crate::engine) use self::prefix_array::PrefixArray;
pub(in crate::engine) use self::walk::Stored;
#[cfg(feature = "build")]
pub(in crate::engine) use self::walk::write;
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::rlbwt::{FirstColumn, Runs};

/// A part is padded so that its dictionary is at most this many times its size. Opening takes a step
/// for each byte of the dictionary, and prose comes to about 5.
pub(in crate::engine) const MOST_GROWTH: usize = 256;

/// The logarithm of how many of `n` rows share an entry in the tables that speed up a count. A small
/// dictionary can afford more entries. For a large one each table takes half a bit for each row.
fn spacing(n: u32) -> u32 {
    (n >> 14 | 1).ilog2().clamp(2, 7)
}

/// A dictionary in memory. In a damaged one the rows need not be in order, nor mean anything.
pub(in crate::engine) trait Dictionary: Send {
    /// See [`crate::engine::Locator::bytes_per_occurrence`].
    fn bytes_per_occurrence(&self) -> u32;

    /// Whether [`Dictionary::narrow`] takes no longer for a longer string.
    fn narrows_quickly(&self) -> bool;

    /// Unpacks the runs. Their first column has the last byte of each prefix.
    fn unpack(runs: Runs, last_bytes: FirstColumn, budget: &mut Budget) -> Result<Self>
    where
        Self: Sized;

    /// LF, for the opening walk: the row of the prefix that is one byte longer.
    fn lf(&self, row: Row) -> Row;

    /// Learns from that walk that `row`, whose LF it has taken, has the prefix of `len` bytes. The
    /// byte after those is the last of the prefix in `next`, and is returned.
    fn learn(&mut self, row: Row, len: u32, next: Row) -> u8;

    /// Ends that walk. `last` is the row of the whole dictionary.
    fn finish(&mut self, last: Row, budget: &mut Budget) -> Result<()>;

    /// The rows of the prefixes that end with `string`, which is not empty.
    fn find(&self, string: &[u8]) -> Rows;

    /// The same, given the `rows` of `string` without its first byte. Adds what it took beyond a
    /// search in those to `work`.
    fn narrow(&self, rows: Rows, string: &[u8], work: &mut usize) -> Rows;

    /// Visits each byte that stands before `string`, whose `rows` are given.
    fn preceding(&self, rows: Rows, string: &[u8], visit: &mut dyn FnMut(u8));

    /// Whether one look shows that only ASCII stands before the string of `len` bytes that has `rows`.
    fn is_ascii_before(&self, _rows: Rows, _len: usize) -> bool {
        false
    }

    /// The length of the prefix in `row`: at most that of the dictionary.
    fn prefix_len(&self, row: Row) -> u32;

    fn read(&self, range: Range<u32>, out: &mut Vec<u8>);

    /// Whether `bytes` stand at `start`. There is room for them.
    fn has_at(&self, start: u32, bytes: &[u8]) -> bool;
}
