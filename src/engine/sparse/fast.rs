//! The sparse index in flat tables.
//!
//! The paper walks from every occurrence on its own. But rows in one run stay together under Ψ, and
//! the same passage in a hundred revisions is a hundred neighbouring rows. So the pattern's whole
//! range is walked at once, split only where a run ends, and each piece is checked for samples.

use alloc::vec::Vec;
use core::ops::Range;

use super::gaps::{STRIDE, WalkedGaps, next_sample};
use crate::engine::Measures;
use crate::engine::lz::{Phrases, Sources, Units};
use crate::engine::whole_text::RowLocator;
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::ordinal::{Extent, Position, Row, Rows};
use crate::rlbwt::{BATCH, Bwt, Flat};

/// From this many occurrences for each phrase, a sweep over all phrases beats following each one.
const SWEEP_FROM: usize = 2;
/// Rows walked at once. It bounds the list of pieces.
const ROWS_AT_ONCE: u32 = 1 << 16;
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
    /// `pieces`, `step` bytes from their start. Any later sample that they meet is passed over.
    ///
    /// Then applies Ψ to those pieces. One that falls apart adds its later parts to the list.
    #[inline(never)]
    fn step(
        &self,
        pieces: &mut Vec<Rows>,
        batch: Range<usize>,
        step: u32,
        m: u32,
        scratch: &mut Scratch,
        out: &mut Vec<Position>,
    ) {
        let Scratch { rows, runs, samples, work } = scratch;
        *work += batch.len() as u64;
        let rows = &mut rows[..batch.len()];
        for (row, piece) in rows.iter_mut().zip(&pieces[batch.clone()]) {
            *row = piece.start;
        }
        self.gaps.find_samples(rows, samples);
        self.bwt.find_runs(rows, runs);
        for lane in 0..batch.len() {
            let mut rest = pieces[batch.start + lane];
            self.gaps.samples_in(samples[lane], rest, |sample| {
                *work += 1;
                let Some(start) = sample.0.checked_sub(step).map(Position) else { return };
                let gap = self.phrases.gap(self.phrases.place_of(start));
                if start + m > gap.start && next_sample(gap, start) == sample {
                    out.push(start);
                }
            });
            let mut run = runs[lane];
            let image = self.bwt.forward_in(run, rest);
            pieces[batch.start + lane] = image;
            rest.start += image.len();
            while !rest.is_empty() {
                run += 1;
                let image = self.bwt.forward_in(run, rest);
                pieces.push(image);
                rest.start += image.len();
            }
        }
    }
}

struct Scratch {
    rows: [Row; BATCH],
    runs: [u32; BATCH],
    samples: [u32; BATCH],
    /// The pieces moved and the samples met.
    work: u64,
}

impl RowLocator for Fast {
    fn bwt(&self) -> &dyn Bwt {
        &self.bwt
    }

    fn measures(&self) -> Measures {
        Measures { r: self.bwt.r(), z: Some(self.phrases.z() as u32), e: None, skip: Some(self.skip) }
    }

    fn locate(&self, pattern: &[u8], rows: Rows, out: &mut Vec<Position>) -> Result<()> {
        let (m, total) = (pattern.len() as u32, rows.len() as usize);
        let sweep = total > SWEEP_FROM * self.phrases.z();
        let mut pieces = Vec::new();
        let mut scratch = Scratch { rows: [Row(0); BATCH], runs: [0; BATCH], samples: [0; BATCH], work: 0 };
        let mut start = rows.start;
        while start < rows.end {
            let end = rows.end.min(start + ROWS_AT_ONCE);
            pieces.clear();
            pieces.push(Rows { start, end });
            start = end;
            for step in 0..m.max(STRIDE) {
                let (known, count) = (out.len(), pieces.len());
                let excess = scratch.work.saturating_sub(total as u64 * 2 * u64::from(STRIDE));
                limits::within(
                    excess as usize,
                    MOST_EXCESS,
                    "steps to locate so long and frequent a pattern",
                )?;
                for first in (0..count).step_by(BATCH) {
                    self.step(&mut pieces, first..count.min(first + BATCH), step, m, &mut scratch, out);
                }
                if !sweep {
                    self.sources.spread(out, known, m, total);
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
