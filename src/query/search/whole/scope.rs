//! Which pages a search looks at: their language, their filters, and the editions kept from earlier searches.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use super::edition::{Edition, Selection};
use crate::collection::{Collection, LANGUAGE_FILTER, NoteKind};
use crate::error::Result;
use crate::language::Language;
use crate::ordinal::VersionId;
use crate::query::Corpus;
use crate::query::search::Filter;

impl Collection {
    /// The language that a page is searched in: the first, if it has several.
    pub(crate) fn language_of(&self, page: u32, version: VersionId) -> Language<'_> {
        let mut notes = self.notes_of(page, version);
        let own =
            notes.find(|note| note.kind == NoteKind::Filter && self.strings.get(note.key) == LANGUAGE_FILTER);
        own.map_or(Language::ENGLISH, |note| Language(self.strings.get(note.text)))
    }

    pub(super) fn passes(&self, page: u32, version: VersionId, filter: Filter) -> bool {
        filter.iter().all(|(key, values)| {
            self.notes_of(page, version).any(|note| {
                note.kind == NoteKind::Filter
                    && self.strings.get(note.key) == *key
                    && values.contains(&self.strings.get(note.text))
            })
        })
    }

    /// Each key and value that some page has in some version, in order.
    pub(crate) fn filters(&self) -> Vec<(&str, &str)> {
        let (mut filters, mut last) = (Vec::new(), None);
        for note in self.notes.iter().filter(|note| note.kind == NoteKind::Filter) {
            let filter = (self.strings.get(note.key), self.strings.get(note.text));
            if last.replace((note.key, note.text)) != Some((note.key, note.text))
                && let Err(index) = filters.binary_search(&filter)
            {
                filters.insert(index, filter);
            }
        }
        filters
    }

    /// English, for the pages that declare none, and then every other language of the index.
    pub(crate) fn languages(&self) -> Vec<Language<'_>> {
        let mut languages = alloc::vec![Language::ENGLISH];
        for (key, value) in self.filters() {
            if key == LANGUAGE_FILTER && value != Language::ENGLISH.0 {
                languages.push(Language(value));
            }
        }
        languages
    }

    /// The edition of some `pages`, without an inverted index.
    pub(super) fn edition(
        &self,
        selection: Selection,
        language: Language,
        pages: Range<u32>,
    ) -> Result<Edition> {
        let mut members = Vec::new();
        for page in pages {
            let chosen = match selection {
                Selection::Version(version) => self.choose(page, Some(version), &mut |_| true),
                Selection::Removed => {
                    self.choose(page, None, &mut |_| true).filter(|own| own.1 != self.latest)
                }
            };
            if let Some((stretch, version)) = chosen.filter(|own| self.language_of(page, own.1) == language) {
                members.push((page, stretch, version));
            }
        }
        Edition::new(self, &members)
    }
}

impl Corpus {
    /// The whole edition, with its inverted index, in the language at `index` among the collection's.
    ///
    /// An old version's is kept until another old version is searched. The others are kept for good,
    /// since a box that finds nothing in its own version asks for all of them.
    pub(super) fn edition(
        &self,
        selection: Selection,
        index: usize,
        language: Language,
    ) -> Result<Arc<Edition>> {
        let mut editions = self.editions.borrow_mut();
        if let Some((.., edition)) = editions.iter().find(|kept| (kept.0, kept.1) == (selection, index)) {
            return Ok(edition.clone());
        }
        let is_old = |own: Selection| matches!(own, Selection::Version(own) if own != self.collection.latest);
        editions.retain(|kept| kept.0 == selection || !is_old(selection) || !is_old(kept.0));
        let mut edition = self.collection.edition(selection, language, self.pages(None)?)?;
        edition.list_words(&self.collection, &self.folds, &|revision, text| {
            self.extract(revision, 0..u32::MAX, text)
        })?;
        let edition = Arc::new(edition);
        editions.push((selection, index, edition.clone()));
        Ok(edition)
    }
}
