//! Learns the template of each version from a sample of its pages, before any page is read for good.
//!
//! The sample is the pages whose paths have the lowest hashes. It is so spread over the whole site,
//! it depends on no other version, and versions that differ little share it. Only one sample is in
//! memory at a time, and only as hashes.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use xxhash_rust::xxh3::xxh3_64;

use super::plan::{Area, Content, Plan, Supply};
use super::read::{Reader, Sketch, Template, may_join_pages};
use super::report::{Progress, Stage};
use crate::Result;
use crate::build::Placement;

/// Enough to tell what most pages have from what a few have. Each is parsed twice.
const SAMPLE_PAGES: usize = 24;

/// How many files are tried for a sample. On some sites four in five are redirects or generated lists.
const CANDIDATES: usize = 128;

/// How many pages are tried as copies of the sample. A site has one or two.
const SUSPECTS: usize = 4;

/// Consecutive versions of one area that have the same candidates for their sample.
struct Span {
    area: Area,
    /// Its first version, and each later one in which some page changes.
    versions: Vec<u32>,
    /// Indices in the plan's contents, in order of their hashes.
    candidates: Vec<usize>,
    suspects: Vec<usize>,
}

/// For each area, the versions at which its template changes, in order.
type Templates = BTreeMap<Area, Vec<(u32, Rc<Template>)>>;

/// Gives each HTML page of the plan its template. Equal files in versions whose templates differ are
/// then listed once for each template.
pub(super) fn learn_templates(plan: &mut Plan, reader: &Reader, progress: Progress) -> Result<()> {
    let is_page = |content: &Content| reader.has_template(&content.file);
    let pages: Vec<usize> = (0..plan.contents.len()).filter(|&at| is_page(&plan.contents[at])).collect();
    let spans = spans(&plan.contents, &pages);
    let (contents, supply) = (&plan.contents, &mut *plan.supply);
    let (queue, queue_indices, sketches, noindex) = Default::default();
    let mut survey = Survey { contents, supply, reader, progress, queue, queue_indices, sketches, noindex };
    let templates = survey.templates(&spans, &pages)?;
    drop(survey);

    let mut contents = Vec::new();
    for content in std::mem::take(&mut plan.contents) {
        match templates.get(&content.area).filter(|_| is_page(&content)) {
            Some(changes) => contents.extend(split(content, changes)),
            None => contents.push(content),
        }
    }
    plan.contents = contents;
    plan.sort();
    Ok(())
}

/// Goes through the versions of each area, keeping its pages in order of their hashes.
fn spans(contents: &[Content], pages: &[usize]) -> Vec<Span> {
    let mut events = Vec::new();
    for &page in pages {
        let Content { area, placements, .. } = &contents[page];
        events.extend(
            placements
                .iter()
                .flat_map(|at| [(*area, at.first, true, page), (*area, at.last + 1, false, page)]),
        );
    }
    // At each version, pages go before others come.
    events.sort_unstable();
    let mut spans: Vec<Span> = Vec::new();
    let (mut present, mut suspects) = (BTreeSet::new(), BTreeSet::new());
    for changes in events.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        for &(_, _, comes, page) in changes {
            let path = &contents[page].path;
            let key = (xxh3_64(path.as_bytes()), page);
            for set in
                [Some(&mut present), may_join_pages(path).then_some(&mut suspects)].into_iter().flatten()
            {
                _ = if comes { set.insert(key) } else { set.remove(&key) };
            }
        }
        let lowest =
            |set: &BTreeSet<(u64, usize)>, most| set.iter().take(most).map(|&(_, page)| page).collect();
        let (area, first, ..) = changes[0];
        let (candidates, suspects): (Vec<_>, Vec<_>) =
            (lowest(&present, CANDIDATES), lowest(&suspects, SUSPECTS));
        match spans.last_mut() {
            _ if candidates.is_empty() => {}
            Some(last) if last.candidates == candidates && last.suspects == suspects => {
                last.versions.push(first)
            }
            _ => spans.push(Span { area, versions: vec![first], candidates, suspects }),
        }
    }
    spans
}

struct Survey<'a> {
    contents: &'a [Content],
    supply: &'a mut dyn Supply,
    reader: &'a Reader,
    progress: Progress<'a>,
    /// The bytes of every span's candidates in turn, and where each page first stands among them.
    queue: Vec<usize>,
    queue_indices: BTreeMap<usize, usize>,
    /// The pages in hand. `None` for a file that is no page.
    sketches: BTreeMap<usize, Option<Sketch>>,
    /// Whether each page that was counted has `noindex`.
    noindex: BTreeMap<usize, Option<bool>>,
}

impl Survey<'_> {
    fn templates(&mut self, spans: &[Span], pages: &[usize]) -> Result<Templates> {
        for &page in spans.iter().flat_map(|span| span.candidates.iter().chain(&span.suspects)) {
            self.queue_indices.entry(page).or_insert_with(|| {
                self.queue.push(self.contents[page].bytes);
                self.queue.len() - 1
            });
        }
        let mut templates = Templates::new();
        let (mut learned_from, mut learned) = (Default::default(), Template::default());
        for span in spans {
            self.sketches.retain(|page, _| span.candidates.contains(page) || span.suspects.contains(page));
            let chosen = (
                self.first_pages(&span.candidates, SAMPLE_PAGES)?,
                self.first_pages(&span.suspects, SUSPECTS)?,
            );
            let of = |pages: &[usize]| {
                pages.iter().filter_map(|page| self.sketches[page].as_ref()).collect::<Vec<_>>()
            };
            let sample = of(&chosen.0);
            if chosen != learned_from {
                learned = Template::learn(&sample, &of(&chosen.1));
            }
            // A sample that is the whole, or is far from half and half, needs no count of `noindex`.
            let hidden = sample.iter().filter(|page| page.is_noindex).count();
            let is_whole = sample.len() < SAMPLE_PAGES && span.candidates.len() < CANDIDATES;
            let is_close = !is_whole && 8 * hidden.min(sample.len() - hidden) > sample.len();
            learned_from = chosen;

            for &version in &span.versions[..if is_close { span.versions.len() } else { 1 }] {
                let mut template = learned.clone();
                if is_close {
                    template.drops_noindex = self.is_noindex_the_exception(span.area, version, pages)?;
                }
                // A few pages beside the versions are the exception, unless the whole site is private.
                if span.area == Area::Shared {
                    template.drops_noindex |=
                        templates.values().flatten().any(|(_, other)| other.drops_noindex);
                }
                let changes = templates.entry(span.area).or_default();
                if changes.last().is_none_or(|(_, last)| **last != template) {
                    changes.push((version, Rc::new(template)));
                }
            }
        }
        Ok(templates)
    }

    /// Sketches `files` in turn, and gives the first `most` that are pages.
    fn first_pages(&mut self, files: &[usize], most: usize) -> Result<Vec<usize>> {
        let mut pages = Vec::new();
        for &file in files {
            if pages.len() == most {
                break;
            }
            if let Entry::Vacant(entry) = self.sketches.entry(file) {
                let (Content { path, file: name, .. }, index) =
                    (&self.contents[file], self.queue_indices[&file]);
                (self.progress)(Stage::Comparing, index, self.queue.len());
                entry.insert(self.reader.sketch(path, name, &self.supply.load(&self.queue[index..])?));
            }
            pages.extend(self.sketches[&file].is_some().then_some(file));
        }
        Ok(pages)
    }

    /// Counts among all the pages of one version.
    fn is_noindex_the_exception(&mut self, area: Area, version: u32, pages: &[usize]) -> Result<bool> {
        let is_present = |content: &Content| {
            content.area == area
                && content.placements.iter().any(|at| (at.first..=at.last).contains(&version))
        };
        let present: Vec<usize> =
            pages.iter().copied().filter(|&page| is_present(&self.contents[page])).collect();
        let unknown: Vec<usize> =
            present.iter().copied().filter(|page| !self.noindex.contains_key(page)).collect();
        let queue: Vec<usize> = unknown.iter().map(|&page| self.contents[page].bytes).collect();
        for (done, page) in unknown.into_iter().enumerate() {
            let Content { path, file, .. } = &self.contents[page];
            let sketch = self.reader.sketch(path, file, &self.supply.load(&queue[done..])?);
            self.noindex.insert(page, sketch.map(|sketch| sketch.is_noindex));
        }
        let count = |wanted| present.iter().filter(|page| self.noindex[page] == Some(wanted)).count();
        Ok(count(true) <= count(false))
    }
}

/// The content once for each template that its versions have.
fn split(mut content: Content, changes: &[(u32, Rc<Template>)]) -> Vec<Content> {
    let mut pieces: Vec<Content> = Vec::new();
    for placement in std::mem::take(&mut content.placements) {
        let from = changes.partition_point(|&(first, _)| first <= placement.first).saturating_sub(1);
        for (at, (first, template)) in changes.iter().enumerate().skip(from) {
            if *first > placement.last {
                break;
            }
            let last = changes.get(at + 1).map_or(placement.last, |(next, _)| placement.last.min(next - 1));
            let known = pieces.iter().position(|piece| piece.template.as_ref() == Some(template));
            let piece = known.unwrap_or_else(|| {
                pieces.push(Content { template: Some(template.clone()), ..content.clone() });
                pieces.len() - 1
            });
            pieces[piece].placements.push(Placement {
                first: placement.first.max(*first),
                last,
                ..placement.clone()
            });
        }
    }
    pieces
}
