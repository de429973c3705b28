//! Hands the builder an earlier index's pages among the new ones: by path, and then oldest first.

use std::collections::{BTreeMap, VecDeque};

use super::lineup::{Renumbering, planned};
use crate::build::{Builder, Document, Draft, Heading, Placement, Summary};
use crate::collection::{Collection, Link, NoteKind, Stretch};
use crate::ingest::notes::Runs;
use crate::ordinal::RevisionId;
use crate::{Index, Result};

/// An earlier index, read from its first page on.
pub(in crate::ingest) struct Earlier {
    index: Index,
    renumbering: Renumbering,
    /// Each of its versions' folder.
    folders: Vec<String>,
    /// The first page that has not been begun, and the documents that are left of the one before.
    next_page: u32,
    waiting: VecDeque<Waiting>,
}

/// One text with one outline, and where the result has it.
struct Waiting {
    page: u32,
    stretch: Stretch,
    placements: Vec<Placement>,
}

impl Earlier {
    pub(super) fn new(index: Index, renumbering: Renumbering) -> Self {
        let folders = index.versions().iter().map(|version| planned(version).spec.folder).collect();
        Self { index, renumbering, folders, next_page: 0, waiting: VecDeque::new() }
    }

    fn collection(&self) -> &Collection {
        &self.index.corpus.collection
    }

    /// Takes the next document, unless it comes after the path and version in `limit`.
    fn next_before(&mut self, limit: Option<(&str, u32)>) -> Option<Waiting> {
        while self.waiting.is_empty() && (self.next_page as usize) < self.collection().pages.len() {
            self.waiting = self.documents(self.next_page).into();
            self.next_page += 1;
        }
        let Waiting { page, placements, .. } = self.waiting.front()?;
        let is_due = limit.is_none_or(|limit| (self.collection().path(*page), placements[0].first) < limit);
        is_due.then(|| self.waiting.pop_front())?
    }

    fn documents(&self, page: u32) -> Vec<Waiting> {
        let mut documents: BTreeMap<(RevisionId, u32), Waiting> = BTreeMap::new();
        for &stretch in self.collection().stretches_of(page) {
            let blank = || Waiting { page, stretch, placements: Vec::new() };
            let document = documents.entry((stretch.revision, stretch.outline)).or_insert_with(blank);
            document.placements.extend(self.renumbering.placed(&self.placements(page, &stretch)));
        }
        let mut kept: Vec<_> = documents.into_values().filter(|own| !own.placements.is_empty()).collect();
        kept.sort_by_key(|document| document.placements[0].first);
        kept
    }

    /// The placements that give a stretch's link.
    fn placements(&self, page: u32, stretch: &Stretch) -> Vec<Placement> {
        let (first, last, path) = (stretch.first.0, stretch.last.0, self.collection().path(page).as_bytes());
        match stretch.link {
            Link::InFolder { at: 0, cut: 0 } => vec![Placement::between(first, last)],
            Link::Fixed(location) => {
                vec![Placement {
                    first,
                    last,
                    location: Some(self.collection().strings.get(location).into()),
                }]
            }
            Link::InFolder { at, cut } => {
                let (before, after) = path[..path.len() - cut as usize].split_at(at as usize);
                let mut next = first;
                let alike =
                    self.folders[first as usize..=last as usize].chunk_by(|a, b| a == b).map(|alike| {
                        let location =
                            String::from_utf8_lossy(&[before, alike[0].as_bytes(), after].concat()).into();
                        next += alike.len() as u32;
                        Placement {
                            first: next - alike.len() as u32,
                            last: next - 1,
                            location: Some(location),
                        }
                    });
                alike.collect()
            }
        }
    }

    fn document(&self, stretch: &Stretch) -> Document {
        let (collection, mut text) = (self.collection(), Vec::new());
        self.index.corpus.extract(stretch.revision, 0..u32::MAX, &mut text);
        let filled = |string: &str| (!string.is_empty()).then(|| string.into());
        let headings = collection.headings_of(stretch).iter().map(|heading| Heading {
            range: heading.start as usize..heading.end as usize,
            anchor: filled(collection.strings.get(heading.anchor)),
        });
        let (text, title) = (collection.content.decode(text), filled(collection.title_of(stretch)));
        Document { text, title, headings: headings.collect() }
    }

    /// The notes of each page, by its path. The builder tells release notes by itself.
    fn notes(&self) -> BTreeMap<String, Vec<Draft>> {
        let collection = self.collection();
        let of_page = |page| {
            let notes =
                collection.all_notes_of(page).iter().filter(|note| note.kind != NoteKind::ReleaseNotes);
            let drafts = notes.flat_map(|note| {
                let [key, text] = [note.key, note.text].map(|id| collection.strings.get(id));
                self.renumbering.runs((note.first.0, note.last.0)).into_iter().map(move |versions| Draft {
                    kind: note.kind,
                    key: key.into(),
                    text: text.into(),
                    number: note.number,
                    versions,
                })
            });
            (collection.path(page).into(), drafts.collect())
        };
        (0..collection.pages.len() as u32).map(of_page).collect()
    }
}

/// A builder that may have an earlier index's pages to take too.
pub(in crate::ingest) struct Merger<'a> {
    builder: Builder<'a>,
    earlier: Option<Earlier>,
    /// Once all pages are in: the earlier notes that are still to be given.
    notes: BTreeMap<String, Vec<Draft>>,
}

impl<'a> Merger<'a> {
    pub(in crate::ingest) fn new(builder: Builder<'a>, earlier: Option<Earlier>) -> Self {
        Self { builder, earlier, notes: BTreeMap::new() }
    }

    /// As [`Builder::add`].
    pub(in crate::ingest) fn add(&mut self, path: &str, document: &Document, at: &[Placement]) -> Result<()> {
        self.add_earlier(Some((path, at[0].first)))?;
        self.builder.add(path, document, at)
    }

    fn add_earlier(&mut self, limit: Option<(&str, u32)>) -> Result<()> {
        let Some(earlier) = &mut self.earlier else { return Ok(()) };
        while let Some(Waiting { page, stretch, placements }) = earlier.next_before(limit) {
            self.builder.add(earlier.collection().path(page), &earlier.document(&stretch), &placements)?;
        }
        Ok(())
    }

    /// Adds the last of the earlier pages, and frees their index. Notes come after this.
    pub(in crate::ingest) fn end_pages(&mut self) -> Result<()> {
        self.add_earlier(None)?;
        self.notes = self.earlier.take().map(|earlier| earlier.notes()).unwrap_or_default();
        Ok(())
    }

    /// As [`Builder::annotate`].
    pub(in crate::ingest) fn annotate(&mut self, path: &str, notes: Vec<Draft>) {
        while let Some(due) = self.notes.first_entry().filter(|entry| **entry.key() < *path) {
            let (path, notes) = due.remove_entry();
            self.builder.annotate(&path, &joined(notes));
        }
        match self.notes.remove(path) {
            Some(earlier) => self.builder.annotate(path, &joined([earlier, notes].concat())),
            None => self.builder.annotate(path, &notes),
        }
    }

    pub(in crate::ingest) fn finish(mut self) -> Result<Summary> {
        for (path, notes) in std::mem::take(&mut self.notes) {
            self.builder.annotate(&path, &joined(notes));
        }
        self.builder.finish()
    }
}

/// Makes one of the notes that say the same in neighbouring versions.
fn joined(notes: Vec<Draft>) -> Vec<Draft> {
    let mut runs = Runs::default();
    notes.into_iter().for_each(|note| runs.add((note.kind, note.key, note.text, note.number), note.versions));
    let draft = |((kind, key, text, number), versions)| Draft { kind, key, text, number, versions };
    runs.finish().into_iter().map(draft).collect()
}
