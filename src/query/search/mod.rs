//! Search for people: pages in order of how well they answer a query, with snippets.
//!
//! 1. The query is split into [`words`], and each becomes a [`term`] with one [`probe`] for every way in
//!    which a page may have it. A plain search has one way: as a substring.
//! 2. The probes' matches are gathered by [`field`]. An index that is in memory does that in [`whole`].
//!    A lazy one has its own way, and shares all the other steps.
//! 3. A page's [`tally`] says whether it is a result, and [`rank`] scores it from its matches alone.
//! 4. Only for the pages that are asked for is text read: to cut each [`snippet`], and to find its
//!    [`marks`].
//!
//! If no page has every word, the query is tried again with a [`typo`] corrected.

pub(crate) mod entry;
pub(crate) mod field;
mod hangul;
pub(crate) mod marks;
pub(crate) mod occurrence;
pub(crate) mod probe;
pub(crate) mod rank;
mod results;
pub(crate) mod snippet;
pub(crate) mod tally;
pub(crate) mod term;
pub(crate) mod typo;
mod unspaced;
pub(crate) mod weights;
mod whole;
mod word_set;
pub(crate) mod words;

pub use self::results::{Page, Results, Snippet};
pub(super) use self::whole::EditionCache;
use crate::collection::LANGUAGE_FILTER;
use crate::language::Language;

/// Keys, each with the values of which a page must have one.
pub type Filter<'a> = &'a [(&'a str, &'a [&'a str])];

/// What a search does beyond finding every word as a substring. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refinements<'a> {
    /// Read the query as people type it: with word forms, questions, and names joined in any way.
    pub loose: bool,
    /// Keys, each with the values of which a page must have one.
    pub filter: Filter<'a>,
}

/// Whether `filter` leaves no page that is searched in `language`.
pub(crate) fn excludes(filter: Filter, language: Language) -> bool {
    filter.iter().any(|(key, values)| *key == LANGUAGE_FILTER && !values.contains(&language.0))
}
