//! The words of one search, and which revisions hold each.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::words;
use crate::collection::Stretch;
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::ordinal::{RevisionId, VersionId};
use crate::query::Corpus;
use crate::query::matcher::{Match, Matcher};
use crate::succinct::sort_keys;

/// The occurrences that one search locates before it turns to scanning: about a millisecond's worth.
const MOST_LOCATED: u64 = 16_000;
/// A frequent word is ranked by its matches in this much of a page's start.
const RANKED_BYTES: u32 = 2048;
const RANKED_MATCHES: usize = 16;
/// How far from its place in one revision a word is first looked for in the next.
const DRIFT: u32 = 96;

const ABSENT: u32 = 0;
const PRESENT: u32 = u32::MAX - 1;
const UNKNOWN: u32 = u32::MAX;

/// A match in a list of one revision's matches.
struct Link {
    start: u32,
    len: u32,
    /// One more than the place of the next, or 0.
    next: u32,
    /// The length of the list from here on.
    count: u32,
}

pub(super) struct Term<'a> {
    pub(super) matcher: Matcher<'a>,
    /// Whether all its matches were located from the start.
    pub(super) located: bool,
    /// For each revision: one more than the place of its first link, or one of the constants.
    revisions: Vec<u32>,
    links: Vec<Link>,
    scanned: u64,
    /// The last match that a scan found.
    last: Option<Match>,
}

impl Term<'_> {
    fn locate(&mut self) -> Result<()> {
        let (revisions, links) = (&mut self.revisions, &mut self.links);
        revisions.fill(ABSENT);
        let count = self.matcher.count.min(u64::from(u32::MAX)) as usize;
        limits::within(count, limits::HITS, "matches of a phrase this long")?;
        limits::reserve(links, count)?;
        self.located = true;
        self.matcher.locate_all(&mut |Match { revision, start, len }| {
            let next = revisions[revision];
            let count = next.checked_sub(1).map_or(0, |place| links[place as usize].count) + 1;
            links.push(Link { start, len, next, count });
            revisions[revision] = links.len() as u32;
        })
    }

    /// The number of matches in `revision`, for a located term.
    pub(super) fn count_in(&self, revision: RevisionId) -> u32 {
        self.revisions[revision].checked_sub(1).map_or(0, |place| self.links[place as usize].count)
    }

    fn in_title(&self, stretch: &Stretch) -> bool {
        self.matcher.pattern.find(self.matcher.corpus.collection.title_of(stretch).as_bytes(), 0).is_some()
    }

    fn first_in(&mut self, revision: RevisionId, range: Range<u32>) -> Option<Match> {
        let mut first = None;
        self.scanned += self.matcher.scan(revision, range, &mut |found| {
            first = Some(found);
            ControlFlow::Break(())
        });
        first
    }

    /// The first match in `revision`. What it copies from revisions without one is not read again, so
    /// showing that a long page lacked a word for years costs little more than its edits.
    fn first_unseen(&mut self, revision: RevisionId) -> Option<Match> {
        let (mut unseen, mut offset) = (0, 0);
        while let Some((copy, source)) = self.matcher.corpus.next_copy(revision, offset) {
            offset = copy.end;
            let is_seen = self.revisions[source] == ABSENT && copy.len() > self.matcher.longest;
            if is_seen || copy.start > unseen + RANKED_BYTES {
                if let found @ Some(_) = self.first_in(revision, unseen..copy.start) {
                    return found;
                }
                unseen = if is_seen { copy.end - self.matcher.longest as u32 } else { copy.start };
            }
        }
        self.first_in(revision, unseen..u32::MAX)
    }

    fn in_text(&mut self, revision: RevisionId) -> Result<bool> {
        if self.revisions[revision] != UNKNOWN {
            return Ok(self.revisions[revision] != ABSENT);
        }
        // Scanning has now cost what locating would, so the rest is located.
        if self.scanned > self.matcher.scan_allowance() {
            let revisions = &mut self.revisions;
            revisions.fill(ABSENT);
            self.matcher.locate_all(&mut |found| revisions[found.revision] = PRESENT)?;
            return self.in_text(revision);
        }
        let page = |revision: RevisionId| self.matcher.corpus.collection.revisions[revision].page;
        let near = self.last.filter(|last| page(last.revision) == page(revision));
        let near = near.map(|last| last.start.saturating_sub(DRIFT)..last.start + DRIFT);
        let found =
            near.and_then(|near| self.first_in(revision, near)).or_else(|| self.first_unseen(revision));
        self.last = found.or(self.last);
        self.revisions[revision] = if found.is_some() { PRESENT } else { ABSENT };
        Ok(found.is_some())
    }

    /// The matches in `revision` to rank it by, each a start in the high half and a length in the
    /// low, ascending. They are all of them for a located term, and else at least the first.
    pub(super) fn ranked_matches(&mut self, revision: RevisionId) -> Vec<u64> {
        let key = |start: u32, len: u32| u64::from(start) << 32 | u64::from(len);
        let (mut keys, mut next) = (Vec::new(), self.revisions[revision]);
        if self.located {
            while let Some(link) = self.links.get((next as usize).wrapping_sub(1)) {
                keys.push(key(link.start, link.len));
                next = link.next;
            }
            sort_keys(&mut keys);
        } else if next != ABSENT {
            self.matcher.scan(revision, 0..RANKED_BYTES, &mut |found| {
                keys.push(key(found.start, found.len));
                if keys.len() < RANKED_MATCHES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            if keys.is_empty() {
                keys.extend(
                    self.first_in(revision, RANKED_BYTES..u32::MAX).map(|found| key(found.start, found.len)),
                );
            }
        }
        keys
    }
}

pub(super) struct Terms<'a> {
    pub(super) corpus: &'a Corpus,
    /// The different words, rarest first. Before them, where the query has several, comes the whole
    /// of it as a phrase, which a page need not hold.
    pub(super) list: Vec<Term<'a>>,
    /// The place of the first word.
    pub(super) first_word: usize,
}

impl<'a> Terms<'a> {
    pub(super) fn new(corpus: &'a Corpus, query: &str, exact: bool) -> Result<Self> {
        let words = words::split(query, corpus, exact)?;
        let mut matchers: Vec<Matcher> = Vec::new();
        let mut phrase = String::new();
        for word in &words {
            phrase.push_str(if phrase.is_empty() { "" } else { " " });
            phrase.push_str(&query[word.clone()]);
            let matcher = Matcher::new(corpus, &query[word.clone()], exact)?;
            if !matchers.iter().any(|other| other.pattern.same_as(&matcher.pattern)) {
                matchers.insert(matchers.partition_point(|other| other.count <= matcher.count), matcher);
            }
        }
        // The phrase only ranks, so it is left out where it would pass a limit.
        let phrase = (words.len() > 1).then(|| Matcher::new(corpus, &phrase, exact).ok()).flatten();
        let phrase = phrase.filter(|phrase| phrase.count <= MOST_LOCATED || phrase.scan_allowance() > 0);
        let first_word = usize::from(phrase.is_some());
        phrase.into_iter().for_each(|phrase| matchers.insert(0, phrase));

        let (mut list, mut located, mut budget) = (Vec::new(), 0, Budget::new());
        for matcher in matchers {
            let mut revisions = budget.vec(corpus.collection.revisions.len())?;
            revisions.resize(corpus.collection.revisions.len(), UNKNOWN);
            let mut term =
                Term { matcher, located: false, revisions, links: Vec::new(), scanned: 0, last: None };
            if located + term.matcher.count <= MOST_LOCATED || term.matcher.scan_allowance() == 0 {
                located += term.matcher.count;
                term.locate()?;
            }
            list.push(term);
        }
        Ok(Self { corpus, list, first_word })
    }

    pub(super) fn words(&self) -> &[Term<'a>] {
        &self.list[self.first_word..]
    }

    pub(super) fn all_located(&self) -> bool {
        self.words().iter().all(|term| term.located)
    }

    /// Whether the page matches in `stretch`, as far as the located words tell.
    pub(super) fn may_match(&self, stretch: &Stretch) -> bool {
        self.words().iter().all(|term| term.revisions[stretch.revision] != ABSENT || term.in_title(stretch))
    }

    /// Whether the page matches in `stretch`.
    pub(super) fn matches(&mut self, stretch: &Stretch) -> Result<bool> {
        for term in &mut self.list[self.first_word..] {
            if !term.in_title(stretch) && !term.in_text(stretch.revision)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The stretch and version to show `page` from, if it matches in `version` or, for `None`, in any.
    pub(super) fn choose(
        &mut self,
        page: u32,
        version: Option<VersionId>,
    ) -> Result<Option<(Stretch, VersionId)>> {
        let mut failure = None;
        let corpus = self.corpus;
        let chosen = corpus.collection.choose(page, version, &mut |stretch| {
            self.matches(stretch).unwrap_or_else(|error| {
                failure = Some(error);
                true
            })
        });
        failure.map_or(Ok(chosen), Err)
    }
}
