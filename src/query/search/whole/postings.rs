//! Where in an edition a probe has its matches.
//!
//! Those in labels are scanned for, and those within a word come from the inverted index. The rest cross
//! words, as a phrase or `a.b` does, and come from the engine.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::edition::Edition;
use super::inverted::InvertedIndex;
use super::sought::Sought;
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::query::matcher::Matcher;
use crate::query::search::probe::{Probe, Quality};
use crate::succinct::sort_keys;

/// A page is read for a probe until it has shown this many matches. More would hardly change its score.
const MOST_READ: usize = 512;

/// A match in an edition, packed so that postings sort by position, then by term, and then the best first.
///
/// From the highest bit: 32 of position, 8 of term, 8 of inverted quality, 1 for "only ranks", 15 of length.
#[derive(Clone, Copy)]
pub(super) struct Posting(pub(super) u64);

impl Posting {
    const ONLY_RANKS: u64 = 1 << 15;

    #[inline(always)]
    fn new(range: Range<u32>, term: u8, quality: Quality) -> Self {
        let len = (range.end - range.start).min(Self::ONLY_RANKS as u32 - 1);
        Self(
            u64::from(range.start) << 32
                | u64::from(u32::from(term) << 24 | u32::from(!quality.0) << 16 | len),
        )
    }

    /// The same match, `distance` bytes further on.
    #[inline(always)]
    fn moved_by(self, distance: u32) -> Self {
        Self(self.0 + (u64::from(distance) << 32))
    }

    /// The same match, marked as one that only ranks if `only_ranks`.
    #[inline(always)]
    fn marked(self, only_ranks: bool) -> Self {
        Self(self.0 | if only_ranks { Self::ONLY_RANKS } else { 0 })
    }

    #[inline(always)]
    pub(super) fn position(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub(super) fn term(self) -> u8 {
        (self.0 >> 24) as u8
    }

    #[inline(always)]
    pub(super) fn quality(self) -> Quality {
        Quality(!((self.0 >> 16) as u8))
    }

    #[inline(always)]
    pub(super) fn len(self) -> u32 {
        (self.0 & (Self::ONLY_RANKS - 1)) as u32
    }

    /// Whether it shows that its page has the word. One in a link's text only ranks.
    #[inline(always)]
    pub(super) fn holds(self) -> bool {
        self.0 & Self::ONLY_RANKS == 0
    }
}

/// The positions that lie within a few words of some postings.
pub(super) struct Neighbourhood(Vec<u8>);

impl Neighbourhood {
    /// A bit stands for a cell of this many bytes.
    const CELL: u32 = 16;

    /// The cells that `postings` touch, and those next to them.
    pub(super) fn of(postings: &[u64], edition: &Edition) -> Result<Self> {
        let mut bits: Vec<u8> = Budget::new().filled((edition.len / Self::CELL / 8) as usize + 2)?;
        for &posting in postings {
            let (start, len) = (Posting(posting).position(), Posting(posting).len());
            for cell in start.saturating_sub(Self::CELL) / Self::CELL..(start + len) / Self::CELL + 2 {
                bits[cell as usize / 8] |= 1 << (cell % 8);
            }
        }
        Ok(Self(bits))
    }

    #[inline(always)]
    fn has(&self, position: u32) -> bool {
        self.0[(position / Self::CELL / 8) as usize] & 1 << (position / Self::CELL % 8) != 0
    }
}

/// Gathers the postings of one term.
pub(super) struct Collector<'c> {
    pub(super) edition: &'c Edition,
    pub(super) term: u8,
    pub(super) loose: bool,
    /// Which matches in the inverted index are wanted, where most are not.
    pub(super) near: Option<&'c Neighbourhood>,
    /// Each a [`Posting`], in any order.
    pub(super) out: &'c mut Vec<u64>,
}

impl Collector<'_> {
    /// For each page, the quality of the best match of one probe that shows that the page has it.
    pub(super) fn best(edition: &Edition, probe: &Probe, matcher: &Matcher) -> Result<Vec<Quality>> {
        let (mut postings, mut best) = (Vec::new(), alloc::vec![Quality::default(); edition.members.len()]);
        Collector { edition, term: 0, loose: false, near: None, out: &mut postings }
            .add(Sought { probe, matcher })?;
        for posting in postings.into_iter().map(Posting).filter(|posting| posting.holds()) {
            let known = &mut best[edition.member_at(posting.position())];
            *known = posting.quality().max(*known);
        }
        Ok(best)
    }

    /// Adds the matches of `probe`. Of the [weak](Quality::is_weak) ones in a page's running text, only
    /// the best is sure to be added.
    pub(super) fn add(&mut self, sought: Sought) -> Result<()> {
        let (edition, first, probe) = (self.edition, self.out.len(), sought.probe);
        let mut from = if probe.owner.is_some() { edition.label_text.len() } else { 0 };
        let mut label = 0;
        while let Some((range, quality)) = probe.find(&edition.label_text, from..edition.label_text.len()) {
            let (position, kind) = edition.label_at(range.start as u32, &mut label);
            let only_ranks = !kind.holds(self.loose);
            let posting = Posting::new(position..position + range.len() as u32, self.term, quality);
            if !only_ranks || quality > Quality::MIDDLE {
                limits::push(self.out, posting.marked(only_ranks).0)?;
            }
            from = range.end;
        }
        let inverted = edition.inverted.as_ref().filter(|_| sought.is_listed());
        if let Some(inverted) = inverted {
            self.add_listed(inverted, probe)?;
        }
        self.add_unlisted(sought, &|bytes| inverted.is_none() || !sought.is_within_word(bytes))?;
        if probe.owner.is_some() {
            let mut kept = first;
            for index in first..self.out.len() {
                let posting = self.out[index];
                let member = &edition.members[edition.member_at(Posting(posting).position())];
                let offset = Posting(posting).position() - member.labels.end;
                if sought.is_owned(&member.stretch, offset) {
                    self.out[kept] = posting;
                    kept += 1;
                }
            }
            self.out.truncate(kept);
        }
        Ok(())
    }

    fn add_listed(&mut self, inverted: &InvertedIndex, probe: &Probe) -> Result<()> {
        let edition = self.edition;
        let mut best = alloc::vec![Quality::default(); edition.members.len()];
        let mut words = inverted.find(probe);
        while let Some(word) = words.next_word() {
            let posting = Posting::new(word.within, self.term, word.quality);
            if probe.owner.is_some() && !word.is_in_heading {
                continue;
            }
            self.out.try_reserve(word.positions.most()).map_err(|_| limits::out_of_memory())?;
            if word.quality == Quality::MIDDLE || word.quality.is_weak() && !word.is_in_heading {
                let mut page_end = 0;
                for position in word.positions {
                    if position >= page_end {
                        let index = edition.member_at(position);
                        page_end = edition.members[index].end;
                        if best[index] < word.quality {
                            best[index] = word.quality;
                            self.out.push(posting.moved_by(position).0);
                        }
                    }
                }
                continue;
            }
            for position in word.positions {
                if self.near.is_none_or(|near| near.has(position)) {
                    self.out.push(posting.moved_by(position).0);
                }
            }
        }
        Ok(())
    }

    /// Reads every page for the matches that `is_wanted` takes, or locates them if that is quicker. The choice
    /// depends on the size of the history, but both ways give the same matches.
    fn add_unlisted(&mut self, sought: Sought, is_wanted: &dyn Fn(&[u8]) -> bool) -> Result<()> {
        let (edition, Sought { probe, matcher }) = (self.edition, sought);
        let (mut spellings, mut count) = (Vec::new(), 0);
        for spelling in matcher.spellings.iter().filter(|own| is_wanted(&own.bytes)) {
            spellings.push(spelling);
            count += u64::from(spelling.count);
        }
        if count == 0 || edition.members.is_empty() {
            return Ok(());
        }
        let (mut starts, is_read) =
            (Vec::new(), matcher.scan_allowance() / matcher.count * count > u64::from(edition.len));
        if !is_read {
            limits::reserve_occurrences(&mut starts, count.min(u64::from(u32::MAX)) as u32)?;
            let mut origins: Vec<u32> = Budget::new().filled(matcher.corpus.collection.revisions.len())?;
            edition.members.iter().for_each(|member| origins[member.stretch.revision] = member.labels.end);
            matcher.locate_spellings(&spellings, &mut |found| {
                // A page's text never starts at 0, since its title comes first.
                if let origin @ 1.. = origins[found.revision] {
                    starts.push(u64::from(origin + found.start));
                }
            })?;
            sort_keys(&mut starts);
        }
        let (mut starts, mut text) = (&starts[..], Vec::new());
        for member in &edition.members {
            let (origin, mut next) = (member.labels.end, 0);
            // Most of an entry's name's matches lie outside headings, and must not use up the count.
            let mut left = if probe.owner.is_some() { 64 * MOST_READ } else { MOST_READ };
            let own;
            (own, starts) = starts.split_at(starts.partition_point(|&start| start < u64::from(member.end)));
            let located = own.iter().map(|&start| start as u32 - origin..start as u32 - origin + 1);
            for range in located.chain(is_read.then_some(0..member.end - origin)) {
                if left == 0 || range.start < next {
                    continue;
                }
                self.out.try_reserve(left).map_err(|_| limits::out_of_memory())?;
                _ = sought.read(member.stretch.revision, range, &mut text, &mut |found, quality, bytes| {
                    next = found.end;
                    if is_wanted(bytes) {
                        self.out.push(
                            Posting::new(origin + found.start..origin + found.end, self.term, quality).0,
                        );
                        left -= 1;
                    }
                    if left > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(0) }
                });
            }
        }
        Ok(())
    }
}
