//! What the pages of one language hold of a query.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Request;
use super::edition::{Edition, Kind};
use super::evidence::{self, Evidence, Occurrence, Tally};
use super::presence::{self, Run};
use super::rank::{self, Averages, Scorer};
use super::term::{Reading, Role, Term};
use super::weights;
use super::words::Word;
use crate::error::Result;
use crate::limits::Budget;
use crate::query::Corpus;

/// How many strings are looked up, in all, to cut a query that has no spaces.
const MOST_LOOKED_UP: u32 = 400;

/// An edition, and what was found in it.
pub(super) struct Source {
    pub(super) edition: Arc<Edition>,
    pub(super) evidence: Evidence,
}

pub(super) struct Finding<'a> {
    pub(super) terms: Vec<Term<'a>>,
    /// How many terms count, and how many of those are required.
    pub(super) counted: u16,
    required: u16,
    /// The first is the version's own. Where every version is searched, the removed pages follow, and
    /// then those that held every term only at another time.
    pub(super) sources: Vec<Source>,
    pub(super) averages: Averages,
}

impl<'a> Finding<'a> {
    pub(super) fn new(
        reading: Reading<'a>,
        words: &[Word],
        editions: &[Arc<Edition>],
        request: &Request,
    ) -> Result<Self> {
        let mut looked_up = 0;
        let terms = reading.terms(words, &mut |text| {
            looked_up += 1;
            if looked_up > MOST_LOOKED_UP {
                return Ok(1);
            }
            let (mut pages, mut last) = (0, usize::MAX);
            for edition in editions {
                evidence::each_match(edition, &reading.substring(text)?, &mut |page, _, _, kind| {
                    pages += u32::from(kind != Kind::Link && core::mem::replace(&mut last, page) != page);
                })?;
            }
            Ok(pages)
        })?;
        let count = |role: Role| terms.iter().filter(|term| term.role == role).count() as u16;
        let (required, counted) = (count(Role::Required), count(Role::Required) + count(Role::Counted));
        let mut finding =
            Self { terms, counted, required, sources: Vec::new(), averages: Averages::default() };
        for edition in editions {
            finding.add(reading.corpus, edition.clone(), request)?;
        }
        if request.version.is_none() {
            finding.add_former(reading, request)?;
        }
        Ok(finding)
    }

    fn add(&mut self, corpus: &Corpus, edition: Arc<Edition>, request: &Request) -> Result<()> {
        let mut evidence = Evidence::gather(&edition, &mut self.terms, request.loose)?;
        for (tally, member) in evidence.tallies.iter_mut().zip(&edition.members) {
            if tally.held > 0 && !corpus.collection.passes(member.page, member.version, request.filter) {
                *tally = Tally::default();
            }
        }
        self.sources.push(Source { edition, evidence });
        Ok(())
    }

    /// Adds the pages that lack a term now, each as it last was when it had them all.
    fn add_former(&mut self, Reading { corpus, language, .. }: Reading, request: &Request) -> Result<()> {
        let collection = &corpus.collection;
        let mut is_found: Vec<bool> = Budget::new().filled(collection.pages.len())?;
        for Source { edition, evidence } in &self.sources {
            for (member, tally) in edition.members.iter().zip(&evidence.tallies) {
                is_found[member.page as usize] |= tally.held == self.counted;
            }
        }
        let mut runs = Vec::new();
        for page in request.pages.clone().filter(|&page| !is_found[page as usize]) {
            Run::add_all(corpus, page, &mut runs);
        }
        // The rarest term goes first, since it rules out the most.
        let mut left: Vec<&Term> = self.terms.iter().filter(|term| term.role != Role::Function).collect();
        while let Some(rarest) = (0..left.len()).min_by_key(|&place| left[place].spread.to_bits()) {
            runs = presence::holding(left.swap_remove(rarest), &runs, request.loose, &|_| true)?;
        }

        let mut pages = Vec::new();
        for own in runs.chunk_by(|a, b| a.page == b.page) {
            let is_wanted = |run: &&Run| {
                collection.is_in(run.page, run.last, language)
                    && collection.passes(run.page, run.last, request.filter)
            };
            let Some(run) = own.iter().rfind(is_wanted) else { continue };
            pages.push((run.page, *run.stretch, run.last));
            for Source { edition, evidence } in &mut self.sources {
                if let Ok(place) = edition.members.binary_search_by_key(&run.page, |member| member.page) {
                    evidence.tallies[place] = Tally::default();
                }
            }
        }
        self.add(corpus, Arc::new(Edition::new(collection, &pages)?), request)
    }

    /// Gets ready to score the pages that hold every term and, if it `takes_partial` ones, those that
    /// lack some. The tallies of all others are cleared.
    pub(super) fn narrow(&mut self, takes_partial: bool) -> Result<()> {
        let (mut pages, mut sections, mut len) = (0, 0, 0.0);
        for Source { edition, evidence } in &mut self.sources {
            for tally in &mut evidence.tallies {
                let is_partial = takes_partial && tally.required == self.required && tally.is_relevant;
                if tally.held < self.counted && !is_partial {
                    *tally = Tally::default();
                }
            }
            evidence.narrow(edition, &self.terms)?;
            pages += edition.members.len();
            sections += edition.section_count();
            len += edition.len as f32;
        }
        self.averages = Averages { page_len: len / pages as f32, section_len: len / sections as f32 };
        rank::weigh(&mut self.terms, pages);
        Ok(())
    }

    /// Scores the page at `place` of a source, and leaves its matches in `occurrences`.
    pub(super) fn score(
        &self,
        (source, place): (usize, usize),
        scorer: &mut Scorer,
        occurrences: &mut Vec<Occurrence>,
    ) -> f32 {
        let (Source { edition, evidence }, corpus) =
            (&self.sources[source], self.terms[0].probes[0].matcher.corpus);
        let member = &edition.members[place];
        evidence.in_page(corpus, edition, place, &self.terms, occurrences);
        if self.terms.len() > usize::from(self.counted) {
            rank::drop_stray_function_words(&self.terms, occurrences);
        }
        let headings = corpus.collection.headings_of(&member.stretch).len();
        let score = scorer.score(occurrences, corpus.len_of(member.stretch.revision), headings);
        score * member.weight * if source > 0 { weights::FORMER } else { 1.0 }
    }
}
