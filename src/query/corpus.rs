//! The collection joined to the engines that hold its text.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use core::ops::Range;

use super::Folds;
use crate::collection::{Collection, Content, Stretch};
use crate::engine::{Engine, Locator};
use crate::error::{Result, ensure};
use crate::limits::{self, Budget};
use crate::rlbwt::Rows;
use crate::succinct::Buckets;

/// A longer heading is ranked and shown by its start.
const HEADING_BYTES: u32 = 256;
/// Past this much, headings are extracted each time.
const MOST_KEPT_BYTES: usize = 16 << 20;

/// One engine over one stretch of the revisions.
pub(crate) struct Part {
    pub(crate) engine: Engine,
    pub(crate) locator: Box<dyn Locator>,
    /// The hash of the text that the builder was given.
    #[cfg_attr(not(feature = "build"), expect(dead_code, reason = "only `verify` reads it"))]
    pub(crate) text_hash: u64,
}

/// What is worked out about a part on opening.
struct Layout {
    revision_by_start: Buckets,
    /// Whether each byte is one UTF-16 unit.
    narrow: bool,
}

pub(crate) struct Corpus {
    pub(crate) collection: Collection,
    pub(crate) folds: Folds,
    pub(crate) parts: Vec<Part>,
    /// The bytes of text in all parts.
    pub(crate) text_len: u64,
    layouts: Vec<Layout>,
    /// For each stretch, its headings' text, extracted when first needed. Stretches that share an
    /// outline may still differ in the words.
    heading_texts: Vec<OnceCell<Vec<Vec<u8>>>>,
    kept_bytes: Cell<usize>,
}

impl Corpus {
    pub(crate) fn new(
        collection: Collection,
        folds: Folds,
        parts: Vec<Part>,
        budget: &mut Budget,
    ) -> Result<Self> {
        ensure(parts.len() == collection.parts.len(), "a part is missing")?;
        let (mut layouts, mut text_len) = (Vec::new(), 0);
        for (place, part) in parts.iter().enumerate() {
            let (bwt, len) = (part.locator.bwt(), collection.text_len(place));
            ensure(bwt.n() - 1 == len, "a part's text has the wrong length")?;
            ensure(part.engine == parts[0].engine, "its parts have different engines")?;
            text_len += u64::from(len);
            let revisions = collection.revisions_in(place);
            let is_ascii = (0x80..0xc0).all(|byte| bwt.prepend(byte, bwt.all()).is_empty());
            layouts.push(Layout {
                revision_by_start: Buckets::new(revisions, |revision| revision.start, len, 1, budget)?,
                narrow: is_ascii || collection.content == Content::RawBytes,
            });
        }
        let heading_texts = budget.filled(collection.stretches.len())?;
        Ok(Self { collection, folds, parts, text_len, layouts, heading_texts, kept_bytes: Cell::new(0) })
    }

    /// Replaces `out` with the positions in `part` of `pattern`, whose `rows` are known.
    pub(crate) fn locate_in(
        &self,
        part: usize,
        pattern: &[u8],
        rows: Rows,
        out: &mut Vec<u32>,
    ) -> Result<()> {
        out.clear();
        if rows.is_empty() {
            return Ok(());
        }
        limits::within(rows.len() as usize, limits::OCCURRENCES, "occurrences to find at once")?;
        limits::reserve(out, rows.len() as usize)?;
        let locator = &self.parts[part].locator;
        locator.locate(pattern, rows, out)?;
        let last = u64::from(out.iter().fold(0, |last, &start| start.max(last)));
        let inside = last + (pattern.len() as u64) < u64::from(locator.bwt().n());
        ensure(out.len() == rows.len() as usize && inside, "its positions disagree with its counts")
    }

    /// The revision that holds `position` of `part`, and the offset in it.
    #[inline(always)]
    pub(super) fn revision_at(&self, part: usize, position: u32) -> (u32, u32) {
        let revisions = self.collection.revisions_in(part);
        let place =
            self.layouts[part].revision_by_start.count_to(revisions, |revision| revision.start, position) - 1;
        (self.collection.parts[part].start + place as u32, position - revisions[place].start)
    }

    pub(crate) fn len_of(&self, revision: u32) -> u32 {
        self.collection.revisions[revision as usize].len
    }

    /// A revision's part, and as much of `range` as lies in the revision, as positions of the part.
    fn place(&self, revision: u32, range: Range<u32>) -> (usize, Range<u32>) {
        let revision = self.collection.revisions[revision as usize];
        let end = range.end.min(revision.len);
        (revision.part as usize, revision.start + range.start.min(end)..revision.start + end)
    }

    /// Replaces `out` with as much of `range` as lies in `revision`.
    pub(crate) fn extract(&self, revision: u32, range: Range<u32>, out: &mut Vec<u8>) {
        let (part, range) = self.place(revision, range);
        out.clear();
        if !range.is_empty() {
            self.parts[part].locator.extract(range, out);
        }
    }

    /// The next stretch of `revision` from `offset` on that is known to repeat a stretch of one
    /// revision, and that revision. The stretch is not empty.
    pub(super) fn next_copy(&self, revision: u32, offset: u32) -> Option<(Range<u32>, u32)> {
        let (part, rest) = self.place(revision, offset..u32::MAX);
        let (copy, distance) = self.parts[part].locator.next_copy(rest.clone().next()?)?;
        let start = Some(copy.start.max(rest.start)).filter(|&start| start < rest.end)?;
        let (source, source_offset) = self.revision_at(part, start - distance);
        let len =
            (copy.end.min(rest.end) - start).min(self.len_of(source).saturating_sub(source_offset).max(1));
        let start = offset + (start - rest.start);
        Some((start..start + len, source))
    }

    /// The UTF-16 units in `range` of `revision`.
    pub(super) fn utf16_len(&self, revision: u32, range: Range<u32>) -> u32 {
        let (part, range) = self.place(revision, range);
        if self.layouts[part].narrow || range.is_empty() {
            return range.end - range.start;
        }
        self.parts[part].locator.utf16_len(range)
    }

    /// The text that `bytes` of this collection spell.
    pub(crate) fn decode(&self, bytes: Vec<u8>) -> String {
        if self.collection.content == Content::RawBytes {
            return bytes.into_iter().map(char::from).collect();
        }
        String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }

    /// The text of each of a stretch's headings.
    pub(super) fn heading_texts(&self, stretch: &Stretch) -> Cow<'_, [Vec<u8>]> {
        let kept = &self.heading_texts[self.collection.place_of(stretch)];
        if let Some(texts) = kept.get() {
            return Cow::Borrowed(texts);
        }
        let headings = self.collection.headings_of(stretch);
        let (mut texts, mut bytes) = (alloc::vec![Vec::new(); headings.len()], self.kept_bytes.get());
        for (heading, text) in headings.iter().zip(&mut texts) {
            let end = heading.end.min(heading.start + HEADING_BYTES);
            self.extract(stretch.revision, heading.start..end, text);
            if end < heading.end {
                text.truncate(text.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0));
            }
            bytes += text.len() + size_of::<Vec<u8>>();
        }
        if bytes > MOST_KEPT_BYTES {
            return Cow::Owned(texts);
        }
        self.kept_bytes.set(bytes);
        Cow::Borrowed(kept.get_or_init(|| texts))
    }

    /// The pages that a query with this `path` looks in.
    pub(crate) fn pages(&self, path: Option<&str>) -> Result<Range<u32>> {
        match path {
            Some(path) => self.collection.page(path).map(|page| page..page + 1),
            None => Ok(0..self.collection.pages.len() as u32),
        }
    }

    /// The version that `name` stands for, by default the latest, or `None` for all.
    pub(crate) fn version_or_latest(&self, name: Option<&str>) -> Result<Option<u32>> {
        name.map_or(Ok(Some(self.collection.latest)), |name| self.collection.version(name))
    }
}
