//! The matches of a query's terms in an edition, by page and by field.
//!
//! This is all that ranking learns of the text: where each match is, how good it is, and what kind of
//! field holds it.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use super::edition::{Edition, Member};
use super::postings::{Collector, Neighbourhood, Posting};
use super::sought::{Sought, entry};
use crate::collection::Collection;
use crate::error::Result;
use crate::limits::Budget;
use crate::query::matcher::Matcher;
use crate::query::search::entry::{Definition, Entry};
use crate::query::search::field::{Kind, Visit};
use crate::query::search::occurrence::{self, Occurrence};
use crate::query::search::probe::Quality;
use crate::query::search::tally::Tally;
use crate::query::search::term::{Role, Term};
use crate::succinct::sort_keys;

pub(super) struct Evidence {
    pub(super) edition: Arc<Edition>,
    /// Each a [`Posting`].
    postings: Vec<u64>,
    /// For each page and then each term, the quality of its best match that shows that the page has it.
    best: Vec<Quality>,
    /// For each page.
    pub(super) tallies: Vec<Tally>,
}

impl Evidence {
    /// Finds the terms that count.
    pub(super) fn gather(
        edition: Arc<Edition>,
        terms: &[Term],
        matchers: &[Vec<Matcher>],
        loose: bool,
    ) -> Result<Self> {
        let (mut postings, pages, mut budget) = (Vec::new(), edition.members.len(), Budget::new());
        collect(&edition, terms, matchers, None, loose, &mut postings)?;
        let (mut best, mut tallies): (Vec<Quality>, Vec<Tally>) =
            (budget.filled(pages * terms.len())?, budget.filled(pages)?);
        for &posting in &postings {
            let posting = Posting(posting);
            let (index, term) = (edition.member_at(posting.position()), usize::from(posting.term()));
            if posting.holds() {
                tallies[index].add(&terms[term], &mut best[index * terms.len() + term], posting.quality());
            }
        }
        Ok(Self { edition, postings, best, tallies })
    }

    /// For each term, the quality of its best match in the page at `index`.
    pub(super) fn best(&self, index: usize) -> &[Quality] {
        let terms = self.best.len() / self.tallies.len();
        &self.best[index * terms..][..terms]
    }

    /// Keeps the matches in the pages whose tallies hold any term, adds their function words, and sorts them.
    pub(super) fn narrow(&mut self, terms: &[Term], matchers: &[Vec<Matcher>]) -> Result<()> {
        let (edition, postings, tallies) = (&*self.edition, &mut self.postings, &self.tallies);
        if terms.len() > 1 {
            postings.retain(|&posting| tallies[edition.member_at(Posting(posting).position())].held > 0);
        }
        if !postings.is_empty() && terms.iter().any(|term| term.role == Role::Function) {
            collect(edition, terms, matchers, Some(&Neighbourhood::of(postings, edition)?), true, postings)?;
        }
        *postings = sorted(postings, edition.len)?;
        Ok(())
    }

    /// The postings at these positions, once they are sorted.
    pub(super) fn at(&self, positions: Range<u32>) -> &[u64] {
        let before = |position: u32| self.postings.partition_point(|&own| Posting(own).position() < position);
        &self.postings[before(positions.start)..before(positions.end.max(positions.start))]
    }

    /// Visits in order each field that some `postings` of `member` lie in, with its matches. Those of one
    /// term do not overlap, and each function word stands beside its neighbour.
    pub(super) fn each_field(
        &self,
        collection: &Collection,
        member: &Member,
        mut postings: &[u64],
        terms: &[Term],
        visit: Visit,
    ) {
        let has_function_words = terms.iter().any(|term| term.role == Role::Function);
        let (mut occurrences, mut section) = (Vec::new(), 0);
        while let Some(&first) = postings.first() {
            let (field, origin) =
                self.edition.field_at(collection, member, Posting(first).position(), &mut section);
            let entry = match field.kind {
                Kind::Heading => entry(collection, &member.stretch, field.section as usize),
                _ => Entry::default(),
            };
            occurrences.clear();
            while let Some((&posting, rest)) = postings.split_first() {
                let posting = Posting(posting);
                let (start, term, quality) = (posting.position() - origin, posting.term(), posting.quality());
                if start >= field.start + field.len && posting.0 != first {
                    break;
                }
                let definition = match field.kind {
                    Kind::Heading if !quality.is_weak() => {
                        entry.definition(&terms[usize::from(term)], field.len)
                    }
                    _ => Definition::None,
                };
                occurrence::push(
                    &mut occurrences,
                    Occurrence { start, end: start + posting.len(), term, quality, definition },
                );
                postings = rest;
            }
            if has_function_words {
                occurrence::drop_stray_function_words(terms, &mut occurrences);
            }
            if !occurrences.is_empty() {
                visit(&field, entry.anchor, &occurrences);
            }
        }
    }
}

/// Appends the postings of the function words that are `near` others, or else of the terms that count.
fn collect(
    edition: &Edition,
    terms: &[Term],
    matchers: &[Vec<Matcher>],
    near: Option<&Neighbourhood>,
    loose: bool,
    out: &mut Vec<u64>,
) -> Result<()> {
    for (index, term) in terms.iter().enumerate() {
        if (term.role == Role::Function) == near.is_some() {
            let mut collector = Collector { edition, term: index as u8, loose, near, out };
            for (probe, matcher) in term.probes.iter().zip(&matchers[index]) {
                collector.add(Sought { probe, matcher })?;
            }
        }
    }
    Ok(())
}

/// The postings in order, by a bucket sort. Their positions are spread so evenly below `len` that, with about
/// a bucket for each posting, little is left to sort inside the buckets.
fn sorted(postings: &[u64], len: u32) -> Result<Vec<u64>> {
    let shift = (len / (postings.len() as u32 + 1)).max(1).ilog2();
    let cell = |posting: u64| (Posting(posting).position() >> shift) as usize;
    let mut budget = Budget::new();
    let (mut ends, mut sorted): (Vec<u32>, Vec<u64>) =
        (budget.filled((len >> shift) as usize + 2)?, budget.filled(postings.len())?);
    for &posting in postings {
        ends[cell(posting) + 1] += 1;
    }
    for index in 1..ends.len() {
        ends[index] += ends[index - 1];
    }
    for &posting in postings {
        let end = &mut ends[cell(posting)];
        sorted[*end as usize] = posting;
        *end += 1;
    }
    let mut start = 0;
    for end in ends {
        if end > start + 1 {
            sort_keys(&mut sorted[start as usize..end as usize]);
        }
        start = end;
    }
    Ok(sorted)
}
