//! A version's template: what its pages share, and what is usual among them.
//!
//! A page alone cannot tell its site's name from its own, a menu from a list, or a private site
//! from one hidden page. A few pages side by side can. The template holds no text but a few names.

use std::collections::{BTreeMap, BTreeSet};

use super::head::page_name;
use super::layout::{Layout, Sample, tally};
use super::recognise::{Generators, RECOGNISER};
use super::title::SiteName;
use crate::ingest::skip::Skip;

/// What a page that joins others for printing is called. Its name only makes it worth a look.
const JOINED_NAMES: [&str; 12] = [
    "all",
    "book",
    "full",
    "print",
    "print_page",
    "printable",
    "single",
    "single-page",
    "singlepage",
    "one-page",
    "onepage",
    "complete",
];

/// So many passages are not shared by chance. A copy of a large site has more that were not sampled.
const MANY_PASSAGES: usize = 8;

/// What is kept of one page for learning.
pub(crate) struct Sketch {
    pub(super) path: String,
    pub(super) title: Option<String>,
    /// The title that it has when read alone.
    pub(super) title_alone: Option<String>,
    pub(super) language: String,
    pub(super) generators: Generators,
    pub(super) marks_content: bool,
    pub(crate) is_noindex: bool,
    pub(super) sample: Sample,
}

/// The default has learned nothing, and reads each page alone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Template {
    pub(super) site_name: SiteName,
    /// For the pages of each generator, or of none: a manual and its API reference look different.
    pub(super) layouts: BTreeMap<Option<usize>, Layout>,
    /// The generators that most pages show, which so made those that do not show it too.
    generators: Generators,
    /// Pages mark their content for Pagefind, which then leaves out those that do not.
    pub(super) marks_content: bool,
    /// `noindex` is the exception, and so means that a page is not for readers.
    pub(crate) drops_noindex: bool,
    /// The paths of the pages that join others.
    pub(super) copies: BTreeSet<String>,
}

/// Whether a page's name says that it could be a copy of other pages.
pub(crate) fn may_join_pages(path: &str) -> bool {
    JOINED_NAMES.contains(&page_name(path))
}

impl Template {
    /// Learns from a fair sample of a version's pages. Each of `suspects` is tried as a copy of them.
    pub(crate) fn learn(sketches: &[&Sketch], suspects: &[&Sketch]) -> Self {
        let most = |count: usize| 2 * count > sketches.len();
        let generators = tally(sketches.iter().map(|page| page.generators.iter().copied()));
        let mut template = Self {
            generators: generators.into_iter().filter(|&(_, count)| most(count)).map(|(at, _)| at).collect(),
            marks_content: sketches.iter().any(|page| page.marks_content),
            drops_noindex: !most(sketches.iter().filter(|page| page.is_noindex).count()),
            ..Self::default()
        };
        // A page that is published twice shares all its words with itself.
        let mut seen = BTreeSet::new();
        let pages: Vec<&Sketch> =
            sketches.iter().copied().filter(|page| seen.insert(page.sample.hash())).collect();
        let copies = suspects.iter().filter(|suspect| joins(suspect, &pages));
        template.copies = copies.map(|copy| copy.path.clone()).collect();

        let mut samples: BTreeMap<_, Vec<&Sample>> = BTreeMap::new();
        let mut titles: BTreeMap<_, Vec<&str>> = BTreeMap::new();
        for page in pages.iter().filter(|page| !template.copies.contains(&page.path)) {
            let maker = page.generators.first().copied();
            samples.entry(maker).or_default().push(&page.sample);
            titles.entry((maker, &page.language)).or_default().extend(page.title.as_deref());
        }
        titles.values().for_each(|titles| template.site_name.learn(titles));
        let names = pages.iter().filter_map(|page| page.title.as_deref().zip(page.title_alone.as_deref()));
        template.site_name.learn_stock_headings(names);
        template.layouts =
            samples.into_iter().map(|(maker, samples)| (maker, Layout::learn(&samples))).collect();
        template
    }

    /// Why the version's generator would have made a page at `path`. It then need not even be parsed.
    pub(crate) fn generated_at(&self, path: &str) -> Option<Skip> {
        if self.generators.is_empty() { None } else { RECOGNISER.generated_at(path, &self.generators) }
    }
}

/// Whether `suspect` holds nearly all of the passages that are peculiar to each of two or more pages,
/// and those are many or most of its own.
fn joins(suspect: &Sketch, pages: &[&Sketch]) -> bool {
    let held: BTreeSet<u64> = suspect.sample.passages().collect();
    let others = || pages.iter().filter(|page| page.path != suspect.path);
    let counts = tally(others().map(|page| page.sample.passages()));
    let held_of = |page: &&Sketch| {
        let own: Vec<u64> = page.sample.passages().filter(|passage| counts[passage] == 1).collect();
        Some(own.iter().filter(|passage| held.contains(passage)).count())
            .filter(|held| 5 * held > 4 * own.len())
    };
    let copied: Vec<usize> = others().filter_map(held_of).collect();
    let passages: usize = copied.iter().sum();
    copied.len() >= 2 && (passages >= MANY_PASSAGES || 2 * passages > held.len())
}
