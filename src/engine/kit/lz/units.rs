//! The UTF-16 length of a long extent of text, without extracting it. Results give offsets in those units.
//!
//! A table holds the number of units before each gap, and between each source and its copy. For a position in
//! a gap, the units before it are the table's and those in a part of that gap. For a position in a copy, they
//! are those before the same byte of the source, and the distance between the two. So the count follows one
//! chain of copies back to a gap, and the length of an extent is the difference of two counts.

use alloc::vec::Vec;
use core::cell::OnceCell;

use super::{Gaps, Phrases};
use crate::engine::utf16_len;
use crate::ordinal::{Extent, Position};
use crate::rlbwt::Bwt;

/// A shorter extent is extracted, so that small pages never pay for the table.
const SHORT: u32 = 1024;
/// Real chains average tens of steps. A parse whose chains average more than this gets no table.
const STEPS_PER_PHRASE: u64 = 1024;

/// Sums wrap, because the text of a damaged index need not agree with its parse.
#[derive(Clone, Copy, Default)]
struct Counts {
    /// Units from the source's start to the phrase's.
    period: u32,
    before_gap: u32,
}

/// The table, built when it is first needed. Space: 8 bytes for each phrase.
#[derive(Default)]
pub(crate) struct Units(OnceCell<Option<Vec<Counts>>>);

impl Units {
    pub(crate) fn len(&self, range: Extent, phrases: &Phrases, bwt: &dyn Bwt, gaps: &dyn Gaps) -> u32 {
        let mut walk = Walk { phrases, gaps, steps: u64::from(range.len()), bytes: Vec::new() };
        if range.len() > SHORT
            && let Some(table) = self.0.get_or_init(|| tabulate(phrases, gaps))
            && let Some(start) = walk.before(table, range.start)
            && let Some(end) = walk.before(table, range.end)
        {
            return end.wrapping_sub(start);
        }
        walk.bytes.clear();
        phrases.extract(range, bwt, gaps, &mut walk.bytes);
        utf16_len(&walk.bytes)
    }
}

fn tabulate(phrases: &Phrases, gaps: &dyn Gaps) -> Option<Vec<Counts>> {
    let mut walk = Walk { phrases, gaps, steps: phrases.z() as u64 * STEPS_PER_PHRASE, bytes: Vec::new() };
    let mut table = Vec::with_capacity(phrases.z() + 1);
    let mut units = 0u32;
    for index in 0..phrases.z() {
        let phrase = phrases.get(index);
        let mut counts = Counts { period: 0, before_gap: units };
        if phrase.start < phrase.gap {
            counts.period = units.wrapping_sub(walk.before(&table, phrase.source)?);
            let (origin, periods, _) = phrase.origin(phrase.gap);
            counts.before_gap =
                walk.before(&table, origin)?.wrapping_add(counts.period.wrapping_mul(periods + 1));
        }
        table.push(counts);
        units = counts.before_gap.wrapping_add(walk.in_gap(index, phrases.gap(index).len()));
    }
    table.push(Counts { period: 0, before_gap: units });
    Some(table)
}

struct Walk<'a> {
    phrases: &'a Phrases,
    gaps: &'a dyn Gaps,
    /// How many more copies may be followed.
    steps: u64,
    bytes: Vec<u8>,
}

impl Walk<'_> {
    /// The units before `position`, unless the steps run out.
    fn before(&mut self, table: &[Counts], mut position: Position) -> Option<u32> {
        let mut units = 0u32;
        loop {
            let index = self.phrases.index_of(position);
            let phrase = self.phrases.get(index);
            if position >= phrase.gap {
                let in_gap = self.in_gap(index, position - phrase.gap);
                return Some(units.wrapping_add(table[index].before_gap).wrapping_add(in_gap));
            }
            self.steps = self.steps.checked_sub(1)?;
            let (origin, periods, _) = phrase.origin(position);
            units = units.wrapping_add(table[index].period.wrapping_mul(periods + 1));
            position = origin;
        }
    }

    fn in_gap(&mut self, index: usize, len: u32) -> u32 {
        self.bytes.clear();
        if len > 0 {
            self.gaps.read(index, 0, len, &mut self.bytes);
        }
        utf16_len(&self.bytes)
    }
}
