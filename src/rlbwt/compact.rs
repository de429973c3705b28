//! The compact form of the RLBWT, which is the paper's.
//!
//! It holds the same facts as the [flat form](super::flat), in three succinct structures. For
//! [`banana`](super):
//!
//! ```text
//! heads    a n b $ a      the symbol of each run, in row order
//! lasts    0 1 3 4 5      where each run starts in the last column
//! firsts   0 1 2 4 5 7    where each starts in the first column, sorted, and then n
//! ```
//!
//! To take LF of row 6, find its run in `lasts`: it starts at 5. A rank query on `heads` shows that this is
//! the second run of `a`. With the one run of `$` before those, it is the third in `firsts`, and starts at 2.
//! So LF(6) = 2 + 1. Ψ takes the same steps backwards, with select for rank.
//!
//! `heads` is a [`WaveletTree`], and the others are [`EliasFano`] sequences. The paper has one sequence of
//! run lengths for each symbol; laid end to end, those are `firsts`. Since that gives every run's length,
//! `lasts` keeps only one start in 1/ε, and the others are found by adding up lengths from there.
//!
//! Space: r((1 + ε) log(n/r) + H + 3) bits, where H is the entropy of the heads. Time for a step: up to 1/ε
//! walks down the tree.

use core::ops::Range;

use super::{Bwt, Runs};
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::succinct::{EliasFano, EliasFanoBuilder, WaveletTree, WaveletTreeBuilder};

/// The paper's 1/ε.
const KEPT: u32 = 8;
/// Symbol 0 is the sentinel, and a byte is the symbol one above it.
const SYMBOLS: usize = 257;

pub(crate) struct Compact {
    heads: WaveletTree,
    /// Where each run starts in the first column, and then n.
    firsts: EliasFano,
    /// Where every [`KEPT`]th run starts in the last column, and then n.
    lasts: EliasFano,
    /// For each symbol and one more, the runs and the rows of the symbols before it.
    runs_before: [u32; SYMBOLS + 1],
    rows_before: [u32; SYMBOLS + 1],
}

/// A row of the last column, seen from its run.
struct Found {
    run: u32,
    symbol: usize,
    /// LF of the rows from it to the run's end.
    image: Rows,
}

/// The structures while the runs come in, in row order.
struct Filling {
    heads: WaveletTreeBuilder,
    firsts: EliasFanoBuilder,
    lasts: EliasFanoBuilder,
    /// For each symbol, the index and the row of its next run in the first column.
    next_runs: [u32; SYMBOLS + 1],
    rows: [u32; SYMBOLS + 1],
    run: u32,
    row: u32,
}

impl Filling {
    #[inline(never)]
    fn push(&mut self, symbol: usize, len: u32) {
        self.heads.push(symbol);
        self.firsts.set(self.next_runs[symbol], self.rows[symbol]);
        self.next_runs[symbol] += 1;
        self.rows[symbol] += len;
        if self.run.is_multiple_of(KEPT) {
            self.lasts.set(self.run / KEPT, self.row);
        }
        self.run += 1;
        self.row += len;
    }
}

impl Compact {
    #[inline(never)]
    pub(crate) fn new(runs: Runs, budget: &mut Budget) -> Result<Self> {
        let (n, r) = (runs.n, runs.r);
        let (mut counts, mut runs_before, mut rows_before) =
            ([1; SYMBOLS], [1; SYMBOLS + 1], [1; SYMBOLS + 1]);
        (runs_before[0], rows_before[0]) = (0, 0);
        for (symbol, tally) in (1..SYMBOLS).zip(runs.tallies.iter()) {
            counts[symbol] = tally.runs;
            runs_before[symbol + 1] = runs_before[symbol] + tally.runs;
            rows_before[symbol + 1] = rows_before[symbol] + tally.rows;
        }
        let mut filling = Filling {
            heads: WaveletTreeBuilder::new(&counts, budget)?,
            firsts: EliasFanoBuilder::new(r + 1, n, budget)?,
            lasts: EliasFanoBuilder::new(r.div_ceil(KEPT) + 1, n, budget)?,
            next_runs: runs_before,
            rows: rows_before,
            run: 0,
            row: 0,
        };
        // The sentinel's run is the one row that the others leave out.
        runs.decode(|run| {
            if filling.row < run.row.0 {
                filling.push(0, 1);
            }
            filling.push(usize::from(run.byte) + 1, run.len);
        })?;
        if filling.row < n {
            filling.push(0, 1);
        }
        filling.firsts.set(r, n);
        filling.lasts.set(r.div_ceil(KEPT), n);
        Ok(Self {
            heads: filling.heads.finish(budget)?,
            firsts: filling.firsts.finish(budget)?,
            lasts: filling.lasts.finish(budget)?,
            runs_before,
            rows_before,
        })
    }

    /// A run's symbol, and its rows in the first column.
    #[inline(never)]
    fn run(&self, run: u32) -> (usize, Range<u32>) {
        let (symbol, rank) = self.heads.access(run);
        (symbol, self.firsts.span(self.runs_before[symbol] + rank))
    }

    #[inline(never)]
    fn run_of(&self, Row(row): Row) -> Found {
        let kept = self.lasts.rank(row + 1) - 1;
        let (mut run, mut offset) = (kept * KEPT, row - self.lasts.get(kept));
        loop {
            let (symbol, rows) = self.run(run);
            if offset < rows.end - rows.start {
                return Found { run, symbol, image: Rows::new(Row(rows.start + offset), Row(rows.end)) };
            }
            (run, offset) = (run + 1, offset - (rows.end - rows.start));
        }
    }

    /// LF for the first `symbol` at or after `row`, and how many rows from `row` on are in its run.
    #[inline(never)]
    fn map(&self, symbol: usize, row: Row) -> (Row, u32) {
        if row.0 == 0 || row.0 == self.n() {
            return (Row(self.rows_before[symbol + usize::from(row.0 > 0)]), 0);
        }
        let Found { run, symbol: own, image } = self.run_of(row);
        if own == symbol {
            return (image.start, image.len());
        }
        (Row(self.firsts.get(self.runs_before[symbol] + self.heads.rank(symbol, run))), 0)
    }

    #[inline(never)]
    fn first_symbol(&self, row: Row) -> usize {
        self.rows_before[1..].partition_point(|&before| before <= row.0)
    }

    /// LF for the first of `rows`, which is not empty, and for those after it in the same run.
    pub(crate) fn lf(&self, rows: Rows) -> Rows {
        let image = self.run_of(rows.start).image;
        Rows { start: image.start, end: image.end.min(image.start + rows.len()) }
    }
}

impl Bwt for Compact {
    fn n(&self) -> u32 {
        self.rows_before[SYMBOLS]
    }

    fn r(&self) -> u32 {
        self.runs_before[SYMBOLS]
    }

    #[inline(never)]
    fn prepend(&self, byte: u8, rows: Rows) -> Rows {
        let symbol = usize::from(byte) + 1;
        if self.rows_before[symbol] == self.rows_before[symbol + 1] {
            return Rows::default();
        }
        let (start, in_run) = self.map(symbol, rows.start);
        let end = if rows.len() <= in_run { start + rows.len() } else { self.map(symbol, rows.end).0 };
        Rows { start, end }
    }

    #[inline(never)]
    fn psi(&self, rows: Rows) -> Rows {
        let (symbol, index) = (self.first_symbol(rows.start), self.firsts.rank(rows.start.0 + 1) - 1);
        let own = self.firsts.span(index);
        let run = self.heads.select(symbol, index - self.runs_before[symbol]);
        // Lengths are added up from the nearer of the two kept starts around the run.
        let (kept, late) = (run / KEPT, run % KEPT >= KEPT / 2);
        let mut between = 0;
        for other in if late { run + 1..self.r().min((kept + 1) * KEPT) } else { kept * KEPT..run } {
            let rows = self.run(other).1;
            between += rows.end - rows.start;
        }
        let anchor = self.lasts.get(kept + u32::from(late));
        let last = if late { anchor - between - (own.end - own.start) } else { anchor + between };
        Rows::sized(Row(last + (rows.start.0 - own.start)), rows.len().min(own.end - rows.start.0))
    }

    fn first_byte(&self, row: Row) -> u8 {
        self.first_symbol(row).saturating_sub(1) as u8
    }
}

#[cfg(all(test, feature = "build"))]
mod tests {
    use super::*;
    use crate::rlbwt::Flat;
    use crate::rlbwt::Suffixes;
    use crate::wire::Reader;

    #[test]
    fn every_step_agrees_with_the_suffix_array_and_the_flat_form() {
        let mut random = fastrand::Rng::with_seed(5);
        for len in (0..80).chain([600, 3000]) {
            let letters = [1, 2, 5, 256][len % 4];
            let text: Vec<u8> = (0..len).map(|_| 255 - random.u32(..letters) as u8).collect();
            let (suffixes, mut bytes) = (Suffixes::new(&text), Vec::new());
            suffixes.write_runs(&mut bytes);
            let runs = || Runs::read(&mut Reader::new(&bytes)).unwrap();
            let compact = Compact::new(runs(), &mut Budget::new()).unwrap();
            let flat = Flat::new(runs(), &mut Budget::new()).unwrap();
            let n = flat.n();
            assert_eq!((compact.n(), compact.r()), (n, flat.r()));
            let position = |row: Row| suffixes.array()[usize::from(row)];
            for row in flat.all().iter() {
                let rows = Rows::sized(row, random.u32(1..=20.min(n - row.0)));
                assert_eq!(compact.psi(rows), flat.psi(rows));
                assert_eq!(compact.first_byte(row), flat.first_byte(row));
                let image = compact.lf(rows);
                assert!((1..=rows.len()).contains(&image.len()));
                for offset in 0..image.len() {
                    assert_eq!((position(image.start + offset) + 1) % n, position(row + offset));
                }
                for byte in [0, 254, 255, random.u8(..)] {
                    let (ours, theirs) = (compact.prepend(byte, rows), flat.prepend(byte, rows));
                    assert!(ours == theirs || ours.is_empty() && theirs.is_empty());
                }
            }
        }
    }
}
