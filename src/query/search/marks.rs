//! Says what to mark in a page: what counted for its rank, and no more.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::edition::{Field, Member};
use super::entry::Definition;
use super::evidence::Evidence;
use super::occurrence::{Occurrence, drop_stray_function_words};
use super::probe::Quality;
use super::term::{Role, Term};
use super::weights;
use crate::collection::Content;
use crate::engine::utf16_len;
use crate::query::Corpus;

/// The spellings of a page come from this many matches on either side of the place that opens.
const MOST_PASSED: usize = 128;

/// A page that is among the results, with the matches in it.
pub(super) struct Shown<'s, 'a> {
    pub(super) corpus: &'a Corpus,
    pub(super) terms: &'s [Term<'a>],
    pub(super) evidence: &'s Evidence,
    pub(super) member: &'s Member,
    /// For each term, the quality of its best match in the page.
    pub(super) best: &'s [Quality],
    pub(super) loose: bool,
}

impl Shown<'_, '_> {
    /// The postings in these bytes of the page's text.
    pub(super) fn postings(&self, range: Range<u32>) -> &[u64] {
        let origin = self.member.labels.end;
        self.evidence.at(origin + range.start..origin + range.end)
    }

    pub(super) fn each_field(&self, postings: &[u64], visit: &mut dyn FnMut(&Field, &[Occurrence])) {
        self.evidence.each_field(self.member, postings, self.terms, visit);
    }

    pub(super) fn read(&self, range: Range<u32>) -> Vec<u8> {
        let mut text = Vec::new();
        self.corpus.extract(self.member.stretch.revision, range, &mut text);
        text
    }

    /// A weak match is marked only where the page has nothing better.
    fn counts(&self, own: &Occurrence) -> bool {
        let best = self.best[usize::from(own.term)];
        !own.quality.is_weak() || best.is_weak() && (own.quality > Quality::MIDDLE || best == Quality::MIDDLE)
    }

    /// How many UTF-16 units `text` has.
    pub(super) fn units(&self, text: &[u8]) -> u32 {
        if self.corpus.collection.content == Content::RawBytes { text.len() as u32 } else { utf16_len(text) }
    }

    /// What to mark in `text`, in UTF-16 units: ascending and apart.
    pub(super) fn ranges(&self, text: &[u8]) -> Vec<(u32, u32)> {
        let mut found: Vec<Occurrence> = Vec::new();
        for (place, term) in self.terms.iter().enumerate() {
            for probe in &term.probes {
                let mut from = 0;
                while let Some((range, quality)) = probe.find(text, from..text.len()) {
                    let (start, end) = (range.start as u32, range.end as u32);
                    let own =
                        Occurrence { start, end, term: place as u8, quality, definition: Definition::None };
                    // Of two matches that overlap, the longer stays.
                    let at = found.partition_point(|other| other.end <= start);
                    match found.get_mut(at).filter(|other| other.start < end) {
                        // `on` in `one` is no member of anything.
                        _ if !self.counts(&own)
                            || probe.owner.is_some() && quality < Quality::new(weights::PREFIX) => {}
                        None => found.insert(at, own),
                        Some(other) if other.end - other.start < end - start => *other = own,
                        Some(_) => {}
                    }
                    from = range.end;
                }
            }
        }
        drop_stray_function_words(self.terms, &mut found);
        let (mut ranges, mut done) = (Vec::new(), 0);
        for own in found {
            if own.start >= done {
                ranges.push((self.units(&text[..own.start as usize]), self.units(&text[..own.end as usize])));
                done = own.end;
            }
        }
        ranges
    }

    /// How the page spells its matches from the offset `from` on, and then from its start.
    /// A function word comes with its neighbours, since alone it would be everywhere.
    pub(super) fn spellings(&self, from: u32) -> Vec<String> {
        let is_function = |own: &Occurrence| own.term(self.terms).role == Role::Function;
        let (mut spellings, mut read) = (Vec::new(), Vec::new());
        for side in [from..self.member.end - self.member.labels.end, 0..from] {
            let postings = self.postings(side);
            self.each_field(&postings[..postings.len().min(MOST_PASSED)], &mut |_, own| {
                for run in own.chunk_by(|a, b| (is_function(a) || is_function(b)) && b.follows(a, self.terms))
                {
                    // Matches of one term that are alike in length and quality are all but always spelled alike.
                    let likeness = (run[0].term, run[0].quality, run[run.len() - 1].end - run[0].start);
                    if self.counts(&run[0]) && (run.len() > 1 || !read.contains(&likeness)) {
                        read.push(likeness);
                        let spelling = self.corpus.decode(self.read(run[0].start..run[run.len() - 1].end));
                        if !spellings.contains(&spelling) {
                            spellings.push(spelling);
                        }
                    }
                }
            });
        }
        spellings
    }
}
