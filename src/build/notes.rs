//! Gathers the pages' notes, and puts them in the order in which they are stored.

use crate::collection::{Collection, Note, NoteKind, StringId};
use crate::ordinal::VersionId;

/// A [`Note`] whose strings are still spelled out.
#[cfg(feature = "cli")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Draft {
    pub(crate) kind: NoteKind,
    pub(crate) key: String,
    pub(crate) text: String,
    pub(crate) number: u32,
    /// The indices of its first and last version.
    pub(crate) versions: (u32, u32),
}

/// Each note with the path of its page.
#[derive(Default)]
pub(super) struct Notes(Vec<(StringId, Note)>);

impl Notes {
    /// Adds a note that has nothing to say beyond its kind.
    pub(super) fn flag(&mut self, path: StringId, kind: NoteKind, first: VersionId, last: VersionId) {
        let (key, text) = Default::default();
        match self.0.last_mut() {
            Some((at, note)) if *at == path && note.kind == kind && note.last + 1 == first => {
                note.last = last
            }
            _ => self.0.push((path, Note { first, last, kind, key, text, number: 0 })),
        }
    }

    /// Adds notes to the page at `path`. They are cheapest to store in the order of their keys, which is
    /// mostly that of the headings, and with each new text numbered as it comes.
    #[cfg(feature = "cli")]
    pub(super) fn add(&mut self, path: StringId, drafts: &[Draft], intern: &mut dyn FnMut(&str) -> StringId) {
        let mut keyed: Vec<_> = drafts.iter().map(|draft| (intern(&draft.key), draft)).collect();
        keyed.sort_by_key(|&(key, draft)| (draft.kind, key, &draft.text, draft.versions));
        for (key, &Draft { kind, ref text, number, versions: (first, last), .. }) in keyed {
            let (first, last) = (VersionId(first), VersionId(last));
            self.0.push((path, Note { first, last, kind, key, text: intern(text), number }));
        }
    }

    /// Gives each page of `collection` its notes.
    pub(super) fn file(mut self, collection: &mut Collection) {
        let Collection { pages, notes, strings, .. } = collection;
        self.0.sort_by_key(|&(path, _)| strings.get(path));
        let mut waiting = self.0.into_iter().peekable();
        for page in pages {
            let first = notes.len() as u32;
            while let Some((_, note)) = waiting.next_if(|&(path, _)| path == page.path) {
                notes.push(note);
            }
            page.notes = first..notes.len() as u32;
        }
    }
}
