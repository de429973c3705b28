//! The run-length Burrows-Wheeler transform (RLBWT): an index that counts any string in a text, and whose
//! size goes by how much of the text is new.
//!
//! End the text with a *sentinel* `$`, which sorts before all 256 bytes and is not one of them, and sort its
//! suffixes. A *row* is the rank of a suffix, so there are n rows for n - 1 bytes. The *first column* has the
//! first symbol of each suffix. The *last column*, the BWT, has the symbol before it. For `banana`:
//!
//! ```text
//! row   suffix    first   last   LF   Ψ
//! 0     $         $       a      1    4
//! 1     a$        a       n      5    0
//! 2     ana$      a       n      6    5
//! 3     anana$    a       b      4    6
//! 4     banana$   b       $      0    3
//! 5     na$       n       a      2    1
//! 6     nana$     n       a      3    2
//! ```
//!
//! Putting the same byte before two suffixes keeps their order. So the kth `a` of the last column and the kth
//! `a` of the first are the same `a` of the text, and everything else follows from that:
//!
//! - *LF* goes from last to first. It leads to the row of the suffix that is one symbol longer.
//! - *Ψ* is its inverse, and leads to the suffix that is one shorter. Following it from row 4 spells the
//!   text.
//! - *Backward search* finds the range of rows that start with a pattern, from the pattern's end. `a` has
//!   rows 1 to 3. Two of those have `n` in the last column, and LF takes them to 5 and 6, the rows of `na`.
//!
//! Copies of a passage give neighbouring rows with the same last symbol, so the last column falls into r
//! *runs*: here `a`, `nn`, `b`, `$` and `aa`. LF shifts all the rows of a run by the same amount, so one
//! record for each run is enough.
//!
//! The file holds the runs in their smallest form, [`Runs`]. Opening unpacks them into [`Flat`] or
//! [`Compact`], either of which is a [`Bwt`]. Ranges of rows and of text are half-open.

mod compact;
mod first_column;
mod flat;
mod runs;
#[cfg(feature = "build")]
mod suffixes;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub(crate) use compact::Compact;
pub(crate) use first_column::FirstColumn;
pub(crate) use flat::{BATCH, Flat};
pub(crate) use runs::Runs;
#[cfg(feature = "build")]
pub(crate) use runs::write_runs;
#[cfg(feature = "build")]
pub(crate) use suffixes::Suffixes;

use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};

/// How an open index trades memory for speed. The file and the answers are the same for both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Memory {
    /// Flat tables.
    #[default]
    Fast,
    /// The paper's succinct structures: a fraction of the memory, and much slower.
    Compact,
}

/// A transform in memory. Rows passed in must lie in `0..n`.
pub(crate) trait Bwt: Send {
    /// The number of rows: the text's length plus one.
    fn n(&self) -> u32;

    /// The number of runs, the sentinel's included.
    fn r(&self) -> u32;

    /// One step of backward search: the rows of the suffixes made by putting `byte` before those
    /// in `rows`. An empty result may lie anywhere.
    fn prepend(&self, byte: u8, rows: Rows) -> Rows;

    /// Ψ for the first of `rows`, which is not empty, and for those after it that the same run maps: they stay
    /// neighbours. Row 0 leads to the row of the whole text.
    fn psi(&self, rows: Rows) -> Rows;

    /// The byte that the suffix in `row` starts with, and 0 for the sentinel.
    fn first_byte(&self, row: Row) -> u8;

    /// Every row.
    fn all(&self) -> Rows {
        Rows::sized(Row(0), self.n())
    }

    /// [`Bwt::prepend`] for a whole string.
    fn prepend_all(&self, bytes: &[u8], mut rows: Rows) -> Rows {
        for &byte in bytes.iter().rev() {
            if rows.is_empty() {
                break;
            }
            rows = self.prepend(byte, rows);
        }
        rows
    }

    /// Ψ for one row.
    fn next_row(&self, row: Row) -> Row {
        self.psi(Rows::at(row)).start
    }

    /// Appends `len` bytes of the suffix in `row`, leaving out its first `skip`.
    fn read(&self, mut row: Row, skip: u32, len: u32, out: &mut Vec<u8>) {
        for step in 0..skip + len {
            if step >= skip {
                out.push(self.first_byte(row));
            }
            row = self.next_row(row);
        }
    }

    /// The row of the whole text.
    fn text_row(&self) -> Row {
        self.next_row(Row(0))
    }
}

/// Unpacks `runs` into the chosen form.
pub(crate) fn unpack(runs: Runs, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Bwt>> {
    Ok(match memory {
        Memory::Fast => Box::new(Flat::new(runs, budget)?),
        Memory::Compact => Box::new(Compact::new(runs, budget)?),
    })
}
