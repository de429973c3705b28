//! Reads the collection section, and checks all that the rest of the crate assumes of it.

use alloc::string::String;
use alloc::vec::Vec;

use super::notes::{LastNote, Note, NoteKind};
use super::{
    Collection, Content, Heading, LastHeading, Link, Outline, Page, Revision, Stretch, StringId, Strings,
    Version, context, date, escapes, has, percent_encode,
};
use crate::error::{Error, Result, ensure};
use crate::limits::{self, Budget};
use crate::ordinal::{Interval, Position, RevisionId, VersionId};
use crate::wire::{Decoder, Reader, unzigzag};

/// Memory taken by a record and its share of the vector that grows to hold it, generously.
const RECORD_BYTES: u64 = 128;

struct Parser<'a> {
    collection: Collection,
    decoder: Decoder<'a>,
    budget: &'a mut Budget,
    has_cuts: bool,
    records: u64,
    /// The greatest string used so far.
    used: u32,
    last_headings: Vec<LastHeading>,
}

impl Collection {
    pub(crate) fn read(section: &[u8], codec: u8, budget: &mut Budget) -> Result<Self> {
        let mut reader = Reader::new(section);
        let content = [Content::Pages, Content::RawText, Content::RawBytes].get(usize::from(reader.byte()?));
        let content = *content.ok_or_else(|| Error::unsound("the content is of no known kind"))?;
        let strings = Strings::read(reader.block()?, budget)?;
        let has_cuts = codec > 1;
        let mut parser = Parser {
            last_headings: budget.filled(strings.len() as usize)?,
            collection: Self { content, strings, ..Self::default() },
            decoder: Decoder::new(&mut reader, if has_cuts { context::ALL } else { context::CUT })?,
            has_cuts,
            budget,
            records: 0,
            used: 0,
        };
        reader.finish()?;
        parser.collection.outlines.push(Outline { title: StringId::default(), headings: 0..0 });
        parser.collection.base_url = parser.string(context::STRING)?;
        parser.versions()?;
        for _ in 0..parser.count(context::COUNT)? {
            parser.page()?;
        }
        parser.parts()?;
        if codec > 1 {
            parser.notes()?;
        }
        parser.decoder.finish()?;
        Ok(parser.collection)
    }

    /// The bytes of text that `part` must hold.
    pub(crate) fn text_len(&self, part: usize) -> u32 {
        self.revisions_in(part).last().map_or(0, |last| self.after(last).0)
    }

    /// Where the revision after `revision` would start.
    fn after(&self, revision: &Revision) -> Position {
        revision.start + revision.len + u32::from(self.content == Content::Pages)
    }
}

impl Parser<'_> {
    /// How many records follow, each of at least one number.
    fn count(&mut self, context: usize) -> Result<u32> {
        let count = self.decoder.number(context);
        self.records += u64::from(count);
        self.decoder.expect(self.records)?;
        self.budget.spend(u64::from(count) * RECORD_BYTES)?;
        Ok(count)
    }

    fn string(&mut self, context: usize) -> Result<StringId> {
        let code = self.decoder.number(context);
        self.resolve(code)
    }

    /// Code 0 is the next unused string, and any other is one more than a string's index.
    fn resolve(&mut self, code: u32) -> Result<StringId> {
        let id = code.checked_sub(1).unwrap_or(self.used + 1);
        ensure(id < self.collection.strings.len(), "a string is missing")?;
        self.used = self.used.max(id);
        Ok(StringId(id))
    }

    fn owned_string(&mut self) -> Result<String> {
        let id = self.string(context::STRING)?;
        let string = self.collection.strings.get(id);
        self.budget.spend(3 * string.len() as u64)?;
        Ok(string.into())
    }

    fn versions(&mut self) -> Result<()> {
        let count = self.count(context::COUNT)?;
        self.collection.latest = VersionId(self.decoder.number(context::COUNT));
        let sound = self.collection.latest.0 < count && count as usize <= limits::VERSIONS;
        ensure(sound, "the versions are miscounted")?;
        let mut seconds = 0u32;
        for _ in 0..count {
            let (name, mut url) = (self.owned_string()?, String::new());
            percent_encode(self.owned_string()?.as_bytes(), escapes::PATH, &mut url);
            let fields = self.decoder.number(context::FIELDS);
            ensure(fields <= has::ALL, "a version has unknown fields")?;
            let date = (fields & has::DATE > 0).then(|| {
                seconds = seconds.wrapping_add(unzigzag(self.decoder.number(context::DATE)));
                date::iso(seconds)
            });
            let mut aliases = Vec::new();
            for _ in 0..self.count(context::ALIAS_COUNT)? {
                aliases.push(self.owned_string()?);
            }
            let mut optional = |field| (fields & field > 0).then(|| self.owned_string()).transpose();
            let (message, commit_url) = (optional(has::MESSAGE)?, optional(has::COMMIT_URL)?);
            self.collection.versions.push(Version { name, aliases, date, url, message, commit_url });
        }
        Ok(())
    }

    fn page(&mut self) -> Result<()> {
        let path = self.string(context::STRING)?;
        let Collection { pages, revisions, stretches, strings, .. } = &self.collection;
        let path_len = strings.get(path).len();
        let ascends = pages.last().is_none_or(|last| strings.get(last.path) < strings.get(path));
        ensure(ascends, "a path is out of order")?;
        let first_outline = self.collection.outlines.len() as u32;
        let (page, first_revision, first_stretch) =
            (pages.len() as u32, revisions.len() as u32, stretches.len() as u32);

        let (mut version, mut len) = (0u32, 0u32);
        for _ in 0..self.count(context::COUNT)? {
            let first = version.saturating_add(self.decoder.number(context::ABSENCE));
            let last = first.saturating_add(self.decoder.number(context::DURATION));
            ensure((last as usize) < self.collection.versions.len(), "a page outlasts the versions")?;
            version = last + 1;

            let known = self.collection.revisions.len() as u32;
            let back = self.decoder.number(context::REVISION);
            ensure(back <= known - first_revision, "a revision is missing")?;
            if back == 0 {
                len = len.wrapping_add(unzigzag(self.decoder.number(context::LENGTH)));
                ensure(len as usize <= limits::PAGE_BYTES, "a page is too long")?;
                limits::push(&mut self.collection.revisions, Revision { page, len, ..Revision::default() })?;
            }
            let revision = RevisionId(known - back);

            let link = match self.decoder.number(context::LINK).checked_sub(1) {
                Some(at) => {
                    let cut = if self.has_cuts {
                        self.decoder.number(context::CUT).min(path_len as u32)
                    } else {
                        0
                    };
                    Link::InFolder { at: at.min(path_len as u32 - cut), cut }
                }
                None => Link::Fixed(self.string(context::STRING)?),
            };
            let outline = self.outline()?;
            ensure(outline == 0 || outline >= first_outline, "an outline is another page's")?;
            let stretch = Stretch { first: VersionId(first), last: VersionId(last), revision, outline, link };
            let end = self.collection.headings_of(&stretch).last().map_or(0, |heading| heading.end);
            ensure(end <= self.collection.revisions[revision].len, "a heading lies outside its page")?;
            limits::push(&mut self.collection.stretches, stretch)?;
        }
        let revisions =
            Interval::new(RevisionId(first_revision), RevisionId(self.collection.revisions.len() as u32));
        let stretches = first_stretch..self.collection.stretches.len() as u32;
        limits::push(&mut self.collection.pages, Page { path, revisions, stretches, notes: 0..0 })
    }

    /// Code 0 is the empty outline, 1 a new one, and any other counts back from the newest.
    fn outline(&mut self) -> Result<u32> {
        let known = self.collection.outlines.len() as u32;
        match self.decoder.number(context::OUTLINE) {
            0 => return Ok(0),
            1 => {}
            code => {
                return known.checked_sub(code - 1).ok_or_else(|| Error::unsound("an outline is missing"));
            }
        }
        let title = self.anchor(self.collection.outlines[known as usize - 1].title)?;
        let first = self.collection.headings.len() as u32;
        let (mut before, mut end) = (title, 0u32);
        for _ in 0..self.count(context::HEADING_COUNT)? {
            let anchor = self.anchor(self.last_headings[before.0 as usize].next_anchor)?;
            self.last_headings[before.0 as usize].next_anchor = anchor;
            let last = &mut self.last_headings[anchor.0 as usize];
            last.gap = self.decoder.number(context::HEADING_GAP).checked_sub(1).unwrap_or(last.gap);
            last.len = self.decoder.number(context::HEADING_LENGTH).checked_sub(1).unwrap_or(last.len);
            let start = end.saturating_add(last.gap);
            (before, end) = (anchor, start.saturating_add(last.len));
            limits::push(&mut self.collection.headings, Heading { start, end, anchor })?;
        }
        self.collection
            .outlines
            .push(Outline { title, headings: first..self.collection.headings.len() as u32 });
        Ok(known)
    }

    /// A string that is most likely `expected`.
    fn anchor(&mut self, expected: StringId) -> Result<StringId> {
        self.decoder.number(context::ANCHOR).checked_sub(1).map_or(Ok(expected), |code| self.resolve(code))
    }

    fn notes(&mut self) -> Result<()> {
        let mut last_notes = [LastNote::default(); NoteKind::ALL.len()];
        let newest = self.collection.versions.len() as u32 - 1;
        for page in 0..self.collection.pages.len() {
            let start = self.collection.notes.len() as u32;
            for _ in 0..self.count(context::NOTE_COUNT)? {
                let mut numbers = [0; 6];
                for (number, context) in numbers.iter_mut().zip(context::NOTE..) {
                    *number = self.decoder.number(context);
                }
                let [kind, change, code, number, first, after] = numbers;
                let sound = (kind as usize) < NoteKind::ALL.len() && first.saturating_add(after) <= newest;
                ensure(sound, "a note is unsound")?;
                let (kind, last) = (NoteKind::ALL[kind as usize], &mut last_notes[kind as usize]);
                let mut key = StringId::default();
                if change > 0 {
                    key = self.resolve(last.key.0.wrapping_add(unzigzag(change - 1)).saturating_add(1))?;
                    last.key = key;
                }
                if code > 0 {
                    last.text = self.resolve(code - 1)?;
                }
                let (first, text) = (VersionId(first), last.text);
                let note = Note { first, last: VersionId(newest - after), kind, key, text, number };
                limits::push(&mut self.collection.notes, note)?;
            }
            self.collection.pages[page].notes = start..self.collection.notes.len() as u32;
        }
        Ok(())
    }

    fn parts(&mut self) -> Result<()> {
        let mut first = 0u32;
        for part in 0..self.count(context::COUNT)? {
            let end = first.saturating_add(self.decoder.number(context::COUNT));
            ensure(
                first < end && end as usize <= self.collection.revisions.len(),
                "a part's revisions are missing",
            )?;
            let (revisions, mut start) = (Interval::new(RevisionId(first), RevisionId(end)), Position(0));
            for id in revisions.iter() {
                ensure(usize::from(start) <= limits::PAGE_BYTES, "a part is too long")?;
                let revision = Revision { part, start, ..self.collection.revisions[id] };
                self.collection.revisions[id] = revision;
                start = self.collection.after(&revision);
            }
            self.collection.parts.push(revisions);
            first = end;
        }
        let whole = first as usize == self.collection.revisions.len();
        let expected = if self.collection.content == Content::Pages { first.max(1) } else { 1 };
        ensure(whole && first == expected, "the parts do not hold the revisions")
    }
}
