//! The run-length Burrows-Wheeler transform of a text.
//!
//! The text is followed by a sentinel that sorts before all 256 bytes and is not one of them. A *row*
//! is the rank of a suffix: there are n rows for n - 1 bytes, and row 0 is the sentinel alone.
//! Ranges of rows and of text are half-open.
//!
//! The transform is stored in one form ([`Runs`]) and is unpacked into another to answer queries.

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

    /// Ψ for as many of the first of `rows`, which is not empty, as stay together: at least one.
    /// Row 0 leads to the row of the whole text.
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
