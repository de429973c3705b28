//! The phrases in text order, and reading text from them.
//!
//! To read a range, split it at the phrases' edges. A piece in a gap is read from the [`Gaps`]. A piece in a
//! copy is replaced by the same piece of the source, which lies earlier and is read in the same way. A piece
//! that has already been read is copied from the output.
//!
//! Space: 16 bytes for each phrase, and [`Buckets`] to find the one that holds a position.

use alloc::vec::Vec;

use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, Row};
use crate::rlbwt::Bwt;
use crate::succinct::Buckets;

/// A copy in `start..gap`, and a gap from there to the next phrase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Phrase {
    pub(crate) start: Position,
    /// Where the copy's bytes occur earlier. The two may overlap.
    pub(crate) source: Position,
    pub(crate) gap: Position,
    /// The row of the suffix that starts at `gap`.
    pub(crate) row: Row,
}

impl Phrase {
    /// Traces `position`, which lies in the copy, back to the text before the phrase. A copy that overlaps its
    /// source repeats with a *period*, the distance between the two.
    ///
    /// Gives the position there, the whole periods that were skipped, and the bytes from there to the phrase.
    #[inline(always)]
    pub(super) fn origin(&self, position: Position) -> (Position, u32, u32) {
        let (offset, period) = (position - self.start, self.start - self.source);
        let (periods, offset) =
            if offset < period { (0, offset) } else { (offset / period, offset % period) };
        (self.source + offset, periods, period - offset)
    }
}

/// Moves a source back for as long as it lies inside one copy. That shortens the chains which
/// extraction follows.
#[cfg(feature = "build")]
pub(crate) fn earliest(done: &[Phrase], mut source: Position, len: u32) -> Position {
    loop {
        let holder = done[done.partition_point(|phrase| phrase.start <= source) - 1];
        if source + len > holder.gap {
            return source;
        }
        source = holder.source + (source - holder.start) % (holder.start - holder.source);
    }
}

/// A way to read the gaps' bytes.
pub(crate) trait Gaps {
    /// Appends `len` bytes of the gap of the phrase at `index`, from `offset` on.
    fn read(&self, index: usize, offset: u32, len: u32, out: &mut Vec<u8>);
}

/// A checked parse of a whole text.
pub(crate) struct Phrases {
    /// The phrases, and an empty one at the text's end.
    list: Vec<Phrase>,
    by_start: Buckets,
}

impl Phrases {
    /// Checks that `list` is a parse of the text of a transform with `n` rows. It should have room
    /// for one more phrase.
    pub(crate) fn new(mut list: Vec<Phrase>, n: u32, budget: &mut Budget) -> Result<Self> {
        let end = Position(n - 1);
        list.push(Phrase { start: end, gap: end, ..Phrase::default() });
        let sound = |phrase: &Phrase, next: &Phrase| {
            let copies_earlier = phrase.start == phrase.gap || phrase.source < phrase.start;
            phrase.start <= phrase.gap && phrase.gap < next.start && copies_earlier && phrase.row.0 < n
        };
        let tiles = list[0].start.0 == 0 && list.windows(2).all(|pair| sound(&pair[0], &pair[1]));
        ensure(tiles, "the phrases do not tile the text")?;
        let by_start = Buckets::new(&list, |phrase| phrase.start.0, end.0, 1, budget)?;
        Ok(Self { list, by_start })
    }

    /// The number of phrases.
    pub(crate) fn z(&self) -> usize {
        self.list.len() - 1
    }

    pub(crate) fn text_len(&self) -> u32 {
        self.list[self.z()].start.0
    }

    /// The phrase at `index`. At z it is an empty one at the text's end.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Phrase {
        self.list[index]
    }

    /// The gap of the phrase at `index`.
    #[cfg_attr(not(slim), inline(always))]
    pub(crate) fn gap(&self, index: usize) -> Extent {
        Extent::new(self.list[index].gap, self.list[index + 1].start)
    }

    /// The index of the phrase that holds `position`, or z for the text's end.
    #[cfg_attr(not(slim), inline(always))]
    pub(crate) fn index_of(&self, position: Position) -> usize {
        self.by_start.count_to(&self.list, |phrase| phrase.start.0, position.0) - 1
    }

    /// Appends the text in `range`.
    ///
    /// Chains of copies have no useful bound, so once following them has cost as much as a plain
    /// walk along Ψ from the nearest gap would, that walk is taken instead.
    pub(crate) fn extract(&self, range: Extent, bwt: &dyn Bwt, gaps: &dyn Gaps, out: &mut Vec<u8>) {
        let before = self.index_of(range.start).checked_sub(1).map(|index| self.list[index]);
        let (from, row) =
            before.map_or_else(|| (Position(0), bwt.text_row()), |phrase| (phrase.gap, phrase.row));
        let base = out.len();
        out.reserve(range.len() as usize);
        if !self.follow(range, 4 * (range.end - from) + 4096, gaps, out) {
            out.truncate(base);
            bwt.read(row, range.start - from, range.len(), out);
        }
    }

    /// Extracts by following copies. Gives up after `steps` steps.
    fn follow(&self, range: Extent, mut steps: u32, gaps: &dyn Gaps, out: &mut Vec<u8>) -> bool {
        let base = out.len();
        // The extents still to append, the next one last, each with the phrase that it starts in.
        let mut pending = Vec::with_capacity(32);
        pending.push((range.start, range.end, self.index_of(range.start)));
        while let Some((mut start, mut end, mut index)) = pending.pop() {
            while start < end {
                let Some(left) = steps.checked_sub(1) else { return false };
                steps = left;
                if start >= range.start && (end - range.start) as usize <= out.len() - base {
                    let done = base + (start - range.start) as usize;
                    out.extend_from_within(done..done + (end - start) as usize);
                    break;
                }
                let phrase = &self.list[index];
                if start >= phrase.gap {
                    let stop = end.min(self.list[index + 1].start);
                    gaps.read(index, start - phrase.gap, stop - start, out);
                    (start, index) = (stop, index + 1);
                    continue;
                }
                let (origin, _, available) = phrase.origin(start);
                let len = available.min(end.min(phrase.gap) - start);
                if start + len < end {
                    pending.push((start + len, end, index));
                }
                (start, end, index) = (origin, origin + len, self.index_of(origin));
            }
        }
        true
    }
}
