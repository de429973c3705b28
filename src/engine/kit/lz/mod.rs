//! What the LZ77 engines share: a parse in memory, and the text and occurrences that follow from it.
//!
//! A parse cuts the text into *phrases*. Each is a *copy* of earlier text, which may be empty, followed by a
//! *gap* of at least one byte. The earlier text is the copy's *source*, and may overlap it:
//!
//! ```text
//! text      a b c a b c a b d
//! phrases   a | b | c | abcab (from position 0) d
//! ```
//!
//! An occurrence that lies wholly inside a copy is *secondary*: the same bytes occur in the copy's source.
//! Every other occurrence touches a gap, and is *primary*. Here `ab` is primary at 0. The source holds that
//! one, which gives the secondary one at 3, and the source holds that too, which gives 6.
//!
//! So locating has two halves. Each engine has its own way to find the [`Primaries`], and the [`Sources`]
//! then lead from those to every other occurrence, exactly once.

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
