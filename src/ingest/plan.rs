//! What every source comes down to: the versions, a list of distinct file contents, and a way to
//! load each. A plan holds names only, so it is small beside the text.

use std::borrow::Cow;
use std::rc::Rc;

use super::read::Template;
use crate::Result;
use crate::build::{Commit, Placement, VersionSpec};

/// The most text that ingest holds ahead of the builder, but for one file that is larger alone.
pub(super) const HELD_BYTES: usize = 64 << 20;

/// A collection, ready to be read in the builder's order.
pub(crate) struct Plan<'a> {
    /// Oldest first.
    pub(super) versions: Vec<PlannedVersion>,
    /// In byte order of path, then by first version.
    pub(super) contents: Vec<Content>,
    pub(super) supply: Box<dyn Supply + 'a>,
}

impl Plan<'_> {
    /// Puts the contents back in order, after their placements have changed.
    pub(super) fn sort(&mut self) {
        self.contents.sort_by(|a, b| (&a.path, a.placements[0].first).cmp(&(&b.path, b.placements[0].first)));
    }
}

#[derive(Clone)]
pub(super) struct PlannedVersion {
    pub(super) spec: VersionSpec,
    pub(super) commit: Commit,
}

impl From<VersionSpec> for PlannedVersion {
    fn from(spec: VersionSpec) -> Self {
        Self { spec, commit: Commit::default() }
    }
}

/// One distinct content of one path.
#[derive(Clone, Default)]
pub(super) struct Content {
    pub(super) path: String,
    /// What messages call it. It ends in the file's name, which tells the reader its format.
    pub(super) file: String,
    /// The number by which the supply knows its bytes.
    pub(super) bytes: usize,
    /// Where it stands, oldest first. Never empty.
    pub(super) placements: Vec<Placement>,
    /// Which of a site's languages or components it is in. Each has its own template.
    pub(super) area: Area,
    /// The user wants it, though a default rule may skip it.
    pub(super) is_kept: bool,
    /// A title that takes the place of the one in it.
    pub(super) title: Option<String>,
    /// The template of its versions, once that has been learned.
    pub(super) template: Option<Rc<Template>>,
}

/// A part of a site that has its own set of versions, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Area {
    /// By its number. Most sources have only the first.
    Versioned(usize),
    /// The pages outside all version folders.
    Shared,
}

impl Default for Area {
    fn default() -> Self {
        Self::Versioned(0)
    }
}

/// The bytes behind a plan.
pub(super) trait Supply {
    /// The bytes numbered `queue[0]`. The rest of `queue` will be asked for next, and may be fetched now.
    fn load(&mut self, queue: &[usize]) -> Result<Cow<'_, [u8]>>;
}
