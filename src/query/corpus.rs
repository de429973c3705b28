//! The collection joined to the engines that hold its text.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell};
use core::ops::Range;

use super::Folds;
use super::search::EditionCache;
use crate::collection::{Collection, Content};
use crate::engine::kit::line_table::LineTable;
use crate::engine::{Cursor, Engine, Locator};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, RevisionId, VersionId};
use crate::succinct::Buckets;
use crate::utf8::is_continuation;

/// One engine over some consecutive revisions.
pub(crate) struct Part {
    pub(crate) engine: Engine,
    pub(crate) locator: Box<dyn Locator>,
    /// How many bytes regular expressions have read for want of a table of lines, and that table once it is made.
    pub(super) bytes_read: Cell<u64>,
    pub(super) line_table: OnceCell<LineTable>,
    /// The hash of the text that the builder was given.
    #[cfg_attr(not(feature = "build"), expect(dead_code, reason = "only `verify` reads it"))]
    pub(crate) text_hash: u64,
}

impl Part {
    pub(crate) fn new(engine: Engine, locator: Box<dyn Locator>, text_hash: u64) -> Self {
        Self { engine, locator, bytes_read: Cell::new(0), line_table: OnceCell::new(), text_hash }
    }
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
    /// Whether the text may hold an accent that is a character of its own.
    pub(super) has_accents: bool,
    layouts: Vec<Layout>,
    /// What earlier searches made, and the next can use.
    pub(super) editions: RefCell<EditionCache>,
}

impl Corpus {
    pub(crate) fn new(
        collection: Collection,
        folds: Folds,
        parts: Vec<Part>,
        budget: &mut Budget,
    ) -> Result<Self> {
        ensure(parts.len() == collection.parts.len(), "a part is missing")?;
        let (mut layouts, mut has_accents) = (Vec::new(), false);
        for (number, part) in parts.iter().enumerate() {
            let len = collection.text_len(number);
            ensure(part.locator.text_len() == len, "a part's text has the wrong length")?;
            let revisions = collection.revisions_in(number);
            let mut is_ascii = true;
            part.locator.preceding(&Cursor::default(), &[], &mut |byte| {
                is_ascii &= !is_continuation(byte);
                // These bytes start the combining accents, and the marks of Hebrew and Arabic.
                has_accents |= matches!(byte, 0xcc | 0xcd | 0xd6..=0xdb);
            });
            layouts.push(Layout {
                revision_by_start: Buckets::new(revisions, |revision| revision.start.0, len, 1, budget)?,
                narrow: is_ascii || collection.content == Content::RawBytes,
            });
        }
        Ok(Self { collection, folds, parts, has_accents, layouts, editions: RefCell::default() })
    }

    /// The revision that holds `position` of `part`, and the offset in it.
    #[inline(always)]
    pub(super) fn revision_at(&self, part: usize, position: Position) -> (RevisionId, u32) {
        let revisions = self.collection.revisions_in(part);
        let index =
            self.layouts[part].revision_by_start.count_to(revisions, |revision| revision.start.0, position.0)
                - 1;
        (self.collection.parts[part].start + index as u32, position - revisions[index].start)
    }

    pub(crate) fn len_of(&self, revision: RevisionId) -> u32 {
        self.collection.revisions[revision].len
    }

    /// A revision's part, and as much of `range` as lies in the revision, as positions of the part.
    fn extent_of(&self, revision: RevisionId, range: Range<u32>) -> (usize, Extent) {
        let revision = self.collection.revisions[revision];
        let end = range.end.min(revision.len);
        (revision.part as usize, Extent::new(revision.start + range.start.min(end), revision.start + end))
    }

    /// Replaces `out` with as much of `range` as lies in `revision`.
    pub(crate) fn extract(&self, revision: RevisionId, range: Range<u32>, out: &mut Vec<u8>) {
        let (part, range) = self.extent_of(revision, range);
        out.clear();
        if !range.is_empty() {
            self.parts[part].locator.extract(range, out);
        }
    }

    /// The UTF-16 units in `range` of `revision`.
    pub(super) fn utf16_len(&self, revision: RevisionId, range: Range<u32>) -> u32 {
        let (part, range) = self.extent_of(revision, range);
        if self.layouts[part].narrow || range.is_empty() {
            return range.len();
        }
        self.parts[part].locator.utf16_len(range)
    }

    /// The pages that a query with this `path` looks in.
    pub(crate) fn pages(&self, path: Option<&str>) -> Result<Range<u32>> {
        match path {
            Some(path) => self.collection.page(path).map(|page| page..page + 1),
            None => Ok(0..self.collection.pages.len() as u32),
        }
    }

    /// The version that `name` stands for, by default the latest, or `None` for all.
    pub(crate) fn version_or_latest(&self, name: Option<&str>) -> Result<Option<VersionId>> {
        name.map_or(Ok(Some(self.collection.latest)), |name| self.collection.version(name))
    }
}
