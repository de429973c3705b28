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
mod finding;
mod hangul;
mod letters;
mod library;
mod marks;
mod occurrence;
mod postings;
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

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use self::answer::Answer;
use self::edition::Edition;
pub(super) use self::library::Library;
use self::library::{Filter, Selection};
pub use self::results::{Page, Results, Snippet};
use super::{Corpus, Scope};
use crate::collection::LANGUAGE_FILTER;
use crate::error::Result;
use crate::language::Language;
use crate::ordinal::VersionId;

/// A loose search mends a typo in this many words, and a plain one in one.
const MOST_TYPOS: u32 = 3;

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
    filter: Filter<'a>,
    /// The places of the results to give.
    wanted: Range<usize>,
    exact: bool,
    loose: bool,
    /// For each language: the version's edition and, where every version is searched, the removed pages.
    editions: Vec<(Language<'a>, Vec<Arc<Edition>>)>,
}

impl Corpus {
    pub(crate) fn search(
        &self,
        query: &str,
        scope: Scope,
        refinements: Refinements,
        wanted: Range<usize>,
    ) -> Result<Results> {
        // A query that is refused costs no directory.
        let words = words::split(query, (!scope.exact).then_some(&self.folds), refinements.loose)?;
        let request = self.request(scope, refinements, wanted)?;
        let (mut corrected, mut left) = (None::<String>, if request.loose { MOST_TYPOS } else { 1 });
        loop {
            let asked = corrected.as_deref().unwrap_or(query);
            let answer = Answer::new(self, asked, &request)?;
            let better =
                if left > 0 { typo::correction(self, asked, words.len(), &answer, &request)? } else { None };
            if better.is_none() {
                let results = answer.results(request.wanted.clone())?;
                return Ok(Results { corrected, ..results });
            }
            drop(answer);
            (corrected, left) = (better, left - 1);
        }
    }

    fn request<'a>(
        &'a self,
        scope: Scope,
        Refinements { loose, filter }: Refinements<'a>,
        wanted: Range<usize>,
    ) -> Result<Request<'a>> {
        let (version, pages) = (self.version_or_latest(scope.version)?, self.pages(scope.path)?);
        let selections = [Selection::Version(version.unwrap_or(self.collection.latest)), Selection::Removed];
        let mut editions = Vec::new();
        for (place, language) in self.collection.languages().into_iter().enumerate() {
            if filter.iter().any(|(key, values)| *key == LANGUAGE_FILTER && !values.contains(&language.0)) {
                continue;
            }
            let mut own = Vec::new();
            for &selection in &selections[..1 + usize::from(version.is_none())] {
                own.push(match scope.path {
                    // One page is read sooner than a directory is made.
                    Some(_) => Arc::new(self.collection.edition(selection, language, pages.clone())?),
                    None => self.edition(selection, place, language)?,
                });
            }
            if own.iter().any(|edition| !edition.members.is_empty()) {
                editions.push((language, own));
            }
        }
        Ok(Request { version, filter, wanted, exact: scope.exact, loose, editions })
    }
}
