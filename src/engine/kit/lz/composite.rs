//! An LZ77 engine that keeps no text, given its way to find primary occurrences.
//!
//! Secondary occurrences come from the [`Sources`], and text from walking along Ψ.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;

use super::reader::{GapCache, GapReader};
use super::{Phrases, Sources, Units};
use crate::engine::kit::whole_text::{self, RowLocator};
use crate::engine::{Locator, Measures, utf16_len};
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, Rows};
use crate::rlbwt::Bwt;

/// Following copies yields about this many bytes in the time of one step of Ψ.
const BYTES_PER_STEP: u32 = 16;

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
    starts: &'a mut Vec<Position>,
    m: u32,
    total: usize,
}

impl Found<'_> {
    /// Adds a primary occurrence, which starts in the text, and all its copies.
    #[inline(never)]
    pub(crate) fn add(&mut self, start: Position) {
        if !self.is_complete() {
            self.starts.push(start);
            self.sources.add_copies(self.starts, self.starts.len() - 1, self.m, self.total);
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
    cache: GapCache,
    /// How many more steps may go into extracting text to count it, before the table of `units` would
    /// have been the cheaper.
    steps_until_table: Cell<u64>,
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
        let cache = GapCache::new(&phrases);
        // The table takes a walk through each gap, and part of one for each end of each source.
        let steps_until_table = Cell::new(2 * phrases.z() as u64 * u64::from(cache.width));
        Ok(whole_text::locator(Self {
            primaries,
            phrases,
            sources,
            skip,
            units: Units::default(),
            cache,
            steps_until_table,
        }))
    }

    fn gaps(&self, steps: u64) -> GapReader<'_> {
        GapReader { bwt: self.bwt(), phrases: &self.phrases, cache: &self.cache, steps: Cell::new(steps) }
    }

    /// Appends the text in `range`, and gives roughly what that cost in steps of Ψ.
    ///
    /// There are two ways: to walk along Ψ from the last gap's start before `range`, or to follow the copies
    /// back to gaps. The second is tried first, and given up once it has cost a little more than the first
    /// would. It is not tried where gaps are single bytes and the walk is short.
    #[inline(never)]
    fn read(&self, range: Extent, out: &mut Vec<u8>) -> u32 {
        let index = self.phrases.index_of(range.start);
        let passed = index + usize::from(self.phrases.get(index).gap <= range.start);
        let before = passed.checked_sub(1).map(|index| self.phrases.get(index));
        let (from, row) =
            before.map_or_else(|| (Position(0), self.bwt().text_row()), |phrase| (phrase.gap, phrase.row));
        let (distance, len, base) = (range.start - from, range.len(), out.len());
        if distance > 2 * len || self.cache.width > 1 {
            let steps = distance + 2 * len + self.cache.width;
            let gaps = self.gaps(steps.into());
            self.phrases.extract(range, self.bwt(), &gaps, out);
            if gaps.steps.get() > 0 {
                return steps - gaps.steps.get() as u32 + len / BYTES_PER_STEP;
            }
            out.truncate(base);
        }
        self.bwt().read(row, distance, len, out);
        distance + len
    }
}

impl RowLocator for Composite {
    fn bwt(&self) -> &dyn Bwt {
        self.primaries.bwt()
    }

    fn measures(&self) -> Measures {
        Measures { r: self.bwt().r(), z: Some(self.phrases.z() as u32), e: None, skip: self.skip }
    }

    fn locate(&self, pattern: &[u8], rows: Rows, starts: &mut Vec<Position>) -> Result<()> {
        let (m, total) = (pattern.len() as u32, rows.len() as usize);
        let mut found = Found { phrases: &self.phrases, sources: &self.sources, starts, m, total };
        self.primaries.find(pattern, rows, &mut found)
    }

    fn extract(&self, range: Extent, out: &mut Vec<u8>) {
        self.read(range, out);
    }

    fn utf16_len(&self, range: Extent) -> u32 {
        if self.steps_until_table.get() == 0 {
            return self.units.len(range, &self.phrases, self.bwt(), &self.gaps(u64::MAX));
        }
        let mut bytes = Vec::new();
        self.steps_until_table
            .set(self.steps_until_table.get().saturating_sub(self.read(range, &mut bytes).into()));
        utf16_len(&bytes)
    }

    fn bytes_per_occurrence(&self) -> u32 {
        1 + self.skip.unwrap_or(0) / 8
    }
}
