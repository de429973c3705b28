//! Lists the pages from the catalogue, and reads their text from the blocks.

use alloc::string::String;
use alloc::vec::Vec;

use super::stored::{Passage, Record, Span, Versioned};
use super::{Lazy, text_of};
use crate::collection::{add_span, unknown_page};
use crate::error::Result;
use crate::ordinal::VersionId;
use crate::succinct::{Pair, sort_keys};
use crate::{PageEntry, Spans};

/// The version to show a page from: the one that is `asked` for, or for all of them the `latest` if that has
/// the page, and else the last that does.
pub(super) fn shown_version<T: Default>(
    page: &Versioned<T>,
    asked: Option<VersionId>,
    latest: VersionId,
) -> Option<VersionId> {
    let wanted = asked.unwrap_or(latest);
    let otherwise = || page.0.last().filter(|_| asked.is_none()).map(|(span, _)| span.last);
    page.at(wanted).map(|_| wanted).or_else(otherwise)
}

/// The versions that hold each revision of a page, from the catalogue's record of it.
pub(super) fn revisions(record: &Record) -> Vec<Spans> {
    let mut revisions: Vec<Spans> = Vec::new();
    for (span, state) in &record.states.0 {
        if state.revision as usize == revisions.len() {
            revisions.push(Spans::new());
        }
        add_span(&mut revisions[state.revision as usize], (span.first, span.last));
    }
    revisions
}

/// Some passages of one page, with its record.
#[derive(Default)]
pub(super) struct Excerpt<'l> {
    pub(super) record: Option<&'l Record>,
    pub(super) passages: Vec<&'l Passage>,
}

impl<'l> Excerpt<'l> {
    /// Those of the `passages` that are there. The others are noted as lacking.
    pub(super) fn new(lazy: &'l Lazy, passages: impl Iterator<Item = u32>) -> Self {
        let mut excerpt = Self::default();
        for (record, own) in passages.filter_map(|passage| lazy.passage(passage)) {
            excerpt.record = Some(record);
            excerpt.passages.push(&own[0]);
        }
        excerpt
    }

    pub(super) fn of_page(lazy: &'l Lazy, page: usize) -> Self {
        Self::new(lazy, lazy.head.pages[page].passages.clone())
    }

    /// Those that `version` has, in the order of its text, each with the UTF-16 units before it.
    pub(super) fn in_order(&self, version: VersionId) -> impl Iterator<Item = (u32, &'l Passage)> {
        let mut order = Vec::new();
        for (index, passage) in self.passages.iter().enumerate() {
            order.extend(passage.starts.at(version).map(|&start| Pair::new(start, index as u32)));
        }
        sort_keys(&mut order);
        order.into_iter().map(|key| (key.first(), self.passages[key.second() as usize]))
    }

    pub(super) fn text(&self, version: VersionId) -> Vec<u8> {
        let mut text = Vec::new();
        self.in_order(version).for_each(|(_, passage)| passage.read(version, &mut text));
        text
    }

    /// The first versions of `span` in which all its text, titles and descriptions stay the same.
    pub(super) fn unchanged(&self, mut span: Span) -> Span {
        let mut end_by = |own: &Span| match own.intersect(span) {
            Some(common) if common.first == span.first => span = common,
            Some(common) => span.last = common.first - 1,
            None => {}
        };
        self.record.iter().flat_map(|record| &record.states.0).for_each(|own| end_by(&own.0));
        for passage in &self.passages {
            passage.starts.0.iter().for_each(|own| end_by(&own.0));
            passage.pieces.iter().chain(&passage.descriptions).for_each(|own| end_by(&own.0));
        }
        span
    }
}

impl Lazy {
    /// The number of the page at `path`.
    pub(super) fn page(&self, path: &str) -> Result<usize> {
        self.catalogue()?
            .binary_search_by(|own| own.path.as_str().cmp(path))
            .map_err(|_| unknown_page(path, None))
    }

    pub fn pages(&self, version: Option<&str>) -> Result<Vec<PageEntry>> {
        self.answer(|| {
            let (head, mut pages) = (&self.head, Vec::new());
            let asked = self.version(version, Some(head.latest))?;
            for record in self.catalogue()? {
                if let Some(version) = shown_version(&record.states, asked, head.latest)
                    && let Some(state) = record.states.at(version)
                {
                    let (path, url) = (record.path.clone(), record.url(state, head, version));
                    pages.push(PageEntry { path, title: record.shown_title(state), url });
                }
            }
            Ok(pages)
        })
    }

    pub fn revisions(&self, path: &str) -> Result<Vec<Spans>> {
        self.answer(|| Ok(revisions(&self.catalogue()?[self.page(path)?])))
    }

    pub fn text(&self, path: &str, version: Option<&str>) -> Result<String> {
        self.answer(|| {
            let head = &self.head;
            let (asked, page) = (self.version(version, Some(head.latest))?, self.page(path)?);
            let version = shown_version(&head.pages[page].classes, asked, head.latest);
            let version =
                version.ok_or_else(|| unknown_page(path, Some(&head.versions[asked.unwrap_or_default()])))?;
            Ok(text_of(Excerpt::of_page(self, page).text(version)))
        })
    }
}
