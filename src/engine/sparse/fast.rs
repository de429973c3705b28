//! The sparse index in flat tables.
//!
//! A pattern's rows are walked as [`Ranges`] until each has met a sample in a gap. The ranges go in batches, so that
//! their look-ups wait for memory together.

use alloc::vec::Vec;
use core::ops::Range;

use super::gaps::{STRIDE, WalkedGaps, next_sample};
use crate::engine::Measures;
use crate::engine::kit::lz::{Phrases, Ranges, Sources, Units};
use crate::engine::kit::whole_text::RowLocator;
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::ordinal::{Extent, Position, Row, Rows};
use crate::rlbwt::{BATCH, Bwt, Flat};

/// From this many occurrences for each phrase, a sweep over all phrases beats following each one.
const SWEEP_FROM: usize = 2;
/// Steps beyond those that short patterns take. Only a pattern of many kilobytes that overlaps itself
/// thousands of times comes near.
const MOST_EXCESS: usize = 1 << 26;

pub(super) struct Fast {
    bwt: Flat,
    phrases: Phrases,
    sources: Sources,
    gaps: WalkedGaps,
    units: Units,
    skip: u32,
}

impl Fast {
    pub(super) fn new(bwt: Flat, phrases: Phrases, skip: u32, budget: &mut Budget) -> Result<Self> {
        let sources = Sources::new(&phrases, budget)?;
        let gaps = WalkedGaps::new(&bwt, &phrases, budget)?;
        Ok(Self { bwt, phrases, sources, gaps, units: Units::default(), skip })
    }

    /// Appends the primary occurrences of length `m` that meet their first sample in the `batch` of
    /// `ranges`, `step` bytes from their start. Any later sample that they meet is passed over.
    ///
    /// Then applies Ψ to those ranges.
    #[inline(never)]
    fn step(
        &self,
        ranges: &mut Ranges,
        batch: Range<usize>,
        step: u32,
        m: u32,
        scratch: &mut Scratch,
        out: &mut Vec<Position>,
    ) {
        let Scratch { rows, runs, samples, work } = scratch;
        *work += batch.len() as u64;
        let rows = &mut rows[..batch.len()];
        for (row, range) in rows.iter_mut().zip(&ranges.0[batch.clone()]) {
            *row = range.start;
        }
        self.gaps.find_samples(rows, samples);
        self.bwt.find_runs(rows, runs);
        for lane in 0..batch.len() {
            self.gaps.samples_in(samples[lane], ranges.0[batch.start + lane], |sample| {
                *work += 1;
                let Some(start) = sample.0.checked_sub(step).map(Position) else { return };
                let gap = self.phrases.gap(self.phrases.index_of(start));
                if start + m > gap.start && next_sample(gap, start) == sample {
                    out.push(start);
                }
            });
            let mut run = runs[lane];
            ranges.advance(
                batch.start + lane,
                #[inline(always)]
                |rows| {
                    run += 1;
                    self.bwt.psi_in(run - 1, rows)
                },
            );
        }
    }
}

struct Scratch {
    rows: [Row; BATCH],
    runs: [u32; BATCH],
    samples: [u32; BATCH],
    /// The ranges moved and the samples met.
    work: u64,
}

impl RowLocator for Fast {
    fn bwt(&self) -> &dyn Bwt {
        &self.bwt
    }

    fn measures(&self) -> Measures {
        Measures { r: self.bwt.r(), z: Some(self.phrases.z() as u32), e: None, skip: Some(self.skip) }
    }

    fn locate(&self, pattern: &[u8], mut rows: Rows, out: &mut Vec<Position>) -> Result<()> {
        let (m, total) = (pattern.len() as u32, rows.len() as usize);
        let sweep = total > SWEEP_FROM * self.phrases.z();
        let mut ranges = Ranges::default();
        let mut scratch = Scratch { rows: [Row(0); BATCH], runs: [0; BATCH], samples: [0; BATCH], work: 0 };
        while ranges.take_from(&mut rows) {
            for step in 0..m.max(STRIDE) {
                let (known, count) = (out.len(), ranges.0.len());
                let excess = scratch.work.saturating_sub(total as u64 * 2 * u64::from(STRIDE));
                limits::within(
                    excess as usize,
                    MOST_EXCESS,
                    "steps to locate so long and frequent a pattern",
                )?;
                for first in (0..count).step_by(BATCH) {
                    self.step(&mut ranges, first..count.min(first + BATCH), step, m, &mut scratch, out);
                }
                if !sweep {
                    self.sources.add_copies(out, known, m, total);
                }
                if out.len() >= total {
                    return Ok(());
                }
            }
        }
        if sweep {
            Sources::sweep(&self.phrases, out, m, total);
        }
        Ok(())
    }

    fn extract(&self, range: Extent, out: &mut Vec<u8>) {
        self.phrases.extract(range, &self.bwt, &self.gaps, out);
    }

    fn utf16_len(&self, range: Extent) -> u32 {
        self.units.len(range, &self.phrases, &self.bwt, &self.gaps)
    }

    fn bytes_per_occurrence(&self) -> u32 {
        64
    }
}
