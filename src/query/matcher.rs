//! A pattern with its spellings, and the two ways to find its matches: locating and scanning.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::Corpus;
use super::pattern::Pattern;
use super::prefilter::Prefilter;
use super::spellings::{Spelling, spell};
use crate::engine::Cursor;
use crate::error::Result;
use crate::ordinal::{Position, RevisionId};

/// A scan tries the pattern afresh at each position, so a longer one is always located.
const LONGEST_SCANNED: usize = 256;
/// A scan extracts little at first, since it often stops early.
const FIRST_WINDOW: u32 = 256;
const LAST_WINDOW: u32 = 1 << 16;

/// A match, in bytes of its revision.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) revision: RevisionId,
    pub(super) start: u32,
    pub(super) len: u32,
}

pub(super) struct Matcher<'a> {
    pub(super) corpus: &'a Corpus,
    pub(super) pattern: Pattern<'a>,
    /// In order of their parts.
    pub(super) spellings: Vec<Spelling>,
    /// The matches in all revisions.
    pub(super) count: u64,
    /// The bytes in the longest spelling.
    pub(super) longest: usize,
    prefilter: Prefilter,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(corpus: &'a Corpus, text: &str, exact: bool) -> Result<Self> {
        Self::of(corpus, Pattern::new(text, (!exact).then_some(&corpus.folds))?)
    }

    pub(super) fn of(corpus: &'a Corpus, pattern: Pattern<'a>) -> Result<Self> {
        Self::among(corpus, pattern, &|_| true)
    }

    /// With only the spellings that `is_kept` takes.
    pub(super) fn among(
        corpus: &'a Corpus,
        pattern: Pattern<'a>,
        is_kept: &dyn Fn(&[u8]) -> bool,
    ) -> Result<Self> {
        let (mut spellings, mut work) = (Vec::new(), 0);
        for (part, locator) in (0..).zip(corpus.parts.iter().map(|part| &*part.locator)) {
            match &pattern {
                Pattern::Folded(chars, folds) => {
                    spell(chars, folds, part, locator, &mut work, &mut spellings)?
                }
                Pattern::Exact(bytes) => {
                    let count = locator.count(&Cursor::default(), bytes, &mut work);
                    if count > 0 {
                        spellings.push(Spelling {
                            part,
                            bytes: bytes.clone(),
                            count,
                            margin: 0,
                            starts_text: false,
                        });
                    }
                }
            }
        }
        spellings.retain(|spelling| is_kept(&spelling.bytes));
        let (mut count, mut longest, mut prefilter) = (0, 0, Prefilter::new());
        for Spelling { bytes, count: own, .. } in &spellings {
            count += u64::from(*own);
            longest = longest.max(bytes.len());
            prefilter.add(bytes);
        }
        Ok(Self { corpus, pattern, spellings, count, longest, prefilter })
    }

    /// How many bytes can be scanned in the time it takes to locate every match: none where the
    /// pattern cannot be scanned for.
    pub(super) fn scan_allowance(&self) -> u64 {
        if self.pattern.needs_context() || self.longest > LONGEST_SCANNED {
            return 0;
        }
        self.count * u64::from(self.corpus.parts[0].locator.bytes_per_occurrence())
    }

    /// Visits the matches in `parts`, in any order.
    pub(super) fn locate(&self, parts: Range<u32>, visit: &mut dyn FnMut(Match)) -> Result<()> {
        let spellings = self.spellings.iter().filter(|spelling| parts.contains(&spelling.part));
        self.locate_spellings(&spellings.collect::<Vec<_>>(), visit)
    }

    /// Visits the matches of some of its `spellings`, in any order.
    pub(super) fn locate_spellings(
        &self,
        spellings: &[&Spelling],
        visit: &mut dyn FnMut(Match),
    ) -> Result<()> {
        let mut positions = Vec::new();
        for spelling in spellings {
            let part = spelling.part as usize;
            positions.clear();
            if spelling.starts_text {
                positions.push(Position(0));
            } else {
                self.corpus.parts[part].locator.locate(&spelling.bytes, &mut positions)?;
            }
            let len = spelling.bytes.len() as u32 - spelling.margin;
            for &position in &positions {
                let (revision, start) = self.corpus.revision_at(part, position + spelling.margin);
                visit(Match { revision, start, len });
            }
        }
        Ok(())
    }

    /// Visits the matches in every part, in any order.
    pub(super) fn locate_all(&self, visit: &mut dyn FnMut(Match)) -> Result<()> {
        self.locate(0..u32::MAX, visit)
    }

    /// Visits in order the matches that start in `range` of `revision`, until `visit` breaks.
    /// Returns the bytes read. The pattern must have a [`Matcher::scan_allowance`].
    pub(super) fn scan(
        &self,
        revision: RevisionId,
        range: Range<u32>,
        visit: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> u64 {
        let end = range.end.min(self.corpus.len_of(revision));
        let (mut from, mut width, mut text) = (range.start, FIRST_WINDOW, Vec::new());
        while from < end {
            let starts = width.min(end - from);
            self.corpus.extract(revision, from..from + starts + self.longest as u32, &mut text);
            let len = text.len();
            text.push(0);
            let mut next = 0;
            while let Some(skipped) = self.prefilter.find(&text[next..=starts as usize]) {
                let start = next + skipped;
                next = start + 1;
                let Some(stop) = self.pattern.match_at(&text[..len], start) else { continue };
                if visit(Match { revision, start: from + start as u32, len: (stop - start) as u32 })
                    .is_break()
                {
                    return u64::from(from + starts - range.start);
                }
            }
            (from, width) = (from + starts, (2 * width).min(LAST_WINDOW));
        }
        u64::from(from - range.start)
    }
}
