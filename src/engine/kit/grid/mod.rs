//! What the full and bidirectional engines share: finding [primary occurrences](super::lz) as points in a
//! rectangle.
//!
//! The end of each phrase is a *boundary*, and the copy that follows it is the paper's *factor*. Every
//! primary occurrence reaches a boundary. Split it at the last one: its *head* ends the text before the
//! boundary, and its *tail* starts the factor. In `a|b|c|abcabd`, the first `ca` has the head `c` and the
//! tail `a`.
//!
//! Plainly, one would test every split of the pattern at every boundary. Instead, sort the boundaries twice.
//! Sorted by the text before them, read backwards, those that fit a head are one range. Sorted by their
//! factors, those that fit a tail are one range too. Take a boundary's rank in the first order as its column,
//! and in the second as its height. Each of the m splits is then a rectangle, and each primary occurrence is
//! a point in exactly one. A [`WaveletMatrix`] reports the points in O(log z) each.
//!
//! Backward search in the text gives the tails' ranges. The heads' ranges are rows of the reversed text, and
//! each engine has its own [`Mirror`] to find those.
//!
//! Where the paper is loose:
//!
//! - It calls an occurrence that ends on a boundary primary, but tries only the splits that leave a
//!   tail. Here the tail may be empty, and the text's end is a boundary with an empty factor after it.
//! - It takes every factor to be right-maximal, so that comparing rows compares strings. The last need
//!   not be, and can share its rows with a longer tail. Lengths are compared too.
//! - It labels a point with its rank in `begin`, and leaves open how that becomes a position. Here
//!   each mark of `begin` carries its phrase's number.
//!
//! Two speed-ups are from its appendix: the search stops once the BWT's count is met (1), and a split whose
//! tail starts no phrase is dropped before its head is looked for (2). So is one whose tail starts no factor,
//! a test that drops more and takes longer.

#[cfg(feature = "build")]
mod write;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

#[cfg(feature = "build")]
pub(in crate::engine) use write::write;

use super::lz::{Composite, Found, Marks, Phrases, Primaries, plain};
use crate::engine::Locator;
use crate::error::{Result, ensure};
use crate::limits::{self, Budget};
use crate::ordinal::{Row, Rows};
use crate::rlbwt::Bwt;
use crate::succinct::{EliasFano, Pair, WaveletMatrix};
use crate::wire::{Decoder, Reader};

/// The contexts of the stream of factors.
const START: usize = 0;
const ROWS: usize = 1;
const MARK: usize = 2;
const BYTE: usize = 3;
const CONTEXTS: usize = 4;

/// A way to find heads among the reversed text's rows.
pub(in crate::engine) trait Mirror: Send {
    /// Refuses a pattern of `m` bytes if that would take too long.
    fn admit(&self, _m: usize) -> Result<()> {
        Ok(())
    }

    /// The rows of `head` reversed. Each head of a search is longer than the one before.
    fn rows(&self, head: &[u8], bwt: &dyn Bwt, search: &mut Search) -> Result<Rows>;
}

/// What a [`Mirror`] carries from one head of a pattern to the next.
pub(in crate::engine) struct Search {
    /// The steps of backward search taken so far.
    pub(in crate::engine) steps: usize,
    pub(in crate::engine) rows: Rows,
}

struct Grid {
    bwt: Box<dyn Bwt>,
    mirror: Box<dyn Mirror>,
    /// The paper's `begin`: the row of the text after each boundary.
    begins: Marks,
    /// The paper's `end`: the row, in the reversed text, of the text before each boundary.
    ends: EliasFano,
    /// The paper's V: the [`key`] of each factor's rows, ascending.
    factors: Vec<Pair>,
    /// For each factor, the number of the phrase before it.
    labels: Vec<u32>,
    points: WaveletMatrix,
}

/// Orders ranges of rows by their start, and the wider first. That is the order of their strings.
fn key(rows: Rows) -> Pair {
    Pair::new(rows.start.0, !rows.end.0)
}

/// Reads what follows the transforms.
pub(in crate::engine) fn read(
    reader: &mut Reader,
    bwt: Box<dyn Bwt>,
    mirror: Box<dyn Mirror>,
    budget: &mut Budget,
) -> Result<Box<dyn Locator>> {
    let n = bwt.n();
    let mut list = plain::read(reader, n, budget)?;
    let z = list.len() as u32;
    let begins = Marks::read(reader, z, n, budget)?;
    let (mut factors, mut labels) = (budget.vec(list.len())?, budget.vec(list.len())?);
    let mut decoder = Decoder::new(reader, CONTEXTS)?;
    let mut start = 0u32;
    for _ in 0..z {
        start = start.saturating_add(decoder.number(START)).min(n);
        factors.push(key(Rows::new(Row(start), Row(start.saturating_add(decoder.number(ROWS))))));
        let mark = begins.rows.rank(start).saturating_add(decoder.number(MARK));
        ensure(mark < z, "a mark is out of range")?;
        let (phrase, row) = (begins.phrases.get(mark), begins.row(mark));
        labels.push(phrase);
        // Extraction starts from the row of a phrase's last byte, one step of LF from its boundary.
        list[phrase as usize].row = bwt.prepend(decoder.number(BYTE) as u8, Rows::at(row)).start;
    }
    decoder.finish()?;
    let ends = EliasFano::read(reader, z, n, budget)?;
    let points = WaveletMatrix::read(reader, z, budget)?;
    let grid = Grid { bwt, mirror, begins, ends, factors, labels, points };
    Composite::open(Box::new(grid), Phrases::new(list, n, budget)?, None, budget)
}

impl Grid {
    /// The heights of the factors whose rows lie within `rows`.
    fn heights(&self, rows: Rows) -> Range<u32> {
        let below = |bound: Pair| self.factors.partition_point(|&key| key < bound) as u32;
        below(key(rows))..below(Pair::new(rows.end.0, 0))
    }
}

impl Primaries for Grid {
    fn bwt(&self) -> &dyn Bwt {
        &*self.bwt
    }

    fn find(&self, pattern: &[u8], _rows: Rows, found: &mut Found) -> Result<()> {
        self.mirror.admit(pattern.len())?;
        // The rows of each tail, by its length.
        let (mut tails, mut rows) = (Vec::new(), self.bwt.all());
        limits::reserve(&mut tails, pattern.len())?;
        for &byte in pattern.iter().rev() {
            tails.push(rows);
            rows = self.bwt.prepend(byte, rows);
        }

        let mut search = Search { steps: 0, rows: self.bwt.all() };
        for (tail, &rows) in tails.iter().enumerate().rev() {
            if found.is_complete() {
                break;
            }
            if self.begins.within(rows).is_empty() {
                continue;
            }
            let heights = self.heights(rows);
            if heights.is_empty() {
                continue;
            }
            let head = pattern.len() - tail;
            let rows = self.mirror.rows(&pattern[..head], &*self.bwt, &mut search)?;
            self.points.report(
                self.ends.rank(rows.start.0)..self.ends.rank(rows.end.0),
                heights,
                &mut |height| {
                    let index = self.labels[height as usize] as usize + 1;
                    let after = found.phrases.get(index);
                    let fits = (after.gap - after.start) as usize >= tail && usize::from(after.start) >= head;
                    if fits {
                        found.add(after.start - head as u32);
                    }
                    ensure(fits || index + 1 == found.phrases.z(), "a factor is out of place")
                },
            )?;
        }
        Ok(())
    }
}
