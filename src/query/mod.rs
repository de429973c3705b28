//! Queries over an open index, the same for every engine.
//!
//! A query ignores case and accents unless it is exact, but the text is indexed as it is. So the pattern is
//! *folded*, and a search finds the few [`spellings`] of it that the text holds, such as `cafe` and `Café`.
//! Each is a plain string, which any engine can count and locate.
//!
//! Counting is far quicker than locating, so every query counts first. It then knows what locating would
//! cost, and scans the revisions that it was asked about if that is cheaper.

mod changes;
mod corpus;
mod folds;
#[cfg_attr(
    not(feature = "regex"),
    allow(dead_code, reason = "only the readers of a whole index use it then")
)]
pub(crate) mod grep;
mod growing;
mod hits;
pub(crate) mod letters;
mod matcher;
mod moves;
#[cfg(all(feature = "wasm", not(any(feature = "cli", slim, lazy))))]
mod outline;
pub(crate) mod pattern;
pub(crate) mod prefilter;
pub(crate) mod search;
mod spellings;
pub(crate) mod widen;

pub use changes::{Change, ChangeKind};
pub(crate) use corpus::{Corpus, Part};
#[cfg(feature = "build")]
pub(crate) use folds::Fold;
pub(crate) use folds::Folds;
pub(crate) use hits::{HITS, not_raw, sum_changes};
pub use hits::{Hit, Hits};
pub use search::{Page, Refinements, Results, Snippet};

/// How a pattern is matched, and where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scope<'a> {
    /// Match code point for code point, not folded.
    pub exact: bool,
    /// A version's name or alias, or `all`. Left out, `search` looks in the latest version and the
    /// other queries in every revision, once each.
    pub version: Option<&'a str>,
    /// Look in this page alone.
    pub path: Option<&'a str>,
}
