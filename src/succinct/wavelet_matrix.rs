//! Points on a grid, one in each column, with a search for those that lie in a rectangle.
//!
//! The plain search looks at every column of the rectangle. A *wavelet matrix* instead halves the heights
//! step by step. Its first level holds the highest bit of each point's height. The points are then reordered,
//! those with a 0 first and otherwise as they were, and the next level holds their next bit:
//!
//! ```text
//! level 0   heights 2 0 3 1   bits 1 0 1 0
//! level 1   heights 0 1 2 3   bits 0 1 0 1
//! ```
//!
//! A range of one level thus becomes two ranges of the next, one for each half of the heights, and two rank
//! queries find both. Columns 1..3 above become 0..1 and 3..4. The search drops a range that is empty or
//! whose heights all miss the rectangle. One that passes the last level is a single height, and is reported.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Bits, Packed, RankSelect};
use crate::error::Result;
use crate::limits::Budget;
use crate::wire::Reader;

/// `len` points with heights below `len`. Space: log(len) bits for each, and rank's share.
pub(crate) struct WaveletMatrix {
    /// Each level's bits, and how many are zeros.
    levels: Vec<(RankSelect, u32)>,
}

impl WaveletMatrix {
    /// Any bits at all are the levels of some set of points, so there is nothing to check.
    pub(crate) fn read(reader: &mut Reader, len: u32, budget: &mut Budget) -> Result<Self> {
        let mut levels = Vec::new();
        for _ in 0..Packed::width_below(len) {
            let bits = RankSelect::new(Bits::read(reader, len.into(), budget)?, budget)?;
            let zeros = len - bits.rank(len);
            levels.push((bits, zeros));
        }
        Ok(Self { levels })
    }

    /// Visits each height in `heights` that a point in `columns` has, in log(len) time for each.
    pub(crate) fn report(
        &self,
        columns: Range<u32>,
        heights: Range<u32>,
        visit: &mut dyn FnMut(u32) -> Result<()>,
    ) -> Result<()> {
        let mut pending = alloc::vec![(0, 0u32, columns)];
        while let Some((depth, least, Range { start, end })) = pending.pop() {
            let size = 1 << (self.levels.len() - depth);
            if start == end || least >= heights.end || least + size <= heights.start {
                continue;
            }
            let Some((bits, zeros)) = self.levels.get(depth) else {
                visit(least)?;
                continue;
            };
            let ones = bits.rank(start)..bits.rank(end);
            pending.push((depth + 1, least, start - ones.start..end - ones.end));
            pending.push((depth + 1, least + size / 2, zeros + ones.start..zeros + ones.end));
        }
        Ok(())
    }

    /// Appends the points that have these `heights`, column by column.
    #[cfg(feature = "build")]
    pub(crate) fn write(mut heights: Vec<u32>, out: &mut Vec<u8>) {
        for shift in (0..Packed::width_below(heights.len() as u32)).rev() {
            Packed::write(heights.iter().map(|height| height >> shift & 1), 1, out);
            let (zeros, ones): (Vec<u32>, Vec<u32>) =
                heights.iter().partition(|&height| height >> shift & 1 == 0);
            heights = [zeros, ones].concat();
        }
    }
}
