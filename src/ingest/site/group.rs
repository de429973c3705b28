//! What each way of finding versions comes down to: groups of folders.

use std::collections::BTreeSet;

use super::paths::as_prefix;
use super::tree::Tree;
use crate::ingest::files::join;

/// What versions were told by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    Manifest,
    MetaTags,
    /// The layout of a generator's sources.
    Sources,
    Names,
    /// Names, since the manifest has a syntax error on this line.
    BrokenManifest(usize),
}

/// One set of versions. A site has several if it has several languages or components.
pub(super) struct Group {
    /// The folder that holds them.
    pub(super) parent: String,
    /// What its pages' paths start with, if there are other groups.
    pub(super) prefix: String,
    pub(super) evidence: Evidence,
    pub(super) members: Vec<Member>,
    /// Folders, links and files that only stand for a member.
    pub(super) stand_ins: BTreeSet<String>,
}

/// One version in a group.
#[derive(Default)]
pub(super) struct Member {
    pub(super) name: String,
    pub(super) aliases: Vec<String>,
    /// Its folder, which is the group's parent for a release that has none of its own.
    pub(super) folder: String,
    pub(super) pages: Vec<Page>,
    /// The site calls it a version, so it is one even if it equals another.
    pub(super) declared: bool,
    /// Whether the site sends its readers here, if it says.
    pub(super) is_latest: Option<bool>,
}

/// A file that is to be a page.
#[derive(Clone)]
pub(super) struct Page {
    /// Its path inside its version.
    pub(super) path: String,
    /// Its path in the tree.
    pub(super) location: String,
}

impl Group {
    pub(super) fn new(parent: &str, evidence: Evidence, members: Vec<Member>) -> Self {
        Self { parent: parent.into(), prefix: parent.into(), evidence, members, stand_ins: BTreeSet::new() }
    }

    pub(super) fn files(&self) -> usize {
        self.members.iter().map(|member| member.pages.len()).sum()
    }
}

impl Member {
    /// All that is in `folder`.
    pub(super) fn in_folder(tree: &Tree, name: &str, folder: &str) -> Self {
        let pages = tree.inside(folder).map(|path| Page { path: path.into(), location: join(folder, path) });
        Self { name: name.into(), folder: folder.into(), pages: pages.collect(), ..Self::default() }
    }

    pub(super) fn declared(self) -> Self {
        Self { declared: true, ..self }
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &str> {
        self.pages.iter().map(|page| &*page.path)
    }
}

impl Page {
    /// The file at `location`, as a page of the version in `folder`.
    pub(super) fn of(folder: &str, location: &str) -> Option<Self> {
        let path = match location.strip_prefix(&as_prefix(folder)) {
            Some(path) => path,
            // Without trailing slashes, a folder's front page lies beside it.
            None => (location.strip_suffix(".html")? == folder).then_some("index.html")?,
        };
        Some(Self { path: path.into(), location: location.into() })
    }
}
