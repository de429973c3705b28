//! The queries that deal in single occurrences: count, locate, history and offsets.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::matcher::{Match, Matcher};
use super::pattern::{self, Pattern};
use super::widen::widened;
use super::{Corpus, Scope};
use crate::collection::{Content, Spans};
use crate::engine::Cursor;
use crate::error::{Error, ErrorCode, Result};
use crate::limits;
use crate::ordinal::{Position, RevisionId};
use crate::succinct::{Pair, sort_keys};

/// One occurrence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Hit {
    /// Its page.
    pub path: String,
    /// The versions that hold its revision.
    pub versions: Spans,
    /// Where it starts in the page's text, in UTF-16 units.
    pub start: u32,
    /// Where it ends.
    pub end: u32,
}

/// Some of a pattern's occurrences.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Hits {
    /// How many there are in all.
    pub total: u64,
    /// Those asked for: by path, then oldest revision, then start.
    pub hits: Vec<Hit>,
}

/// The revisions that a query looks in.
pub(super) struct Selection {
    /// Ascending.
    pub(super) revisions: Vec<RevisionId>,
    pub(super) bytes: u64,
    pub(super) parts: Range<u32>,
}

impl Selection {
    pub(super) fn of(corpus: &Corpus, revisions: Vec<RevisionId>) -> Self {
        let part = |revision: Option<&RevisionId>| {
            revision.map_or(0, |&revision| corpus.collection.revisions[revision].part)
        };
        Self {
            bytes: revisions.iter().map(|&revision| u64::from(corpus.len_of(revision))).sum(),
            parts: part(revisions.first())..part(revisions.last()) + 1,
            revisions,
        }
    }

    /// Whether it has each revision.
    pub(super) fn flags(&self, corpus: &Corpus) -> Vec<bool> {
        let mut flags = alloc::vec![false; corpus.collection.revisions.len()];
        self.revisions.iter().for_each(|&revision| flags[revision] = true);
        flags
    }
}

impl Corpus {
    pub(super) fn select(&self, scope: Scope) -> Result<Selection> {
        let collection = &self.collection;
        let version = scope.version.map_or(Ok(None), |name| collection.version(name))?;
        let mut revisions = Vec::new();
        for page in self.pages(scope.path)? {
            if version.is_none() {
                revisions.extend(collection.pages[page as usize].revisions.iter());
            } else if let Some((stretch, _)) = collection.choose(page, version, &mut |_| true) {
                revisions.push(stretch.revision);
            }
        }
        Ok(Selection::of(self, revisions))
    }

    /// The number of matches in each revision. Only those in `selection` are sure to be counted.
    fn counts(&self, matcher: &Matcher, selection: &Selection) -> Result<Vec<u32>> {
        let mut counts = alloc::vec![0; self.collection.revisions.len()];
        if selection.bytes < matcher.scan_allowance() {
            for &revision in &selection.revisions {
                matcher.scan(revision, 0..u32::MAX, &mut |_| {
                    counts[revision] += 1;
                    ControlFlow::Continue(())
                });
            }
        } else {
            matcher.locate(selection.parts.clone(), &mut |found| counts[found.revision] += 1)?;
        }
        Ok(counts)
    }

    #[inline]
    pub(crate) fn count(&self, text: &str, scope: Scope) -> Result<u64> {
        if !scope.exact || scope.version.is_some() || scope.path.is_some() {
            return self.count_in(text, scope);
        }
        pattern::check(text.as_bytes())?;
        let counts =
            self.parts.iter().map(|part| part.locator.count(&Cursor::default(), text.as_bytes(), &mut 0));
        Ok(counts.map(u64::from).sum())
    }

    #[inline(never)]
    fn count_in(&self, text: &str, scope: Scope) -> Result<u64> {
        let matcher = Matcher::new(self, text, scope.exact)?;
        if scope.version.is_none() && scope.path.is_none() {
            return Ok(matcher.count);
        }
        let selection = self.select(scope)?;
        if selection.revisions.len() == self.collection.revisions.len() {
            return Ok(matcher.count);
        }
        let counts = self.counts(&matcher, &selection)?;
        Ok(selection.revisions.iter().map(|&revision| u64::from(counts[revision])).sum())
    }

    pub(crate) fn history(&self, text: &str, exact: bool, path: Option<&str>) -> Result<Vec<u64>> {
        let matcher = Matcher::new(self, text, exact)?;
        self.history_of(&self.counts(&matcher, &self.select(Scope { path, ..Scope::default() })?)?, path)
    }

    /// The count in each version, from the `counts` in each revision.
    pub(super) fn history_of(&self, counts: &[u32], path: Option<&str>) -> Result<Vec<u64>> {
        // First the change from each version to the next, then its running sum.
        let mut history = alloc::vec![0u64; self.collection.versions.len() + 1];
        for stretch in self.pages(path)?.flat_map(|page| self.collection.stretches_of(page)) {
            let (first, after) = (stretch.first, stretch.last + 1);
            let count = u64::from(counts[usize::from(stretch.revision)]);
            history[first] = history[first].wrapping_add(count);
            history[after] = history[after].wrapping_sub(count);
        }
        Ok(sum_changes(history))
    }

    pub(crate) fn offsets(&self, pattern: &[u8]) -> Result<Vec<u32>> {
        if self.collection.content == Content::Pages {
            return Err(not_raw());
        }
        pattern::check(pattern)?;
        let mut offsets = Vec::new();
        self.parts[0].locator.locate(pattern, &mut offsets)?;
        Ok(offsets.into_iter().map(|position| position.0).collect())
    }

    pub(crate) fn locate(&self, text: &str, scope: Scope, offset: usize, limit: usize) -> Result<Hits> {
        let matcher = Matcher::new(self, text, scope.exact)?;
        let selection = self.select(scope)?;
        let mut window = Window::new(offset, limit);
        let total = if selection.revisions.len() == self.collection.revisions.len() {
            let wanted = matcher.count.saturating_sub(window.skip).min(limit as u64);
            limits::within(wanted.min(u64::from(u32::MAX)) as usize, limits::HITS, HITS)?;
            // The total is known, so a frequent pattern's first hits need only the first few pages.
            let capped = |number: u64| number.min(u32::MAX.into());
            let expected =
                capped(selection.bytes / matcher.count.max(1)) * capped(window.skip.saturating_add(wanted));
            let scannable = expected < matcher.scan_allowance();
            if wanted > 0 && !(scannable && window.scan(&matcher, &selection, window.skip + wanted)) {
                window.locate(&matcher, &selection, window.skip + wanted)?;
            }
            matcher.count
        } else {
            if selection.bytes < matcher.scan_allowance() {
                window.scan(&matcher, &selection, u64::MAX);
            } else {
                window.locate(&matcher, &selection, u64::MAX)?;
            }
            window.seen
        };
        limits::within(window.matches.len(), limits::HITS, HITS)?;
        Ok(Hits { total, hits: self.hits(&window.matches, Some(&matcher.pattern))? })
    }

    /// With a `pattern`, each hit is widened to all that folding has matched.
    pub(super) fn hits(&self, matches: &[Match], pattern: Option<&Pattern>) -> Result<Vec<Hit>> {
        let mut hits = Vec::new();
        limits::reserve(&mut hits, matches.len())?;
        let mut budget = limits::Budget::new();
        let (mut last_page, mut spans, mut text) = (u32::MAX, Vec::new(), Vec::new());
        for group in matches.chunk_by(|a, b| a.revision == b.revision) {
            let revision = group[0].revision;
            let page = self.collection.revisions[revision].page;
            if page != last_page {
                (last_page, spans) = (page, self.collection.spans_of(page));
            }
            let path = self.collection.path(page);
            let versions = &spans[(revision - self.collection.pages[page as usize].revisions.start) as usize];
            budget.spend(4 * group.len() as u64 * (path.len() + size_of_val(&versions[..])) as u64)?;
            let read = &|range, text: &mut Vec<u8>| self.extract(revision, range, text);
            let (mut byte, mut start) = (0, 0u32);
            for &found in group {
                let mut shown = found.start..found.start + found.len;
                if let Some(pattern) = pattern {
                    shown = widened(shown, pattern, self.has_accents, read, &mut text);
                }
                start = start.wrapping_add(self.utf16_len(revision, byte..shown.start));
                byte = shown.start;
                let end = start.wrapping_add(self.utf16_len(revision, shown));
                hits.push(Hit { path: path.into(), versions: versions.clone(), start, end });
            }
        }
        Ok(hits)
    }
}

pub(crate) fn not_raw() -> Error {
    Error::new(ErrorCode::NotRaw, "byte offsets need an index built with --raw; use locate")
}

pub(crate) const HITS: &str = "hits in one call; page through them with offset and limit";

/// The count in each version, from the change before each and after the last.
pub(crate) fn sum_changes(mut history: Vec<u64>) -> Vec<u64> {
    history.pop();
    for version in 1..history.len() {
        history[version] = history[version].wrapping_add(history[version - 1]);
    }
    history
}

/// Takes matches in result order, and keeps those asked for.
pub(super) struct Window {
    skip: u64,
    limit: usize,
    seen: u64,
    pub(super) matches: Vec<Match>,
}

impl Window {
    pub(super) fn new(offset: usize, limit: usize) -> Self {
        Self { skip: offset as u64, limit, seen: 0, matches: Vec::new() }
    }

    /// Takes the matches of one part, in any order. Each key is a position and a length.
    pub(super) fn take_all(&mut self, corpus: &Corpus, part: u32, mut keys: Vec<Pair>) {
        sort_keys(&mut keys);
        for key in keys {
            let (revision, start) = corpus.revision_at(part as usize, Position(key.first()));
            self.take(Match { revision, start, len: key.second() });
        }
    }

    fn take(&mut self, found: Match) {
        // One too many is enough to refuse the call.
        if self.seen >= self.skip && self.matches.len() < self.limit.min(limits::HITS + 1) {
            self.matches.push(found);
        }
        self.seen += 1;
    }

    /// Scans until `enough` are seen or the selection ends. Gives up, and says so, once locating
    /// would have been as quick.
    fn scan(&mut self, matcher: &Matcher, selection: &Selection, enough: u64) -> bool {
        let mut scanned = 0;
        for &revision in &selection.revisions {
            if self.seen >= enough {
                break;
            }
            if scanned > matcher.scan_allowance() {
                self.seen = 0;
                self.matches.clear();
                return false;
            }
            scanned += matcher.scan(revision, 0..u32::MAX, &mut |found| {
                self.take(found);
                if self.seen < enough { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
        }
        true
    }

    /// Locates part by part, until `enough` are seen.
    fn locate(&mut self, matcher: &Matcher, selection: &Selection, enough: u64) -> Result<()> {
        let corpus = matcher.corpus;
        let selected = selection.flags(corpus);
        for part in selection.parts.clone() {
            if self.seen >= enough {
                break;
            }
            let in_part = matcher.spellings.iter().filter(|spelling| spelling.part == part);
            let mut keys: Vec<Pair> = Vec::new();
            limits::reserve(
                &mut keys,
                in_part.map(|spelling| spelling.count as usize).fold(0, usize::saturating_add),
            )?;
            matcher.locate(part..part + 1, &mut |found| {
                if selected[found.revision] {
                    let position = corpus.collection.revisions[found.revision].start + found.start;
                    keys.push(Pair::new(position.0, found.len));
                }
            })?;
            self.take_all(corpus, part, keys);
        }
        Ok(())
    }
}
