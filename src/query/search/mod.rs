//! Search for people: the pages that hold every word, ranked, with snippets.
//!
//! The rarest words are located, which names the pages that can match and ranks them roughly. Pages
//! then leave a heap best first, and only those that reach its top are looked at closely. A word too
//! frequent to locate is scanned for in those pages alone, so `e` costs no more than a rare word.

mod rank;
mod snippet;
mod term;
mod typo;
mod words;

use alloc::collections::BinaryHeap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use self::rank::Sighting;
use self::term::Terms;
use super::{Corpus, Scope};
use crate::collection::{Spans, Stretch, add_span};
use crate::error::Result;
use crate::ordinal::VersionId;

/// The pages that a search found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Results {
    /// How many pages match: at least, with `more`.
    pub total: u32,
    /// Whether further pages may match. Only very frequent words set it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "core::ops::Not::not"))]
    pub more: bool,
    /// Those asked for, best first.
    pub pages: Vec<Page>,
    /// The query that was answered, where the one asked had no match and one typo.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub corrected: Option<String>,
}

/// A page that matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Page {
    /// Its path.
    pub path: String,
    /// Its title, or its path where it has none.
    pub title: String,
    /// Its address in `version`.
    pub url: String,
    /// The version that `url` and `snippets` come from.
    pub version: String,
    /// Every version in which it matches.
    pub versions: Spans,
    /// At least one passage, the best first.
    pub snippets: Vec<Snippet>,
}

/// A passage of a page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Snippet {
    /// A slice of the page's text.
    pub text: String,
    /// The matches in `text`, in UTF-16 units: ascending and apart.
    pub ranges: Vec<(u32, u32)>,
    /// The heading that it stands under.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub heading: Option<String>,
    /// The page's address, with the nearest anchor.
    pub url: String,
}

/// How many pages are looked at closely at a time. With frequent words the first so many are ranked
/// against each other, then the next.
const BATCH: usize = 16;
/// With this many pages or fewer left unchecked, they are checked, so that the total is exact.
const FEW_LEFT: usize = 48;
/// With more candidates, headings count only once a page is looked at closely.
const MOST_OUTLINED: usize = 2000;

/// Where a search looks, and which of its results are wanted.
struct Request {
    version: Option<VersionId>,
    pages: Range<u32>,
    wanted: Range<usize>,
}

/// A page that may match.
struct Candidate {
    page: u32,
    stretch: Stretch,
    version: VersionId,
    /// Each term's best match, once the page is known to match.
    sightings: Option<Vec<Option<Sighting>>>,
}

impl Corpus {
    pub(crate) fn search(&self, query: &str, scope: Scope, offset: usize, limit: usize) -> Result<Results> {
        let words = words::split(query, self, scope.exact)?;
        let version = self.version_or_latest(scope.version)?;
        let request =
            Request { version, pages: self.pages(scope.path)?, wanted: offset..offset.saturating_add(limit) };
        let results = self.answer(query, scope.exact, &request)?;
        if results.total > 0 {
            return Ok(results);
        }
        for corrected in typo::corrections(self, query, &words, scope.exact)? {
            let results = self.answer(&corrected, scope.exact, &request)?;
            if results.total > 0 {
                return Ok(Results { corrected: Some(corrected), ..results });
            }
        }
        Ok(results)
    }

    fn answer(&self, query: &str, exact: bool, request: &Request) -> Result<Results> {
        let mut terms = Terms::new(self, query, exact)?;
        let mut candidates = Vec::new();
        for page in request.pages.clone() {
            let chosen =
                self.collection.choose(page, request.version, &mut |stretch| terms.may_match(stretch));
            candidates.extend(chosen.map(|(stretch, version)| Candidate {
                page,
                stretch,
                version,
                sightings: None,
            }));
        }
        // The high half is the score, and the low half sends ties to the earlier path.
        let key = |score: f32, place: usize| u64::from(score.to_bits()) << 32 | u64::from(!(place as u32));
        let place_of = |key: u64| !(key as u32) as usize;
        let outlined = candidates.len() <= MOST_OUTLINED;
        let (mut rough, mut close) = (BinaryHeap::new(), BinaryHeap::new());
        for (place, candidate) in candidates.iter().enumerate() {
            rough.push(key(rank::estimate(&terms, &candidate.stretch, outlined), place));
        }

        let mut results = Results::default();
        let mut ranked = 0;
        // At least one page is ranked, so that an empty total means no match.
        while ranked < request.wanted.end.max(1) {
            if rough.peek() > close.peek() {
                for place in core::iter::from_fn(|| rough.pop()).take(BATCH).map(place_of) {
                    let candidate = &mut candidates[place];
                    if let Some(chosen) = terms.choose(candidate.page, request.version)? {
                        (candidate.stretch, candidate.version) = chosen;
                        let (score, sightings) = rank::score(&mut terms, &candidate.stretch);
                        candidate.sightings = Some(sightings);
                        close.push(key(score, place));
                    }
                }
                continue;
            }
            let Some(best) = close.pop() else { break };
            if request.wanted.contains(&ranked) {
                results.pages.push(self.page_of(&mut terms, &candidates[place_of(best)])?);
            }
            ranked += 1;
        }

        let mut total = ranked + close.len();
        if terms.all_located() {
            total += rough.len();
        } else if rough.len() <= FEW_LEFT {
            for key in rough {
                total +=
                    usize::from(terms.choose(candidates[place_of(key)].page, request.version)?.is_some());
            }
        } else {
            results.more = true;
        }
        Ok(Results { total: total as u32, ..results })
    }

    fn page_of(&self, terms: &mut Terms, candidate: &Candidate) -> Result<Page> {
        let (collection, &Candidate { page, stretch, version, .. }) = (&self.collection, candidate);
        let mut versions = Spans::new();
        for other in collection.stretches_of(page) {
            if terms.matches(other)? {
                add_span(&mut versions, other);
            }
        }
        let url = collection.url(page, &stretch, version);
        Ok(Page {
            path: collection.path(page).into(),
            title: collection.shown_title(page, &stretch),
            version: collection.versions[version].name.clone(),
            versions,
            snippets: snippet::snippets(
                terms,
                &stretch,
                candidate.sightings.as_deref().unwrap_or_default(),
                &url,
            ),
            url,
        })
    }
}
