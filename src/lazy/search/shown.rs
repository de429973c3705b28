//! Reads what a result shows of its page, from one block for each snippet.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use super::finding::{Finding, Held};
use crate::collection::{Content, add_span, crumbs, with_anchor};
use crate::engine::utf16_len;
use crate::lazy::stored::{Layer, Record, Versions};
use crate::query::search::entry::Definition;
use crate::query::search::marks::{Marker, Spellings};
use crate::query::search::occurrence::Occurrence;
use crate::query::search::snippet::{MOST_SNIPPETS, Section};
use crate::query::search::term::Role;
use crate::{Page, Snippet, Spans};

/// The best part of a passage, and the spellings of a page, come from this many matches.
const MOST_PASSED: usize = 128;

struct Shown<'s> {
    finding: &'s Finding<'s>,
    held: &'s Held,
    marker: Marker<'s>,
    /// The page's record, from any of its blocks, and its spellings so far.
    seen: RefCell<(Option<&'s Record>, Spellings)>,
}

/// The result for a page, unless a block is lacking. `known` is the most that any stage has found of it.
pub(super) fn page(finding: &Finding, held: &Held, known: (&Finding, &Held), quick: bool) -> Option<Page> {
    let (head, loose, terms) = (&finding.request.lazy.head, finding.request.loose, &finding.terms[..]);
    let marker =
        Marker { terms, best: &held.best, loose, content: Content::Pages, pages: finding.edition.size.pages };
    let shown = Shown { finding, held, marker, seen: RefCell::default() };
    let scored = finding.score(held, &mut finding.scorer());
    let landing = shown.marker.landing(&scored, 1, &|visit| finding.each_field(held, visit));
    let most = if quick { 1 } else { MOST_SNIPPETS };
    let snippets = landing.snippets(&scored, most, &|section, shows_start| {
        // What stands in for a lacking one differs from the others, so that no further one is fetched.
        shown
            .snippet(section, shows_start)
            .unwrap_or_else(|| Snippet::blank(crate::error::decimal(section as usize)))
    });

    let (record, spellings) = shown.seen.take();
    let (record, state) = (record?, record?.states.at(held.version)?);
    let mut trail = Vec::new();
    if !state.trail.is_empty() {
        crumbs(&state.trail, &mut trail);
    }
    Some(Page {
        path: record.path.clone(),
        title: record.shown_title(state),
        url: record.url(state, head, held.version),
        version: head.versions[held.version].name.clone(),
        versions: versions(known.0, known.1),
        snippets,
        trail,
        missing: shown.marker.missing(),
        title_ranges: if loose { shown.marker.ranges(state.title.as_bytes()) } else { Vec::new() },
        marks: if loose { shown.marks(spellings) } else { Vec::new() },
    })
}

/// The versions in which a page holds the terms that it holds as it is shown.
fn versions(finding: &Finding, held: &Held) -> Spans {
    let mut common: Option<Versions> = None;
    for term in (0..held.best.len()).filter(|&term| held.best[term].share() > 0.0) {
        let mut own = Versions::default();
        for found in finding.matches(held.page) {
            if usize::from(found.term) == term && found.posting.layer.holds(finding.request.loose) {
                own.add(found.posting.span);
            }
        }
        common = Some(common.map(|common| common.intersect(&own)).unwrap_or(own));
    }
    let mut spans = Spans::new();
    common.unwrap_or_default().0.iter().for_each(|span| add_span(&mut spans, (span.first, span.last)));
    spans
}

impl Shown<'_> {
    /// The passage of a section that has the most of the query, or else its first.
    fn richest(&self, section: Range<u32>) -> u32 {
        let (mut richest, mut most) = (section.start, 0.0);
        for passage in section {
            let mut best = alloc::vec![0f32; self.finding.terms.len()];
            for own in self.finding.gathered.matches.within(passage..passage + 1) {
                let (posting, term) = (&own.posting, usize::from(own.term));
                if posting.layer.is_text()
                    && posting.span.has(self.held.version)
                    && self.finding.terms[term].role != Role::Function
                {
                    best[term] =
                        best[term].max(own.quality.share() + f32::from(posting.layer == Layer::Heading));
                }
            }
            let worth = best.iter().sum();
            if worth > most {
                (richest, most) = (passage, worth);
            }
        }
        richest
    }

    /// `section` is numbered as in [`Finding::each_field`].
    fn snippet(&self, section: u32, shows_start: bool) -> Option<Snippet> {
        let (lazy, version) = (self.finding.request.lazy, self.held.version);
        let head = &lazy.head;
        let line = &head.pages[self.held.page];
        let start = line.passages.start + section.saturating_sub(1);
        let section = start..head.section_end(start).max(start + 1);
        let (mut passage, mut text) =
            (if shows_start { start } else { self.richest(section.clone()) }, Vec::new());
        // The first passages of a long section may have only text of other versions.
        let (record, passages) = loop {
            let (record, passages) = lazy.passage(passage)?;
            passages[0].read(version, &mut text);
            if !text.is_empty() || passage + 1 == section.end {
                break (record, passages);
            }
            passage += 1;
        };
        let (frame, state) = (passages[0].frames.at(version)?, record.states.at(version)?);
        let heading = 0..frame.heading_len.min(text.len() as u32);
        let (body, words) = (heading.end..text.len() as u32, frame.words(&text));
        // Under a heading with no text of its own the next section's is shown, if it is in the same block.
        let end = passages[0].starts.at(version)?.wrapping_add(utf16_len(&text));
        for next in passages.iter().take((line.passages.end - passage) as usize).skip(1) {
            if body.len() < 2 && next.starts.at(version) == Some(&end) {
                next.read(version, &mut text);
            }
        }

        let read = &|range: Range<u32>| {
            text[text.len().min(range.start as usize)..text.len().min(range.end as usize)].to_vec()
        };
        let found = self.marker.found(&text[..body.end as usize]);
        let (in_heading, in_body) = found.split_at(found.partition_point(|own| own.start < heading.end));
        let runs = [in_heading, &in_body[..in_body.len().min(MOST_PASSED)]];
        let seen = &mut *self.seen.borrow_mut();
        seen.0 = Some(record);
        runs.iter().for_each(|run| seen.1.add(&self.marker, run, read));
        let each_run = &|range: Range<u32>, visit: &mut dyn FnMut(&[Occurrence])| {
            runs.iter()
                .filter(|run| run.first().is_some_and(|own| range.contains(&own.start)))
                .for_each(|run| visit(run));
        };
        let url = with_anchor(&record.url(state, head, version), &frame.anchor);
        let own = Section { heading, body, text_len: text.len() as u32, words, url, read, each_run };
        let mut snippet = self.marker.snippet(own, shows_start);
        snippet.cut_before |= passage > section.start;
        snippet.cut_after |= passage + 1 < section.end;
        Some(snippet)
    }

    /// Adds to the `spellings` of its snippets those that the inverted index has for the rest of the page.
    fn marks(&self, mut spellings: Spellings) -> Vec<String> {
        let finding = self.finding;
        let counts = |term: u8| finding.terms[usize::from(term)].role != Role::Function;
        let matches = finding.ranking(self.held).into_iter();
        for own in matches.filter(|own| own.posting.layer.is_text() && counts(own.term)).take(MOST_PASSED) {
            let found = Occurrence {
                start: 0,
                end: own.len.into(),
                term: own.term,
                quality: own.quality,
                definition: Definition::None,
            };
            spellings.add(&self.marker, &[found], &|_| {
                finding.gathered.matches.spellings[own.spelling as usize].clone()
            });
        }
        spellings.list
    }
}
