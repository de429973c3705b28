//! Says what to mark in a title, a heading or a snippet: what counted for the page's rank, and no more.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::edition::{Field, Kind};
use super::entry::Definition;
use super::evidence::{self, Occurrence};
use super::probe::Quality;
use super::rank::{drop_stray_function_words, follows};
use super::term::{Role, Term};
use crate::collection::{Content, Stretch};
use crate::engine::utf16_len;
use crate::query::Corpus;

/// How many of a page's matches are read for their spellings, and how many spellings are given.
const MOST_READ: usize = 48;
const MOST_SPELLINGS: usize = 16;

pub(super) struct Marker<'t, 'a> {
    pub(super) corpus: &'a Corpus,
    terms: &'t [Term<'a>],
    /// For each term, the quality of its best match in the page.
    pub(super) best: Vec<Quality>,
}

impl<'t, 'a> Marker<'t, 'a> {
    /// For the page that has these `occurrences`.
    pub(super) fn new(
        corpus: &'a Corpus,
        terms: &'t [Term<'a>],
        occurrences: &[Occurrence],
        loose: bool,
    ) -> Self {
        let mut best = alloc::vec![Quality::default(); terms.len()];
        for own in occurrences.iter().filter(|own| evidence::holds(own.field.kind, loose)) {
            best[own.term] = best[own.term].max(own.quality);
        }
        Self { corpus, terms, best }
    }

    /// The middle of a word is marked only where the page has nothing better.
    fn counts(&self, own: &Occurrence) -> bool {
        own.quality > Quality::MIDDLE || self.best[own.term] == Quality::MIDDLE
    }

    /// What to mark in `text`, in UTF-16 units: ascending and apart.
    pub(super) fn ranges(&self, text: &[u8]) -> Vec<(u32, u32)> {
        let field = Field { kind: Kind::Body, section: 0, start: 0, len: 0, links: 0 };
        let mut found: Vec<Occurrence> = Vec::new();
        for (term, own) in self.terms.iter().enumerate() {
            for probe in &own.probes {
                probe.each_in(text, &mut |Range { start, end }, quality| {
                    let (start, end, definition) = (start as u32, end as u32, Definition::None);
                    let own = Occurrence { field, start, end, term, quality, definition };
                    if self.counts(&own) {
                        // Of two matches at one place, the longer goes first.
                        found.insert(
                            found.partition_point(|other| (other.start, end) < (start, other.end)),
                            own,
                        );
                    }
                });
            }
        }
        found.dedup_by(|next, last| next.start < last.end);
        drop_stray_function_words(self.terms, &mut found);
        let is_raw = self.corpus.collection.content == Content::RawBytes;
        let units = |len: u32| if is_raw { len } else { utf16_len(&text[..len as usize]) };
        found.iter().map(|own| (units(own.start), units(own.end))).collect()
    }

    /// How the page spells its matches, from the offset `from` on and then before it. A function word
    /// comes with its neighbours, since alone it would be everywhere.
    pub(super) fn spellings(&self, stretch: &Stretch, occurrences: &[Occurrence], from: u32) -> Vec<String> {
        let in_text =
            occurrences.partition_point(|own| !matches!(own.field.kind, Kind::Heading | Kind::Body));
        let (before, after) =
            occurrences[in_text..].split_at(occurrences[in_text..].partition_point(|own| own.start < from));
        let is_function = |own: &Occurrence| self.terms[own.term].role == Role::Function;
        let together =
            |a: &Occurrence, b: &Occurrence| (is_function(a) || is_function(b)) && follows(self.terms, a, b);
        let (mut spellings, mut text) = (Vec::new(), Vec::new());
        for side in [after, before] {
            for run in side.chunk_by(together).filter(|run| self.counts(&run[0])).take(MOST_READ) {
                self.corpus.extract(stretch.revision, run[0].start..run[run.len() - 1].end, &mut text);
                let spelling = self.corpus.decode(text.clone());
                if spellings.len() < MOST_SPELLINGS
                    && !spellings.contains(&spelling)
                    && !run.iter().all(is_function)
                {
                    spellings.push(spelling);
                }
            }
        }
        spellings
    }
}
