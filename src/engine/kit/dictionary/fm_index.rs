//! The compact form of the dictionary: an FM-index (Ferragina and Manzini) of its reverse, and no text.
//!
//! The BWT is held in a [`WaveletTree`], whose rank queries give LF and backward search. It is not held as
//! runs, which in a dictionary are too short to pay.
//!
//! LF leads to the next longer prefix and passes the byte between, so it reads text forwards. The row of
//! every [`STRIDE`]th prefix is sampled. Reading starts from the last sample before the wanted text. To find
//! the length of a row's prefix, follow LF to a sampled row, and subtract the steps from its length. Either
//! costs under `STRIDE` extra steps.
//!
//! Space: about 1.2 H + 1 bits for each byte, where H is the bytes' entropy.

use alloc::vec::Vec;
use core::ops::Range;

use super::Dictionary;
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::rlbwt::{FirstColumn, Runs};
use crate::succinct::{
    EliasFano, EliasFanoBuilder, Packed, Pair, WaveletTree, WaveletTreeBuilder, sort_keys,
};

/// The samples then take a fifth as much as the tree.
const STRIDE: u32 = 48;

pub(in crate::engine) struct FmIndex {
    len: u32,
    /// Symbol 0 is the sentinel, and a byte is the symbol one above it.
    tree: WaveletTree,
    last_bytes: FirstColumn,
    /// The row of each sampled prefix. The whole dictionary is the last.
    samples: Packed,
    /// Those rows in order, and the number of each one's sample.
    sampled_rows: Option<(EliasFano, Packed)>,
}

impl FmIndex {
    /// The byte after the prefix in `row`, and the row of the prefix with it.
    fn pass(&self, row: Row) -> (u8, Row) {
        match self.tree.access(row.0) {
            (0, _) => (0, Row(0)),
            (symbol, rank) => ((symbol - 1) as u8, self.last_bytes.rows((symbol - 1) as u8).start + rank),
        }
    }

    fn bytes_from(&self, start: u32) -> impl Iterator<Item = u8> {
        let mut row = Row(self.samples.get(start / STRIDE));
        let next = move || {
            let byte;
            (byte, row) = self.pass(row);
            byte
        };
        core::iter::repeat_with(next).skip((start % STRIDE) as usize)
    }

    fn sample_in(&self, row: Row) -> Option<u32> {
        let (rows, numbers) = self.sampled_rows.as_ref()?;
        rows.index_of(row.0).map(|index| numbers.get(index))
    }
}

impl Dictionary for FmIndex {
    fn bytes_per_occurrence(&self) -> u32 {
        2
    }

    fn narrows_quickly(&self) -> bool {
        false
    }

    fn unpack(runs: Runs, last_bytes: FirstColumn, budget: &mut Budget) -> Result<Self> {
        let (n, sentinel) = (runs.n, runs.text_row);
        let counts: Vec<u32> = [1].into_iter().chain(runs.tallies.iter().map(|tally| tally.rows)).collect();
        let mut tree = WaveletTreeBuilder::new(&counts, budget)?;
        runs.decode(|run| {
            if run.row == sentinel + 1 {
                tree.push(0);
            }
            (0..run.len).for_each(|_| tree.push(usize::from(run.byte) + 1));
        })?;
        if sentinel.0 == n - 1 {
            tree.push(0);
        }
        let samples = Packed::zeros((n - 1).div_ceil(STRIDE) + 1, Packed::width_below(n), budget)?;
        Ok(Self { len: n - 1, tree: tree.finish(budget)?, last_bytes, samples, sampled_rows: None })
    }

    fn lf(&self, row: Row) -> Row {
        self.pass(row).1
    }

    fn learn(&mut self, row: Row, len: u32, next: Row) -> u8 {
        if len.is_multiple_of(STRIDE) {
            self.samples.set(len / STRIDE, row.0);
        }
        self.last_bytes.byte(next)
    }

    fn finish(&mut self, last: Row, budget: &mut Budget) -> Result<()> {
        let count = self.len.div_ceil(STRIDE) + 1;
        self.samples.set(count - 1, last.0);
        let mut rows = EliasFanoBuilder::new(count, self.len, budget)?;
        let mut numbers = Packed::zeros(count, Packed::width_below(count), budget)?;
        let mut order: Vec<Pair> = budget.vec(count as usize)?;
        order.extend((0..count).map(|sample| Pair::new(self.samples.get(sample), sample)));
        sort_keys(&mut order);
        ensure(order.is_sorted_by(|a, b| a.first() < b.first()), "two prefixes share a row")?;
        for (index, key) in (0..count).zip(order) {
            rows.set(index, key.first());
            numbers.set(index, key.second());
        }
        self.sampled_rows = Some((rows.finish(budget)?, numbers));
        Ok(())
    }

    /// Backward search in the reversed text, so from the string's first byte to its last.
    fn find(&self, string: &[u8]) -> Rows {
        let mut rows = Rows::sized(Row(0), self.len + 1);
        for &byte in string {
            let own = self.last_bytes.rows(byte);
            if own.is_empty() || rows.is_empty() {
                return Rows::default();
            }
            let map = |row: Row| own.start + self.tree.rank(usize::from(byte) + 1, row.0);
            rows = Rows::new(map(rows.start), map(rows.end));
        }
        rows
    }

    fn narrow(&self, _rows: Rows, string: &[u8], work: &mut usize) -> Rows {
        *work += string.len();
        self.find(string)
    }

    fn preceding(&self, rows: Rows, string: &[u8], visit: &mut dyn FnMut(u8)) {
        let (mut longer, mut unexplained) = ([&[0], string].concat(), rows.len());
        for byte in 0..=u8::MAX {
            longer[0] = byte;
            let found = if unexplained > 0 { self.find(&longer).len() } else { return };
            if found > 0 {
                unexplained = unexplained.saturating_sub(found);
                visit(byte);
            }
        }
    }

    fn prefix_len(&self, mut row: Row) -> u32 {
        for steps in 0..STRIDE {
            if let Some(sample) = self.sample_in(row) {
                return self.len.min(sample * STRIDE).saturating_sub(steps);
            }
            row = self.lf(row);
        }
        0
    }

    fn read(&self, range: Range<u32>, out: &mut Vec<u8>) {
        out.extend(self.bytes_from(range.start).take(range.len()));
    }

    fn has_at(&self, start: u32, bytes: &[u8]) -> bool {
        bytes.iter().zip(self.bytes_from(start)).all(|(&wanted, own)| wanted == own)
    }
}
