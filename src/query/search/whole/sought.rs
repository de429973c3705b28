//! A probe joined to the engines, which know how the text spells it and where.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use crate::collection::{Collection, Stretch};
use crate::error::Result;
use crate::ordinal::RevisionId;
use crate::query::Corpus;
use crate::query::letters::is_word;
use crate::query::matcher::Matcher;
use crate::query::search::entry::Entry;
use crate::query::search::probe::{CONTEXT, Probe, Quality, Test, is_parted};

/// The longest probe that the inverted index is asked for. Nobody types a longer word.
const LONGEST_LISTED: usize = 64;
/// Little is read at first, since a reading often stops early.
const FIRST_PIECE: u32 = 192;
const LAST_PIECE: u32 = 1 << 15;

/// Takes a match's range, quality and bytes. It may break with an offset.
type Visit<'v> = &'v mut dyn FnMut(Range<u32>, Quality, &[u8]) -> ControlFlow<u32>;

/// The spellings that `probe` has in the text.
pub(super) fn matcher<'a>(corpus: &'a Corpus, probe: &Probe<'a>) -> Result<Matcher<'a>> {
    let takes_any = !matches!(probe.test, Test::Parted);
    Matcher::among(corpus, probe.pattern.clone(), &|bytes| takes_any || is_parted(bytes, probe.folds))
}

#[derive(Clone, Copy)]
pub(super) struct Sought<'s> {
    pub(super) probe: &'s Probe<'s>,
    pub(super) matcher: &'s Matcher<'s>,
}

impl Sought<'_> {
    /// Whether `text` is all or part of one word, so that an inverted index of words has it.
    pub(super) fn is_within_word(self, text: &[u8]) -> bool {
        core::str::from_utf8(text).is_ok_and(|text| text.chars().all(|c| is_word(c, self.probe.folds)))
    }

    /// Whether an inverted index is to be asked for its matches within words. Scanning the list for a long
    /// pattern could take its length at every byte.
    pub(super) fn is_listed(self) -> bool {
        self.probe.typed.len() <= LONGEST_LISTED
            && self.matcher.spellings.iter().any(|own| self.is_within_word(&own.bytes))
    }

    /// Whether a match at `offset` of a page has the owner that the probe asks for, if it asks for one.
    pub(super) fn is_owned(self, stretch: &Stretch, offset: u32) -> bool {
        let Some(owner) = &self.probe.owner else { return true };
        let collection = &self.matcher.corpus.collection;
        let headings = collection.headings_of(stretch);
        let section = headings.partition_point(|heading| heading.start <= offset);
        section > 0
            && offset < headings[section - 1].end
            && entry(collection, stretch, section).is_member(owner)
    }

    /// Visits in order the matches that count and start in `starts` of `revision`, until `visit` breaks.
    /// `text` is room to read into.
    pub(super) fn read(
        self,
        revision: RevisionId,
        mut starts: Range<u32>,
        text: &mut Vec<u8>,
        visit: Visit,
    ) -> ControlFlow<u32> {
        let mut piece = FIRST_PIECE;
        while !starts.is_empty() {
            let (from, end) = (starts.start.saturating_sub(CONTEXT), starts.end.min(starts.start + piece));
            self.matcher.corpus.extract(revision, from..end + self.matcher.longest as u32 + CONTEXT, text);
            let mut within = (starts.start - from) as usize..text.len().min((end - from) as usize);
            while let Some((found, quality)) = self.probe.find(text, within.clone()) {
                visit(from + found.start as u32..from + found.end as u32, quality, &text[found.clone()])?;
                within.start = found.end;
            }
            (starts.start, piece) = (end.max(from + within.start as u32), LAST_PIECE.min(4 * piece));
        }
        ControlFlow::Continue(())
    }
}

/// The heading of a section, which is not the one before the first heading.
pub(super) fn entry<'c>(collection: &'c Collection, stretch: &Stretch, section: usize) -> Entry<'c> {
    Entry {
        anchor: collection.strings.get(collection.headings_of(stretch)[section - 1].anchor).as_bytes(),
        title: collection.title_of(stretch).as_bytes(),
    }
}
