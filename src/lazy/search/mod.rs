//! Search in a lazy index. It ranks by the same rules as a whole one, from the inverted index's postings.
//!
//! A first result should not wait for matches that hardly rank, so a search goes through up to three
//! [`Stage`]s, each of which may find pages that the one before did not. Their pages follow each other, and
//! a stage is run only when the list gets that far. So no page ever moves above one that has been shown.

mod edition;
mod fields;
mod finding;
mod gather;
mod matches;
mod shown;
mod speller;

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use self::edition::Edition;
use self::finding::{Finding, Held};
use self::speller::LazySpeller;
use super::Lazy;
use crate::error::Result;
use crate::query::search::probe::Quality;
use crate::query::search::tally::RankKey;
use crate::query::search::typo::{self, Corrector, Verdict};
use crate::query::search::{Filter, words};
use crate::succinct::sort_keys;
use crate::{Refinements, Results, Scope};

/// Once a search has the pages that were asked for, it fetches only this many shards' worth at a time to count
/// the rest.
/// That leaves out the vocabulary of a large site, which would double the cost of a first search.
const SHARDS_TO_COUNT: u64 = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// The pages that hold every word in the near shards. It takes one round of fetching.
    Near,
    /// Every page that holds every word, and those that lack some as far as that has shown them.
    Settled,
    /// The far shards of every word, whatever they cost.
    All,
}

/// Where and how a search looks.
struct Request<'a> {
    lazy: &'a Lazy,
    /// Whether every version is searched.
    is_all: bool,
    filter: Filter<'a>,
    exact: bool,
    loose: bool,
    editions: Vec<Edition<'a>>,
}

/// One stage's reading of a query, in every language that is searched.
struct Answer<'a> {
    findings: Vec<Finding<'a>>,
    verdict: Verdict,
}

impl<'a> Answer<'a> {
    fn new(request: &'a Request<'a>, query: &'a str, stage: Stage) -> Result<Self> {
        let words = words::split(query, (!request.exact).then_some(&request.lazy.folds), request.loose)?;
        // Each language names what it lacks before any fails for it.
        let mut findings = Vec::new();
        for edition in &request.editions {
            findings.push(Finding::new(request, edition, query, &words, stage));
        }
        let findings = findings.into_iter().collect::<Result<Vec<_>>>()?;
        let complete = findings.iter().map(Finding::complete).sum();
        let fewest_missing = findings.iter().map(Finding::fewest_missing).min().unwrap_or(u16::MAX);
        // The second stage finds every page that holds all the words, so a count of 0 or 1 cannot be beaten.
        let is_sure = fewest_missing <= 1 || findings.iter().all(|finding| finding.gathered.is_exact);
        let verdict = Verdict { complete, fewest_missing: is_sure.then_some(fewest_missing) };
        Ok(Self { findings, verdict })
    }

    /// Whether `finding` lists pages that lack a word. As in a whole index, it must be in the language that
    /// takes the most of the query for function words.
    fn takes_partial(&self, finding: &Finding) -> bool {
        finding.full.is_short(self.verdict.complete)
            && self.findings.iter().all(|other| other.function_words() <= finding.function_words())
    }

    /// Whether no later stage would add a page, given that this is not the first.
    fn is_final(&self) -> bool {
        self.findings.iter().all(|finding| finding.gathered.is_exact || !self.takes_partial(finding))
    }

    /// Appends, best first, its pages that are not yet `listed`. Those of the first stage hold every word.
    fn list<'s>(
        &'s self,
        is_first: bool,
        listed: &mut Vec<(&'s Finding<'a>, &'s Held)>,
        is_listed: &mut [bool],
    ) {
        let (mut candidates, mut order) = (Vec::new(), Vec::new());
        for finding in &self.findings {
            let (takes_partial, mut scorer) = (!is_first && self.takes_partial(finding), finding.scorer());
            for held in &finding.pages {
                if held.tally.is_listed(finding.full, takes_partial)
                    && !core::mem::replace(&mut is_listed[held.page], true)
                {
                    order.push(finding.rank_key(held, &mut scorer, candidates.len()).0);
                    candidates.push((finding, held));
                }
            }
        }
        sort_keys(&mut order);
        listed.extend(order.into_iter().map(|rank_key| candidates[RankKey(rank_key).candidate()]));
    }
}

impl<'a> Request<'a> {
    /// The `wanted` pages for `query`. If it has a typo, and `corrector` finds a better query, that instead.
    fn run(
        &'a self,
        query: &'a str,
        wanted: Range<usize>,
        quick: bool,
        corrector: Option<&Corrector>,
    ) -> Result<core::result::Result<Results, String>> {
        let (lazy, enough) = (self.lazy, if quick { wanted.start + 1 } else { wanted.end });
        let allowance = if quick { 0 } else { SHARDS_TO_COUNT * u64::from(lazy.head.shard_bytes) };
        lazy.if_cheap(allowance, || lazy.vocabulary());
        let near = Answer::new(self, query, Stage::Near)?;
        let (mut listed, mut is_listed) = (Vec::new(), alloc::vec![false; lazy.head.pages.len()]);
        near.list(true, &mut listed, &mut is_listed);

        let settled = match listed.len() >= enough.max(1) {
            true if quick => None,
            true => lazy.if_cheap(allowance, || Answer::new(self, query, Stage::Settled)),
            false => Some(Answer::new(self, query, Stage::Settled)?),
        };
        let mut all = None;
        if let Some(settled) = &settled {
            if let Some(corrector) = corrector.filter(|_| settled.verdict.complete == 0) {
                // Only a word that no page has is taken for a typo, so that must be sure.
                if settled.findings.iter().any(Finding::may_miss_a_word) {
                    all = Some(Answer::new(self, query, Stage::All)?);
                }
                let sure = all.as_ref().unwrap_or(settled);
                let readings: Vec<_> = sure.findings.iter().map(|finding| &finding.terms[..]).collect();
                let better =
                    corrector.correction(query, sure.verdict, &typo::rarest(&readings, self.loose))?;
                lazy.ready()?;
                if let Some(better) = better {
                    return Ok(Err(better));
                }
            }
            settled.list(false, &mut listed, &mut is_listed);
            if all.is_none() && listed.len() < enough && !settled.is_final() {
                all = Some(Answer::new(self, query, Stage::All)?);
            }
        }
        all.iter().for_each(|all| all.list(false, &mut listed, &mut is_listed));

        let last = all.as_ref().or(settled.as_ref());
        let mut results = Results {
            total: listed.len() as u32,
            more: !last.is_some_and(Answer::is_final),
            ..Results::default()
        };
        for &(finding, held) in listed.iter().skip(wanted.start).take(wanted.len()) {
            // A later stage knows more of the versions that hold the page.
            let later =
                last.and_then(|last| last.findings.iter().find_map(|own| Some((own, own.held(held.page)?))));
            results.pages.extend(shown::page(finding, held, later.unwrap_or((finding, held)), quick));
        }
        Ok(Ok(results))
    }
}

impl Lazy {
    /// With `quick`, it stops at the first stage that has any of the pages that are asked for, and gives each
    /// one snippet.
    pub fn search(
        &self,
        query: &str,
        scope: Scope,
        refinements: Refinements,
        wanted: Range<usize>,
        quick: bool,
    ) -> Result<Results> {
        self.answer(|| {
            let Refinements { loose, filter } = refinements;
            let words = words::split(query, (!scope.exact).then_some(&self.folds), loose)?.len();
            let version = self.version(scope.version, Some(self.head.latest))?;
            let page = scope.path.map(|path| self.page(path)).transpose()?;
            let editions = Edition::all(&self.head, version, page, filter);
            let request = Request {
                lazy: self,
                is_all: version.is_none(),
                filter,
                exact: scope.exact,
                loose,
                editions,
            };
            let corrector = Corrector {
                speller: &LazySpeller(&request),
                thresholds: &[typo::whole_word(), Quality::new(0.0), Quality::default()],
                folds: &self.folds,
                exact: scope.exact,
                loose,
                is_all: request.is_all,
                words,
            };
            let (mut corrected, mut left) = (None::<String>, corrector.most_typos());
            loop {
                let asked = corrected.as_deref().unwrap_or(query);
                match request.run(asked, wanted.clone(), quick, Some(&corrector).filter(|_| left > 0))? {
                    Ok(results) => return Ok(Results { corrected, ..results }),
                    Err(better) => (corrected, left) = (Some(better), left - 1),
                }
            }
        })
    }
}
