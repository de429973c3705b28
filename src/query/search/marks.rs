//! Says what to mark in a page: what counted for its rank, and no more.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::entry::Definition;
use super::occurrence::{Occurrence, drop_stray_function_words};
use super::probe::Quality;
use super::term::{Role, Term};
use super::weights;
use crate::collection::Content;
use crate::engine::utf16_len;

/// Marks the matches in a page that is among the results.
pub(crate) struct Marker<'s> {
    pub(crate) terms: &'s [Term<'s>],
    /// For each term, the quality of its best match in the page.
    pub(crate) best: &'s [Quality],
    pub(crate) loose: bool,
    pub(crate) content: Content,
    /// How many pages were searched.
    pub(crate) pages: usize,
}

impl Marker<'_> {
    /// The words that the page lacks.
    pub(crate) fn missing(&self) -> Vec<String> {
        let mut missing = Vec::new();
        for (term, best) in self.terms.iter().zip(self.best) {
            if term.role != Role::Function && best.0 == 0 {
                missing.push(String::from(term.bare));
            }
        }
        missing
    }

    /// A weak match is marked only where the page has nothing better.
    fn counts(&self, own: &Occurrence) -> bool {
        let best = self.best[usize::from(own.term)];
        !own.quality.is_weak() || best.is_weak() && (own.quality > Quality::MIDDLE || best == Quality::MIDDLE)
    }

    /// How many UTF-16 units `text` has.
    pub(crate) fn units(&self, text: &[u8]) -> u32 {
        if self.content == Content::RawBytes { text.len() as u32 } else { utf16_len(text) }
    }

    /// The matches in `text` that count, in order.
    pub(crate) fn found(&self, text: &[u8]) -> Vec<Occurrence> {
        let mut found: Vec<Occurrence> = Vec::new();
        for (index, term) in self.terms.iter().enumerate() {
            for probe in &term.probes {
                let mut from = 0;
                while let Some((range, quality)) = probe.find(text, from..text.len()) {
                    let (start, end) = (range.start as u32, range.end as u32);
                    let own =
                        Occurrence { start, end, term: index as u8, quality, definition: Definition::None };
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
        found
    }

    /// What to mark in `text`, in UTF-16 units: ascending and apart.
    pub(crate) fn ranges(&self, text: &[u8]) -> Vec<(u32, u32)> {
        let (mut ranges, mut done) = (Vec::new(), 0);
        for own in self.found(text) {
            if own.start >= done {
                ranges.push((self.units(&text[..own.start as usize]), self.units(&text[..own.end as usize])));
                done = own.end;
            }
        }
        ranges
    }
}

/// How a page spells its matches.
#[derive(Default)]
pub(crate) struct Spellings {
    pub(crate) list: Vec<String>,
    /// The term, quality and length of each match that was read. Those that are alike in these are all
    /// but always spelled alike.
    known: Vec<(u8, Quality, u32)>,
}

impl Spellings {
    /// Adds those of one field. A function word comes with its neighbours, since alone it would be everywhere.
    pub(crate) fn add(
        &mut self,
        marker: &Marker,
        matches: &[Occurrence],
        read: &dyn Fn(Range<u32>) -> Vec<u8>,
    ) {
        let is_function = |own: &Occurrence| own.term(marker.terms).role == Role::Function;
        for run in matches.chunk_by(|a, b| (is_function(a) || is_function(b)) && b.follows(a, marker.terms)) {
            let range = run[0].start..run[run.len() - 1].end;
            let likeness = (run[0].term, run[0].quality, range.len() as u32);
            if marker.counts(&run[0]) && (run.len() > 1 || !self.known.contains(&likeness)) {
                self.known.push(likeness);
                let spelling = marker.content.decode(read(range));
                if !self.list.contains(&spelling) {
                    self.list.push(spelling);
                }
            }
        }
    }
}
