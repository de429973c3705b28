//! What the LZ77 engines share: a parse in memory, and the text and occurrences that follow from it.
//!
//! A parse cuts the text into *phrases*. Each is a *copy* of earlier text, which may be empty,
//! followed by a *gap* of at least one byte. An occurrence that lies wholly inside a copy is
//! *secondary*: the same bytes occur in the copy's source. Every other occurrence touches a gap and
//! is *primary*. So each occurrence is reached exactly once, by following copies forwards from the
//! primary ones.

mod composite;
#[cfg(feature = "build")]
mod greedy;
mod marks;
mod phrases;
pub(crate) mod plain;
mod ranges;
mod reader;
mod sources;
mod units;
mod walk;

pub(crate) use composite::{Composite, Found, Primaries};
pub(crate) use marks::Marks;
#[cfg(feature = "build")]
pub(crate) use marks::rows_of;
#[cfg(feature = "build")]
pub(crate) use phrases::earliest;
pub(crate) use phrases::{Gaps, Phrase, Phrases};
pub(crate) use ranges::Ranges;
pub(crate) use sources::Sources;
pub(crate) use units::Units;
pub(crate) use walk::{Way, walk};
