//! Writes what `read.rs` reads.

use super::notes::{LastNote, NoteKind};
use super::{Collection, Heading, LastHeading, Link, Stretch, StringId, context, has, slice};
use crate::error::Result;
use crate::ordinal::VersionId;
use crate::wire::{Encoder, Write, zigzag};

/// A version as it is stored.
pub(crate) struct StoredVersion {
    pub(crate) name: StringId,
    pub(crate) folder: StringId,
    pub(crate) aliases: Vec<StringId>,
    pub(crate) seconds: Option<u32>,
    pub(crate) message: Option<StringId>,
    pub(crate) commit_url: Option<StringId>,
}

struct Printer<'a> {
    collection: &'a Collection,
    encoder: &'a mut Encoder,
    used: u32,
    outlines: u32,
    last_headings: Vec<LastHeading>,
}

impl Collection {
    /// The collection's section, with `versions` in place of its own. Revisions and outlines must be
    /// numbered in the order of their first use.
    pub(crate) fn write(&self, versions: &[StoredVersion]) -> Result<Vec<u8>> {
        let mut section = vec![self.content as u8];
        section.put_block(&self.strings.write()?);
        Encoder::write(&mut section, context::ALL, |encoder| {
            let last_headings = vec![LastHeading::default(); self.strings.len() as usize];
            let mut printer = Printer { collection: self, encoder, used: 0, outlines: 1, last_headings };
            printer.string(self.base_url);
            printer.versions(versions);
            printer.encoder.put(context::COUNT, self.pages.len() as u32);
            (0..self.pages.len() as u32).for_each(|page| printer.page(page));
            printer.encoder.put(context::COUNT, self.parts.len() as u32);
            self.parts.iter().for_each(|part| printer.encoder.put(context::COUNT, part.len()));
            printer.notes(VersionId(versions.len() as u32 - 1));
        });
        Ok(section)
    }
}

impl Printer<'_> {
    fn code(&mut self, id: StringId) -> u32 {
        let code = if id.0 == self.used + 1 { 0 } else { id.0 + 1 };
        self.used = self.used.max(id.0);
        code
    }

    fn string(&mut self, id: StringId) {
        let code = self.code(id);
        self.encoder.put(context::STRING, code);
    }

    fn anchor(&mut self, id: StringId, expected: StringId) {
        let code = if id == expected { 0 } else { self.code(id) + 1 };
        self.encoder.put(context::ANCHOR, code);
    }

    fn versions(&mut self, versions: &[StoredVersion]) {
        self.encoder.put(context::COUNT, versions.len() as u32);
        self.encoder.put(context::COUNT, self.collection.latest.0);
        let mut last_seconds = 0;
        for version in versions {
            self.string(version.name);
            self.string(version.folder);
            let fields = version.seconds.map_or(0, |_| has::DATE)
                | version.message.map_or(0, |_| has::MESSAGE)
                | version.commit_url.map_or(0, |_| has::COMMIT_URL);
            self.encoder.put(context::FIELDS, fields);
            if let Some(seconds) = version.seconds {
                self.encoder.put(context::DATE, zigzag(seconds.wrapping_sub(last_seconds)));
                last_seconds = seconds;
            }
            self.encoder.put(context::ALIAS_COUNT, version.aliases.len() as u32);
            let strings = version.aliases.iter().chain(&version.message).chain(&version.commit_url);
            strings.for_each(|&string| self.string(string));
        }
    }

    fn page(&mut self, page: u32) {
        let collection = self.collection;
        self.string(collection.pages[page as usize].path);
        self.encoder.put(context::COUNT, collection.stretches_of(page).len() as u32);
        let (mut version, mut last_len) = (VersionId(0), 0);
        let mut known = collection.pages[page as usize].revisions.start;
        for stretch in collection.stretches_of(page) {
            self.encoder.put(context::ABSENCE, stretch.first - version);
            self.encoder.put(context::DURATION, stretch.last - stretch.first);
            version = stretch.last + 1;
            self.encoder.put(context::REVISION, known - stretch.revision);
            if stretch.revision == known {
                let len = collection.revisions[known].len;
                self.encoder.put(context::LENGTH, zigzag(len.wrapping_sub(last_len)));
                (known, last_len) = (known + 1, len);
            }
            match stretch.link {
                Link::InFolder { at, cut } => {
                    self.encoder.put(context::LINK, at + 1);
                    self.encoder.put(context::CUT, cut);
                }
                Link::Fixed(location) => {
                    self.encoder.put(context::LINK, 0);
                    self.string(location);
                }
            }
            self.outline(stretch);
        }
    }

    fn notes(&mut self, newest: VersionId) {
        let collection = self.collection;
        let mut last_notes = [LastNote::default(); NoteKind::ALL.len()];
        for page in &collection.pages {
            self.encoder.put(context::NOTE_COUNT, page.notes.len() as u32);
            for note in slice(&collection.notes, &page.notes) {
                let last = &mut last_notes[note.kind as usize];
                let mut change = 0;
                if note.key != StringId::default() {
                    change = zigzag(note.key.0.wrapping_sub(last.key.0)) + 1;
                    (last.key, self.used) = (note.key, self.used.max(note.key.0));
                }
                let is_same = std::mem::replace(&mut last.text, note.text) == note.text;
                let code = if is_same { 0 } else { self.code(note.text) + 1 };
                let numbers = [note.kind as u32, change, code, note.number, note.first.0, newest - note.last];
                for (number, context) in numbers.into_iter().zip(context::NOTE..) {
                    self.encoder.put(context, number);
                }
            }
        }
    }

    fn outline(&mut self, stretch: &Stretch) {
        let code = if stretch.outline == 0 { 0 } else { self.outlines - stretch.outline + 1 };
        self.encoder.put(context::OUTLINE, code);
        if code != 1 {
            return;
        }
        self.outlines += 1;
        let collection = self.collection;
        let title = collection.outlines[stretch.outline as usize].title;
        self.anchor(title, collection.outlines[stretch.outline as usize - 1].title);
        self.encoder.put(context::HEADING_COUNT, collection.headings_of(stretch).len() as u32);
        let (mut before, mut last_end) = (title, 0);
        for &Heading { start, end, anchor } in collection.headings_of(stretch) {
            let expected = std::mem::replace(&mut self.last_headings[before.0 as usize].next_anchor, anchor);
            self.anchor(anchor, expected);
            let last = &mut self.last_headings[anchor.0 as usize];
            let again = |last: &mut u32, value: u32| {
                if std::mem::replace(last, value) == value { 0 } else { value + 1 }
            };
            self.encoder.put(context::HEADING_GAP, again(&mut last.gap, start - last_end));
            self.encoder.put(context::HEADING_LENGTH, again(&mut last.len, end - start));
            (before, last_end) = (anchor, end);
        }
    }
}
