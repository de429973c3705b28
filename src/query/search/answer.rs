//! One reading of a query, in every language that is searched: from its terms to its pages, best first.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::edition::{Edition, Kind};
use super::evidence::{self, Evidence, Occurrence, Tally};
use super::marks::Marker;
use super::presence::{Trace, versions_holding};
use super::rank::{self, Averages, Scorer};
use super::snippet::Cutter;
use super::term::{Reading, Role, Term};
use super::words::Word;
use super::{Page, Request, weights};
use crate::collection::{NoteKind, Spans, add_span};
use crate::error::Result;
use crate::language::Language;
use crate::query::Corpus;
use crate::succinct::sort_keys;

/// With fewer pages that hold every word, a query of three words or more gets those that lack some.
const FULL_LIST: usize = 10;
/// How many strings are looked up, in all, to cut a query that has no spaces.
const MOST_LOOKED_UP: u32 = 400;

/// What the pages of one language hold of the query.
struct Finding<'a> {
    edition: &'a Edition,
    terms: Vec<Term<'a>>,
    /// What a page's tally is if it holds every term.
    whole: Tally,
    evidence: Evidence,
    /// Where every version is searched, the pages that held every term only in other versions.
    former: Option<(Edition, Evidence)>,
    /// For each page of `edition`, whether it passes the filter, and is not among the former.
    is_open: Vec<bool>,
}

pub(super) struct Answer<'a> {
    corpus: &'a Corpus,
    loose: bool,
    findings: Vec<Finding<'a>>,
    /// How many pages hold every word.
    pub(super) complete: usize,
    /// The fewest words that any page lacks.
    pub(super) fewest_missing: u16,
}

/// Where a ranked page is.
#[derive(Clone, Copy)]
struct Candidate {
    finding: usize,
    is_former: bool,
    member: usize,
}

impl<'a> Finding<'a> {
    fn new(reading: Reading<'a>, words: &[Word], edition: &'a Edition, request: &Request) -> Result<Self> {
        let (corpus, mut looked_up) = (reading.corpus, 0);
        let mut terms = reading.terms(words, &mut |text| {
            looked_up += 1;
            if looked_up > MOST_LOOKED_UP {
                return Ok(1);
            }
            let (mut pages, mut last) = (0, usize::MAX);
            evidence::each_match(edition, &mut reading.substring(text)?, &mut |page, _, _, kind| {
                pages += u32::from(kind != Kind::Link && core::mem::replace(&mut last, page) != page);
            })?;
            Ok(pages)
        })?;
        let count = |role: Role| terms.iter().filter(|term| term.role == role).count() as u16;
        let required = count(Role::Required);
        let whole = Tally { held: required + count(Role::Counted), required, is_relevant: true };
        let evidence = Evidence::gather(edition, &mut terms, request.loose)?;
        let is_open = |page: u32, version| corpus.collection.passes(page, version, request.filter);
        let is_open = edition.members.iter().map(|member| is_open(member.page, member.version)).collect();
        let mut finding = Self { edition, terms, whole, evidence, former: None, is_open };
        if request.version.is_none() {
            finding.add_former(corpus, request)?;
        }
        Ok(finding)
    }

    fn add_former(&mut self, corpus: &Corpus, request: &Request) -> Result<()> {
        let (collection, mut pages) = (&corpus.collection, Vec::new());
        // The rarest term goes first, since it rules out the most.
        let mut traced: Vec<Trace> = Vec::new();
        let count = |place: usize| self.terms[place].probes[0].matcher.count;
        for term in (0..self.terms.len()).filter(|&place| self.terms[place].role != Role::Function) {
            traced.insert(
                traced.partition_point(|other| count(other.term) <= count(term)),
                Trace { term, ..Trace::default() },
            );
        }
        for page in request.pages.clone() {
            let member = self.edition.members.binary_search_by_key(&page, |member| member.page).ok();
            if member.is_some_and(|place| {
                self.is_open[place] && self.evidence.tallies[place].held == self.whole.held
            }) {
                continue;
            }
            for stretch in collection.stretches_of(page).iter().rev() {
                let is_wanted = |version| {
                    collection.language_of(page, version) == self.edition.language
                        && collection.passes(page, version, request.filter)
                };
                if !is_wanted(stretch.last) {
                    continue;
                }
                let runs =
                    versions_holding(corpus, (page, stretch), &mut self.terms, &mut traced, request.loose)?;
                if let Some(version) = runs.iter().map(|run| run.1).max() {
                    pages.push((page, *stretch, version));
                    member.into_iter().for_each(|place| self.is_open[place] = false);
                    break;
                }
            }
        }
        let former = Edition::new(collection, &pages)?;
        let evidence = Evidence::gather(&former, &mut self.terms, request.loose)?;
        self.former = Some((former, evidence));
        Ok(())
    }

    fn open_tallies(&self) -> impl Iterator<Item = &Tally> {
        let own = self
            .evidence
            .tallies
            .iter()
            .zip(&self.is_open)
            .filter_map(|(tally, is_open)| is_open.then_some(tally));
        own.chain(self.former.iter().flat_map(|(_, evidence)| &evidence.tallies))
    }

    fn side(&self, is_former: bool) -> (&Edition, &Evidence) {
        match &self.former {
            Some((edition, evidence)) if is_former => (edition, evidence),
            _ => (self.edition, &self.evidence),
        }
    }

    fn averages(&self) -> Averages {
        let (edition, _) = self.side(self.edition.members.is_empty());
        let len = edition.len as f32;
        Averages {
            page_len: len / edition.members.len() as f32,
            section_len: len / edition.section_count() as f32,
        }
    }

    /// Scores a page, and leaves its matches in `occurrences`.
    fn score(
        &self,
        corpus: &Corpus,
        at: Candidate,
        scorer: &mut Scorer,
        occurrences: &mut Vec<Occurrence>,
    ) -> f32 {
        let (edition, evidence) = self.side(at.is_former);
        let member = &edition.members[at.member];
        evidence.in_page(corpus, edition, at.member, &self.terms, occurrences);
        if self.terms.len() > usize::from(self.whole.held) {
            rank::drop_stray_function_words(&self.terms, occurrences);
        }
        let headings = corpus.collection.headings_of(&member.stretch).len();
        let score = scorer.score(occurrences, corpus.len_of(member.stretch.revision), headings);
        score * member.weight * if at.is_former { weights::FORMER } else { 1.0 }
    }
}

impl<'a> Answer<'a> {
    pub(super) fn new(
        corpus: &'a Corpus,
        query: &'a str,
        editions: &[&'a Edition],
        request: &Request,
    ) -> Result<Self> {
        let Request { exact, loose, .. } = *request;
        let words = super::words::split(query, (!exact).then_some(&corpus.folds), loose)?;
        let mut answer = Self { corpus, loose, findings: Vec::new(), complete: 0, fewest_missing: u16::MAX };
        for edition in editions {
            let reading = Reading { corpus, query, exact, loose, language: Language(&edition.language) };
            let finding = Finding::new(reading, &words, edition, request)?;
            for tally in finding.open_tallies() {
                answer.complete += usize::from(tally.held == finding.whole.held);
                answer.fewest_missing = answer.fewest_missing.min(finding.whole.held - tally.held);
            }
            answer.findings.push(finding);
        }
        Ok(answer)
    }

    /// The words of the query that count in every language, each with how widely it is spread.
    pub(super) fn spreads(&self) -> Vec<(Range<usize>, f32)> {
        let mut spreads = Vec::new();
        for term in self.findings.first().iter().flat_map(|finding| &finding.terms) {
            let mut spread = Some(0.0);
            for finding in &self.findings {
                let same = finding
                    .terms
                    .iter()
                    .find(|other| other.range == term.range && other.role != Role::Function);
                spread = spread.zip(same).map(|(sum, same)| sum + same.spread);
            }
            spreads.extend(spread.map(|spread| (term.range.clone(), spread)));
        }
        spreads
    }

    /// How many pages match, and the `wanted` ones among them.
    pub(super) fn pages(mut self, wanted: Range<usize>) -> Result<(usize, Vec<Page>)> {
        let (mut candidates, mut order, mut occurrences) = (Vec::new(), Vec::new(), Vec::new());
        for (place, finding) in self.findings.iter_mut().enumerate() {
            let Finding { edition, terms, whole, evidence, former, is_open } = finding;
            let takes_partial = self.complete < if whole.held > 2 { FULL_LIST } else { 1 };
            for (is_open, tally) in is_open.iter_mut().zip(&evidence.tallies) {
                *is_open &= tally.held == whole.held
                    || takes_partial && tally.required == whole.required && tally.is_relevant;
            }
            evidence.narrow(edition, terms, is_open)?;
            let mut pages = edition.members.len();
            if let Some((edition, evidence)) = former {
                evidence.narrow(edition, terms, &alloc::vec![true; edition.members.len()])?;
                pages += edition.members.len();
            }
            rank::weigh(terms, pages);

            let (current, mut scorer) =
                (finding.is_open.len(), Scorer::new(&finding.terms, finding.averages()));
            for member in (0..pages).filter(|&member| finding.is_open.get(member) != Some(&false)) {
                let at = Candidate {
                    finding: place,
                    is_former: member >= current,
                    member: member.checked_sub(current).unwrap_or(member),
                };
                let score = finding.score(self.corpus, at, &mut scorer, &mut occurrences);
                let is_complete = finding.side(at.is_former).1.tallies[at.member].held == finding.whole.held;
                order.push(Standing::new(is_complete, score, candidates.len()).0);
                candidates.push(at);
            }
        }
        sort_keys(&mut order);
        let mut pages = Vec::new();
        for &standing in order.iter().skip(wanted.start).take(wanted.len()) {
            pages.push(self.page(candidates[Standing(standing).candidate()], &mut occurrences)?);
        }
        Ok((order.len(), pages))
    }

    fn page(&mut self, at: Candidate, occurrences: &mut Vec<Occurrence>) -> Result<Page> {
        let Self { corpus, loose, .. } = *self;
        let (collection, finding) = (&corpus.collection, &self.findings[at.finding]);
        let member = &finding.side(at.is_former).0.members[at.member];
        let (page, stretch, version, terms) =
            (member.page, &member.stretch, member.version, &finding.terms[..]);
        let mut scorer = Scorer::new(terms, finding.averages());
        finding.score(corpus, at, &mut scorer, occurrences);

        let (marker, url) =
            (&Marker::new(corpus, terms, occurrences, loose), collection.url(page, stretch, version));
        let cutter = Cutter { marker, terms, stretch, occurrences, url: &url, loose };
        let (snippets, start) = cutter.snippets(&mut scorer.sections);
        let (mut missing, mut traced) = (Vec::new(), Vec::new());
        for (place, term) in terms.iter().enumerate().filter(|(_, term)| term.role != Role::Function) {
            let seen = occurrences.iter().find(|own| own.term == place && own.field.kind == Kind::Body);
            match marker.best[place].0 {
                0 => missing.push(term.bare.into()),
                _ => traced.push(Trace { term: place, offset: seen.map_or(0, |own| own.start), probe: 0 }),
            }
        }
        let trail = collection.notes_of(page, version).filter(|note| note.kind == NoteKind::Trail);
        let mut found = Page {
            path: collection.path(page).into(),
            title: collection.shown_title(page, stretch),
            version: collection.versions[version].name.clone(),
            versions: Spans::new(),
            trail: trail
                .flat_map(|note| collection.strings.get(note.text).split('\n'))
                .map(String::from)
                .collect(),
            title_ranges: if loose {
                marker.ranges(collection.title_of(stretch).as_bytes())
            } else {
                Vec::new()
            },
            marks: if loose { marker.spellings(stretch, occurrences, start) } else { Vec::new() },
            missing,
            snippets,
            url,
        };
        let terms = &mut self.findings[at.finding].terms;
        for other in collection.stretches_of(page) {
            for run in versions_holding(corpus, (page, other), terms, &mut traced, loose)? {
                add_span(&mut found.versions, run);
            }
        }
        Ok(found)
    }
}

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
