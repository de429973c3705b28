//! A baseline in the style of RLCSA (Mäkinen, Navarro, Sirén and Välimäki): run-length coded Ψ in small
//! blocks, and a sample at every so many text positions. Each occurrence follows Ψ to a sample.

use std::ops::Range;
use std::rc::Rc;

use sucds::Serializable;
use sucds::mii_sequences::{EliasFano, EliasFanoBuilder};

use super::succinct::Packed;
use super::{Baseline, Suffixes};

/// Runs in a block: about the 32 bytes that the paper gives RLCSA's.
const RUNS: usize = 12;

/// Rows `row..` have the values `value..`, where a value is Ψ with the row's first symbol in its high half.
#[derive(Clone, Copy)]
struct Block {
    row: u32,
    offset: u32,
    value: u64,
}

/// What all sampling rates share.
pub struct Psi {
    n: u32,
    pub runs: u32,
    blocks: Vec<Block>,
    /// For each run, its length and the gap to the next run's value.
    codes: Vec<u8>,
    /// The block of every `1 << shift`th row.
    by_row: Vec<u32>,
    shift: u32,
}

fn put(codes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        codes.push(number as u8 | 0x80);
        number >>= 7;
    }
    codes.push(number as u8);
}

fn take(codes: &[u8], offset: &mut u32) -> u64 {
    let (mut number, mut shift) = (0, 0);
    loop {
        let byte = codes[*offset as usize];
        *offset += 1;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return number;
        }
        shift += 7;
    }
}

impl Psi {
    pub fn new(Suffixes { text, array }: &Suffixes) -> Self {
        let symbol =
            |&start: &u32| text.get((start as usize).wrapping_sub(1)).map_or(0, |&byte| u64::from(byte) + 1);
        let mut runs: Vec<(u64, u64)> = Vec::new();
        for value in (0..).zip(array).map(|(row, start)| symbol(start) << 32 | row) {
            match runs.last_mut() {
                Some((first, len)) if *first + *len == value => *len += 1,
                _ => runs.push((value, 1)),
            }
        }
        runs.sort_unstable();
        let (mut blocks, mut codes, mut row) = (Vec::new(), Vec::new(), 0);
        for (place, &(value, len)) in runs.iter().enumerate() {
            if place % RUNS == 0 {
                blocks.push(Block { row, offset: codes.len() as u32, value });
            }
            put(&mut codes, len);
            put(&mut codes, runs.get(place + 1).map_or(u64::MAX, |next| next.0) - value - len);
            row += len as u32;
        }
        let shift = (row as usize / blocks.len()).ilog2() + 1;
        let block_of = |start: u32| blocks.partition_point(|block| block.row <= start << shift) as u32 - 1;
        let by_row = (0..=(row >> shift) + 1).map(block_of).collect();
        Self { n: row, runs: runs.len() as u32, blocks, codes, by_row, shift }
    }

    fn next(&self, row: u32) -> u32 {
        let bucket = (row >> self.shift) as usize;
        let near = &self.blocks[self.by_row[bucket] as usize..=self.by_row[bucket + 1] as usize];
        let mut at = near[near.partition_point(|block| block.row <= row) - 1];
        loop {
            let len = take(&self.codes, &mut at.offset);
            if u64::from(row - at.row) < len {
                return at.value as u32 + (row - at.row);
            }
            at.row += len as u32;
            at.value += len + take(&self.codes, &mut at.offset);
        }
    }

    /// The first row whose value is at least `value`, which is a byte's.
    fn first_with(&self, value: u64) -> u32 {
        let mut at = self.blocks[self.blocks.partition_point(|block| block.value <= value) - 1];
        while at.value < value {
            let len = take(&self.codes, &mut at.offset);
            if value - at.value < len {
                return at.row + (value - at.value) as u32;
            }
            at.row += len as u32;
            at.value += len + take(&self.codes, &mut at.offset);
        }
        at.row
    }

    pub fn all(&self) -> Range<u32> {
        0..self.n
    }

    /// The row of the whole text, before which stands the sentinel.
    pub fn text_row(&self) -> u32 {
        self.blocks[0].value as u32
    }

    /// One step of backward search.
    pub fn prepend(&self, byte: u8, rows: &Range<u32>) -> Range<u32> {
        let step = |row: u32| self.first_with((u64::from(byte) + 1) << 32 | u64::from(row));
        step(rows.start)..step(rows.end)
    }

    fn find(&self, pattern: &[u8]) -> Range<u32> {
        pattern.iter().rfold(self.all(), |rows, &byte| self.prepend(byte, &rows))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.blocks[..]) + self.codes.len() + size_of_val(&self.by_row[..])
    }
}

pub struct Rlcsa {
    psi: Rc<Psi>,
    rate: u32,
    marked: EliasFano,
    /// For each marked row, its position over the rate.
    samples: Packed,
}

impl Rlcsa {
    pub fn new(psi: Rc<Psi>, suffixes: &Suffixes, rate: u32) -> Self {
        let sampled = (0u64..).zip(&suffixes.array).filter(|&(_, &start)| start.is_multiple_of(rate));
        let (rows, samples): (Vec<u64>, Vec<u32>) = sampled.map(|(row, start)| (row, start / rate)).unzip();
        let mut marked = EliasFanoBuilder::new(psi.n.into(), rows.len()).expect("position 0 is sampled");
        marked.extend(rows).expect("the rows ascend");
        Self { psi, rate, marked: marked.build().enable_rank(), samples: Packed::new(&samples) }
    }

    fn position(&self, mut row: u32) -> u32 {
        for steps in 0.. {
            if row == 0 {
                return self.psi.n - 1 - steps;
            }
            let mark = self.marked.rank(row.into()).expect("the row is in range");
            if self.marked.select(mark) == Some(row.into()) {
                return self.samples.get(mark as u32) * self.rate - steps;
            }
            row = self.psi.next(row);
        }
        unreachable!("Ψ leads to row 0")
    }
}

impl Baseline for Rlcsa {
    fn bytes(&self) -> usize {
        self.psi.bytes() + self.marked.size_in_bytes() + self.samples.bytes()
    }

    fn locate(&self, pattern: &[u8], enough: usize) -> Vec<u32> {
        self.psi.find(pattern).take(enough).map(|row| self.position(row)).collect()
    }

    fn count(&self, pattern: &[u8]) -> Option<usize> {
        Some(self.psi.find(pattern).len())
    }
}
