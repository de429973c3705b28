//! One reading of a query in every language that is searched, and from that its pages, best first.

use alloc::vec::Vec;
use core::ops::Range;

use super::Request;
use super::finding::Finding;
use super::presence::{self, Run};
use super::shown::Shown;
use crate::collection::{NoteKind, Spans, add_span, anchor_below, crumbs};
use crate::error::Result;
use crate::query::Corpus;
use crate::query::search::marks::Marker;
use crate::query::search::rank::{Scored, Scorer, Size};
use crate::query::search::tally::{RankKey, Tier};
use crate::query::search::term::{Reading, Role};
use crate::query::search::typo::{self, Verdict};
use crate::query::search::{Page, Results, weights, words};
use crate::succinct::sort_keys;

/// The index of the former pages among a finding's sources.
const FORMER: usize = 2;

pub(super) struct Answer<'a> {
    corpus: &'a Corpus,
    loose: bool,
    findings: Vec<Finding<'a>>,
    pub(super) verdict: Verdict,
}

/// A page that has been scored: its finding, its source in that, and its index in the source.
struct Candidate {
    finding: usize,
    source: usize,
    index: usize,
    scored: Scored,
}

impl<'a> Answer<'a> {
    pub(super) fn new(corpus: &'a Corpus, query: &'a str, request: &Request<'a>) -> Result<Self> {
        let Request { exact, loose, .. } = *request;
        let words = words::split(query, (!exact).then_some(&corpus.folds), loose)?;
        let mut answer = Self {
            corpus,
            loose,
            findings: Vec::new(),
            verdict: Verdict { complete: 0, fewest_missing: Some(u16::MAX) },
        };
        for &(language, ref editions) in &request.editions {
            let finding = Finding::new(
                corpus,
                Reading { folds: &corpus.folds, query, exact, loose, language },
                &words,
                editions,
                request,
            )?;
            answer.verdict.complete += finding.complete();
            for tally in finding.tallies() {
                answer.verdict.fewest_missing =
                    answer.verdict.fewest_missing.min(Some(finding.full.held - tally.held));
            }
            answer.findings.push(finding);
        }
        Ok(answer)
    }

    /// The words that may have a typo.
    pub(super) fn rarest(&self) -> Vec<(Range<usize>, f32)> {
        typo::rarest(&self.findings.iter().map(|finding| &finding.terms[..]).collect::<Vec<_>>(), self.loose)
    }

    /// How many pages match, and the `wanted` ones among them.
    pub(super) fn results(mut self, wanted: Range<usize>) -> Result<Results> {
        let (mut candidates, mut order, mut results) = (Vec::new(), Vec::new(), Results::default());
        // A language that takes more of the query for function words is the one that it is in. In any
        // other, a page that lacks some words would be found for the `I` of an English question.
        let most = self.findings.iter().map(Finding::function_words).max();
        for (finding, own) in self.findings.iter_mut().enumerate() {
            let is_short = own.full.is_short(self.verdict.complete);
            own.narrow(is_short && Some(own.function_words()) == most)?;
            results.more |= own.defers_former && own.sources.len() <= FORMER;
            let mut all = Size::default();
            for evidence in own.sources.iter().take(FORMER) {
                all.pages += evidence.edition.members.len();
                all.sections += evidence.edition.section_count();
                all.len += evidence.edition.len as f32;
            }
            let mut scorer = Scorer::new(&own.terms, all);
            for (source, evidence) in own.sources.iter().enumerate() {
                for (index, tally) in evidence.tallies.iter().enumerate().filter(|(_, tally)| tally.held > 0)
                {
                    let tier = match source {
                        _ if tally.held < own.full.held => Tier::Partial,
                        FORMER if own.defers_former => Tier::Deferred,
                        _ => Tier::Complete,
                    };
                    let member = &evidence.edition.members[index];
                    let size = Size {
                        pages: 1,
                        sections: member.sections.len(),
                        len: (member.end - member.labels.end) as f32,
                    };
                    let scored = scorer.score(size, member.weight, &|visit| {
                        let postings = evidence.at(member.labels.start..member.end);
                        evidence.each_field(&self.corpus.collection, member, postings, &own.terms, visit)
                    });
                    let score = scored.score * if source > 0 { weights::FORMER } else { 1.0 };
                    order.push(RankKey::new(tier, score, candidates.len()).0);
                    candidates.push(Candidate { finding, source, index, scored });
                }
            }
        }
        sort_keys(&mut order);
        let mut runs = alloc::vec![Vec::new(); self.findings.len()];
        // For each page of the collection that is shown, its rank among the results.
        let mut ranks = alloc::vec![0; self.corpus.collection.pages.len()];
        for &rank_key in order.iter().skip(wanted.start).take(wanted.len()) {
            let candidate = &candidates[RankKey(rank_key).candidate()];
            let runs = &mut runs[candidate.finding];
            let page = self.page(candidate, runs);
            ranks[runs[runs.len() - 1].page as usize] = results.pages.len();
            results.pages.push(page);
        }
        for (finding, mut runs) in self.findings.iter().zip(runs) {
            // With one version there is nothing to find out.
            let has_history = self.corpus.collection.versions.len() > 1;
            for (term, matchers) in finding
                .terms
                .iter()
                .zip(&finding.matchers)
                .filter(|(term, _)| has_history && term.role != Role::Function)
            {
                let needs = |page: u32| {
                    !results.pages[ranks[page as usize]].missing.iter().any(|word| word == term.bare)
                };
                runs = presence::holding(term, matchers, &runs, self.loose, &needs)?;
            }
            for run in runs {
                add_span(&mut results.pages[ranks[run.page as usize]].versions, (run.first, run.last));
            }
        }
        Ok(Results { total: order.len() as u32, ..results })
    }

    /// A result without its versions, whose page's stretches it appends to `runs`.
    fn page(
        &self,
        &Candidate { finding, source, index, ref scored }: &Candidate,
        runs: &mut Vec<Run<'a>>,
    ) -> Page {
        let Self { corpus, loose, .. } = *self;
        let (collection, Finding { terms, sources, .. }) = (&corpus.collection, &self.findings[finding]);
        let (evidence, member) = (&sources[source], &sources[source].edition.members[index]);
        let (page, stretch, version) = (member.page, &member.stretch, member.version);
        let marker = Marker {
            terms,
            best: evidence.best(index),
            loose,
            content: collection.content,
            pages: evidence.tallies.len(),
        };
        let shown = Shown { corpus, marker, evidence, member };
        let url = collection.url(page, stretch, version);
        let (snippets, section) = shown.snippets(scored, &url);
        let above = &collection.headings_of(stretch)[..section as usize];
        Run::add_all(corpus, page, anchor_below(above), runs);
        let mut trail = Vec::new();
        for note in collection.notes_of(page, version).filter(|note| note.kind == NoteKind::Trail) {
            crumbs(collection.strings.get(note.text), &mut trail);
        }
        Page {
            path: collection.path(page).into(),
            title: collection.shown_title(page, stretch),
            version: collection.versions[version].name.clone(),
            versions: Spans::new(),
            title_ranges: if loose {
                shown.marker.ranges(collection.title_of(stretch).as_bytes())
            } else {
                Vec::new()
            },
            marks: if loose {
                shown.spellings(above.last().map_or(0, |heading| heading.start))
            } else {
                Vec::new()
            },
            trail,
            missing: shown.marker.missing(),
            snippets,
            url,
        }
    }
}
