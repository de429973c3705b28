//! The text of the gaps, and more sampled rows in them, both recovered on opening.
//!
//! The file has the row of each gap's start. Following Ψ from there spells the gap, and passes the row of
//! each of its positions. The bytes are kept, so reading text needs no more steps of Ψ. So are the rows of
//! each gap's two ends and of every [`STRIDE`]th position inside, as *samples*. A primary occurrence then
//! meets a sample within m or `STRIDE` steps of Ψ, whatever d is.
//!
//! Each step waits for memory, so many gaps are walked side by side, each in a *lane*.
//!
//! Space: about 1.5 bytes for each byte of a gap. Time to open: one step of Ψ for each.

use alloc::vec::Vec;

use crate::engine::kit::lz::{Gaps, Phrases};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, Row, Rows};
use crate::rlbwt::{BATCH, Bwt, Flat};
use crate::succinct::{Buckets, Pair, sort_keys};

/// Samples take 8 bytes, so this spends half as much on them as on the gaps' bytes.
pub(super) const STRIDE: u32 = 16;

/// The first sampled position in `gap` at or after `position`, which lies before the gap's end.
#[inline(always)]
pub(super) fn next_sample(gap: Extent, position: Position) -> Position {
    let offset = position.max(gap.start) - gap.start;
    (gap.start + offset.next_multiple_of(STRIDE)).min(gap.end - 1)
}

pub(super) struct WalkedGaps {
    bytes: Vec<u8>,
    /// Where each phrase's gap starts in `bytes`.
    offsets: Vec<u32>,
    /// Rows with their text positions, sorted.
    samples: Vec<Pair>,
    by_row: Buckets,
}

/// Gaps being walked side by side.
struct Lanes {
    rows: [Row; BATCH],
    rest: [Lane; BATCH],
    len: usize,
}

#[derive(Clone, Copy, Default)]
struct Lane {
    position: Position,
    offset: u32,
    left: u32,
}

impl WalkedGaps {
    pub(super) fn new(bwt: &Flat, phrases: &Phrases, budget: &mut Budget) -> Result<Self> {
        let mut offsets: Vec<u32> = budget.vec(phrases.z())?;
        let (mut bytes, mut samples) = (0, 0);
        for index in 0..phrases.z() {
            let len = phrases.gap(index).len();
            offsets.push(bytes);
            bytes += len;
            samples += (len - 1).div_ceil(STRIDE) + 1;
        }
        let (bytes, samples) = (budget.zeros(bytes as usize)?, budget.vec(samples as usize)?);
        let mut gaps = Self { bytes, offsets, samples, by_row: Buckets::default() };

        let mut lanes = Lanes { rows: [Row(0); BATCH], rest: [Lane::default(); BATCH], len: 0 };
        let mut index = 0;
        while index < phrases.z() || lanes.len > 0 {
            while index < phrases.z() && lanes.len < BATCH {
                let gap = phrases.gap(index);
                lanes.rows[lanes.len] = phrases.get(index).row;
                lanes.rest[lanes.len] =
                    Lane { position: gap.start, offset: gaps.offsets[index], left: gap.len() };
                (index, lanes.len) = (index + 1, lanes.len + 1);
            }
            gaps.stride(bwt, &mut lanes);
        }
        sort_keys(&mut gaps.samples);
        ensure(gaps.samples.is_sorted_by(|a, b| row_of(a) < row_of(b)), "two gaps share a row")?;
        gaps.by_row = Buckets::new(&gaps.samples, row_of, bwt.n(), 2, budget)?;
        Ok(gaps)
    }

    /// Takes [`STRIDE`] steps in every lane, and drops those that end.
    #[inline(never)]
    fn stride(&mut self, bwt: &Flat, lanes: &mut Lanes) {
        let mut runs = [0; BATCH];
        for step in 0..STRIDE {
            bwt.find_runs(&lanes.rows[..lanes.len], &mut runs);
            let mut kept = 0;
            for (index, &run) in runs[..lanes.len].iter().enumerate() {
                let (row, Lane { position, offset, left }) = (lanes.rows[index], lanes.rest[index]);
                self.bytes[offset as usize] = bwt.byte_of(run);
                if step == 0 || left == 1 {
                    self.samples.push(Pair::new(row.0, position.0));
                }
                lanes.rows[kept % BATCH] = bwt.psi_in(run, Rows::at(row)).start;
                lanes.rest[kept % BATCH] =
                    Lane { position: position + 1, offset: offset + 1, left: left - 1 };
                kept += usize::from(left > 1);
            }
            lanes.len = kept;
        }
    }

    /// Sets `firsts` to the index of the first sample that could lie at or after each of `rows`.
    #[inline(always)]
    pub(super) fn find_samples(&self, rows: &[Row], firsts: &mut [u32; BATCH]) {
        for (first, &Row(row)) in firsts.iter_mut().zip(rows) {
            *first = self.by_row.around(row).start as u32;
        }
        // A first step for all of them, so that the misses on the samples overlap too.
        for (first, &Row(row)) in firsts.iter_mut().zip(rows) {
            *first += u32::from(self.samples.get(*first as usize).map_or(row, row_of) < row);
        }
    }

    /// Visits the text position of each sample in `rows`, from the index `first` on.
    #[inline(always)]
    pub(super) fn samples_in(&self, first: u32, rows: Rows, mut visit: impl FnMut(Position)) {
        let mut first = first as usize;
        if self.samples.get(first).is_some_and(|sample| row_of(sample) < rows.start.0) {
            first = self.by_row.count_to(&self.samples, row_of, rows.start.0 - 1);
        }
        for sample in &self.samples[first..] {
            if row_of(sample) >= rows.end.0 {
                break;
            }
            visit(Position(sample.second()));
        }
    }
}

#[inline(always)]
fn row_of(sample: &Pair) -> u32 {
    sample.first()
}

impl Gaps for WalkedGaps {
    fn read(&self, index: usize, offset: u32, len: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.bytes[(self.offsets[index] + offset) as usize..][..len as usize]);
    }
}
