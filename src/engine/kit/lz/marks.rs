//! The rows whose text positions are known, each with the number of its phrase. The paper keeps these as
//! gap-encoded bit vectors over the BWT.

#[cfg(feature = "build")]
use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::succinct::{EliasFano, Packed};
use crate::wire::Reader;

/// Space: about z(log(n/z) + log z + 2.5) bits.
pub(crate) struct Marks {
    pub(crate) rows: EliasFano,
    /// The phrase of each mark, in row order.
    pub(crate) phrases: Packed,
}

impl Marks {
    /// Reads one mark for each of `z` phrases, among `n` rows.
    pub(crate) fn read(reader: &mut Reader, z: u32, n: u32, budget: &mut Budget) -> Result<Self> {
        let rows = EliasFano::read(reader, z, n, budget)?;
        let phrases = Packed::read(reader, z, Packed::width_below(z), budget)?;
        let sound = (0..z).all(|mark| phrases.get(mark) < z) && rows.rank(n) == z;
        ensure(sound, "a mark is out of range")?;
        Ok(Self { rows, phrases })
    }

    /// Appends `marks`: rows in ascending order, each with its phrase.
    #[cfg(feature = "build")]
    pub(crate) fn write(marks: &[(Row, u32)], out: &mut Vec<u8>) {
        EliasFano::write(&marks.iter().map(|&(row, _)| row.0).collect::<Vec<_>>(), out);
        Packed::write(marks.iter().map(|&(_, phrase)| phrase), Packed::width_below(marks.len() as u32), out);
    }

    pub(crate) fn row(&self, mark: u32) -> Row {
        Row(self.rows.get(mark))
    }

    /// The indices of the marks in `rows`.
    pub(crate) fn within(&self, rows: Rows) -> Range<u32> {
        self.rows.rank(rows.start.0)..self.rows.rank(rows.end.0)
    }
}

/// The rows of the suffixes that start at the ascending `positions`, in order, each with its index
/// in `positions`.
#[cfg(feature = "build")]
pub(crate) fn rows_of(
    suffixes: &crate::rlbwt::Suffixes,
    positions: &[crate::ordinal::Position],
) -> Vec<(Row, u32)> {
    let mut wanted = vec![0u64; suffixes.array().len().div_ceil(64)];
    for position in positions {
        wanted[position.0 as usize / 64] |= 1 << (position.0 % 64);
    }
    let marked = (0..)
        .zip(suffixes.array())
        .filter(|&(_, &start)| wanted[start as usize / 64] >> (start % 64) & 1 == 1);
    marked
        .map(|(row, &start)| (Row(row), positions.partition_point(|position| position.0 < start) as u32))
        .collect()
}
