//! Search for people: pages in order of how well they answer a query, with snippets.
//!
//! 1. The query is split into [`words`], and each becomes a [`term`] with one [`probe`] for every way in
//!    which a page may have it. A plain search has one way: as a substring.
//! 2. The probes' matches in one [`edition`] are its [`evidence`]. They come from a [`directory`] of its
//!    words or, for a pattern that crosses words, from the engine.
//! 3. [`rank`] scores each page from its evidence alone.
//! 4. Only for the pages that are asked for is text read: to cut each [`snippet`], to find its
//!    [`marks`], and to check its [`presence`] in other versions.
//!
//! If no page has every word, the query is tried again with a [`typo`] mended.

mod answer;
mod directory;
mod edition;
mod entry;
mod evidence;
mod hangul;
mod letters;
mod library;
mod marks;
mod presence;
mod probe;
mod rank;
mod results;
mod snippet;
mod term;
mod typo;
mod unspaced;
mod weights;
mod words;

use alloc::vec::Vec;
use core::ops::Range;

use self::answer::Answer;
pub(super) use self::edition::Edition;
use self::library::Filter;
pub use self::results::{Page, Results, Snippet};
use super::{Corpus, Scope};
use crate::error::Result;
use crate::ordinal::VersionId;

/// What a search does beyond finding every word as a substring. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refinements<'a> {
    /// Read the query as people type it: with word forms, questions, and names joined in any way.
    pub loose: bool,
    /// Keys, each with the values of which a page must have one.
    pub filter: Filter<'a>,
}

/// Where and how a search looks.
struct Request<'a> {
    /// `None` for all.
    version: Option<VersionId>,
    pages: Range<u32>,
    filter: Filter<'a>,
    exact: bool,
    loose: bool,
}

impl Corpus {
    pub(crate) fn search(
        &self,
        query: &str,
        scope: Scope,
        refinements: Refinements,
        wanted: Range<usize>,
    ) -> Result<Results> {
        let (Refinements { loose, filter }, exact) = (refinements, scope.exact);
        // A query that is refused costs no directory.
        words::split(query, (!exact).then_some(&self.folds), loose)?;
        let version = self.version_or_latest(scope.version)?;
        let request = Request { version, pages: self.pages(scope.path)?, filter, exact, loose };
        let shown = version.unwrap_or(self.collection.latest);
        let (kept, alone);
        // One page is read sooner than a directory is made.
        let editions: &[Edition] = match scope.path {
            Some(_) => {
                alone = self.collection.editions(shown, request.pages.clone())?;
                &alone
            }
            None => {
                kept = self.editions(shown, filter)?;
                &kept
            }
        };
        // A language with no page in the latest version may have had some before.
        let is_searched = |edition: &&Edition| {
            version.is_none() && edition.members.is_empty() || edition.is_wanted(&self.collection, filter)
        };
        let editions: Vec<&Edition> = editions.iter().filter(is_searched).collect();

        let mut answer = Answer::new(self, query, &editions, &request)?;
        let (corrections, mut corrected) =
            (typo::corrections(self, query, &answer, &editions, &request)?, None);
        for correction in &corrections {
            let other = Answer::new(self, correction, &editions, &request)?;
            if other.complete > 0 || loose && other.fewest_missing < answer.fewest_missing {
                (answer, corrected) = (other, Some(correction.clone()));
            }
            if answer.complete > 0 {
                break;
            }
        }
        let (total, pages) = answer.pages(wanted)?;
        Ok(Results { total: total as u32, more: false, pages, corrected })
    }
}
