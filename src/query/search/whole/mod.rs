//! Search in an index that is in memory.
//!
//! 1. The [`scope`] gives an [`edition`] for each language: the pages of the version, laid end to end.
//! 2. Each probe's matches in it are its [`postings`]. They come from an [`inverted`] index of the edition's
//!    words or, for a pattern that crosses words, from the engine.
//! 3. The postings of all the terms, sorted by position, are the [`evidence`] that pages are scored from. A
//!    [`finding`] has that for one language, and the [`answer`] merges the languages.
//! 4. Only a page that is [`shown`] has its text read, and is checked for its [`presence`] in other versions.

mod answer;
mod edition;
mod evidence;
mod finding;
mod inverted;
mod postings;
mod presence;
mod scope;
mod shown;
mod sought;
mod speller;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use self::answer::Answer;
use self::edition::Edition;
pub(crate) use self::edition::EditionCache;
use self::edition::Selection;
use self::speller::WholeSpeller;
use super::probe::Quality;
use super::typo::Corrector;
use super::{Filter, Refinements, Results, excludes, words};
use crate::error::Result;
use crate::language::Language;
use crate::ordinal::VersionId;
use crate::query::{Corpus, Scope};

/// Where and how a search looks.
struct Request<'a> {
    /// `None` for all.
    version: Option<VersionId>,
    filter: Filter<'a>,
    /// The ranks of the results to give.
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
        // A query that is refused costs no inverted index.
        let words = words::split(query, (!scope.exact).then_some(&self.folds), refinements.loose)?;
        let request = self.request(scope, refinements, wanted)?;
        let corrector = Corrector {
            speller: &WholeSpeller { corpus: self, request: &request },
            thresholds: &[Quality::default()],
            folds: &self.folds,
            exact: request.exact,
            loose: request.loose,
            is_all: request.version.is_none(),
            words: words.len(),
        };
        let (mut corrected, mut left) = (None::<String>, corrector.most_typos());
        loop {
            let asked = corrected.as_deref().unwrap_or(query);
            let answer = Answer::new(self, asked, &request)?;
            let better =
                if left > 0 { corrector.correction(asked, answer.verdict, &answer.rarest())? } else { None };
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
        for (index, language) in self.collection.languages().into_iter().enumerate() {
            if excludes(filter, language) {
                continue;
            }
            let mut own = Vec::new();
            for &selection in &selections[..1 + usize::from(version.is_none())] {
                own.push(match scope.path {
                    // One page is read sooner than an inverted index is made.
                    Some(_) => Arc::new(self.collection.edition(selection, language, pages.clone())?),
                    None => self.edition(selection, index, language)?,
                });
            }
            if own.iter().any(|edition| !edition.members.is_empty()) {
                editions.push((language, own));
            }
        }
        Ok(Request { version, filter, wanted, exact: scope.exact, loose, editions })
    }
}
