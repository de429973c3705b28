//! What the pages of one language hold of a query.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Request;
use super::edition::Edition;
use super::evidence::Evidence;
use super::postings::Collector;
use super::presence::{self, Run};
use super::sought;
use crate::collection::StringId;
use crate::error::Result;
use crate::query::Corpus;
use crate::query::matcher::Matcher;
use crate::query::search::probe::Probe;
use crate::query::search::tally::{FULL_LIST, Tally};
use crate::query::search::term::{Lexicon, Reading, Role, Term};
use crate::query::search::words::Word;

/// A word with more matches in all revisions takes over a millisecond to locate.
const FREQUENT: u64 = 4000;

/// The pages that a query is read against.
struct Editions<'e>(&'e Corpus, &'e [Arc<Edition>]);

impl Lexicon for Editions<'_> {
    fn document_frequency(&self, probe: &Probe) -> Result<u32> {
        let (matcher, mut pages) = (sought::matcher(self.0, probe)?, 0);
        for edition in self.1 {
            Collector::best(edition, probe, &matcher)?.iter().for_each(|best| pages += u32::from(best.0 > 0));
        }
        Ok(pages)
    }

    fn occurs(&self, probe: &Probe) -> Result<bool> {
        Ok(sought::matcher(self.0, probe)?.count > 0)
    }
}

pub(super) struct Finding<'a> {
    pub(super) terms: Vec<Term<'a>>,
    /// For each term, those of its probes.
    pub(super) matchers: Vec<Vec<Matcher<'a>>>,
    /// That of a page with every term.
    pub(super) full: Tally,
    /// The first is the version's own. Where every version is searched, the removed pages follow, and
    /// then the *former* ones, which held every term only at another time.
    pub(super) sources: Vec<Evidence>,
    /// Whether all the words are so frequent that the former pages come last, and are looked for only
    /// once the reader gets that far.
    pub(super) defers_former: bool,
}

impl<'a> Finding<'a> {
    pub(super) fn new(
        corpus: &'a Corpus,
        reading: Reading<'a>,
        words: &[Word],
        editions: &[Arc<Edition>],
        request: &Request,
    ) -> Result<Self> {
        let (terms, mut matchers) = (reading.terms(words, &Editions(corpus, editions))?, Vec::new());
        let mut defers_former = request.version.is_none();
        for term in &terms {
            let mut own = Vec::new();
            for probe in &term.probes {
                own.push(sought::matcher(corpus, probe)?);
            }
            defers_former &= term.role == Role::Function || own[0].count > FREQUENT;
            matchers.push(own);
        }
        let mut finding =
            Self { full: Tally::full(&terms), terms, matchers, sources: Vec::new(), defers_former };
        for edition in editions {
            finding.add(corpus, edition.clone(), request)?;
        }
        for evidence in &finding.sources {
            for index in 0..evidence.tallies.len() {
                for (term, best) in finding.terms.iter_mut().zip(evidence.best(index)) {
                    term.document_frequency += best.share();
                }
            }
        }
        let has_enough = finding.complete() > request.wanted.end.max(FULL_LIST);
        if request.version.is_none() && !(defers_former && has_enough) {
            finding.add_former(corpus, request)?;
        }
        Ok(finding)
    }

    pub(super) fn function_words(&self) -> usize {
        self.terms.len() - usize::from(self.full.held)
    }

    pub(super) fn tallies(&self) -> impl Iterator<Item = &Tally> {
        self.sources.iter().flat_map(|evidence| &evidence.tallies)
    }

    /// How many pages hold every term.
    pub(super) fn complete(&self) -> usize {
        self.tallies().filter(|tally| tally.held == self.full.held).count()
    }

    fn add(&mut self, corpus: &Corpus, edition: Arc<Edition>, request: &Request) -> Result<()> {
        let mut evidence = Evidence::gather(edition, &self.terms, &self.matchers, request.loose)?;
        for (tally, member) in evidence.tallies.iter_mut().zip(&evidence.edition.members) {
            if tally.held > 0 && !corpus.collection.passes(member.page, member.version, request.filter) {
                *tally = Tally::default();
            }
        }
        self.sources.push(evidence);
        Ok(())
    }

    /// Adds the pages that lack a term now, each as it last was when it had them all.
    /// A page's language is the one that it has now, so that no page is found in two.
    fn add_former(&mut self, corpus: &Corpus, request: &Request) -> Result<()> {
        let (collection, mut runs) = (&corpus.collection, Vec::new());
        for evidence in &self.sources {
            for (member, tally) in evidence.edition.members.iter().zip(&evidence.tallies) {
                if tally.held < self.full.held {
                    Run::add_all(corpus, member.page, StringId::default(), &mut runs);
                }
            }
        }
        // The rarest term goes first, since it rules out the most.
        let mut left: Vec<usize> =
            (0..self.terms.len()).filter(|&term| self.terms[term].role != Role::Function).collect();
        while let Some(rarest) = (0..left.len()).min_by_key(|&index| self.matchers[left[index]][0].count) {
            let term = left.swap_remove(rarest);
            runs =
                presence::holding(&self.terms[term], &self.matchers[term], &runs, request.loose, &|_| true)?;
        }

        let mut pages = Vec::new();
        for own in runs.chunk_by(|a, b| a.page == b.page) {
            let is_wanted = |run: &&Run| collection.passes(run.page, run.last, request.filter);
            let Some(run) = own.iter().rfind(is_wanted) else { continue };
            pages.push((run.page, *run.stretch, run.last));
            for evidence in &mut self.sources {
                if let Ok(index) =
                    evidence.edition.members.binary_search_by_key(&run.page, |member| member.page)
                {
                    evidence.tallies[index] = Tally::default();
                }
            }
        }
        self.add(corpus, Arc::new(Edition::new(collection, &pages)?), request)
    }

    /// Gets ready to score the pages that hold every term and, if it `takes_partial` ones, those that
    /// lack some. The tallies of all others are cleared.
    pub(super) fn narrow(&mut self, takes_partial: bool) -> Result<()> {
        for evidence in &mut self.sources {
            for tally in &mut evidence.tallies {
                if !tally.is_listed(self.full, takes_partial) {
                    *tally = Tally::default();
                }
            }
            evidence.narrow(&self.terms, &self.matchers)?;
        }
        Ok(())
    }
}
