//! What the text means: versions, pages and revisions.
//!
//! Pages are in byte order of their paths, and a page's revisions are oldest first. The revisions
//! lie in the text in that same order, so hits sort into result order by position alone.

pub(crate) mod date;
mod link;
mod notes;
mod read;
mod sections;
mod strings;
#[cfg(feature = "build")]
mod write;

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) use link::{Link, escapes, percent_encode, url_of, with_anchor};
pub(crate) use notes::{LANGUAGE_FILTER, Note, NoteKind, WEIGHT_UNIT, crumbs};
pub(crate) use sections::{anchor_below, heading_below, top_section};
pub(crate) use strings::{StringId, Strings};
#[cfg(feature = "build")]
pub(crate) use write::StoredVersion;

use crate::error::{Error, ErrorCode, Result};
use crate::ordinal::{Interval, Position, RevisionId, VersionId};

/// The codec that this release writes the section in. It reads the one before too.
pub(crate) const CODEC: u8 = 2;
/// The name that stands for every version.
pub(crate) const ALL: &str = "all";
/// Follows each revision of text. UTF-8 never holds this byte, so no pattern can match across it.
#[cfg(feature = "build")]
pub(crate) const SEPARATOR: u8 = 0xff;

/// A named snapshot of the collection.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Version {
    /// A folder's or tag's name, or 12 hex digits of a commit.
    pub name: String,
    /// Its other names, such as `stable`.
    pub aliases: Vec<String>,
    /// When it was made, in ISO 8601 and UTC.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub date: Option<String>,
    /// Its folder, percent-encoded and relative to the indexed folder, such as `2.0/`. May be empty.
    pub url: String,
    /// The first line of its commit's or tag's message, if it was built with `--messages`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub message: Option<String>,
    /// The address of its commit, if it was built with `--commit-url`.
    #[cfg_attr(feature = "serde", serde(rename = "commitUrl", skip_serializing_if = "Option::is_none"))]
    pub commit_url: Option<String>,
}

impl Version {
    pub(crate) fn blank() -> Self {
        let (name, aliases, date, url, message, commit_url) = Default::default();
        Self { name, aliases, date, url, message, commit_url }
    }
}

/// Runs of versions: the indices of the first and the last of each, in ascending order.
pub type Spans = Vec<(u32, u32)>;

/// Adds a run of versions to `spans`, none of which starts later.
pub(crate) fn add_span(spans: &mut Spans, (VersionId(first), VersionId(last)): (VersionId, VersionId)) {
    match spans.last_mut() {
        Some(span) if span.1 + 1 >= first => span.1 = span.1.max(last),
        _ => spans.push((first, last)),
    }
}

/// What the indexed bytes are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Content {
    /// Revisions in UTF-8, each followed by the separator.
    #[default]
    Pages = 0,
    /// One file that happens to be UTF-8.
    RawText = 1,
    /// One file of other bytes, which read as Latin-1.
    RawBytes = 2,
}

impl Content {
    /// The text that such `bytes` spell.
    pub(crate) fn decode(self, bytes: Vec<u8>) -> String {
        if self == Self::RawBytes {
            return bytes.into_iter().map(char::from).collect();
        }
        String::from_utf8(bytes).unwrap_or_else(|error| {
            let mut text = String::new();
            strings::push_lossy(&mut text, error.as_bytes());
            text
        })
    }
}

pub(crate) struct Page {
    pub(crate) path: StringId,
    pub(crate) revisions: Interval<RevisionId>,
    pub(crate) stretches: Range<u32>,
    pub(crate) notes: Range<u32>,
}

/// One distinct text of a page, and where it lies.
#[derive(Clone, Copy, Default)]
pub(crate) struct Revision {
    pub(crate) page: u32,
    pub(crate) part: u32,
    pub(crate) start: Position,
    pub(crate) len: u32,
}

/// Consecutive versions in which a page stays the same. A page's stretches ascend and do not overlap.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) first: VersionId,
    pub(crate) last: VersionId,
    pub(crate) revision: RevisionId,
    pub(crate) outline: u32,
    pub(crate) link: Link,
}

impl Stretch {
    pub(crate) fn holds(&self, version: VersionId) -> bool {
        (self.first..=self.last).contains(&version)
    }
}

/// A title and headings. They belong to a stretch and not to a revision, because anchors can change
/// while the text does not.
pub(crate) struct Outline {
    /// The empty string stands for none.
    pub(crate) title: StringId,
    pub(crate) headings: Range<u32>,
}

/// A range of a revision's bytes. An outline's headings ascend and do not overlap.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Heading {
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// The empty string stands for none.
    pub(crate) anchor: StringId,
}

impl Heading {
    /// Whether it spells nothing, and only marks where the text returns to the section with its anchor.
    pub(crate) fn is_return(&self) -> bool {
        self.start == self.end
    }
}

#[derive(Default)]
pub(crate) struct Collection {
    pub(crate) content: Content,
    pub(crate) strings: Strings,
    pub(crate) base_url: StringId,
    /// There is at least one.
    pub(crate) versions: Vec<Version>,
    pub(crate) latest: VersionId,
    pub(crate) pages: Vec<Page>,
    pub(crate) revisions: Vec<Revision>,
    pub(crate) stretches: Vec<Stretch>,
    /// The first is empty.
    pub(crate) outlines: Vec<Outline>,
    pub(crate) headings: Vec<Heading>,
    pub(crate) notes: Vec<Note>,
    /// The revisions in each part.
    pub(crate) parts: Vec<Interval<RevisionId>>,
}

fn slice<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}

/// The hexadecimal digits that name a commit, and the fewest that git takes for one.
pub(crate) const COMMIT_DIGITS: usize = 12;
const FEWEST_DIGITS: usize = 4;

pub(crate) fn is_commit_name(name: &str) -> bool {
    name.len() == COMMIT_DIGITS && name.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The index of the commit whose hash starts with `digits`, unless several do.
fn find_commit(versions: &[Version], digits: &str) -> Option<usize> {
    let start = digits.as_bytes().get(..digits.len().clamp(FEWEST_DIGITS, COMMIT_DIGITS))?;
    let is_named =
        |version: &Version| is_commit_name(&version.name) && version.name.as_bytes().starts_with(start);
    let index = versions.iter().position(is_named)?;
    (!versions[index + 1..].iter().any(is_named)).then_some(index)
}

/// The one of `versions` with this name or alias, or `None` for [`ALL`].
pub(crate) fn find_version(versions: &[Version], latest: VersionId, name: &str) -> Result<Option<VersionId>> {
    if name == ALL {
        return Ok(None);
    }
    let index = versions.iter().position(|version| version.name == name);
    let index = index
        .or_else(|| versions.iter().position(|version| version.aliases.iter().any(|alias| alias == name)))
        .or_else(|| find_commit(versions, name));
    let index = index.map(|index| VersionId(index as u32)).or((name == "latest").then_some(latest));
    index.map(Some).ok_or_else(|| {
        let (oldest, newest) = (&versions[0].name, &versions[versions.len() - 1].name);
        let words = ["there is no version \"", name, "\"; the index goes from ", oldest, " to ", newest];
        Error::new(ErrorCode::UnknownVersion, words.concat())
    })
}

/// The error for a `path` that a `version` lacks, or that all do.
pub(crate) fn unknown_page(path: &str, version: Option<&Version>) -> Error {
    let words = version.map_or(["there is", "", ""], |version| ["version ", &version.name, " has"]).concat();
    Error::new(ErrorCode::UnknownPage, [&words, " no page \"", path, "\""].concat())
}

impl Collection {
    /// The version with this name or alias, or `None` for [`ALL`].
    pub(crate) fn version(&self, name: &str) -> Result<Option<VersionId>> {
        find_version(&self.versions, self.latest, name)
    }

    /// The index of the page at `path`.
    pub(crate) fn page(&self, path: &str) -> Result<u32> {
        let index = self.pages.binary_search_by(|page| self.strings.get(page.path).cmp(path));
        index.map(|index| index as u32).map_err(|_| unknown_page(path, None))
    }

    pub(crate) fn path(&self, page: u32) -> &str {
        self.strings.get(self.pages[page as usize].path)
    }

    pub(crate) fn stretches_of(&self, page: u32) -> &[Stretch] {
        slice(&self.stretches, &self.pages[page as usize].stretches)
    }

    pub(crate) fn headings_of(&self, stretch: &Stretch) -> &[Heading] {
        slice(&self.headings, &self.outlines[stretch.outline as usize].headings)
    }

    pub(crate) fn revisions_in(&self, part: usize) -> &[Revision] {
        self.parts[part].of(&self.revisions)
    }

    /// The stretch's own title, which is empty where it has none.
    pub(crate) fn title_of(&self, stretch: &Stretch) -> &str {
        self.strings.get(self.outlines[stretch.outline as usize].title)
    }

    /// The title that results show.
    pub(crate) fn shown_title(&self, page: u32, stretch: &Stretch) -> String {
        Some(self.title_of(stretch)).filter(|title| !title.is_empty()).unwrap_or(self.path(page)).into()
    }

    /// The first of a page's stretches that `accept` takes, with the version to show it from: the
    /// given one, or else the latest and then the others from the newest back.
    pub(crate) fn choose(
        &self,
        page: u32,
        version: Option<VersionId>,
        accept: &mut dyn FnMut(&Stretch) -> bool,
    ) -> Option<(Stretch, VersionId)> {
        let stretches = self.stretches_of(page);
        let wanted = version.unwrap_or(self.latest);
        let index = stretches.partition_point(|stretch| stretch.last < wanted);
        match stretches.get(index) {
            Some(stretch) if stretch.holds(wanted) && accept(stretch) => Some((*stretch, wanted)),
            _ if version.is_some() => None,
            _ => {
                let other = stretches.iter().rfind(|stretch| !stretch.holds(wanted) && accept(stretch))?;
                Some((*other, other.last))
            }
        }
    }

    /// The versions that hold each of a page's revisions.
    pub(crate) fn spans_of(&self, page: u32) -> Vec<Spans> {
        let revisions = &self.pages[page as usize].revisions;
        let mut spans: Vec<_> = revisions.iter().map(|_| Spans::new()).collect();
        for stretch in self.stretches_of(page) {
            add_span(
                &mut spans[(stretch.revision - revisions.start) as usize],
                (stretch.first, stretch.last),
            );
        }
        spans
    }
}

/// The contexts of the collection's stream of numbers.
mod context {
    pub(super) const COUNT: usize = 0;
    pub(super) const STRING: usize = 1;
    pub(super) const DATE: usize = 2;
    pub(super) const LENGTH: usize = 3;
    pub(super) const ABSENCE: usize = 4;
    pub(super) const DURATION: usize = 5;
    pub(super) const REVISION: usize = 6;
    pub(super) const LINK: usize = 7;
    pub(super) const OUTLINE: usize = 8;
    pub(super) const HEADING_COUNT: usize = 9;
    pub(super) const ANCHOR: usize = 10;
    pub(super) const HEADING_GAP: usize = 11;
    pub(super) const HEADING_LENGTH: usize = 12;
    pub(super) const ALIAS_COUNT: usize = 13;
    /// Which of a date, a message and a commit's address a version has: a sum of [`has`](super::has).
    pub(super) const FIELDS: usize = 14;
    /// The first codec lacks this one and all after it.
    pub(super) const CUT: usize = 15;
    pub(super) const NOTE_COUNT: usize = 16;
    /// The first of six, for a note's kind, key, text and number, and the versions before and after it.
    pub(super) const NOTE: usize = 17;
    pub(super) const ALL: usize = 23;
}

/// The optional fields of a stored version.
mod has {
    pub(super) const DATE: u32 = 1;
    pub(super) const MESSAGE: u32 = 2;
    pub(super) const COMMIT_URL: u32 = 4;
    pub(super) const ALL: u32 = DATE | MESSAGE | COMMIT_URL;
}

/// What was last seen with an anchor. Revisions of a page mostly repeat their headings, so each field
/// of a heading is stored as "the same again" where it can be.
#[derive(Clone, Copy, Default)]
struct LastHeading {
    next_anchor: StringId,
    gap: u32,
    len: u32,
}
