//! The first column: the byte that each row starts with. It is the text's bytes in sorted order.

use alloc::vec::Vec;

use super::Runs;
use crate::ordinal::{Row, Rows};

/// The rows are divided into at most this many buckets, so that few hold more than one byte.
const BUCKETS_LOG: u32 = 12;

pub(crate) struct FirstColumn {
    /// Where each byte's rows start, and then n.
    starts: [Row; 257],
    /// The byte of the first row of each bucket.
    bytes: Vec<u8>,
    shift: u32,
}

impl FirstColumn {
    pub(crate) fn new(runs: &Runs) -> Self {
        let shift = (runs.n.ilog2() + 1).saturating_sub(BUCKETS_LOG);
        let mut column = Self { starts: [Row(1); 257], bytes: alloc::vec![0], shift };
        for (byte, tally) in (0..=u8::MAX).zip(runs.tallies.iter()) {
            let end = column.starts[usize::from(byte)] + tally.rows;
            column.starts[usize::from(byte) + 1] = end;
            column.bytes.resize(end.0.div_ceil(1 << shift) as usize, byte);
        }
        column
    }

    /// The rows that start with `byte`.
    #[inline(always)]
    pub(crate) fn rows(&self, byte: u8) -> Rows {
        Rows::new(self.starts[usize::from(byte)], self.starts[usize::from(byte) + 1])
    }

    /// The byte that `row` starts with, and 0 for the sentinel.
    #[inline(always)]
    pub(crate) fn byte(&self, row: Row) -> u8 {
        let mut byte = self.bytes[(row.0 >> self.shift) as usize];
        while self.starts[usize::from(byte) + 1] <= row {
            byte += 1;
        }
        byte
    }
}
