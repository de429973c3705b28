//! What the pages of one language hold of a query, as far as one stage can tell.

use alloc::vec::Vec;

use super::edition::Edition;
use super::gather::{Gathered, gather};
use super::matches::{Match, Matches};
use super::{Request, Stage};
use crate::error::Result;
use crate::lazy::reach::Shards;
use crate::lazy::stored::Versions;
use crate::ordinal::VersionId;
use crate::query::search::probe::{Probe, Quality};
use crate::query::search::rank::{Scored, Scorer, Size};
use crate::query::search::tally::{RankKey, Tally, Tier};
use crate::query::search::term::{Lexicon, Reading, Role, Term};
use crate::query::search::weights;
use crate::query::search::words::Word;

/// The pages that a query is read against.
struct Pages<'p>(&'p Request<'p>, &'p Edition<'p>);

impl Lexicon for Pages<'_> {
    /// It is asked only of a script without spaces, whose every token is near.
    fn document_frequency(&self, probe: &Probe) -> Result<u32> {
        let (Self(Request { lazy, .. }, edition), mut shards) = (self, Shards::default());
        shards.add_near(lazy, probe, u64::MAX);
        let (mut matches, mut pages) = (Matches::default(), 0);
        matches.add(lazy, &shards.get(lazy), &[probe], 0, &|_| true)?;
        edition.each_best(lazy, &matches, &mut |_| pages += 1);
        Ok(pages)
    }

    /// A probe that has no match does no harm.
    fn occurs(&self, _: &Probe) -> Result<bool> {
        Ok(true)
    }
}

/// What one page holds of the query.
pub(super) struct Held {
    pub(super) page: usize,
    /// The one that it is shown from.
    pub(super) version: VersionId,
    pub(super) tally: Tally,
    /// For each term, the quality of its best match that shows that the page has it.
    pub(super) best: Vec<Quality>,
}

pub(super) struct Finding<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) edition: &'a Edition<'a>,
    pub(super) terms: Vec<Term<'a>>,
    /// That of a page with every term.
    pub(super) full: Tally,
    pub(super) gathered: Gathered,
    /// Those that hold any term and pass the filter, in order.
    pub(super) pages: Vec<Held>,
}

impl<'a> Finding<'a> {
    pub(super) fn new(
        request: &'a Request<'a>,
        edition: &'a Edition<'a>,
        query: &'a str,
        words: &[Word],
        stage: Stage,
    ) -> Result<Self> {
        let (&Request { lazy, exact, loose, .. }, language) = (request, edition.language);
        let mut terms = Reading { folds: &lazy.folds, query, exact, loose, language }
            .terms(words, &Pages(request, edition))?;
        let gathered = gather(request, edition, &mut terms, stage)?;
        let mut finding =
            Self { request, edition, full: Tally::full(&terms), terms, gathered, pages: Vec::new() };
        for (page, version) in edition.versions.iter().enumerate() {
            if let Some(version) = *version {
                finding.add(page, version);
            }
        }
        Ok(finding)
    }

    /// The matches in a page, in every version.
    pub(super) fn matches(&self, page: usize) -> &[Match] {
        self.gathered.matches.within(self.request.lazy.head.pages[page].passages.clone())
    }

    fn tally(&self, page: usize, version: VersionId) -> Held {
        let mut held = Held {
            page,
            version,
            tally: Tally::default(),
            best: alloc::vec![Quality::default(); self.terms.len()],
        };
        for own in self.matches(page).iter().filter(|own| own.posting.span.has(version)) {
            let term = usize::from(own.term);
            if self.terms[term].role != Role::Function && own.posting.layer.holds(self.request.loose) {
                held.tally.add(&self.terms[term], &mut held.best[term], own.quality);
            }
        }
        held
    }

    /// Where every version is searched, a page that lacks a term is taken as it last was when it had them all.
    fn add(&mut self, page: usize, version: VersionId) {
        if self.matches(page).is_empty() {
            return;
        }
        let (head, filter) = (&self.request.lazy.head, self.request.filter);
        let now = self.tally(page, version);
        for (term, best) in self.terms.iter_mut().zip(&now.best) {
            term.document_frequency += best.share();
        }
        let passes = |version| head.class_of(page, version).is_some_and(|class| head.passes(class, filter));
        let mut held = Some(now).filter(|now| now.tally.held > 0 && passes(version));
        if self.request.is_all && held.as_ref().is_none_or(|now| now.tally.held < self.full.held) {
            let mut passing = Versions::default();
            head.pages[page]
                .classes
                .0
                .iter()
                .filter(|own| passes(own.0.last))
                .for_each(|own| passing.add(own.0));
            if let Some(former) = self.gathered.complete[page].intersect(&passing).0.last() {
                held = Some(self.tally(page, former.last));
            }
        }
        self.pages.extend(held);
    }

    pub(super) fn held(&self, page: usize) -> Option<&Held> {
        self.pages.binary_search_by_key(&page, |held| held.page).ok().map(|index| &self.pages[index])
    }

    pub(super) fn function_words(&self) -> usize {
        self.terms.len() - usize::from(self.full.held)
    }

    /// How many pages hold every term.
    pub(super) fn complete(&self) -> usize {
        self.pages.iter().filter(|held| held.tally.held == self.full.held).count()
    }

    pub(super) fn fewest_missing(&self) -> u16 {
        self.full.held - self.pages.iter().map(|held| held.tally.held).max().unwrap_or(0)
    }

    /// Whether a term that was seen in no page may yet be in one.
    pub(super) fn may_miss_a_word(&self) -> bool {
        self.terms
            .iter()
            .zip(&self.gathered.is_unsure)
            .any(|(term, &is_unsure)| is_unsure && term.document_frequency == 0.0)
    }

    pub(super) fn scorer(&self) -> Scorer<'_, 'a> {
        Scorer::new(&self.terms, self.edition.size)
    }

    pub(super) fn score(&self, held: &Held, scorer: &mut Scorer) -> Scored {
        let head = &self.request.lazy.head;
        let line = &head.pages[held.page];
        let weight = head.class_of(held.page, held.version).map_or(1.0, |class| f32::from_bits(class.weight));
        let size = Size { pages: 1, sections: line.passages.len() + 1, len: line.len as f32 };
        scorer.score(size, weight, &|visit| self.each_field(held, visit))
    }

    pub(super) fn rank_key(&self, held: &Held, scorer: &mut Scorer, candidate: usize) -> RankKey {
        let is_former = self.request.is_all && held.version != self.request.lazy.head.latest;
        let score = self.score(held, scorer).score * if is_former { weights::FORMER } else { 1.0 };
        RankKey::new(
            if held.tally.held < self.full.held { Tier::Partial } else { Tier::Complete },
            score,
            candidate,
        )
    }
}
