//! Grows the collection page by page, storing each distinct string, revision and outline once.

use std::collections::HashMap;
use std::ops::Range;

use xxhash_rust::xxh3::xxh3_128;

use super::notes::Notes;
use super::{Commit, Document, VersionSpec, releases, versions};
use crate::collection::{
    Collection, Content, Heading, Link, NoteKind, Outline, Page, Revision, StoredVersion, Stretch, StringId,
    escapes, percent_encode,
};
use crate::error::{Error, ErrorCode, Result};
use crate::limits;
use crate::ordinal::{Interval, RevisionId, VersionId};

/// Consecutive versions that hold a document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    /// The index of the first version.
    pub first: u32,
    /// The index of the last version.
    pub last: u32,
    /// Where the file is inside the indexed folder, not percent-encoded. Left out, it is at the
    /// page's path inside each version's folder.
    pub location: Option<String>,
}

impl Placement {
    /// The versions `first` to `last`, with the file at its usual location.
    pub fn between(first: u32, last: u32) -> Self {
        Self { first, last, location: None }
    }
}

pub(super) struct Catalogue {
    pub(super) collection: Collection,
    versions: Vec<StoredVersion>,
    /// Whether any version has a folder.
    has_folders: bool,
    ids: HashMap<String, StringId>,
    open: Option<OpenPage>,
    notes: Notes,
}

/// The page that documents are being added to.
#[derive(Default)]
struct OpenPage {
    path: StringId,
    first_revision: RevisionId,
    revisions: HashMap<u128, RevisionId>,
    outlines: HashMap<(StringId, Vec<Heading>), u32>,
    stretches: Vec<Stretch>,
    /// The first version of the last document.
    first_version: Option<u32>,
}

fn misuse(path: &str, fault: &str) -> Error {
    Error::new(ErrorCode::BadArgument, format!("{path}: {fault}"))
}

impl Catalogue {
    /// `commits` has one for each version, or none.
    pub(super) fn new(
        versions: &[VersionSpec],
        commits: &[Commit],
        content: Content,
        base_url: &str,
    ) -> Result<Self> {
        versions::check(versions)?;
        let mut collection =
            Collection { content, latest: VersionId(versions::latest(versions)), ..Collection::default() };
        collection.outlines.push(Outline { title: StringId::default(), headings: 0..0 });
        let ids = HashMap::from([(String::new(), StringId::default())]);
        let has_folders = versions.iter().any(|version| !version.folder.is_empty());
        let mut catalogue =
            Self { collection, versions: Vec::new(), has_folders, ids, open: None, notes: Notes::default() };
        let mut base = String::new();
        percent_encode(base_url.as_bytes(), escapes::URL, &mut base);
        if !base.is_empty() && !base.ends_with('/') {
            base.push('/');
        }
        limits::within(base.len(), limits::NAME_BYTES, "bytes in the base URL")?;
        catalogue.collection.base_url = catalogue.intern(&base);
        for (index, version) in versions.iter().enumerate() {
            let Commit { message, url } = commits.get(index).cloned().unwrap_or_default();
            let stored = StoredVersion {
                name: catalogue.intern(&version.name),
                folder: catalogue.intern(&version.folder),
                aliases: version.aliases.iter().map(|alias| catalogue.intern(alias)).collect(),
                seconds: version.date.and_then(|seconds| seconds.try_into().ok()),
                message: message.map(|message| catalogue.intern(&message)),
                commit_url: url.map(|url| catalogue.intern(&url)),
            };
            catalogue.versions.push(stored);
        }
        Ok(catalogue)
    }

    fn intern(&mut self, string: &str) -> StringId {
        if let Some(&id) = self.ids.get(string) {
            return id;
        }
        let id = self.collection.strings.push(string);
        self.ids.insert(string.into(), id);
        id
    }

    /// Records `text`, with the title and headings of `outline`. Returns whether it is a new revision.
    pub(super) fn add(
        &mut self,
        path: &str,
        text: &[u8],
        outline: &Document,
        placements: &[Placement],
    ) -> Result<bool> {
        let named = |error: Error| Error::new(error.code(), format!("{path}: {error}"));
        limits::within(text.len(), limits::PAGE_BYTES, "bytes in a page").map_err(named)?;
        for path in placements.iter().filter_map(|placement| placement.location.as_deref()).chain([path]) {
            limits::within(path.len(), limits::NAME_BYTES, "bytes in a path").map_err(named)?;
        }
        let in_range = |placement: &Placement| {
            placement.first <= placement.last && (placement.last as usize) < self.versions.len()
        };
        let first_version = placements.iter().map(|placement| placement.first).min();
        if first_version.is_none() || !placements.iter().all(in_range) {
            return Err(misuse(path, "a document must be placed in versions that exist"));
        }
        let mut end = 0;
        for Range { start, end: next } in outline.headings.iter().map(|heading| heading.range.clone()) {
            if start < std::mem::replace(&mut end, next) || outline.text.get(start..next).is_none() {
                return Err(misuse(path, "headings must be ranges of the text, in order"));
            }
        }

        let mut page = self.page(path)?;
        if std::mem::replace(&mut page.first_version, first_version) >= first_version {
            return Err(misuse(path, "a page's documents must be added oldest first, one for each version"));
        }
        let known = RevisionId(self.collection.revisions.len() as u32);
        let revision = *page.revisions.entry(xxh3_128(text)).or_insert(known);
        if revision == known {
            let page = self.collection.pages.len() as u32;
            self.collection.revisions.push(Revision { page, len: text.len() as u32, ..Revision::default() });
        }
        let links: Vec<Link> = placements.iter().map(|placement| self.link(path, placement)).collect();
        if self.collection.content == Content::Pages && releases::is_release_notes(path, outline) {
            for placement in placements {
                self.notes.flag(
                    page.path,
                    NoteKind::ReleaseNotes,
                    VersionId(placement.first),
                    VersionId(placement.last),
                );
            }
        }
        let outline = self.outline(&mut page, outline);
        for (&Placement { first, last, .. }, link) in placements.iter().zip(links) {
            page.stretches.push(Stretch {
                first: VersionId(first),
                last: VersionId(last),
                revision,
                outline,
                link,
            });
        }
        self.open = Some(page);
        Ok(revision == known)
    }

    #[cfg(feature = "cli")]
    pub(super) fn annotate(&mut self, path: &str, drafts: &[super::Draft]) {
        let Some(&path) = self.ids.get(path) else { return };
        let mut notes = std::mem::take(&mut self.notes);
        notes.add(path, drafts, &mut |string| self.intern(string));
        self.notes = notes;
    }

    /// Takes the open page if it is at `path`, or else closes it and opens another.
    fn page(&mut self, path: &str) -> Result<OpenPage> {
        if let Some(open) = self.open.take() {
            match self.collection.strings.get(open.path).cmp(path) {
                std::cmp::Ordering::Equal => return Ok(open),
                std::cmp::Ordering::Less => self.close(open)?,
                std::cmp::Ordering::Greater => {
                    return Err(misuse(path, "pages must be added in order of their paths"));
                }
            }
        }
        let first_revision = RevisionId(self.collection.revisions.len() as u32);
        Ok(OpenPage { path: self.intern(path), first_revision, ..OpenPage::default() })
    }

    fn link(&mut self, path: &str, placement: &Placement) -> Link {
        let Some(location) = &placement.location else { return Link::InFolder { at: 0, cut: 0 } };
        let folder = self.collection.strings.get(self.versions[placement.first as usize].folder);
        let in_folder = |at: usize| {
            let rest = location.strip_prefix(&path[..at])?.strip_prefix(folder)?;
            let cut = path[at..].strip_prefix(rest)?.len() as u32;
            (placement.first == placement.last || !self.has_folders)
                .then_some(Link::InFolder { at: at as u32, cut })
        };
        let link =
            std::iter::once(0).chain(path.match_indices('/').map(|(at, _)| at + 1)).find_map(in_folder);
        link.unwrap_or_else(|| Link::Fixed(self.intern(location)))
    }

    fn outline(&mut self, page: &mut OpenPage, document: &Document) -> u32 {
        let title = document.title.as_deref().unwrap_or_default();
        if title.is_empty() && document.headings.is_empty() {
            return 0;
        }
        let cut = (0..=limits::NAME_BYTES.min(title.len())).rfind(|&end| title.is_char_boundary(end));
        let title = self.intern(&title[..cut.unwrap_or(0)]);
        let headings = document.headings.iter().map(|heading| Heading {
            start: heading.range.start as u32,
            end: heading.range.end as u32,
            anchor: self.intern(
                heading
                    .anchor
                    .as_deref()
                    .filter(|anchor| anchor.len() <= limits::NAME_BYTES)
                    .unwrap_or_default(),
            ),
        });
        *page.outlines.entry((title, headings.collect())).or_insert_with_key(|(_, own)| {
            let Collection { headings, outlines, .. } = &mut self.collection;
            let first = headings.len() as u32;
            headings.extend(own);
            outlines.push(Outline { title, headings: first..headings.len() as u32 });
            outlines.len() as u32 - 1
        })
    }

    fn close(&mut self, mut page: OpenPage) -> Result<()> {
        page.stretches.sort_by_key(|stretch| stretch.first);
        if page.stretches.windows(2).any(|pair| pair[0].last >= pair[1].first) {
            return Err(misuse(
                self.collection.strings.get(page.path),
                "a version has two documents at this path",
            ));
        }
        page.stretches.dedup_by(|next, kept| {
            let same = |stretch: &Stretch| (stretch.revision, stretch.outline, stretch.link);
            let continues = kept.last + 1 == next.first && same(kept) == same(next);
            if continues {
                kept.last = next.last;
            }
            continues
        });
        let Collection { pages, revisions, stretches, .. } = &mut self.collection;
        let first_stretch = stretches.len() as u32;
        stretches.append(&mut page.stretches);
        pages.push(Page {
            path: page.path,
            revisions: Interval::new(page.first_revision, RevisionId(revisions.len() as u32)),
            stretches: first_stretch..stretches.len() as u32,
            notes: 0..0,
        });
        Ok(())
    }

    pub(super) fn version_count(&self) -> u32 {
        self.versions.len() as u32
    }

    /// Closes the last page, and gives the collection's section.
    pub(super) fn finish(&mut self, parts: Vec<Interval<RevisionId>>) -> Result<Vec<u8>> {
        let open =
            self.open.take().ok_or_else(|| Error::new(ErrorCode::BadInput, "there is no page to index"))?;
        self.close(open)?;
        self.collection.parts = parts;
        std::mem::take(&mut self.notes).file(&mut self.collection);
        self.collection.write(&self.versions)
    }
}
