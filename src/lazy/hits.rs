//! The queries that deal in single occurrences: count, history and locate.
//!
//! The inverted index tells in which passages and versions the matches are. That is enough to count them. To
//! locate some, their passages are read. A query of one page reads that page instead.

use alloc::vec::Vec;
use core::ops::Range;

use super::Lazy;
use super::pages::{Excerpt, revisions};
use super::reach::Shards;
use super::stored::Span;
use super::strands::Tiles;
use crate::engine::utf16_len;
use crate::error::Result;
use crate::limits;
use crate::ordinal::VersionId;
use crate::query::pattern::{Pattern, first_char};
use crate::query::prefilter::Prefilter;
use crate::query::search::probe::{Probe, Test};
use crate::query::widen::{edge_of_run, widened};
use crate::query::{HITS, not_raw, sum_changes};
use crate::succinct::{Pair, sort_keys};
use crate::{Hit, Hits, Scope};

/// A scan tries the pattern afresh at each position, so a longer one is left to the whole index.
const LONGEST_SCANNED: usize = 4096;

/// How many matches start in a passage, in each of some versions.
#[derive(Clone, Copy)]
struct PassageCount {
    passage: u32,
    span: Span,
    count: u32,
}

/// A pattern, and the matches that it has in the pages that a query looks in.
struct Finder<'l> {
    lazy: &'l Lazy,
    probe: Probe<'l>,
    prefilter: Prefilter,
    /// In order of their passages.
    counted: Vec<PassageCount>,
}

impl<'l> Finder<'l> {
    fn new(lazy: &'l Lazy, text: &'l str, exact: bool) -> Result<Self> {
        let pattern = Pattern::new(text, (!exact).then_some(&lazy.folds))?;
        if text.len() > LONGEST_SCANNED || matches!(&pattern, Pattern::Folded(chars, _) if chars == &[' ']) {
            return Err(lazy.needs_whole());
        }
        let (prefilter, probe) =
            (Prefilter::of(&pattern), Probe::new(&lazy.folds, pattern, Test::Substring, text, 1.0));
        Ok(Self { lazy, probe, prefilter, counted: Vec::new() })
    }

    /// Visits every match that starts in `starts` of `text`, though they overlap.
    fn scan(&self, text: &[u8], mut starts: Range<usize>, visit: &mut dyn FnMut(Range<usize>)) {
        let pattern = &self.probe.pattern;
        let is_spaced = matches!(pattern, Pattern::Folded(chars, _) if chars[0] == ' ');
        while !starts.is_empty() {
            let start = self
                .prefilter
                .find(&text[starts.clone()])
                .map_or(starts.end - 1, |skipped| starts.start + skipped);
            starts.start = start + 1;
            let Some(end) = pattern.match_at(text, start) else { continue };
            // A run of white space makes one match, which starts at its last character.
            let second = (start + first_char(&text[start..]).map_or(0, char::len_utf8)) as u32;
            if !is_spaced
                || edge_of_run(second, true, &self.lazy.folds, &reader(text), &mut Vec::new()) == second
            {
                visit(start..end);
            }
        }
    }

    fn find(&mut self, path: Option<&str>) -> Result<()> {
        let (lazy, mut counted) = (self.lazy, Vec::new());
        if let Some(path) = path {
            let page = lazy.page(path)?;
            let (excerpt, passage) = (Excerpt::of_page(lazy, page), lazy.head.pages[page].passages.start);
            lazy.ready()?;
            for &(span, _) in &lazy.catalogue()?[page].states.0 {
                let (text, mut count) = (excerpt.text(span.first), 0);
                self.scan(&text, 0..text.len(), &mut |_| count += 1);
                self.counted.push(PassageCount { passage, span, count });
            }
            return Ok(());
        }
        let shards = Shards::all(lazy, &self.probe)?.get(lazy);
        lazy.ready()?;
        Tiles::new(lazy, &shards, &[&self.probe]).each_strand(
            &|posting| posting.layer.is_text(),
            &mut |strand| {
                let mut count = 0;
                self.scan(&strand.text, strand.starts(), &mut |found| {
                    count += u32::from(strand.owns(found.end))
                });
                if count > 0 {
                    counted.push(PassageCount {
                        passage: strand.tokens[0].0.id.passage(),
                        span: strand.span,
                        count,
                    });
                }
            },
        )?;
        let mut order: Vec<Pair> =
            (0..).zip(&counted).map(|(index, own)| Pair::new(own.passage, index)).collect();
        sort_keys(&mut order);
        self.counted = order.into_iter().map(|key| counted[key.second() as usize]).collect();
        Ok(())
    }

    /// Visits each page that has matches, with each of its revisions or else with the one `version`.
    fn each_revision(
        &self,
        version: Option<VersionId>,
        visit: &mut dyn FnMut(Revision) -> Result<()>,
    ) -> Result<()> {
        let (lazy, head) = (self.lazy, &self.lazy.head);
        for counted in self.counted.chunk_by(|a, b| head.page_of(a.passage) == head.page_of(b.passage)) {
            let page = head.page_of(counted[0].passage);
            let versions = match version {
                Some(version) => alloc::vec![version],
                None => {
                    revisions(&lazy.catalogue()?[page]).iter().map(|spans| VersionId(spans[0].0)).collect()
                }
            };
            for version in versions {
                let count =
                    counted.iter().filter(|own| own.span.has(version)).map(|own| u64::from(own.count)).sum();
                visit(Revision { page, version, count, counted })?;
            }
        }
        Ok(())
    }

    /// Where the matches in a revision are, in UTF-16 units. Without all its files it gives none.
    fn locate(&self, revision: &Revision, is_whole_page: bool) -> Vec<(u32, u32)> {
        let (lazy, version) = (self.lazy, revision.version);
        let mut passages: Vec<u32> =
            revision.counted.iter().filter(|own| own.span.has(version)).map(|own| own.passage).collect();
        passages.dedup();
        if is_whole_page {
            passages = lazy.head.pages[revision.page].passages.clone().collect();
        }
        let (excerpt, mut found) = (Excerpt::new(lazy, passages.iter().copied()), Vec::new());
        if excerpt.passages.len() < passages.len() {
            return found;
        }
        let mut texts = Vec::new();
        if is_whole_page {
            texts.push((0, excerpt.text(version)));
        }
        for (start, passage) in excerpt.in_order(version).filter(|_| !is_whole_page) {
            let mut text = Vec::new();
            passage.read(version, &mut text);
            texts.push((start, text));
        }
        for (mut start, text) in texts {
            let (mut byte, mut room) = (0, Vec::new());
            self.scan(&text, 0..text.len(), &mut |own| {
                let own = widened(
                    own.start as u32..own.end as u32,
                    &self.probe.pattern,
                    true,
                    &reader(&text),
                    &mut room,
                );
                start =
                    start.wrapping_add(utf16_len(&text[byte.min(own.start as usize)..own.start as usize]));
                byte = own.start as usize;
                found.push((start, start.wrapping_add(utf16_len(&text[byte..own.end as usize]))));
            });
        }
        // A match that runs from one passage into another is seen only in the whole page.
        if found.len() as u64 == revision.count || is_whole_page {
            found
        } else {
            self.locate(revision, true)
        }
    }
}

/// A text of a page, by one of its versions.
struct Revision<'f> {
    page: usize,
    version: VersionId,
    count: u64,
    /// The page's, in every version.
    counted: &'f [PassageCount],
}

fn reader(text: &[u8]) -> impl Fn(Range<u32>, &mut Vec<u8>) {
    move |range, out| {
        out.clear();
        out.extend_from_slice(
            &text[text.len().min(range.start as usize)..text.len().min(range.end as usize)],
        );
    }
}

impl Lazy {
    /// The matches in `scope`, and its version. The catalogue is asked for early, to come with the other files.
    fn finder<'l>(
        &'l self,
        pattern: &'l str,
        scope: Scope,
        needs_catalogue: bool,
    ) -> Result<(Finder<'l>, Option<VersionId>)> {
        let mut finder = Finder::new(self, pattern, scope.exact)?;
        let only = (self.head.versions.len() == 1).then_some(self.head.latest);
        let version = self.version(scope.version, None)?.or(only);
        if needs_catalogue || version.is_none() {
            _ = self.catalogue();
        }
        finder.find(scope.path).map(|()| (finder, version))
    }

    pub fn count(&self, pattern: &str, scope: Scope) -> Result<u64> {
        self.answer(|| {
            let ((finder, version), mut count) = (self.finder(pattern, scope, false)?, 0);
            finder.each_revision(version, &mut |revision| {
                count += revision.count;
                Ok(())
            })?;
            Ok(count)
        })
    }

    pub fn history(&self, pattern: &str, exact: bool, path: Option<&str>) -> Result<Vec<u64>> {
        self.answer(|| {
            let mut finder = Finder::new(self, pattern, exact)?;
            finder.find(path)?;
            let mut changes = alloc::vec![0u64; self.head.versions.len() + 1];
            for PassageCount { span, count, .. } in finder.counted {
                changes[span.first] = changes[span.first].wrapping_add(count.into());
                changes[span.last + 1] = changes[span.last + 1].wrapping_sub(count.into());
            }
            Ok(sum_changes(changes))
        })
    }

    /// An index of a raw file has no lazy form.
    pub fn offsets(&self, _pattern: &[u8]) -> Result<Vec<u32>> {
        Err(not_raw())
    }

    pub fn locate(&self, pattern: &str, scope: Scope, offset: usize, limit: usize) -> Result<Hits> {
        self.answer(|| {
            let (finder, version) = self.finder(pattern, scope, true)?;
            let (catalogue, mut budget) = (self.catalogue()?, limits::Budget::new());
            let (mut total, mut hits, wanted) =
                (0, Vec::new(), offset as u64..(offset as u64).saturating_add(limit as u64));
            // White space at an end of a match may reach into another passage.
            let is_whole_page = scope.path.is_some() || finder.probe.pattern.needs_context();
            finder.each_revision(version, &mut |revision| {
                let before = total;
                total += revision.count;
                let own = wanted.start.max(before)..wanted.end.min(total);
                if own.is_empty() {
                    return Ok(());
                }
                limits::within((own.end - wanted.start).min(u32::MAX.into()) as usize, limits::HITS, HITS)?;
                let record = &catalogue[revision.page];
                let number = record.states.at(revision.version).map_or(0, |state| state.revision as usize);
                let versions = revisions(record).into_iter().nth(number).unwrap_or_default();
                budget.spend(
                    4 * (own.end - own.start) * (record.path.len() + size_of_val(&versions[..])) as u64,
                )?;
                let found = finder.locate(&revision, is_whole_page).into_iter();
                for (start, end) in
                    found.take((own.end - before) as usize).skip((own.start - before) as usize)
                {
                    limits::push(
                        &mut hits,
                        Hit { path: record.path.clone(), versions: versions.clone(), start, end },
                    )?;
                }
                Ok(())
            })?;
            Ok(Hits { total, hits })
        })
    }
}
