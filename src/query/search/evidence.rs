//! Gathers the matches of a query's terms in an edition, and sorts them by page.
//!
//! This is all that ranking learns of the text: where each match is, how good it is, and what kind of
//! field holds it.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::edition::{Edition, Field, Kind};
use super::entry::{self, Definition};
use super::probe::{Probe, Quality};
use super::term::{Role, Term};
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::query::Corpus;
use crate::succinct::sort_keys;

/// A page is read for a probe until it has shown this many matches. More would hardly change its score.
const MOST_READ: usize = 512;

/// A match in an edition. They sort by position, then by term, and then the best first.
#[derive(Clone, Copy)]
struct Posting(u64);

impl Posting {
    #[inline(always)]
    fn new(position: u32, term: usize, quality: Quality, len: usize) -> Self {
        let low = (term as u32) << 24 | u32::from(!quality.0) << 16 | len.min(0xffff) as u32;
        Self(u64::from(position) << 32 | u64::from(low))
    }

    fn position(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn term(self) -> usize {
        usize::from((self.0 >> 24) as u8)
    }

    fn quality(self) -> Quality {
        Quality(!((self.0 >> 16) as u8))
    }

    fn len(self) -> u32 {
        u32::from(self.0 as u16)
    }
}

/// A match in a page.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub(super) field: Field,
    /// Counted as the field's start is.
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) term: usize,
    pub(super) quality: Quality,
    pub(super) definition: Definition,
}

/// What one page holds of the query.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// How many terms it holds, function words aside.
    pub(super) held: u16,
    /// How many of those are required.
    pub(super) required: u16,
    /// Whether it holds any of them other than in the middle of a word.
    pub(super) is_relevant: bool,
}

pub(super) struct Evidence {
    /// Each a [`Posting`].
    postings: Vec<u64>,
    /// For each page of the edition.
    pub(super) tallies: Vec<Tally>,
}

/// Takes some matches: the place of their page, their range in the edition, their quality, and the
/// kind of their label, or else [`Kind::Body`].
type Take<'t> = &'t mut dyn FnMut(usize, Range<u32>, Quality, Kind);

/// Whether a match in a field of this kind shows that its page has the word. A link's text only ranks.
pub(super) fn holds(kind: Kind, loose: bool) -> bool {
    kind != Kind::Link && (loose || kind != Kind::Description)
}

/// Visits the matches of `probe` in `edition`, in any order. Of those in the middle of a word, only
/// one in each page is sure to be visited.
pub(super) fn each_match(edition: &Edition, probe: &Probe, take: Take) -> Result<()> {
    let corpus = probe.matcher.corpus;
    let owner = &probe.owner;
    if owner.is_none() {
        probe.each_in(&edition.label_text, &mut |range, quality| {
            let (place, position, kind) = edition.label_at(range.start as u32);
            take(place, position..position + range.len() as u32, quality, kind);
        });
    }
    let mut take = |place: usize, range: Range<u32>, quality| {
        let member = &edition.members[place];
        let is_member =
            |owner| entry::is_member(corpus, &member.stretch, range.start - member.labels.end, owner);
        let counts = owner.as_ref().is_none_or(is_member);
        if counts {
            take(place, range, quality, Kind::Body);
        }
        counts
    };
    let directory = edition.directory.as_ref().filter(|_| probe.is_listed());
    if let Some(directory) = directory {
        directory.find(probe, &mut |positions, within, quality| {
            let (mut place, mut page_end) = (0, 0);
            for position in positions {
                if position >= page_end {
                    (place, page_end) = edition.member_at(position);
                } else if quality == Quality::MIDDLE {
                    continue;
                }
                take(place, position + within.start..position + within.end, quality);
            }
        });
    }

    let is_unlisted = |bytes: &[u8]| directory.is_none() || !probe.is_within_word(bytes);
    let unlisted: Vec<_> = probe.matcher.spellings.iter().filter(|own| is_unlisted(&own.bytes)).collect();
    if unlisted.is_empty() {
        return Ok(());
    }
    // Both ways of finding the rest give the same matches, so it does not matter that the history chooses.
    let count: u64 = unlisted.iter().map(|spelling| u64::from(spelling.count)).sum();
    let mut starts = Vec::new();
    let is_read =
        probe.matcher.scan_allowance() / probe.matcher.count.max(1) * count > u64::from(edition.len);
    if !is_read {
        limits::reserve_occurrences(&mut starts, count.min(u64::from(u32::MAX)) as u32)?;
        let mut origins: Vec<u32> = Budget::new().filled(corpus.collection.revisions.len())?;
        edition.members.iter().for_each(|member| origins[member.stretch.revision] = member.labels.end);
        probe.matcher.locate_spellings(&unlisted, &mut |found| {
            // A page's text never starts at 0, since its title comes first.
            if let origin @ 1.. = origins[found.revision] {
                starts.push(u64::from(origin + found.start));
            }
        })?;
        sort_keys(&mut starts);
    }
    let (mut starts, mut text) = (starts.iter().map(|&start| start as u32).peekable(), Vec::new());
    for (place, member) in edition.members.iter().enumerate() {
        let (origin, len, mut left) = (member.labels.end, corpus.len_of(member.stretch.revision), MOST_READ);
        let mut next = 0;
        let mut read = |range: Range<u32>| {
            if left > 0 && range.start >= next {
                _ = probe.read(member.stretch.revision, range, &mut text, &mut |found, quality, bytes| {
                    if is_unlisted(bytes) {
                        left -= usize::from(take(place, origin + found.start..origin + found.end, quality));
                    }
                    next = found.end;
                    if left > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(0) }
                });
            }
        };
        if is_read {
            read(0..len);
        }
        while let Some(start) = starts.next_if(|&start| start < origin + len) {
            read(start - origin..start - origin + 1);
        }
    }
    Ok(())
}

impl Evidence {
    /// Finds the terms that count, and adds to each one's `spread`.
    pub(super) fn gather(edition: &Edition, terms: &mut [Term], loose: bool) -> Result<Self> {
        let mut evidence =
            Self { postings: Vec::new(), tallies: Budget::new().filled(edition.members.len())? };
        for (place, term) in terms.iter_mut().enumerate().filter(|(_, term)| term.role != Role::Function) {
            let mut best: Vec<Quality> = Budget::new().filled(edition.members.len())?;
            evidence.add(edition, term, place, &mut |page, quality, kind| {
                let is_held = holds(kind, loose);
                // The middle of a word shows that a page has the term, and adds nothing more.
                let is_wanted = if quality == Quality::MIDDLE {
                    is_held && best[page] < quality
                } else {
                    is_held || kind == Kind::Link
                };
                if is_held {
                    best[page] = best[page].max(quality);
                }
                is_wanted
            })?;
            for (tally, quality) in evidence.tallies.iter_mut().zip(best).filter(|(_, best)| best.0 > 0) {
                tally.held += 1;
                tally.required += u16::from(term.role == Role::Required);
                tally.is_relevant |= quality > Quality::MIDDLE;
                term.spread += quality.share();
            }
        }
        Ok(evidence)
    }

    fn add(
        &mut self,
        edition: &Edition,
        term: &Term,
        place: usize,
        wants: &mut dyn FnMut(usize, Quality, Kind) -> bool,
    ) -> Result<()> {
        let mut room = Ok(());
        for probe in &term.probes {
            each_match(edition, probe, &mut |page, range, quality, kind| {
                if wants(page, quality, kind) && room.is_ok() {
                    room = limits::push(
                        &mut self.postings,
                        Posting::new(range.start, place, quality, range.len()).0,
                    );
                }
            })?;
        }
        room
    }

    /// Keeps the matches in the pages whose tallies hold any term, adds their function words, and sorts them.
    pub(super) fn narrow(&mut self, edition: &Edition, terms: &[Term]) -> Result<()> {
        let ranked: Vec<bool> = self.tallies.iter().map(|tally| tally.held > 0).collect();
        let (mut page, mut is_ranked) = (0..0, false);
        self.postings.retain(|&posting| {
            let position = Posting(posting).position();
            if !page.contains(&position) {
                let (place, end) = edition.member_at(position);
                (page, is_ranked) = (edition.members[place].labels.start..end, ranked[place]);
            }
            is_ranked
        });
        for (place, term) in terms.iter().enumerate().filter(|(_, term)| term.role == Role::Function) {
            if !self.postings.is_empty() {
                self.add(edition, term, place, &mut |page, _, _| ranked[page])?;
            }
        }
        sort_keys(&mut self.postings);
        Ok(())
    }

    /// Replaces `out` with the matches in the page at `place`, in order. Those of one term do not overlap.
    pub(super) fn in_page(
        &self,
        corpus: &Corpus,
        edition: &Edition,
        place: usize,
        terms: &[Term],
        out: &mut Vec<Occurrence>,
    ) {
        let member = &edition.members[place];
        let (_, end) = edition.member_at(member.labels.start);
        let before =
            |position: u32| self.postings.partition_point(|&posting| Posting(posting).position() < position);
        let (mut field, mut origin) = edition.field_at(&corpus.collection, member, member.labels.start);
        out.clear();
        for &posting in &self.postings[before(member.labels.start)..before(end)] {
            let posting = Posting(posting);
            if posting.position() >= origin + field.start + field.len {
                (field, origin) = edition.field_at(&corpus.collection, member, posting.position());
            }
            let (start, term, quality) = (posting.position() - origin, posting.term(), posting.quality());
            let mut definition = Definition::None;
            if field.kind == Kind::Heading && terms[term].role != Role::Function && quality > Quality::MIDDLE
            {
                let heading = &corpus.collection.headings_of(&member.stretch)[field.section as usize - 1];
                for probe in terms[term].probes.iter().filter(|probe| probe.is_name()) {
                    let is_owned = |owner| entry::is_member(corpus, &member.stretch, start, owner);
                    let own = entry::definition(corpus, heading, &probe.matcher.pattern, terms[term].bare);
                    if own > definition && probe.owner.as_ref().is_none_or(is_owned) {
                        definition = own;
                    }
                }
            }
            push(out, Occurrence { field, start, end: start + posting.len(), term, quality, definition });
        }
    }
}

/// Appends `next`, or where it overlaps the last match of its term, keeps the better of the two.
#[inline(always)]
pub(super) fn push(occurrences: &mut Vec<Occurrence>, next: Occurrence) {
    match occurrences.last_mut() {
        Some(last)
            if last.term == next.term && last.field.kind == next.field.kind && next.start < last.end =>
        {
            if next.quality > last.quality {
                *last = next;
            }
        }
        _ => occurrences.push(next),
    }
}
