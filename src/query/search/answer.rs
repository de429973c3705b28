//! One reading of a query in every language that is searched, and from that its pages, best first.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::evidence::Occurrence;
use super::finding::Finding;
use super::marks::Marker;
use super::presence::{self, Run};
use super::rank::Scorer;
use super::snippet::Cutter;
use super::term::{Reading, Role};
use super::{Page, Request, words};
use crate::collection::{NoteKind, Spans, add_span};
use crate::error::Result;
use crate::query::Corpus;
use crate::succinct::sort_keys;

/// With fewer pages that hold every word, a query of three words or more gets those that lack some.
const FULL_LIST: usize = 10;

pub(super) struct Answer<'a> {
    corpus: &'a Corpus,
    loose: bool,
    findings: Vec<Finding<'a>>,
    /// How many pages hold every word.
    pub(super) complete: usize,
    /// The fewest words that any page lacks.
    pub(super) fewest_missing: u16,
}

/// Where a ranked page is: its finding, its source in that, and its place in the source.
type Candidate = (usize, (usize, usize));

/// A page's place in the results. They sort with complete pages first, then by score, then as found.
struct Standing(u64);

impl Standing {
    fn new(is_complete: bool, score: f32, candidate: usize) -> Self {
        // A score is not negative, so its sign's bit is free and its bits are in its order.
        let merit = u32::from(is_complete) << 31 | score.abs().to_bits();
        Self(u64::from(!merit) << 32 | candidate as u64)
    }

    fn candidate(&self) -> usize {
        self.0 as u32 as usize
    }
}

impl<'a> Answer<'a> {
    pub(super) fn new(corpus: &'a Corpus, query: &'a str, request: &Request<'a>) -> Result<Self> {
        let Request { exact, loose, .. } = *request;
        let words = words::split(query, (!exact).then_some(&corpus.folds), loose)?;
        let mut answer = Self { corpus, loose, findings: Vec::new(), complete: 0, fewest_missing: u16::MAX };
        for &(language, ref editions) in &request.editions {
            let finding =
                Finding::new(Reading { corpus, query, exact, loose, language }, &words, editions, request)?;
            for tally in finding.sources.iter().flat_map(|source| &source.evidence.tallies) {
                answer.complete += usize::from(tally.held == finding.counted);
                answer.fewest_missing = answer.fewest_missing.min(finding.counted - tally.held);
            }
            answer.findings.push(finding);
        }
        Ok(answer)
    }

    /// The words of the query that count in every language, the most rarely held first.
    pub(super) fn rarest(&self) -> Vec<(Range<usize>, f32)> {
        let mut words: Vec<(Range<usize>, f32)> = Vec::new();
        for term in self.findings.first().map_or(&[][..], |finding| &finding.terms) {
            let mut spread = Some(0.0);
            for finding in &self.findings {
                let same =
                    finding.terms.iter().find(|own| own.range == term.range && own.role != Role::Function);
                spread = spread.zip(same).map(|(sum, same)| sum + same.spread);
            }
            if let Some(spread) = spread {
                words.insert(words.partition_point(|other| other.1 <= spread), (term.range.clone(), spread));
            }
        }
        words
    }

    /// How many pages match, and the `wanted` ones among them.
    pub(super) fn pages(mut self, wanted: Range<usize>) -> Result<(usize, Vec<Page>)> {
        let (mut candidates, mut order, mut occurrences) = (Vec::new(), Vec::new(), Vec::new());
        for (language, finding) in self.findings.iter_mut().enumerate() {
            finding.narrow(self.complete < if finding.counted > 2 { FULL_LIST } else { 1 })?;
            let mut scorer = Scorer::new(&finding.terms, finding.averages);
            for (source, own) in finding.sources.iter().enumerate() {
                for (place, tally) in
                    own.evidence.tallies.iter().enumerate().filter(|(_, tally)| tally.held > 0)
                {
                    let score = finding.score((source, place), &mut scorer, &mut occurrences);
                    order.push(Standing::new(tally.held == finding.counted, score, candidates.len()).0);
                    candidates.push((language, (source, place)));
                }
            }
        }
        sort_keys(&mut order);
        let (mut pages, mut shown) = (Vec::new(), Vec::new());
        for &standing in order.iter().skip(wanted.start).take(wanted.len()) {
            let candidate = candidates[Standing(standing).candidate()];
            let (page, found) = self.page(candidate, &mut occurrences);
            shown.push((candidate.0, page));
            pages.push(found);
        }
        self.add_versions(&shown, &mut pages)?;
        Ok((order.len(), pages))
    }

    /// A result without its versions, and the place of its page in the collection.
    fn page(&self, (language, at): Candidate, occurrences: &mut Vec<Occurrence>) -> (u32, Page) {
        let Self { corpus, loose, .. } = *self;
        let (collection, finding) = (&corpus.collection, &self.findings[language]);
        let member = &finding.sources[at.0].edition.members[at.1];
        let (page, stretch, version, terms) =
            (member.page, &member.stretch, member.version, &finding.terms[..]);
        let mut scorer = Scorer::new(terms, finding.averages);
        finding.score(at, &mut scorer, occurrences);

        let (marker, url) =
            (&Marker::new(corpus, terms, occurrences, loose), collection.url(page, stretch, version));
        let cutter = Cutter { marker, terms, stretch, occurrences, url: &url, loose };
        let (snippets, start) = cutter.snippets(&mut scorer.sections);
        let (mut missing, mut trail) = (Vec::new(), Vec::new());
        for (term, best) in terms.iter().zip(&marker.best) {
            if term.role != Role::Function && best.0 == 0 {
                missing.push(String::from(term.bare));
            }
        }
        for note in collection.notes_of(page, version).filter(|note| note.kind == NoteKind::Trail) {
            collection.strings.get(note.text).split('\n').for_each(|crumb| trail.push(String::from(crumb)));
        }
        let found = Page {
            path: collection.path(page).into(),
            title: collection.shown_title(page, stretch),
            version: collection.versions[version].name.clone(),
            versions: Spans::new(),
            title_ranges: if loose {
                marker.ranges(collection.title_of(stretch).as_bytes())
            } else {
                Vec::new()
            },
            marks: if loose { marker.spellings(stretch, occurrences, start) } else { Vec::new() },
            trail,
            missing,
            snippets,
            url,
        };
        (page, found)
    }

    /// Gives the `pages` their versions. `shown` has the finding of each, and its place in the collection.
    fn add_versions(&self, shown: &[(usize, u32)], pages: &mut [Page]) -> Result<()> {
        let mut places = alloc::vec![0; self.corpus.collection.pages.len()];
        for (language, finding) in self.findings.iter().enumerate() {
            let mut runs = Vec::new();
            for (place, &(_, page)) in shown.iter().enumerate().filter(|(_, own)| own.0 == language) {
                places[page as usize] = place;
                Run::add_all(self.corpus, page, &mut runs);
            }
            for term in finding.terms.iter().filter(|term| term.role != Role::Function) {
                // With one version there is nothing to find out.
                let needs = |page: u32| {
                    self.corpus.collection.versions.len() > 1
                        && !pages[places[page as usize]].missing.iter().any(|word| word == term.bare)
                };
                runs = presence::holding(term, &runs, self.loose, &needs)?;
            }
            for run in runs {
                add_span(&mut pages[places[run.page as usize]].versions, (run.first, run.last));
            }
        }
        Ok(())
    }
}
