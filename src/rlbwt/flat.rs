//! The fast form of the RLBWT: one table with an entry for each run.
//!
//! A run is a range of rows in the last column, and LF maps it to an equally long range in the first. An
//! entry holds where both start. The entries are in the order of the first column, so each ends where the
//! next begins and needs no length. For [`banana`](super):
//!
//! ```text
//! run     $   a   aa   b   nn
//! first   0   1   2    4   5
//! last    4   0   5    3   1
//! ```
//!
//! For Ψ, find the entry that holds the row in the first column, and keep the offset. Row 3 is one past
//! `first` = 2, so Ψ(3) = 5 + 1. A step of backward search goes the other way, for both ends of a range of
//! rows, and looks only among one byte's entries. Those ascend by `last` too.
//!
//! Plainly, each of these is a binary search, which misses the cache at nearly every probe. Here [`Buckets`]
//! narrow a search to a few neighbouring entries, and [`Flat::find_runs`] looks up many rows at once so that
//! their misses overlap.
//!
//! Space: 10 to 13 bytes for each run. Time for a step: O(1) where the runs are evenly spread, and O(log r)
//! at worst. The slim reader needs this form only for the sparse engine, so it does not inline the searches.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Bwt, Runs};
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::succinct::Buckets;

/// How many rows [`Flat::find_runs`] takes.
pub(crate) const BATCH: usize = 128;
/// The entries in eight cache lines. Backward search finds the right group in tables small enough to
/// stay cached and fetches its lines together, so it waits for memory once in a step.
const GROUP: usize = 64;
/// A range of this many rows is likely to reach into another run.
const WIDE: u32 = 256;
const RUNS_PER_BYTE_LOG: u32 = 6;

/// Where a run starts in the first and in the last column. It ends where the next entry's `first` is.
#[derive(Clone, Copy, Default)]
struct Entry {
    first: Row,
    last: Row,
}

/// One byte's share of the table.
#[derive(Default)]
struct Symbol {
    /// The index of its first entry.
    entry: u32,
    /// The `last` of the first entry in each of its groups.
    leaders: Vec<Row>,
    by_last: Buckets,
}

impl Symbol {
    /// How many of the byte's entries, `own`, start at or before `row` in the last column.
    #[cfg_attr(not(slim), inline(always))]
    fn started(&self, own: &[Entry], row: Row) -> usize {
        let groups = self.by_last.count_to(&self.leaders, |last| last.0, row.0);
        let Some(first) = groups.checked_sub(1).map(|group| group * GROUP) else { return 0 };
        let Some(group) = own[first..].first_chunk::<GROUP>() else {
            return first + own[first..].partition_point(|entry| entry.last <= row);
        };
        let line = 8 * eighths(group, 0, 8, row);
        first + line + eighths(group, line, 1, row) + 1
    }
}

/// How many of the seven entries that follow `from` at this `stride` start at or before `row`. The
/// loads do not wait for each other. They are written out because the reader is built for size.
#[inline(always)]
fn eighths(group: &[Entry; GROUP], from: usize, stride: usize, row: Row) -> usize {
    let at = |step: usize| usize::from(group[from + step * stride].last <= row);
    at(1) + at(2) + at(3) + at(4) + at(5) + at(6) + at(7)
}

pub(crate) struct Flat {
    n: u32,
    /// The sentinel's run, the other runs, and one entry that closes the last.
    entries: Vec<Entry>,
    by_first: Buckets,
    /// The 256 bytes, and one that closes the last.
    symbols: Vec<Symbol>,
    /// The byte of every 64th run.
    first_bytes: Vec<u8>,
}

impl Flat {
    pub(crate) fn new(runs: Runs, budget: &mut Budget) -> Result<Self> {
        let (n, r) = (runs.n, runs.r as usize);
        let mut symbols: Vec<Symbol> = budget.vec(257)?;
        let mut next = [(0, Row(0)); 256];
        let (mut entry, mut row) = (1, Row(1));
        for (tally, next) in runs.tallies.iter().zip(&mut next) {
            symbols.push(Symbol { entry, ..Symbol::default() });
            *next = (entry, row);
            entry += tally.runs;
            row += tally.rows;
        }
        symbols.push(Symbol { entry, ..Symbol::default() });

        let mut entries: Vec<Entry> = budget.filled(r + 1)?;
        entries[0].last = runs.text_row;
        entries[r].first = Row(n);
        runs.decode(|run| {
            let (entry, first) = &mut next[usize::from(run.byte)];
            entries[*entry as usize] = Entry { first: *first, last: run.row };
            *entry += 1;
            *first += run.len;
        })?;

        for byte in 0..256 {
            let own = &entries[symbols[byte].entry as usize..symbols[byte + 1].entry as usize];
            let mut leaders = budget.vec(own.len().div_ceil(GROUP))?;
            leaders.extend(own.chunks(GROUP).map(|group| group[0].last));
            symbols[byte].by_last = Buckets::new(&leaders, |last| last.0, n, 1, budget)?;
            symbols[byte].leaders = leaders;
        }
        let by_first = Buckets::new(&entries, |entry| entry.first.0, n, 1, budget)?;
        let mut first_bytes = budget.vec(r.div_ceil(1 << RUNS_PER_BYTE_LOG))?;
        for byte in 0..=u8::MAX {
            let end = symbols[usize::from(byte) + 1].entry as usize;
            first_bytes.resize(end.div_ceil(1 << RUNS_PER_BYTE_LOG), byte);
        }
        Ok(Self { n, entries, by_first, symbols, first_bytes })
    }

    /// The index of the run that holds `row` in the first column.
    #[cfg_attr(not(slim), inline(always))]
    fn run_of(&self, row: Row) -> u32 {
        self.by_first.count_to(&self.entries, |entry| entry.first.0, row.0) as u32 - 1
    }

    /// Sets `runs` to the run that holds each of `rows`, for [`Flat::psi_in`].
    ///
    /// Each look-up misses the cache twice. Taken a stage at a time, with no branch that depends on
    /// what is loaded, the misses of a whole batch overlap.
    #[inline(never)]
    pub(crate) fn find_runs(&self, rows: &[Row], runs: &mut [u32; BATCH]) {
        if let [row] = *rows {
            runs[0] = self.run_of(row);
            return;
        }
        // Each run is one of `runs[lane]..=runs[lane] + others[lane]`.
        let mut others = [0u32; BATCH];
        // The lanes still undecided, packed anew after each halving.
        let mut open = [0u8; BATCH];
        let mut probes = [Row(0); BATCH];
        let lanes = rows.len().min(BATCH);
        for lane in 0..lanes {
            let Range { start, end } = self.by_first.around(rows[lane].0);
            let first = start.max(1);
            (runs[lane], others[lane]) = (first as u32 - 1, (end - first) as u32);
            open[lane] = lane as u8;
        }
        let mut undecided = lanes;
        while undecided > 0 {
            for slot in 0..undecided.min(BATCH) {
                let lane = usize::from(open[slot]) % BATCH;
                probes[slot] = self.entries[(runs[lane] + others[lane] - others[lane] / 2) as usize].first;
            }
            let mut kept = 0;
            for slot in 0..undecided.min(BATCH) {
                let lane = usize::from(open[slot]) % BATCH;
                let half = others[lane] - others[lane] / 2;
                // All ones if the row lies before the probe. Rows have 29 bits at most.
                let before = (rows[lane].0.wrapping_sub(probes[slot].0).cast_signed() >> 31).cast_unsigned();
                runs[lane] += half & !before;
                others[lane] = others[lane] / 2 - (before & !others[lane] & 1);
                open[kept % BATCH] = lane as u8;
                kept += usize::from(others[lane] > 0);
            }
            undecided = kept;
        }
    }

    /// [`Bwt::psi`], given the run that holds the first of `rows`. What is left of them starts
    /// in the next run.
    #[cfg_attr(not(slim), inline(always))]
    pub(crate) fn psi_in(&self, run: u32, rows: Rows) -> Rows {
        let Entry { first, last } = self.entries[run as usize];
        let end = rows.end.min(self.entries[run as usize + 1].first);
        Rows { start: last + (rows.start - first), end: last + (end - first) }
    }

    /// The byte that the suffixes of `run` start with, and 0 for the sentinel's.
    #[cfg_attr(not(slim), inline(always))]
    pub(crate) fn byte_of(&self, run: u32) -> u8 {
        let mut byte = self.first_bytes[(run >> RUNS_PER_BYTE_LOG) as usize];
        while self.symbols[usize::from(byte) + 1].entry <= run {
            byte += 1;
        }
        byte
    }

    /// LF for the first occurrence of a byte at or after `row`, given how many of the byte's runs
    /// start at or before `row`. `own` is the byte's entries and the one after them.
    #[inline(always)]
    fn map(own: &[Entry], started: usize, row: Row) -> Row {
        match started.checked_sub(1) {
            Some(index) => own[started].first.min(own[index].first + (row - own[index].last)),
            None => own[0].first,
        }
    }
}

impl Bwt for Flat {
    fn n(&self) -> u32 {
        self.n
    }

    fn r(&self) -> u32 {
        self.entries.len() as u32 - 1
    }

    #[cfg_attr(not(slim), inline(always))]
    fn prepend(&self, byte: u8, rows: Rows) -> Rows {
        let symbol = &self.symbols[usize::from(byte)];
        let own = &self.entries[symbol.entry as usize..=self.symbols[usize::from(byte) + 1].entry as usize];
        let runs = &own[..own.len() - 1];
        if rows.len() == self.n {
            return Rows { start: own[0].first, end: own[runs.len()].first };
        }
        let at_start = symbol.started(runs, rows.start);
        // A narrow range seldom reaches the next run. For a wide one the second search does not wait
        // for the first.
        let is_inside = rows.len() < WIDE && runs.get(at_start).is_none_or(|next| next.last >= rows.end);
        let at_end = if is_inside { at_start } else { symbol.started(runs, rows.end) };
        Rows { start: Self::map(own, at_start, rows.start), end: Self::map(own, at_end, rows.end) }
    }

    #[cfg_attr(not(slim), inline(always))]
    fn psi(&self, rows: Rows) -> Rows {
        self.psi_in(self.run_of(rows.start), rows)
    }

    #[cfg_attr(not(slim), inline(always))]
    fn first_byte(&self, row: Row) -> u8 {
        self.byte_of(self.run_of(row))
    }

    fn read(&self, mut row: Row, skip: u32, len: u32, out: &mut Vec<u8>) {
        for step in 0..skip + len {
            let run = self.run_of(row);
            if step >= skip {
                out.push(self.byte_of(run));
            }
            row = self.psi_in(run, Rows::at(row)).start;
        }
    }
}
