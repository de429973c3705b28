//! The fast memory form: one flat table of runs.
//!
//! Sorted by byte and then by row, the runs are in the order of the first column, where they tile
//! the rows. Ψ finds the run that holds a row there; backward search looks among one byte's runs by
//! their rows in the last column. Each is a bucket look-up and a short search.
//!
//! Space: 10 to 13 bytes for each run.

use alloc::vec::Vec;

use super::{Bwt, Rows, Runs};
use crate::buckets::Buckets;
use crate::error::Result;
use crate::limits::Budget;

/// Where a run starts in the first and in the last column. It ends where the next entry's `first` is.
#[derive(Clone, Copy, Default)]
struct Entry {
    first: u32,
    last: u32,
}

/// One byte's share of the table.
#[derive(Default)]
struct Symbol {
    /// The place of its first entry.
    entry: u32,
    /// Its first row in the first column.
    row: u32,
    by_last: Buckets,
}

pub(crate) struct Flat {
    n: u32,
    /// The sentinel's run, the other runs, and one entry that closes the last.
    entries: Vec<Entry>,
    by_first: Buckets,
    /// The 256 bytes, and one that closes the last.
    symbols: Vec<Symbol>,
    symbol_by_row: Buckets,
}

impl Flat {
    pub(crate) fn new(runs: Runs, budget: &mut Budget) -> Result<Self> {
        let (n, r) = (runs.n, runs.r as usize);
        let mut symbols: Vec<Symbol> = budget.vec(257)?;
        let mut next = [(0, 0); 256];
        let (mut entry, mut row) = (1, 1);
        for (tally, next) in runs.tallies.iter().zip(&mut next) {
            symbols.push(Symbol { entry, row, by_last: Buckets::default() });
            *next = (entry, row);
            entry += tally.runs;
            row += tally.rows;
        }
        symbols.push(Symbol { entry, row, by_last: Buckets::default() });

        let mut entries: Vec<Entry> = budget.filled(r + 1)?;
        entries[0].last = runs.text_row;
        entries[r].first = n;
        runs.decode(|run| {
            let (entry, first) = &mut next[usize::from(run.byte)];
            entries[*entry as usize] = Entry { first: *first, last: run.row };
            *entry += 1;
            *first += run.len;
        })?;

        for byte in 0..256 {
            let own = &entries[symbols[byte].entry as usize..symbols[byte + 1].entry as usize];
            symbols[byte].by_last = Buckets::new(own, |entry| entry.last, n, 3, budget)?;
        }
        let by_first = Buckets::new(&entries, |entry| entry.first, n, 1, budget)?;
        let symbol_by_row = Buckets::new(&symbols, |symbol| symbol.row, n, 1, budget)?;
        Ok(Self { n, entries, by_first, symbols, symbol_by_row })
    }

    /// The place of the run that holds `row` in the first column.
    #[inline(always)]
    fn run_of(&self, row: u32) -> usize {
        self.by_first.count_to(&self.entries, |entry| entry.first, row) - 1
    }

    /// LF for the first occurrence of a byte at or after `row`, given how many of the byte's runs
    /// start at or before `row`. `own` is the byte's entries and the one after them.
    #[inline(always)]
    fn map(own: &[Entry], started: usize, row: u32) -> u32 {
        match started.checked_sub(1) {
            Some(place) => own[started].first.min(own[place].first + (row - own[place].last)),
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

    #[inline(always)]
    fn prepend(&self, byte: u8, rows: Rows) -> Rows {
        let symbol = &self.symbols[usize::from(byte)];
        let own = &self.entries[symbol.entry as usize..=self.symbols[usize::from(byte) + 1].entry as usize];
        let at_start = symbol.by_last.count_to(own, |entry| entry.last, rows.start);
        // A narrow range seldom reaches the next run, which spares the second search.
        let at_end = if at_start + 1 == own.len() || own[at_start].last >= rows.end {
            at_start
        } else {
            symbol.by_last.count_to(own, |entry| entry.last, rows.end)
        };
        Rows { start: Self::map(own, at_start, rows.start), end: Self::map(own, at_end, rows.end) }
    }

    #[inline(always)]
    fn forward(&self, rows: Rows) -> Rows {
        let place = self.run_of(rows.start);
        let Entry { first, last } = self.entries[place];
        let end = rows.end.min(self.entries[place + 1].first);
        Rows { start: last + (rows.start - first), end: last + (end - first) }
    }

    #[inline(always)]
    fn first_byte(&self, row: u32) -> u8 {
        self.symbol_by_row.count_to(&self.symbols, |symbol| symbol.row, row).saturating_sub(1) as u8
    }
}
