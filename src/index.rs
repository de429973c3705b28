//! The one type that users hold.

use alloc::string::String;
use alloc::vec::Vec;

use crate::collection::{Content, Spans, Version, unknown_page};
use crate::error::Result;
use crate::limits;
use crate::query::{Change, Corpus, Hits, Refinements, Results, Scope};
#[cfg(feature = "regex")]
use crate::regex::Regex;

/// An open index.
///
/// Text is stored in NFC and the reader has no Unicode tables, so give patterns in NFC too.
pub struct Index {
    pub(crate) corpus: Corpus,
    format: u32,
    bytes: u64,
}

/// A page of a version.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct PageEntry {
    /// Its path.
    pub path: String,
    /// Its title, or its path where it has none.
    pub title: String,
    /// Its address.
    pub url: String,
}

/// The measures of an index. Those of a split index are sums over its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Info {
    /// The format version.
    pub format: u32,
    /// The engine's name: that of the largest part, where they differ.
    pub engine: &'static str,
    /// Whether it was built from one raw file.
    pub raw: bool,
    /// Its size, with that of its part files.
    pub bytes: u64,
    /// The length of the indexed text, with separators and sentinels.
    pub n: u64,
    /// The number of runs in the BWT, which for the parse engine is that of its dictionary.
    pub r: u64,
    /// The number of phrases, for an LZ77 engine and the parse engine.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub z: Option<u64>,
    /// The number of arcs, for a CDAWG engine.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub e: Option<u64>,
    /// The paper's d, for the sparse engine: the greatest of any part.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub skip: Option<u32>,
    /// The number of independent parts.
    pub parts: u32,
    /// The number of versions.
    pub versions: u32,
    /// The number of pages in all versions.
    pub pages: u32,
    /// The number of distinct texts of those pages.
    pub revisions: u32,
}

impl Index {
    pub(crate) fn new(corpus: Corpus, format: u32, bytes: u64) -> Self {
        Self { corpus, format, bytes }
    }

    /// The versions, oldest first.
    pub fn versions(&self) -> &[Version] {
        &self.corpus.collection.versions
    }

    /// The version that a reader should see by default.
    pub fn latest(&self) -> &Version {
        &self.corpus.collection.versions[self.corpus.collection.latest]
    }

    /// The number of occurrences of `pattern`.
    pub fn count(&self, pattern: &str, scope: Scope) -> Result<u64> {
        self.corpus.count(pattern, scope)
    }

    /// Up to `limit` occurrences of `pattern`, after the first `offset`.
    pub fn locate(&self, pattern: &str, scope: Scope, offset: usize, limit: usize) -> Result<Hits> {
        self.corpus.locate(pattern, scope, offset, limit)
    }

    /// The number of occurrences of `pattern` in each version, or in one page of each.
    pub fn history(&self, pattern: &str, exact: bool, path: Option<&str>) -> Result<Vec<u64>> {
        self.corpus.history(pattern, exact, path)
    }

    /// [`Index::count`] for a regular expression in the syntax of the regex crate.
    ///
    /// As in grep, a match lies within one line, and matches do not overlap. Empty ones are not counted.
    /// Case is ignored unless the scope is exact, and nothing else is folded.
    #[cfg(feature = "regex")]
    pub fn count_regex(&self, pattern: &str, scope: Scope) -> Result<u64> {
        Ok(self.locate_regex(pattern, scope, 0, 0)?.total)
    }

    /// [`Index::locate`] for a regular expression.
    #[cfg(feature = "regex")]
    pub fn locate_regex(&self, pattern: &str, scope: Scope, offset: usize, limit: usize) -> Result<Hits> {
        self.corpus.grep_hits(&mut Regex::new(pattern, scope.exact)?, scope, offset, limit)
    }

    /// [`Index::history`] for a regular expression.
    #[cfg(feature = "regex")]
    pub fn history_regex(&self, pattern: &str, exact: bool, path: Option<&str>) -> Result<Vec<u64>> {
        self.corpus.grep_history(&mut Regex::new(pattern, exact)?, path)
    }

    /// What turns the version `from` into the version `to`, whichever is older, in order of paths.
    pub fn changes(&self, from: &str, to: &str) -> Result<Vec<Change>> {
        self.corpus.changes(from, to)
    }

    /// The byte offset of each exact occurrence of `pattern` in a raw file, in any order.
    pub fn offsets(&self, pattern: &[u8]) -> Result<Vec<u32>> {
        self.corpus.offsets(pattern)
    }

    /// Up to `limit` of the pages that hold every word of `query`, after the best `offset`.
    pub fn search(&self, query: &str, scope: Scope, offset: usize, limit: usize) -> Result<Results> {
        self.search_with(query, scope, Refinements::default(), offset, limit)
    }

    /// [`Index::search`], loose or filtered.
    pub fn search_with(
        &self,
        query: &str,
        scope: Scope,
        refinements: Refinements,
        offset: usize,
        limit: usize,
    ) -> Result<Results> {
        self.corpus.search(query, scope, refinements, offset..offset.saturating_add(limit))
    }

    /// Each key and value that a search can be filtered by, in order.
    pub fn filters(&self) -> Vec<(&str, &str)> {
        self.corpus.collection.filters()
    }

    /// A page's text in `version`, by default the latest. A raw file that is not UTF-8 reads as Latin-1.
    pub fn text(&self, path: &str, version: Option<&str>) -> Result<String> {
        Ok(self.corpus.collection.content.decode(self.bytes(path, version)?))
    }

    /// The stored bytes of [`Index::text`].
    pub fn bytes(&self, path: &str, version: Option<&str>) -> Result<Vec<u8>> {
        let collection = &self.corpus.collection;
        let version = self.corpus.version_or_latest(version)?;
        let Some((stretch, _)) = collection.choose(collection.page(path)?, version, &mut |_| true) else {
            return Err(unknown_page(path, Some(&collection.versions[version.unwrap_or_default()])));
        };
        let mut bytes = Vec::new();
        limits::reserve(&mut bytes, self.corpus.len_of(stretch.revision) as usize)?;
        self.corpus.extract(stretch.revision, 0..u32::MAX, &mut bytes);
        Ok(bytes)
    }

    /// The pages of `version`, by default the latest, in order of their paths.
    pub fn pages(&self, version: Option<&str>) -> Result<Vec<PageEntry>> {
        let collection = &self.corpus.collection;
        let version = self.corpus.version_or_latest(version)?;
        let mut pages = Vec::new();
        for page in self.corpus.pages(None)? {
            pages.extend(collection.choose(page, version, &mut |_| true).map(|(stretch, version)| {
                PageEntry {
                    path: collection.path(page).into(),
                    title: collection.shown_title(page, &stretch),
                    url: collection.url(page, &stretch, version),
                }
            }));
        }
        Ok(pages)
    }

    /// The versions that hold each revision of a page, oldest revision first.
    pub fn revisions(&self, path: &str) -> Result<Vec<Spans>> {
        Ok(self.corpus.collection.spans_of(self.corpus.collection.page(path)?))
    }

    /// The index's measures.
    pub fn info(&self) -> Info {
        let Corpus { collection, parts, .. } = &self.corpus;
        let mut info = Info {
            format: self.format,
            engine: parts
                .iter()
                .fold(
                    &parts[0],
                    |most, part| if part.locator.text_len() > most.locator.text_len() { part } else { most },
                )
                .engine
                .name(),
            raw: collection.content != Content::Pages,
            bytes: self.bytes,
            n: 0,
            r: 0,
            z: None,
            e: None,
            skip: None,
            parts: parts.len() as u32,
            versions: collection.versions.len() as u32,
            pages: collection.pages.len() as u32,
            revisions: collection.revisions.len() as u32,
        };
        for locator in parts.iter().map(|part| &part.locator) {
            let measures = locator.measures();
            let add = |sum: Option<u64>, own: Option<u32>| own.map(|own| sum.unwrap_or(0) + u64::from(own));
            info.n += u64::from(locator.text_len()) + 1;
            info.r += u64::from(measures.r);
            (info.z, info.e) = (add(info.z, measures.z), add(info.e, measures.e));
            info.skip = info.skip.max(measures.skip);
        }
        info
    }
}

impl core::fmt::Debug for Index {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Index").field(&self.info()).finish()
    }
}
