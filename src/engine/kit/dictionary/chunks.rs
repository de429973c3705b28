//! Where the chunks lie in the dictionary, and how an occurrence there counts in the text.
//!
//! The dictionary has a chunk once, however often the text does. So each row has a *weight*: the frequency of
//! the chunk in which its prefix ends. A string that lies within chunks occurs in the text as often as the
//! weights of its rows add up to.
//!
//! Plainly, that sum takes a look-up for each row. Here a table has the running sum at every block of up to
//! 64 rows. A count is then the difference of two entries, each corrected by at most half a block.

use alloc::vec::Vec;
use core::ops::Range;

use super::Dictionary;
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::succinct::{Buckets, Packed};

/// A chunk, by its index in the dictionary. A grammar numbers its rules after them, each after its children.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::engine) struct Symbol(pub(in crate::engine) u32);

impl From<Symbol> for usize {
    #[inline(always)]
    fn from(symbol: Symbol) -> usize {
        symbol.0 as usize
    }
}

/// The weights of the rows, summed in blocks of `1 << spacing`. A row's *weight* is the frequency of
/// the chunk in which its prefix ends. Sums wrap, since a damaged file can hold any.
pub(super) struct Weights {
    /// The weight of each block, after a 0. Once all are in, of the rows before each block.
    sums: Vec<u32>,
    spacing: u32,
}

impl Weights {
    pub(super) fn new(n: u32, budget: &mut Budget) -> Result<Self> {
        let spacing = super::spacing(n) - 1;
        Ok(Self { sums: budget.filled((n >> spacing) as usize + 2)?, spacing })
    }

    #[inline(always)]
    pub(super) fn add(&mut self, row: Row, weight: u32) {
        let sum = &mut self.sums[(row.0 >> self.spacing) as usize + 1];
        *sum = sum.wrapping_add(weight);
    }
}

pub(in crate::engine) struct Chunks {
    /// Where each starts, and the dictionary's end.
    starts: Vec<u32>,
    by_start: Buckets,
    weights: Weights,
}

impl Chunks {
    /// `starts` ascend from 0, and `weights` has every row's.
    pub(super) fn new(starts: Vec<u32>, mut weights: Weights, budget: &mut Budget) -> Result<Self> {
        let sums = &mut weights.sums;
        (1..sums.len()).for_each(|block| sums[block] = sums[block].wrapping_add(sums[block - 1]));
        let by_start = Buckets::new(&starts, |&start| start, starts[starts.len() - 1], 1, budget)?;
        Ok(Self { starts, by_start, weights })
    }

    /// The dictionary's length.
    pub(in crate::engine) fn len(&self) -> u32 {
        self.starts[self.starts.len() - 1]
    }

    /// Every row.
    pub(in crate::engine) fn all(&self) -> Rows {
        Rows::sized(Row(0), self.len() + 1)
    }

    #[inline(always)]
    pub(in crate::engine) fn range(&self, chunk: Symbol) -> Range<u32> {
        self.starts[usize::from(chunk)]..self.starts[usize::from(chunk) + 1]
    }

    /// The chunk in which the prefix of this length ends. The empty one has none.
    #[inline(never)]
    pub(in crate::engine) fn ending(&self, prefix_len: u32) -> Option<Symbol> {
        let last = prefix_len.checked_sub(1)?;
        Some(Symbol(self.by_start.count_to(&self.starts, |&start| start, last) as u32 - 1))
    }

    /// The weight of `rows`: the count in the text of a string that has these rows, and spans no chunks.
    pub(in crate::engine) fn weight(
        &self,
        rows: Rows,
        dictionary: &(impl Dictionary + ?Sized),
        frequencies: &Packed,
    ) -> u32 {
        let add_up = |start: Row, end: Row| {
            let mut sum = 0u32;
            for row in Rows::new(start, end).iter() {
                let chunk = self.ending(dictionary.prefix_len(row));
                sum = sum.wrapping_add(chunk.map_or(0, |chunk| frequencies.get(chunk.0)));
            }
            sum
        };
        let Weights { sums, spacing } = &self.weights;
        let half = 1 << spacing >> 1;
        if rows.len() <= half {
            return add_up(rows.start, rows.end);
        }
        let before = |row: Row| {
            let block = (row.0 + half) >> spacing;
            let (sum, edge) = (sums[block as usize], self.all().end.min(Row(block << spacing)));
            if edge <= row {
                sum.wrapping_add(add_up(edge, row))
            } else {
                sum.wrapping_sub(add_up(row, edge))
            }
        };
        before(rows.end).wrapping_sub(before(rows.start))
    }
}
