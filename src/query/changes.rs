//! What turns one version into another, page by page.

use alloc::string::String;
use alloc::vec::Vec;

use super::Corpus;
use super::moves::Origins;
use crate::error::{Error, ErrorCode, Result};
use crate::ordinal::{RevisionId, VersionId};

/// What happened to a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the second version has it.
    Added,
    /// Only the first has it.
    Removed,
    /// Its text differs.
    Changed,
    /// Only the second has it, and most of its text was in a page that only the first has.
    Moved,
}

impl ChangeKind {
    /// The kind as JavaScript sees it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
            Self::Moved => "moved",
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for ChangeKind {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> core::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// A page that differs between two versions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Change {
    /// Its path.
    pub path: String,
    /// What happened to it.
    pub change: ChangeKind,
    /// The path that it moved from, which is not listed as removed.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub from: Option<String>,
}

impl Corpus {
    #[inline(never)]
    fn revision_in(&self, page: u32, version: VersionId) -> Option<RevisionId> {
        self.collection.choose(page, Some(version), &mut |_| true).map(|(stretch, _)| stretch.revision)
    }

    pub(crate) fn changes(&self, from: &str, to: &str) -> Result<Vec<Change>> {
        let collection = &self.collection;
        let (Some(from), Some(to)) = (collection.version(from)?, collection.version(to)?) else {
            return Err(Error::new(ErrorCode::BadArgument, "changes are between two versions, not \"all\""));
        };
        let (pages, sides) = (0..collection.pages.len() as u32, |page| {
            (self.revision_in(page, from), self.revision_in(page, to))
        });
        // For each page, the one that it moved from or to. Until one is found, that is the page itself.
        let mut partners = Vec::new();
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for page in pages {
            partners.push(page);
            match sides(page) {
                (Some(revision), None) => removed.push(revision),
                (None, Some(revision)) => added.push(revision),
                _ => {}
            }
        }

        if !added.is_empty() && !removed.is_empty() {
            let origins = Origins::new(self, &removed)?;
            for (rank, &revision) in (0..).zip(&added) {
                let likely = rank * removed.len() as u64 / added.len() as u64;
                if let Some(origin) = origins.of(revision, likely as u32)? {
                    let (page, old) =
                        (collection.revisions[revision].page, collection.revisions[origin].page);
                    (partners[page as usize], partners[old as usize]) = (old, page);
                }
            }
        }

        let mut changes = Vec::new();
        for (page, partner) in (0..).zip(partners) {
            let change = match sides(page) {
                (Some(_), None) if partner == page => ChangeKind::Removed,
                (None, Some(_)) if partner == page => ChangeKind::Added,
                (None, Some(_)) => ChangeKind::Moved,
                (Some(old), Some(new)) if old != new => ChangeKind::Changed,
                _ => continue,
            };
            let from = (partner != page).then(|| collection.path(partner).into());
            changes.push(Change { path: collection.path(page).into(), change, from });
        }
        Ok(changes)
    }
}
