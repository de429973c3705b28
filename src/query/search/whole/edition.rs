//! The pages that are ranked against each other: those of one version in one language.
//!
//! Every statistic that ranking uses is an edition's own, so a version's results do not depend on the
//! history beside it. The pages are laid end to end, each as its *labels* and then its text. Labels are
//! what is said of a page outside its text: its title, its descriptions, and the text of links to it.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use super::inverted::InvertedIndex;
use crate::collection::{Collection, NoteKind, Stretch, top_section};
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::ordinal::{RevisionId, VersionId};
use crate::query::Folds;
use crate::query::search::field::{Field, Kind};
use crate::query::search::rank::weight_of;
use crate::succinct::Buckets;

/// Which pages an edition has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Selection {
    Version(VersionId),
    /// Those that the latest version lacks, each as it last was.
    Removed,
}

/// The editions that have been searched, each with its selection and its language's index.
pub(crate) type EditionCache = Vec<(Selection, usize, Arc<Edition>)>;

/// Listing more text would hold up the first search for over a second. The engine then finds each word.
const MOST_LISTED_BYTES: u32 = 64 << 20;
/// Ends each label. No pattern matches it, since it is not UTF-8.
const LABEL_END: u8 = 0xff;

/// A page of an edition.
pub(super) struct Member {
    pub(super) page: u32,
    pub(super) stretch: Stretch,
    pub(super) version: VersionId,
    /// The positions of its labels. Its text follows them.
    pub(super) labels: Range<u32>,
    /// The position after its text, and a byte that parts it from the next.
    pub(super) end: u32,
    /// The indices of its sections among the edition's.
    pub(super) sections: Range<u32>,
    /// What its score is multiplied by.
    pub(super) weight: f32,
}

#[derive(Default)]
pub(crate) struct Edition {
    pub(super) members: Vec<Member>,
    by_position: Buckets,
    /// The position after the last page.
    pub(super) len: u32,
    pub(super) label_text: Vec<u8>,
    /// Each with what to add to an offset in it to get a position.
    labels: Vec<(Field, u32)>,
    /// For each section, [`Field::links`] of the links that only repeat its heading.
    echoes: Vec<u8>,
    pub(super) inverted: Option<InvertedIndex>,
}

impl Edition {
    /// The edition of `pages`, each of which is given with the version to show it from.
    pub(super) fn new(collection: &Collection, pages: &[(u32, Stretch, VersionId)]) -> Result<Self> {
        let mut edition = Self::default();
        let mut sections: Vec<u32> = Budget::new().filled(collection.strings.len() as usize)?;
        for &(page, stretch, version) in pages {
            let headings = collection.headings_of(&stretch);
            let (start, first_section) = (edition.len, edition.echoes.len());
            limits::within(first_section + headings.len(), limits::OCCURRENCES, "sections in a version")?;
            edition.echoes.resize(first_section + headings.len() + 1, 0);
            for (index, heading) in headings.iter().enumerate().rev() {
                sections[heading.anchor.index()] = index as u32 + 1;
            }
            let top = top_section(headings);
            edition.label(Kind::Title, top, collection.title_of(&stretch), 0)?;
            let mut weight = 1.0;
            for note in collection.notes_of(page, version) {
                let (text, known) = (collection.strings.get(note.text), sections[note.key.index()]);
                let heading = headings.get((known as usize).wrapping_sub(1));
                let is_own =
                    note.key.index() > 0 && heading.is_some_and(|heading| heading.anchor == note.key);
                let (section, links) = (if is_own { known } else { top }, note.number.min(32) as u8);
                match note.kind {
                    NoteKind::Link if text.is_empty() => {
                        edition.echoes[first_section + section as usize] = links
                    }
                    NoteKind::Link => edition.label(Kind::Link, section, text, links)?,
                    NoteKind::Description => edition.label(Kind::Description, section, text, 0)?,
                    _ => weight *= weight_of(note),
                }
            }
            let labels = start..edition.len;
            edition.len = labels.end + collection.revisions[stretch.revision].len + 1;
            limits::within(edition.len as usize, limits::SEARCHED_BYTES, "bytes of one version to search")?;
            let end = edition.len;
            let sections = first_section as u32..edition.echoes.len() as u32;
            let member = Member { page, stretch, version, labels, end, sections, weight };
            limits::push(&mut edition.members, member)?;
        }
        edition.by_position =
            Buckets::new(&edition.members, |member| member.end, edition.len, 1, &mut Budget::new())?;
        Ok(edition)
    }

    fn label(&mut self, kind: Kind, section: u32, text: &str, links: u8) -> Result<()> {
        let (start, len) = (self.label_text.len() as u32, text.len() as u32);
        limits::within(start as usize, limits::PAGE_BYTES, "bytes of titles and link text in a version")?;
        self.label_text.extend_from_slice(text.as_bytes());
        self.label_text.push(LABEL_END);
        let origin = self.len - start;
        self.len += len + 1;
        limits::push(&mut self.labels, (Field { kind, section, start, len, links }, origin))
    }

    /// Makes the inverted index, which pays for itself within a few searches. `read` gives a revision's text.
    pub(super) fn list_words(
        &mut self,
        collection: &Collection,
        folds: &Folds,
        read: &dyn Fn(RevisionId, &mut Vec<u8>),
    ) -> Result<()> {
        if self.len > MOST_LISTED_BYTES {
            return Ok(());
        }
        let (mut inverted, mut text) = (InvertedIndex::default(), Vec::new());
        for member in &self.members {
            read(member.stretch.revision, &mut text);
            inverted.add(&text, collection.headings_of(&member.stretch), member.labels.end, folds)?;
        }
        inverted.finish();
        self.inverted = Some(inverted);
        Ok(())
    }

    pub(super) fn section_count(&self) -> usize {
        self.echoes.len()
    }

    /// The index of the page that holds `position`.
    #[inline(always)]
    pub(super) fn member_at(&self, position: u32) -> usize {
        self.by_position.count_to(&self.members, |member| member.end, position)
    }

    /// The position of this offset of the labels, and the kind of the label that has it. The search for
    /// that goes on from the label at `index`.
    pub(super) fn label_at(&self, offset: u32, index: &mut usize) -> (u32, Kind) {
        while self.labels.get(*index + 1).is_some_and(|next| next.0.start <= offset) {
            *index += 1;
        }
        let (label, origin) = &self.labels[*index];
        (origin + offset, label.kind)
    }

    /// The field that holds `position` of `member`, and what to take from a position to get an offset
    /// like its `start`. The search for its section goes on from `section`.
    pub(super) fn field_at(
        &self,
        collection: &Collection,
        member: &Member,
        position: u32,
        section: &mut u32,
    ) -> (Field, u32) {
        let echo = |section: u32| self.echoes[(member.sections.start + section) as usize];
        let Some(offset) = position.checked_sub(member.labels.end) else {
            let after = self.labels.partition_point(|(label, origin)| origin + label.start <= position);
            let (label, origin) = self.labels[after - 1];
            return (
                if label.kind == Kind::Title { Field { links: echo(label.section), ..label } } else { label },
                origin,
            );
        };
        let headings = collection.headings_of(&member.stretch);
        if *section == 0 {
            *section = headings.partition_point(|heading| heading.start <= offset) as u32;
        }
        while headings.get(*section as usize).is_some_and(|next| next.start <= offset) {
            *section += 1;
        }
        let section = *section;
        let (heading, body) = section_ranges(collection, &member.stretch, section);
        let (kind, range) = if offset < heading.end { (Kind::Heading, heading) } else { (Kind::Body, body) };
        let field =
            Field { kind, section, start: range.start, len: range.len() as u32, links: echo(section) };
        (field, member.labels.end)
    }
}

/// The bytes of a section's heading, and of the text from there to the next.
pub(super) fn section_ranges(
    collection: &Collection,
    stretch: &Stretch,
    section: u32,
) -> (Range<u32>, Range<u32>) {
    let headings = collection.headings_of(stretch);
    let own =
        headings.get((section as usize).wrapping_sub(1)).map_or(0..0, |heading| heading.start..heading.end);
    let next = headings.get(section as usize);
    (own.clone(), own.end..next.map_or(collection.revisions[stretch.revision].len, |next| next.start))
}
