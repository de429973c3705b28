//! Gathers the matches of a query's terms, as far as a stage goes for them.
//!
//! A short word lies inside hundreds of others, and their shards may be most of the inverted index. But once
//! the other words have ruled out all but a few pages, it is cheaper to read those.

use alloc::vec::Vec;

use super::edition::Edition;
use super::matches::Matches;
use super::{Request, Stage};
use crate::error::Result;
use crate::lazy::pages::Excerpt;
use crate::lazy::reach::Shards;
use crate::lazy::stored::{File, Posting, Span, Versions};
use crate::query::search::probe::Quality;
use crate::query::search::term::{Role, Term};

// What a term may fetch, in shards of the usual size.

/// Of the words that start with it. The first letters of a word start thousands, and the next key narrows them.
const NEAR_SHARDS: u64 = 5;
/// For a function word, which only ranks. That is enough for `by` and `not`, but seldom for `the`.
const FUNCTION_SHARDS: u64 = 3;
/// Of far shards, without asking whether it would be cheaper to read pages.
const CHEAP_SHARDS: u64 = 4;
/// In a longer query, a function word is worth next to nothing.
const MOST_WORDS_AROUND_FUNCTION: u32 = 4;

#[derive(Default)]
pub(super) struct Gathered {
    /// Sorted.
    pub(super) matches: Matches,
    /// For each page, the versions in which it holds every term that counts.
    pub(super) complete: Vec<Versions>,
    /// Whether every match of those terms is there.
    pub(super) is_exact: bool,
    /// For each term, whether some of its matches may be missing.
    pub(super) is_unsure: Vec<bool>,
}

/// The shards of one term.
struct Plan {
    term: usize,
    /// Those that it takes in any case.
    least: Shards,
    /// Those that have all its matches, if any do.
    all: Option<Shards>,
    /// How many more bytes those are.
    cost: u64,
}

struct Gatherer<'g> {
    request: &'g Request<'g>,
    edition: &'g Edition<'g>,
    gathered: Gathered,
}

pub(super) fn gather(
    request: &Request,
    edition: &Edition,
    terms: &mut [Term],
    stage: Stage,
) -> Result<Gathered> {
    let (lazy, mut gatherer) = (request.lazy, Gatherer { request, edition, gathered: Gathered::default() });
    let plans = gatherer.plans(terms, stage)?;
    plans.iter().for_each(|plan| _ = plan.least.get(lazy));
    lazy.ready()?;

    let newest = lazy.head.newest();
    let every = Versions(alloc::vec![Span { last: newest, ..Span::default() }]);
    gatherer.gathered.complete =
        edition.versions.iter().map(|own| own.map_or_else(Versions::default, |_| every.clone())).collect();
    gatherer.gathered.is_unsure = alloc::vec![false; terms.len()];
    for plan in plans {
        gatherer.add(&mut terms[plan.term], &plan, stage)?;
    }
    let mut gathered = gatherer.gathered;
    gathered.is_exact = !gathered.is_unsure.contains(&true);
    gathered.matches.sort(lazy).map(|()| gathered)
}

impl Gatherer<'_> {
    /// A plan for each term, the cheapest first.
    fn plans(&self, terms: &[Term], stage: Stage) -> Result<Vec<Plan>> {
        let (lazy, mut plans) = (self.request.lazy, Vec::<Plan>::new());
        let unit = u64::from(lazy.head.shard_bytes);
        let words = terms.iter().map(|term| term.words.len()).sum::<u32>();
        for (term_index, term) in terms.iter().enumerate() {
            let mut plan = Plan { term: term_index, least: Shards::default(), all: None, cost: u64::MAX };
            for probe in term.probes.iter().flat_map(|probe| [Some(probe), probe.owner.as_deref()]).flatten()
            {
                plan.least.add_near(lazy, probe, NEAR_SHARDS * unit);
            }
            if term.role == Role::Function {
                if words > MOST_WORDS_AROUND_FUNCTION || plan.least.bytes(lazy) > FUNCTION_SHARDS * unit {
                    continue;
                }
            } else if stage != Stage::Near {
                self.plan_far(term, &mut plan)?;
            }
            plans.insert(plans.partition_point(|other| other.cost <= plan.cost), plan);
        }
        // The first term has no others to rule out pages for it.
        let mut is_first = true;
        for plan in
            plans.iter_mut().filter(|plan| stage != Stage::Near && terms[plan.term].role != Role::Function)
        {
            if core::mem::take(&mut is_first) || stage == Stage::All || plan.cost <= CHEAP_SHARDS * unit {
                plan.least = plan.all.clone().ok_or_else(|| lazy.needs_whole())?;
                plan.cost = 0;
            }
        }
        Ok(plans)
    }

    fn plan_far(&self, term: &Term, plan: &mut Plan) -> Result<()> {
        let lazy = self.request.lazy;
        // Reading a page does not tell an entry's owner.
        for probe in &term.probes {
            if let Some(owner) = &probe.owner
                && !(plan.least.add_far(lazy, probe)? && plan.least.add_far(lazy, owner)?)
            {
                return Err(lazy.needs_whole());
            }
        }
        let mut all = plan.least.clone();
        for probe in term.probes.iter().filter(|probe| probe.owner.is_none()) {
            if !all.add_far(lazy, probe)? {
                return Ok(());
            }
        }
        (plan.cost, plan.all) = (all.bytes(lazy) - plan.least.bytes(lazy), Some(all));
        Ok(())
    }

    fn add(&mut self, term: &mut Term, plan: &Plan, stage: Stage) -> Result<()> {
        let (lazy, start) = (self.request.lazy, self.gathered.matches.list.len());
        self.look_in(&plan.least, term, plan.term)?;
        if term.role == Role::Function {
            return Ok(());
        }
        if stage == Stage::Near {
            self.gathered.is_unsure[plan.term] = true;
        } else if plan.cost > 0 {
            let undecided = self.undecided(&self.holding(start));
            let head = &lazy.head;
            let blocks = undecided.iter().map(|&page| &head.pages[page].passages);
            let mut blocks: Vec<usize> =
                blocks.flat_map(|own| head.block_of(own.start)..=head.block_of(own.end - 1)).collect();
            blocks.dedup();
            let cost: u64 = blocks.into_iter().map(|block| head.size_of(File::Block(block))).sum();
            if let Some(all) = plan.all.as_ref().filter(|_| plan.cost <= cost) {
                self.gathered.matches.list.truncate(start);
                self.look_in(all, term, plan.term)?;
            } else {
                self.gathered.is_unsure[plan.term] = true;
                self.read(&undecided, term, plan.term as u8)?;
            }
        }
        let holding = self.holding(start);
        for (complete, own) in self.gathered.complete.iter_mut().zip(holding) {
            *complete = complete.intersect(&own);
        }
        Ok(())
    }

    /// Adds the matches that `shards` have of `term`, which is at `term_index`, in the edition's pages.
    fn look_in(&mut self, shards: &Shards, term: &mut Term, term_index: usize) -> Result<()> {
        let (lazy, versions) = (self.request.lazy, &self.edition.versions);
        let shards = shards.get(lazy);
        lazy.ready()?;
        // A function word has no say in which versions hold a page.
        let is_needed = term.role != Role::Function || self.request.is_all;
        let is_wanted = |own: &Posting| {
            versions[lazy.head.page_of(own.id.passage())]
                .is_some_and(|version| is_needed || own.span.has(version))
        };
        self.gathered.matches.add_term(lazy, &shards, term, term_index as u8, &is_wanted)
    }

    /// For each page, the versions in which the matches from `start` on show that it has their term.
    fn holding(&self, start: usize) -> Vec<Versions> {
        let (head, mut holding) =
            (&self.request.lazy.head, alloc::vec![Versions::default(); self.edition.versions.len()]);
        for own in &self.gathered.matches.list[start..] {
            if own.posting.layer.holds(self.request.loose) {
                holding[head.page_of(own.posting.id.passage())].add(own.posting.span);
            }
        }
        holding
    }

    /// The pages that may be results, and that have the other terms in a version not known to be `holding` this.
    fn undecided(&self, holding: &[Versions]) -> Vec<usize> {
        let is_undecided = |&page: &usize| {
            let others = &self.gathered.complete[page];
            self.edition.versions[page].is_some_and(|version| self.request.is_all || others.has(version))
                && others.intersect(&holding[page]) != *others
        };
        (0..holding.len()).filter(is_undecided).collect()
    }

    /// Adds the first match of `term` in each version of `pages` that has the other terms.
    fn read(&mut self, pages: &[usize], term: &Term, term_index: u8) -> Result<()> {
        let lazy = self.request.lazy;
        let excerpts: Vec<Excerpt> = pages.iter().map(|&page| Excerpt::of_page(lazy, page)).collect();
        lazy.ready()?;
        for (&page, excerpt) in pages.iter().zip(excerpts) {
            for &whole in &self.gathered.complete[page].0 {
                let mut left = Some(whole);
                while let Some(span) = left.map(|left| excerpt.unchanged(left)) {
                    let texts = texts(&excerpt, span, self.request.loose);
                    let mut best: Option<(Quality, &[u8])> = None;
                    for probe in term.probes.iter().filter(|probe| probe.owner.is_none()) {
                        let own = probe
                            .find(&texts, 0..texts.len())
                            .map(|(range, quality)| (quality, &texts[range]));
                        best = if own.map(|own| own.0) > best.map(|best| best.0) { own } else { best };
                    }
                    if let Some((quality, spelling)) = best {
                        let passage = lazy.head.pages[page].passages.start;
                        self.gathered.matches.add_read(passage, span, term_index, quality, spelling);
                    }
                    left = whole.from(span.last + 1);
                }
            }
        }
        Ok(())
    }
}

/// All that can show that a page has a word, with a byte between that no pattern matches.
fn texts(excerpt: &Excerpt, span: Span, loose: bool) -> Vec<u8> {
    let mut texts = excerpt.text(span.first);
    let title =
        excerpt.record.and_then(|record| record.states.at(span.first)).map(|state| state.title.as_bytes());
    let descriptions = excerpt.passages.iter().flat_map(|passage| &passage.descriptions);
    for label in descriptions.filter(|own| loose && own.0.has(span.first)).map(|own| &own.1[..]).chain(title)
    {
        texts.push(super::matches::UNKNOWN);
        texts.extend_from_slice(label);
    }
    texts
}
