//! What every source comes down to: the versions, a list of distinct file contents, and a way to
//! read each. A plan holds names only, so it is small beside the text.

use super::read::{Outcome, Reader};
use crate::Result;
use crate::build::{Placement, VersionSpec};

/// The most text that ingest holds ahead of the builder, but for one file that is larger alone.
pub(super) const HELD_BYTES: usize = 64 << 20;

/// A collection, ready to be read in the builder's order.
pub(crate) struct Plan<'a> {
    /// Oldest first.
    pub(super) versions: Vec<VersionSpec>,
    /// In byte order of path, then by first version.
    pub(super) contents: Vec<Content>,
    pub(super) supply: Box<dyn Supply + 'a>,
}

/// One distinct content of one path.
pub(super) struct Content {
    pub(super) path: String,
    /// What messages call it. It ends in the file's name, which tells the reader its format.
    pub(super) file: String,
    /// Where it stands, oldest first. Never empty.
    pub(super) placements: Vec<Placement>,
}

/// The bytes behind a plan.
pub(super) trait Supply {
    /// Puts the plan's `content`, which stands at `place`, through `reader`. Going in order is
    /// fastest.
    fn read(&mut self, place: usize, content: &Content, reader: &Reader) -> Result<Outcome>;
}
