//! What is known of a page besides its text: what describes it, what links call it, and how it is filed.
//!
//! A note belongs to a run of versions and not to a revision, since a link to a page comes and goes
//! while the page stays the same.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Collection, Content, StringId, slice};
use crate::ordinal::VersionId;

/// The filter that `<html lang>` sets.
pub(crate) const LANGUAGE_FILTER: &str = "lang";
/// A [`NoteKind::Weight`] of this much changes nothing.
pub(crate) const WEIGHT_UNIT: u32 = 1000;

/// What a note says. A field that its kind does not mention is empty or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum NoteKind {
    /// Links with this `text` lead to the section whose anchor is `key`, or to the top of the page.
    /// The text is empty where they only repeat the heading or the title. `number` is the bit length
    /// of how many pages have such a link: 1 for one page, 2 for two or three.
    Link,
    /// `text` describes the section whose anchor is `key`, or the page, and is not in its text.
    Description,
    /// The filter `key` has the value `text`.
    Filter,
    /// The page's score is multiplied by `number` over [`WEIGHT_UNIT`].
    Weight,
    /// `text` has the breadcrumbs above the page, outermost first and one to a line.
    Trail,
    /// The page lists what changed in releases.
    ReleaseNotes,
}

impl NoteKind {
    /// In the order of their stored numbers.
    pub(super) const ALL: [Self; 6] =
        [Self::Link, Self::Description, Self::Filter, Self::Weight, Self::Trail, Self::ReleaseNotes];
}

/// The last key and text of a kind of note. The next one is stored by how it differs.
#[derive(Clone, Copy, Default)]
pub(super) struct LastNote {
    /// The last that was not empty.
    pub(super) key: StringId,
    pub(super) text: StringId,
}

#[derive(Clone, Copy)]
pub(crate) struct Note {
    pub(crate) first: VersionId,
    pub(crate) last: VersionId,
    pub(crate) kind: NoteKind,
    pub(crate) key: StringId,
    pub(crate) text: StringId,
    pub(crate) number: u32,
}

/// Appends the breadcrumbs in the `text` of a [`NoteKind::Trail`].
pub(crate) fn crumbs(text: &str, trail: &mut Vec<String>) {
    for crumb in text.as_bytes().split(|&byte| byte == b'\n') {
        trail.push(Content::Pages.decode(crumb.into()));
    }
}

impl Collection {
    /// The notes that a page has in any version.
    pub(crate) fn all_notes_of(&self, page: u32) -> &[Note] {
        slice(&self.notes, &self.pages[page as usize].notes)
    }

    /// Those that it has in `version`.
    pub(crate) fn notes_of(&self, page: u32, version: VersionId) -> impl Iterator<Item = &Note> {
        self.all_notes_of(page).iter().filter(move |note| (note.first..=note.last).contains(&version))
    }
}
