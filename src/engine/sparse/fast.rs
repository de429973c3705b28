//! The sparse index in flat tables.
//!
//! The paper walks from every occurrence on its own. But rows in one run stay together under Ψ, and
//! the same passage in a hundred revisions is a hundred neighbouring rows. So the pattern's whole
//! range is walked at once, split only where a run ends, and each piece is checked for samples.

use alloc::vec::Vec;
use core::ops::Range;

use super::gaps::{STRIDE, WalkedGaps, next_sample};
use crate::engine::lz::{Phrases, Sources, Units};
use crate::engine::{Locator, Measure};
use crate::error::Result;
use crate::limits::Budget;
use crate::rlbwt::{Bwt, Flat, Rows};

/// From this many occurrences for each phrase, a sweep over all phrases beats following each one.
const SWEEP_FROM: usize = 2;
/// Rows walked at once. It bounds the list of pieces.
const ROWS_AT_ONCE: u32 = 1 << 16;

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

    /// Appends the primary occurrences of length `m` that meet their first sample in `pieces`,
    /// `step` bytes from their start. Any later sample that they meet is passed over.
    #[inline(never)]
    fn collect(&self, pieces: &[Rows], step: u32, m: u32, out: &mut Vec<u32>) {
        for &piece in pieces {
            self.gaps.samples_in(piece, |sample| {
                let Some(start) = sample.checked_sub(step) else { return };
                let gap = self.phrases.gap(self.phrases.place_of(start));
                if start + m > gap.start && next_sample(gap, start) == sample {
                    out.push(start);
                }
            });
        }
    }

    /// Applies Ψ to every piece. A piece that falls apart adds its later parts to the list.
    #[inline(never)]
    fn advance(&self, pieces: &mut Vec<Rows>) {
        for place in 0..pieces.len() {
            let mut rest = pieces[place];
            pieces[place] = self.bwt.forward(rest);
            rest.start += pieces[place].len();
            while !rest.is_empty() {
                let image = self.bwt.forward(rest);
                rest.start += image.len();
                pieces.push(image);
            }
        }
    }
}

impl Locator for Fast {
    fn bwt(&self) -> &dyn Bwt {
        &self.bwt
    }

    fn measure(&self) -> Measure {
        Measure::Phrases { z: self.phrases.z() as u32, skip: Some(self.skip) }
    }

    fn locate(&self, pattern: &[u8], rows: Rows, out: &mut Vec<u32>) -> Result<()> {
        let (m, total) = (pattern.len() as u32, rows.len() as usize);
        let sweep = total > SWEEP_FROM * self.phrases.z();
        let mut pieces = Vec::new();
        let mut start = rows.start;
        while start < rows.end {
            let end = rows.end.min(start + ROWS_AT_ONCE);
            pieces.clear();
            pieces.push(Rows { start, end });
            start = end;
            for step in 0..m.max(STRIDE) {
                if step > 0 {
                    self.advance(&mut pieces);
                }
                let known = out.len();
                self.collect(&pieces, step, m, out);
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

    fn extract(&self, range: Range<u32>, out: &mut Vec<u8>) {
        self.phrases.extract(range, &self.bwt, &self.gaps, out);
    }

    fn utf16_len(&self, range: Range<u32>) -> u32 {
        self.units.len(range, &self.phrases, &self.bwt, &self.gaps)
    }

    fn bytes_per_occurrence(&self) -> u32 {
        12
    }
}
