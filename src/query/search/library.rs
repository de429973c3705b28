//! Which pages a search looks at: their language, their filters, and the editions kept from earlier searches.

use alloc::vec::Vec;
use core::cell::Ref;
use core::ops::Range;

use super::edition::Edition;
use crate::collection::{Collection, LANGUAGE_FILTER, NoteKind};
use crate::error::Result;
use crate::language::Language;
use crate::ordinal::VersionId;
use crate::query::Corpus;

/// Keys, each with the values of which a page must have one.
pub type Filter<'a> = &'a [(&'a str, &'a [&'a str])];

impl Collection {
    fn values_of<'c>(&'c self, page: u32, version: VersionId, key: &str) -> impl Iterator<Item = &'c str> {
        let notes = self.notes_of(page, version);
        let own =
            notes.filter(move |note| note.kind == NoteKind::Filter && self.strings.get(note.key) == key);
        own.map(|note| self.strings.get(note.text))
    }

    pub(super) fn language_of(&self, page: u32, version: VersionId) -> &str {
        self.values_of(page, version, LANGUAGE_FILTER).next().unwrap_or(Language::ENGLISH.0)
    }

    pub(super) fn passes(&self, page: u32, version: VersionId, filter: Filter) -> bool {
        filter
            .iter()
            .all(|(key, values)| self.values_of(page, version, key).any(|value| values.contains(&value)))
    }

    /// Each key and value that some page has in some version, in order.
    pub(crate) fn filters(&self) -> Vec<(&str, &str)> {
        let mut filters = Vec::new();
        for note in self.notes.iter().filter(|note| note.kind == NoteKind::Filter) {
            let filter = (self.strings.get(note.key), self.strings.get(note.text));
            if let Err(place) = filters.binary_search(&filter) {
                filters.insert(place, filter);
            }
        }
        filters
    }

    /// The editions of some `pages` of `version`, one for each language of the index.
    pub(super) fn editions(&self, version: VersionId, pages: Range<u32>) -> Result<Vec<Edition>> {
        let mut languages = alloc::vec![(Language::ENGLISH.0, Vec::new())];
        for (key, value) in self.filters() {
            languages.extend(
                (key == LANGUAGE_FILTER && value != Language::ENGLISH.0).then_some((value, Vec::new())),
            );
        }
        for page in pages {
            let language = self.language_of(page, version);
            let own = languages.iter_mut().find(|(other, _)| *other == language);
            if let (Some((_, members)), Some((stretch, _))) =
                (own, self.choose(page, Some(version), &mut |_| true))
            {
                members.push((page, stretch, version));
            }
        }
        let mut editions = Vec::new();
        for (language, members) in languages {
            let mut edition = Edition::new(self, &members)?;
            (edition.version, edition.language) = (version, language.into());
            editions.push(edition);
        }
        Ok(editions)
    }
}

impl Corpus {
    /// The editions of all of `version`. Those in which some page passes
    /// `filter` have their directories.
    ///
    /// They are kept until another version is searched, and the latest version's for good, since a box
    /// that finds nothing in its own version asks for all of them.
    pub(super) fn editions(&self, version: VersionId, filter: Filter) -> Result<Ref<'_, [Edition]>> {
        let (collection, mut editions) = (&self.collection, self.editions.borrow_mut());
        if !editions.iter().any(|edition| edition.version == version) {
            editions.retain(|edition| edition.version == collection.latest || version == collection.latest);
            editions.append(&mut collection.editions(version, self.pages(None)?)?);
        }
        let first = editions.iter().position(|edition| edition.version == version).unwrap_or(0);
        let count = editions.iter().filter(|edition| edition.version == version).count();
        for edition in &mut editions[first..first + count] {
            if edition.directory.is_none() && edition.is_wanted(collection, filter) {
                edition.list_words(self)?;
            }
        }
        drop(editions);
        Ok(Ref::map(self.editions.borrow(), |editions| &editions[first..first + count]))
    }
}

impl Edition {
    pub(super) fn is_wanted(&self, collection: &Collection, filter: Filter) -> bool {
        self.members.iter().any(|member| collection.passes(member.page, member.version, filter))
    }
}
