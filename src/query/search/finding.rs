//! What the pages of one language hold of a query.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Request;
use super::edition::Edition;
use super::evidence::{Evidence, Tally};
use super::postings::{Collector, Posting};
use super::presence::{self, Run};
use super::term::{Reading, Role, Term};
use super::words::Word;
use crate::collection::StringId;
use crate::error::Result;
use crate::query::Corpus;

/// With fewer pages that hold every word, a query of three words or more gets those that lack some.
pub(super) const FULL_LIST: usize = 10;
/// A word with more matches in all revisions takes over a millisecond to locate.
const FREQUENT: u64 = 4000;
/// How many strings are looked up, in all, to cut a query that has no spaces.
const MOST_LOOKED_UP: u32 = 400;

pub(super) struct Finding<'a> {
    pub(super) terms: Vec<Term<'a>>,
    /// How many terms count, and how many of those are required.
    pub(super) counted: u16,
    required: u16,
    /// The first is the version's own. Where every version is searched, the removed pages follow, and
    /// then the *former* ones, which held every term only at another time.
    pub(super) sources: Vec<Evidence>,
    /// Whether all the words are so frequent that the former pages come last, and are looked for only
    /// once the reader gets that far.
    pub(super) defers_former: bool,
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
            let mut pages = 0;
            for edition in editions {
                let mut has = alloc::vec![false; edition.members.len()];
                for posting in Collector::held(edition, &reading.substring(text)?)?.into_iter().map(Posting) {
                    pages +=
                        u32::from(!core::mem::replace(&mut has[edition.member_at(posting.position())], true));
                }
            }
            Ok(pages)
        })?;
        let count = |role: Role| terms.iter().filter(|term| term.role == role).count() as u16;
        let (required, counted) = (count(Role::Required), count(Role::Required) + count(Role::Counted));
        let is_frequent =
            |term: &Term| term.role == Role::Function || term.probes[0].matcher.count > FREQUENT;
        let defers_former = request.version.is_none() && terms.iter().all(is_frequent);
        let mut finding = Self { terms, counted, required, sources: Vec::new(), defers_former };
        for edition in editions {
            finding.add(reading.corpus, edition.clone(), request)?;
        }
        for evidence in &finding.sources {
            for place in 0..evidence.tallies.len() {
                for (term, best) in finding.terms.iter_mut().zip(evidence.best(place)) {
                    term.spread += best.share();
                }
            }
        }
        let has_enough = finding.complete() > request.wanted.end.max(FULL_LIST);
        if request.version.is_none() && !(defers_former && has_enough) {
            finding.add_former(reading.corpus, request)?;
        }
        Ok(finding)
    }

    pub(super) fn function_words(&self) -> usize {
        self.terms.len() - usize::from(self.counted)
    }

    pub(super) fn tallies(&self) -> impl Iterator<Item = &Tally> {
        self.sources.iter().flat_map(|evidence| &evidence.tallies)
    }

    /// How many pages hold every term.
    pub(super) fn complete(&self) -> usize {
        self.tallies().filter(|tally| tally.held == self.counted).count()
    }

    fn add(&mut self, corpus: &Corpus, edition: Arc<Edition>, request: &Request) -> Result<()> {
        let mut evidence = Evidence::gather(edition, &self.terms, request.loose)?;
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
                if tally.held < self.counted {
                    Run::add_all(corpus, member.page, StringId::default(), &mut runs);
                }
            }
        }
        // The rarest term goes first, since it rules out the most.
        let mut left: Vec<&Term> = self.terms.iter().filter(|term| term.role != Role::Function).collect();
        while let Some(rarest) = (0..left.len()).min_by_key(|&place| left[place].probes[0].matcher.count) {
            runs = presence::holding(left.swap_remove(rarest), &runs, request.loose, &|_| true)?;
        }

        let mut pages = Vec::new();
        for own in runs.chunk_by(|a, b| a.page == b.page) {
            let is_wanted = |run: &&Run| collection.passes(run.page, run.last, request.filter);
            let Some(run) = own.iter().rfind(is_wanted) else { continue };
            pages.push((run.page, *run.stretch, run.last));
            for evidence in &mut self.sources {
                if let Ok(place) =
                    evidence.edition.members.binary_search_by_key(&run.page, |member| member.page)
                {
                    evidence.tallies[place] = Tally::default();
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
                let is_partial = takes_partial && tally.required == self.required && tally.is_relevant;
                if tally.held < self.counted && !is_partial {
                    *tally = Tally::default();
                }
            }
            evidence.narrow(&self.terms)?;
        }
        Ok(())
    }
}
