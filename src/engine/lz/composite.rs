//! An LZ77 engine that keeps no text, given its way to find primary occurrences.
//!
//! Secondary occurrences come from the [`Sources`], and text from walking along Ψ.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use super::{Gaps, Phrases, Sources, Units};
use crate::engine::{Locator, Measure, utf16_len};
use crate::error::Result;
use crate::limits::Budget;
use crate::rlbwt::{Bwt, Rows};

/// What tells the LZ77 engines apart.
pub(crate) trait Primaries: Send {
    fn bwt(&self) -> &dyn Bwt;

    /// Adds each primary occurrence of `pattern`, whose rows are `rows`, once. May stop as soon as
    /// `found` is complete.
    fn find(&self, pattern: &[u8], rows: Rows, found: &mut Found) -> Result<()>;
}

/// The occurrences of one pattern so far.
pub(crate) struct Found<'a> {
    pub(crate) phrases: &'a Phrases,
    sources: &'a Sources,
    starts: &'a mut Vec<u32>,
    m: u32,
    total: usize,
}

impl Found<'_> {
    /// Adds a primary occurrence, which starts in the text, and all its copies.
    #[inline(never)]
    pub(crate) fn add(&mut self, start: u32) {
        if !self.is_complete() {
            self.starts.push(start);
            self.sources.spread(self.starts, self.starts.len() - 1, self.m, self.total);
        }
    }

    /// Whether as many are known as the BWT counts. Stopping then is the paper's first speed-up.
    pub(crate) fn is_complete(&self) -> bool {
        self.starts.len() >= self.total
    }

    pub(crate) fn clear(&mut self) {
        self.starts.clear();
    }
}

pub(crate) struct Composite {
    primaries: Box<dyn Primaries>,
    phrases: Phrases,
    sources: Sources,
    skip: Option<u32>,
    units: Units,
    /// How many more bytes may be extracted to be counted before the table of `units` is the cheaper.
    rent: Cell<u64>,
}

impl Composite {
    #[inline(never)]
    pub(crate) fn open(
        primaries: Box<dyn Primaries>,
        phrases: Phrases,
        skip: Option<u32>,
        budget: &mut Budget,
    ) -> Result<Box<dyn Locator>> {
        let sources = Sources::new(&phrases, budget)?;
        // The table takes a walk through each gap, and part of one for each end of each source.
        let rent = Cell::new(phrases.z() as u64 * u64::from(skip.unwrap_or(1)));
        Ok(Box::new(Self { primaries, phrases, sources, skip, units: Units::default(), rent }))
    }

    fn gaps(&self, steps: u64) -> WalkingGaps<'_> {
        WalkingGaps { bwt: self.bwt(), phrases: &self.phrases, steps: Cell::new(steps) }
    }
}

/// Reads a gap by Ψ from its start, and zeros once its steps are spent.
struct WalkingGaps<'a> {
    bwt: &'a dyn Bwt,
    phrases: &'a Phrases,
    steps: Cell<u64>,
}

impl Gaps for WalkingGaps<'_> {
    fn read(&self, place: usize, offset: u32, len: u32, out: &mut Vec<u8>) {
        let row = self.phrases.get(place).row;
        self.steps.set(self.steps.get().saturating_sub(u64::from(offset + len - 1)));
        if self.steps.get() == 0 {
            out.resize(out.len() + len as usize, 0);
        } else if offset + len == 1 {
            out.push(self.bwt.first_byte(row));
        } else {
            self.bwt.read(row, offset, len, out);
        }
    }
}

impl Locator for Composite {
    fn bwt(&self) -> &dyn Bwt {
        self.primaries.bwt()
    }

    fn measure(&self) -> Measure {
        Measure::Phrases { z: self.phrases.z() as u32, skip: self.skip }
    }

    fn locate(&self, pattern: &[u8], rows: Rows, starts: &mut Vec<u32>) -> Result<()> {
        let (m, total) = (pattern.len() as u32, rows.len() as usize);
        let mut found = Found { phrases: &self.phrases, sources: &self.sources, starts, m, total };
        self.primaries.find(pattern, rows, &mut found)
    }

    /// Walks from the last gap's start before `range`. Where that is far, following the copies is tried
    /// first, for as many steps as the walk would take.
    #[inline(never)]
    fn extract(&self, range: Range<u32>, out: &mut Vec<u8>) {
        let place = self.phrases.place_of(range.start);
        let passed = place + usize::from(self.phrases.get(place).gap <= range.start);
        let before = passed.checked_sub(1).map(|place| self.phrases.get(place));
        let (from, row) =
            before.map_or_else(|| (0, self.bwt().text_row()), |phrase| (phrase.gap, phrase.row));
        let (distance, len, base) = (range.start - from, range.end - range.start, out.len());
        if distance > 2 * len {
            let gaps = self.gaps(distance.into());
            self.phrases.extract(range, self.bwt(), &gaps, out);
            if gaps.steps.get() > 0 {
                return;
            }
            out.truncate(base);
        }
        self.bwt().read(row, distance, len, out);
    }

    fn utf16_len(&self, range: Range<u32>) -> u32 {
        self.rent.set(self.rent.get().saturating_sub(u64::from(range.end - range.start)));
        if self.rent.get() == 0 {
            return self.units.len(range, &self.phrases, self.bwt(), &self.gaps(u64::MAX));
        }
        let mut bytes = Vec::new();
        self.extract(range, &mut bytes);
        utf16_len(&bytes)
    }

    fn bytes_per_occurrence(&self) -> u32 {
        1 + self.skip.unwrap_or(0) / 8
    }
}
