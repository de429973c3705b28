//! A baseline in the style of RLCSA (Mäkinen, Navarro, Sirén and Välimäki): run-length coded Ψ in small
//! blocks, and a sample at every so many text positions. Each occurrence follows Ψ to a sample.

use sucds::Serializable;
use sucds::int_vectors::CompactVector;
use sucds::mii_sequences::{EliasFano, EliasFanoBuilder};

use crate::Outcome;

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

/// Row 0 is the empty suffix.
pub fn suffix_array(text: &[u8]) -> Vec<i32> {
    let mut array = vec![text.len() as i32; text.len() + 1];
    divsufsort::sort_in_place(text, &mut array[1..]);
    array
}

impl Psi {
    pub fn new(text: &[u8], array: &[i32]) -> Self {
        let symbol =
            |&start: &i32| text.get((start as usize).wrapping_sub(1)).map_or(0, |&byte| u64::from(byte) + 1);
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
        Self { n: row, blocks, codes, by_row, shift }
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

    pub fn find(&self, pattern: &[u8]) -> std::ops::Range<u32> {
        let mut rows = 0..self.n;
        for &byte in pattern.iter().rev() {
            let step = |row: u32| self.first_with((u64::from(byte) + 1) << 32 | u64::from(row));
            rows = step(rows.start)..step(rows.end);
        }
        rows
    }
}

pub struct Rlcsa<'a> {
    pub psi: &'a Psi,
    rate: u32,
    marked: EliasFano,
    /// For each marked row, its position over the rate.
    samples: CompactVector,
}

impl<'a> Rlcsa<'a> {
    pub fn new(psi: &'a Psi, array: &[i32], rate: u32) -> Outcome<Self> {
        let mut marked = EliasFanoBuilder::new(psi.n.into(), psi.n.div_ceil(rate) as usize)?;
        let mut samples = Vec::new();
        for (row, &start) in (0..).zip(array).filter(|&(_, &start)| (start as u32).is_multiple_of(rate)) {
            marked.push(row)?;
            samples.push(start as u32 / rate);
        }
        Ok(Self {
            psi,
            rate,
            marked: marked.build().enable_rank(),
            samples: CompactVector::from_slice(&samples),
        })
    }

    pub fn position(&self, mut row: u32) -> u32 {
        for steps in 0.. {
            if row == 0 {
                return self.psi.n - 1 - steps;
            }
            let mark = self.marked.rank(row.into()).expect("the row is in range");
            if self.marked.select(mark) == Some(row.into()) {
                return self.samples.get_int(mark).expect("each mark has a sample") as u32 * self.rate
                    - steps;
            }
            row = self.psi.next(row);
        }
        unreachable!("Ψ leads to row 0")
    }

    pub fn bytes(&self) -> usize {
        let Psi { blocks, codes, by_row, .. } = self.psi;
        let psi = size_of_val(&blocks[..]) + codes.len() + size_of_val(&by_row[..]);
        psi + self.marked.size_in_bytes() + self.samples.size_in_bytes()
    }
}
