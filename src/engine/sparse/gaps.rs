//! What one walk through every gap yields: the gaps' bytes, and rows to recognise them by.
//!
//! With the bytes, extraction is copying. With a *sample* at each gap's two ends and at every
//! [`STRIDE`]th position inside, a primary occurrence meets one within m or `STRIDE` steps of Ψ,
//! whatever d is. None of this is sent.

use alloc::vec::Vec;
use core::ops::Range;

use crate::buckets::Buckets;
use crate::engine::lz::{Gaps, Phrases};
use crate::error::Result;
use crate::limits::Budget;
use crate::rlbwt::{Bwt, Flat, Rows};

/// Samples take 8 bytes, so this spends half as much on them as on the gaps' bytes.
pub(super) const STRIDE: u32 = 16;
/// How many gaps are walked side by side, so that their cache misses overlap.
const LANES: usize = 64;

/// The first sampled position in `gap` at or after `position`, which lies before the gap's end.
#[inline(always)]
pub(super) fn next_sample(gap: Range<u32>, position: u32) -> u32 {
    let offset = position.saturating_sub(gap.start);
    (gap.start + offset.next_multiple_of(STRIDE)).min(gap.end - 1)
}

pub(super) struct WalkedGaps {
    bytes: Vec<u8>,
    /// Where each phrase's gap starts in `bytes`.
    offsets: Vec<u32>,
    /// A row in the high half and its text position in the low, sorted.
    samples: Vec<u64>,
    by_row: Buckets,
}

#[derive(Clone, Copy)]
struct Lane {
    row: u32,
    position: u32,
    offset: u32,
    left: u32,
}

impl WalkedGaps {
    pub(super) fn new(bwt: &Flat, phrases: &Phrases, budget: &mut Budget) -> Result<Self> {
        let mut offsets: Vec<u32> = budget.vec(phrases.z())?;
        let (mut bytes, mut samples) = (0, 0);
        for place in 0..phrases.z() {
            let len = phrases.gap(place).len() as u32;
            offsets.push(bytes);
            bytes += len;
            samples += (len - 1).div_ceil(STRIDE) + 1;
        }
        let (bytes, samples) = (budget.filled(bytes as usize)?, budget.vec(samples as usize)?);
        let mut gaps = Self { bytes, offsets, samples, by_row: Buckets::default() };

        let mut lanes = Vec::with_capacity(LANES);
        let mut place = 0;
        while place < phrases.z() || !lanes.is_empty() {
            while place < phrases.z() && lanes.len() < LANES {
                let (gap, row) = (phrases.gap(place), phrases.get(place).row);
                lanes.push(Lane {
                    row,
                    position: gap.start,
                    offset: gaps.offsets[place],
                    left: gap.len() as u32,
                });
                place += 1;
            }
            gaps.stride(bwt, &mut lanes);
        }
        gaps.samples.sort_unstable();
        gaps.by_row = Buckets::new(&gaps.samples, row_of, bwt.n(), 2, budget)?;
        Ok(gaps)
    }

    /// Samples every lane and moves it on to its next sample. Drops the lanes that end.
    #[inline(never)]
    fn stride(&mut self, bwt: &Flat, lanes: &mut Vec<Lane>) {
        lanes.retain(|lane| {
            self.samples.push(u64::from(lane.row) << 32 | u64::from(lane.position));
            self.bytes[lane.offset as usize] = bwt.first_byte(lane.row);
            lane.left > 1
        });
        for _ in 0..STRIDE {
            for lane in lanes.iter_mut().filter(|lane| lane.left > 1) {
                self.bytes[lane.offset as usize] = bwt.first_byte(lane.row);
                *lane = Lane {
                    row: bwt.forward(Rows::at(lane.row)).start,
                    position: lane.position + 1,
                    offset: lane.offset + 1,
                    left: lane.left - 1,
                };
            }
        }
    }

    /// Visits the text position of each sample in `rows`.
    #[inline(always)]
    pub(super) fn samples_in(&self, rows: Rows, mut visit: impl FnMut(u32)) {
        for sample in &self.samples[self.by_row.around(rows.start).start..] {
            if row_of(sample) >= rows.end {
                break;
            }
            if row_of(sample) >= rows.start {
                visit(*sample as u32);
            }
        }
    }
}

#[inline(always)]
fn row_of(sample: &u64) -> u32 {
    (sample >> 32) as u32
}

impl Gaps for WalkedGaps {
    fn read(&self, place: usize, offset: u32, len: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.bytes[(self.offsets[place] + offset) as usize..][..len as usize]);
    }
}
