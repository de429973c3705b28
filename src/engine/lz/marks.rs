//! Marked rows, each with the number of a phrase: the paper's gap-encoded bit vectors over the BWT.

use core::ops::Range;

use crate::rlbwt::Rows;
use crate::succinct::{EliasFano, Packed};

/// Space: about z(log(n/z) + log z + 2.5) bits.
pub(crate) struct Marks {
    pub(crate) rows: EliasFano,
    /// The phrase of each mark, in row order.
    pub(crate) phrases: Packed,
}

impl Marks {
    /// The places of the marks in `rows`.
    pub(crate) fn within(&self, rows: Rows) -> Range<u32> {
        self.rows.rank(rows.start)..self.rows.rank(rows.end)
    }
}
