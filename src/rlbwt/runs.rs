//! The RLBWT as it is stored: each run's byte, its *head*, and its length.
//!
//! Neighbouring runs draw on the same few bytes. So a head is stored by *move-to-front* coding: as its rank
//! in a list of all bytes, to whose front it then moves. After the heads `a`, `n` and `b`, another `a` is
//! stored as 2. Ranks and lengths are mostly small, and are entropy-coded by [`crate::wire`].
//!
//! Each is coded under one of several tables, chosen by the runs before it: a rank by how large recent ranks
//! were, and a length by its own rank and its byte's last length. That saves 3% over one table for heads and
//! one for lengths. Finer contexts cost more in tables than they save.
//!
//! A [`Tally`] for each byte comes first. With it a reader can allocate its tables, and put each run straight
//! into its slot in one pass.

use alloc::boxed::Box;

use crate::error::{Result, ensure};
use crate::limits;
use crate::ordinal::Row;
use crate::wire::{Decoder, Reader};

const HEAD_CONTEXTS: usize = 10;
const LENGTH_CONTEXTS: usize = 8;
const CONTEXTS: usize = HEAD_CONTEXTS + LENGTH_CONTEXTS;
/// Runs decoded at a time. A wasm engine swaps in optimised code only between calls, so no call may
/// run for long.
const BATCH: usize = 512;

/// How often one byte occurs in the transform.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) runs: u32,
    pub(crate) rows: u32,
}

/// What the coder knows of the runs so far.
struct Model {
    /// The eight most recent heads, the latest in the lowest byte. Nine runs in ten stay within them.
    recent: u64,
    older: [u8; 248],
    /// A moving average of the heads' bit lengths.
    disorder: u32,
    /// For each byte, the size class of its last run.
    last_size: [u8; 256],
}

impl Model {
    fn new() -> Self {
        Self {
            recent: u64::from_le_bytes([0, 1, 2, 3, 4, 5, 6, 7]),
            older: core::array::from_fn(|rank| rank as u8 + 8),
            disorder: 0,
            last_size: [0; 256],
        }
    }

    #[inline(always)]
    fn head_context(&self) -> usize {
        (self.disorder as usize >> 6).min(HEAD_CONTEXTS - 1)
    }

    /// Moves the byte at `rank` to the front and returns it.
    #[inline(always)]
    fn promote(&mut self, rank: u8) -> u8 {
        self.disorder = self.disorder - self.disorder / 8 + 16 * (rank | 1).ilog2();
        if rank < 8 {
            let byte = (self.recent >> (8 * rank)) as u8;
            let moved = u64::MAX >> (56 - 8 * rank);
            self.recent = self.recent & !moved | (self.recent << 8) & moved | u64::from(byte);
            return byte;
        }
        let mut byte = (self.recent >> 56) as u8;
        for slot in &mut self.older[..usize::from(rank - 7)] {
            byte = core::mem::replace(slot, byte);
        }
        self.recent = self.recent << 8 | u64::from(byte);
        byte
    }

    #[inline(always)]
    fn length_context(&self, rank: u8, byte: u8) -> usize {
        HEAD_CONTEXTS + 2 * usize::from(self.last_size[usize::from(byte)]) + usize::from(rank > 2)
    }

    #[inline(always)]
    fn note_length(&mut self, byte: u8, len: u32) {
        self.last_size[usize::from(byte)] = ((len | 1).ilog2() / 2).min(3) as u8;
    }
}

/// One run of equal bytes in the transform.
#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub(crate) byte: u8,
    pub(crate) row: Row,
    pub(crate) len: u32,
}

/// The stored runs, to be decoded once in row order.
pub(crate) struct Runs<'a> {
    /// The number of rows.
    pub(crate) n: u32,
    /// The number of runs, the sentinel's included.
    pub(crate) r: u32,
    /// The row whose symbol is the sentinel, which is the row of the whole text.
    pub(crate) text_row: Row,
    pub(crate) tallies: Box<[Tally; 256]>,
    decoder: Decoder<'a>,
}

/// The state of [`Runs::decode`] between batches.
struct Progress {
    model: Model,
    left: [Tally; 256],
    row: Row,
}

impl<'a> Runs<'a> {
    pub(crate) fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let text_row = reader.varint()?;
        let mut tallies = Box::new([Tally::default(); 256]);
        let (mut n, mut r) = (1u64, 1u64);
        let present = reader.take(32)?;
        for (byte, tally) in tallies.iter_mut().enumerate() {
            if present[byte / 8] >> (byte % 8) & 1 == 1 {
                *tally = Tally { runs: reader.varint()?, rows: reader.varint()? };
                ensure(0 < tally.runs && tally.runs <= tally.rows, "a byte's tally is impossible")?;
                r += u64::from(tally.runs);
                n += u64::from(tally.rows);
            }
        }
        ensure(n <= limits::PART_BYTES as u64 + 1 && u64::from(text_row) < n, "a text is too long")?;
        let decoder = Decoder::new(reader, CONTEXTS)?;
        decoder.expect(2 * (r - 1))?;
        Ok(Self { n: n as u32, r: r as u32, text_row: Row(text_row), tallies, decoder })
    }

    /// Visits every run but the sentinel's, in row order. No byte's runs exceed its tally, and on
    /// success they have met it and cover every row but `text_row`.
    #[inline(always)]
    pub(crate) fn decode(self, mut visit: impl FnMut(Run)) -> Result<()> {
        self.decode_batches(&mut |batch| batch.iter().for_each(|&run| visit(run)))
    }

    fn decode_batches(mut self, visit: &mut dyn FnMut(&[Run])) -> Result<()> {
        let mut progress = Progress { model: Model::new(), left: *self.tallies, row: Row(0) };
        let (mut room, mut left) = ([Run::default(); BATCH], self.r as usize - 1);
        while left > 0 {
            let batch = &mut room[..left.min(BATCH)];
            ensure(self.decode_batch(&mut progress, batch), "the runs exceed their tallies")?;
            visit(batch);
            left -= batch.len();
        }
        ensure(progress.left.iter().all(|tally| tally.rows == 0), "the runs miss their tallies")?;
        self.decoder.finish()
    }

    #[inline(never)]
    fn decode_batch(&mut self, progress: &mut Progress, batch: &mut [Run]) -> bool {
        let Progress { model, left, row } = progress;
        for run in batch {
            let rank = self.decoder.number_inline(model.head_context()) as u8;
            let byte = model.promote(rank);
            let extra = self.decoder.number_inline(model.length_context(rank, byte));
            let tally = &mut left[usize::from(byte)];
            *row += u32::from(*row == self.text_row);
            // A run must also stop short of the sentinel's row.
            if tally.runs == 0 || extra >= tally.rows || extra >= self.text_row.0.wrapping_sub(row.0) {
                return false;
            }
            let len = extra + 1;
            tally.runs -= 1;
            tally.rows -= len;
            model.note_length(byte, len);
            *run = Run { byte, row: *row, len };
            *row += len;
        }
        true
    }
}

/// Appends the wire form of `bwt`, in which the byte at `text_row` stands for the sentinel.
#[cfg(feature = "build")]
pub(crate) fn write_runs(bwt: &[u8], text_row: Row, out: &mut Vec<u8>) {
    use crate::wire::{Encoder, Write};

    let sides = [&bwt[..usize::from(text_row)], &bwt[usize::from(text_row) + 1..]];
    let runs = || sides.iter().flat_map(|side| side.chunk_by(u8::eq)).map(|run| (run[0], run.len() as u32));
    let mut tallies = [Tally::default(); 256];
    for (byte, len) in runs() {
        tallies[usize::from(byte)].runs += 1;
        tallies[usize::from(byte)].rows += len;
    }
    out.put_varint(text_row.0);
    let bits = |eight: &[Tally]| eight.iter().rfold(0, |bits, tally| bits << 1 | u8::from(tally.runs > 0));
    out.extend(tallies.chunks(8).map(bits));
    for tally in tallies.iter().filter(|tally| tally.runs > 0) {
        out.put_varint(tally.runs);
        out.put_varint(tally.rows);
    }
    Encoder::write(out, CONTEXTS, |encoder| {
        let mut model = Model::new();
        for (byte, len) in runs() {
            let order = model.recent.to_le_bytes();
            let rank = order.iter().chain(&model.older).position(|&other| other == byte);
            let rank = rank.expect("the list holds every byte") as u8;
            encoder.put(model.head_context(), u32::from(rank));
            model.promote(rank);
            encoder.put(model.length_context(rank, byte), len - 1);
            model.note_length(byte, len);
        }
    });
}
