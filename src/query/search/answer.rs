//! One reading of a query in every language that is searched, and from that its pages, best first.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::finding::{FULL_LIST, Finding};
use super::marks::Shown;
use super::presence::{self, Run};
use super::rank::{Scored, Scorer};
use super::snippet::anchor_below;
use super::term::{Reading, Role};
use super::{Page, Request, Results, weights, words};
use crate::collection::{NoteKind, Spans, add_span};
use crate::error::Result;
use crate::query::Corpus;
use crate::succinct::sort_keys;

/// The place of the former pages among a finding's sources.
const FORMER: usize = 2;

pub(super) struct Answer<'a> {
    corpus: &'a Corpus,
    loose: bool,
    findings: Vec<Finding<'a>>,
    /// How many pages hold every word.
    pub(super) complete: usize,
    /// The fewest words that any page lacks.
    pub(super) fewest_missing: u16,
}

/// A page that has been scored: its finding, its source in that, and its place in the source.
struct Candidate {
    finding: usize,
    source: usize,
    place: usize,
    scored: Scored,
}

/// What decides a page's place before its score does.
enum Tier {
    Complete,
    /// See [`Finding::defers_former`].
    Deferred,
    Partial,
}

/// A page's place in the results. They sort by tier, then by score, then as they were found.
struct Standing(u64);

impl Standing {
    fn new(tier: Tier, score: f32, candidate: usize) -> Self {
        // A score is not negative, so its bits are in its order, and the highest is free.
        let merit = !score.abs().to_bits() << 1 >> 2;
        Self(u64::from((tier as u32) << 30 | merit) << 32 | candidate as u64)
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
            answer.complete += finding.complete();
            for tally in finding.tallies() {
                answer.fewest_missing = answer.fewest_missing.min(finding.counted - tally.held);
            }
            answer.findings.push(finding);
        }
        Ok(answer)
    }

    /// The words of the query that count in every language, the most rarely held first.
    pub(super) fn rarest(&self) -> Vec<(Range<usize>, f32)> {
        // A loose search takes a phrase at its word.
        let doubted = if self.loose { Role::Counted } else { Role::Required };
        let mut words: Vec<(Range<usize>, f32)> = Vec::new();
        for term in self.findings.first().map_or(&[][..], |finding| &finding.terms) {
            let mut spread = Some(0.0);
            for finding in &self.findings {
                let same = finding.terms.iter().find(|own| own.range == term.range && own.role == doubted);
                spread = spread.zip(same).map(|(sum, same)| sum + same.spread);
            }
            if let Some(spread) = spread {
                words.insert(words.partition_point(|other| other.1 <= spread), (term.range.clone(), spread));
            }
        }
        words
    }

    /// How many pages match, and the `wanted` ones among them.
    pub(super) fn results(mut self, wanted: Range<usize>) -> Result<Results> {
        let (mut candidates, mut order, mut results) = (Vec::new(), Vec::new(), Results::default());
        // A language that takes more of the query for function words is the one that it is in. In any
        // other, a page that lacks some words would be found for the `I` of an English question.
        let most = self.findings.iter().map(Finding::function_words).max();
        for (finding, own) in self.findings.iter_mut().enumerate() {
            let is_short = self.complete < if own.counted > 2 { FULL_LIST } else { 1 };
            own.narrow(is_short && Some(own.function_words()) == most)?;
            results.more |= own.defers_former && own.sources.len() <= FORMER;
            let mut scorer = Scorer::new(&own.terms, &own.sources[..FORMER.min(own.sources.len())]);
            for (source, evidence) in own.sources.iter().enumerate() {
                for (place, tally) in evidence.tallies.iter().enumerate().filter(|(_, tally)| tally.held > 0)
                {
                    let tier = match source {
                        _ if tally.held < own.counted => Tier::Partial,
                        FORMER if own.defers_former => Tier::Deferred,
                        _ => Tier::Complete,
                    };
                    let scored = scorer.score(evidence, place);
                    let score = scored.score * if source > 0 { weights::FORMER } else { 1.0 };
                    order.push(Standing::new(tier, score, candidates.len()).0);
                    candidates.push(Candidate { finding, source, place, scored });
                }
            }
        }
        sort_keys(&mut order);
        let mut runs = alloc::vec![Vec::new(); self.findings.len()];
        // For each page of the collection that is shown, its place among the results.
        let mut places = alloc::vec![0; self.corpus.collection.pages.len()];
        for &standing in order.iter().skip(wanted.start).take(wanted.len()) {
            let candidate = &candidates[Standing(standing).candidate()];
            let runs = &mut runs[candidate.finding];
            let page = self.page(candidate, runs);
            places[runs[runs.len() - 1].page as usize] = results.pages.len();
            results.pages.push(page);
        }
        for (finding, mut runs) in self.findings.iter().zip(runs) {
            // With one version there is nothing to find out.
            let has_history = self.corpus.collection.versions.len() > 1;
            for term in finding.terms.iter().filter(|term| has_history && term.role != Role::Function) {
                let needs = |page: u32| {
                    !results.pages[places[page as usize]].missing.iter().any(|word| word == term.bare)
                };
                runs = presence::holding(term, &runs, self.loose, &needs)?;
            }
            for run in runs {
                add_span(&mut results.pages[places[run.page as usize]].versions, (run.first, run.last));
            }
        }
        Ok(Results { total: order.len() as u32, ..results })
    }

    /// A result without its versions, whose page's stretches it appends to `runs`.
    fn page(
        &self,
        &Candidate { finding, source, place, ref scored }: &Candidate,
        runs: &mut Vec<Run<'a>>,
    ) -> Page {
        let Self { corpus, loose, .. } = *self;
        let (collection, Finding { terms, sources, .. }) = (&corpus.collection, &self.findings[finding]);
        let (evidence, member) = (&sources[source], &sources[source].edition.members[place]);
        let (page, stretch, version) = (member.page, &member.stretch, member.version);
        let shown = Shown { corpus, terms, evidence, member, best: evidence.best(place), loose };
        let url = collection.url(page, stretch, version);
        let (snippets, section) = shown.snippets(scored, &url);
        let above = &collection.headings_of(stretch)[..section as usize];
        Run::add_all(corpus, page, anchor_below(above), runs);
        let (mut missing, mut trail) = (Vec::new(), Vec::new());
        for (term, best) in terms.iter().zip(shown.best) {
            if term.role != Role::Function && best.0 == 0 {
                missing.push(String::from(term.bare));
            }
        }
        for note in collection.notes_of(page, version).filter(|note| note.kind == NoteKind::Trail) {
            for crumb in collection.strings.get(note.text).as_bytes().split(|&byte| byte == b'\n') {
                trail.push(corpus.decode(crumb.into()));
            }
        }
        Page {
            path: collection.path(page).into(),
            title: collection.shown_title(page, stretch),
            version: collection.versions[version].name.clone(),
            versions: Spans::new(),
            title_ranges: if loose {
                shown.ranges(collection.title_of(stretch).as_bytes())
            } else {
                Vec::new()
            },
            marks: if loose {
                shown.spellings(above.last().map_or(0, |heading| heading.start))
            } else {
                Vec::new()
            },
            trail,
            missing,
            snippets,
            url,
        }
    }
}
