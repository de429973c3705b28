//! Reads what a result shows of its page.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::edition::{Member, section_ranges};
use super::evidence::Evidence;
use crate::collection::{anchor_below, heading_below, top_section, with_anchor};
use crate::query::Corpus;
use crate::query::search::Snippet;
use crate::query::search::field::Visit;
use crate::query::search::marks::{Marker, Spellings};
use crate::query::search::rank::Scored;
use crate::query::search::snippet::{HEADING_BYTES, MOST_SNIPPETS, Section};

/// The spellings of a page, and the best passage of a section, come from this many matches in a row.
const MOST_PASSED: usize = 128;

/// A page that is among the results, with the matches in it.
pub(super) struct Shown<'s> {
    pub(super) corpus: &'s Corpus,
    pub(super) marker: Marker<'s>,
    pub(super) evidence: &'s Evidence,
    pub(super) member: &'s Member,
}

impl Shown<'_> {
    fn each_field_at(&self, positions: Range<u32>, visit: Visit) {
        let postings = self.evidence.at(positions);
        let postings = &postings[..postings.len().min(MOST_PASSED)];
        self.evidence.each_field(&self.corpus.collection, self.member, postings, self.marker.terms, visit);
    }

    /// Visits the fields in these bytes of the page's text.
    fn each_field(&self, range: Range<u32>, visit: Visit) {
        let origin = self.member.labels.end;
        self.each_field_at(origin + range.start..origin + range.end, visit);
    }

    fn read(&self, range: Range<u32>) -> Vec<u8> {
        let mut text = Vec::new();
        self.corpus.extract(self.member.stretch.revision, range, &mut text);
        text
    }

    /// The snippets of the page's best sections, and the first of those sections.
    pub(super) fn snippets(&self, scored: &Scored, url: &str) -> (Vec<Snippet>, u32) {
        let (collection, stretch) = (&self.corpus.collection, &self.member.stretch);
        let headings = collection.headings_of(stretch);
        let landing = self.marker.landing(scored, top_section(headings), &|visit| {
            self.each_field_at(self.member.labels.clone(), visit);
            self.each_field(section_ranges(collection, stretch, scored.sections[0].0).0, visit);
        });
        let snippets = landing.snippets(scored, MOST_SNIPPETS, &|section, shows_start| {
            let ((heading, body), above) =
                (section_ranges(collection, stretch, section), &headings[..section as usize]);
            let section = Section {
                heading,
                body,
                text_len: self.corpus.len_of(stretch.revision),
                words: heading_below(above)
                    .map(|own| self.read(own.start..own.end.min(own.start + HEADING_BYTES + 1))),
                url: with_anchor(url, collection.strings.get(anchor_below(above))),
                read: &|range| self.read(range),
                each_run: &|range, visit| self.each_field(range, &mut |_, _, own| visit(own)),
            };
            self.marker.snippet(section, shows_start)
        });
        (snippets, landing.section)
    }

    /// How the page spells its matches from the offset `from` on, and then from its start.
    pub(super) fn spellings(&self, from: u32) -> Vec<String> {
        let mut spellings = Spellings::default();
        for side in [from..self.member.end - self.member.labels.end, 0..from] {
            self.each_field(side, &mut |_, _, own| {
                spellings.add(&self.marker, own, &|range| self.read(range))
            });
        }
        spellings.list
    }
}
