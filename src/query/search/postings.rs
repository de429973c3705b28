//! Where in an edition a probe has its matches.
//!
//! Those in labels are scanned for, and those within a word come from the directory. The rest cross
//! words, as a phrase or `a.b` does, and come from the engine.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::edition::{Edition, Kind};
use super::entry;
use super::probe::{Probe, Quality};
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::succinct::sort_keys;

/// A page is read for a probe until it has shown this many matches. More would hardly change its score.
const MOST_READ: usize = 512;

/// A match in an edition. They sort by position, then by term, and then the best first.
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

/// Gathers the postings of one term.
pub(super) struct Collector<'c> {
    pub(super) edition: &'c Edition,
    pub(super) term: u8,
    pub(super) loose: bool,
    /// Each a [`Posting`], in any order.
    pub(super) out: &'c mut Vec<u64>,
}

impl Collector<'_> {
    /// Adds the matches of `probe`. Of the [weak](Quality::is_weak) ones in a page's running text, only
    /// the best is sure to be added.
    pub(super) fn add(&mut self, probe: &Probe) -> Result<()> {
        let (edition, first) = (self.edition, self.out.len());
        let mut from = if probe.owner.is_some() { edition.label_text.len() } else { 0 };
        while let Some((range, quality)) = probe.find(&edition.label_text, from..edition.label_text.len()) {
            let (position, kind) = edition.label_at(range.start as u32);
            let only_ranks = kind == Kind::Link || kind == Kind::Description && !self.loose;
            let posting = Posting::new(position..position + range.len() as u32, self.term, quality);
            if !only_ranks || quality > Quality::MIDDLE {
                limits::push(self.out, posting.0 | if only_ranks { Posting::ONLY_RANKS } else { 0 })?;
            }
            from = range.end;
        }
        let is_listed = edition.directory.is_some() && probe.is_listed();
        if is_listed {
            self.add_listed(probe)?;
        }
        self.add_unlisted(probe, &|bytes| !is_listed || !probe.is_within_word(bytes))?;
        if let Some(owner) = &probe.owner {
            for posting in self.out.split_off(first) {
                let member = &edition.members[edition.member_at(Posting(posting).position())];
                let offset = Posting(posting).position() - member.labels.end;
                if entry::is_member(probe.matcher.corpus, &member.stretch, offset, owner) {
                    self.out.push(posting);
                }
            }
        }
        Ok(())
    }

    fn add_listed(&mut self, probe: &Probe) -> Result<()> {
        let edition = self.edition;
        let mut best: Vec<Quality> = Budget::new().filled(edition.members.len())?;
        for word in edition.directory.iter().flat_map(|directory| directory.find(probe)) {
            if probe.owner.is_some() && !word.is_in_heading {
                continue;
            }
            let is_weak = word.quality == Quality::MIDDLE || word.quality.is_weak() && !word.is_in_heading;
            let posting = Posting::new(word.within, self.term, word.quality).0;
            let mut page_end = 0;
            for position in word.positions {
                if is_weak {
                    if position < page_end {
                        continue;
                    }
                    let place = edition.member_at(position);
                    page_end = edition.members[place].end;
                    if best[place] >= word.quality {
                        continue;
                    }
                    best[place] = word.quality;
                }
                limits::push(self.out, posting + (u64::from(position) << 32))?;
            }
        }
        Ok(())
    }

    /// Reads every page for the matches that `is_wanted` takes, or locates them if that is quicker. Both
    /// ways give the same, so it does not matter that the history has a say in the choice.
    fn add_unlisted(&mut self, probe: &Probe, is_wanted: &dyn Fn(&[u8]) -> bool) -> Result<()> {
        let (edition, matcher) = (self.edition, &probe.matcher);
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
                _ = probe.read(member.stretch.revision, range, &mut text, &mut |found, quality, bytes| {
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
