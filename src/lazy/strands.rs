//! Chains postings into *strands*: scraps of a text, each as it stands in some versions.
//!
//! A posting names the glue around its token, and the id of the next token. So a strand starts as one token
//! with its glue, and grows for as long as the next id is among the postings at hand and a match could reach
//! that far. Where the next token differs between versions, the strand forks:
//!
//! ```text
//! postings   red₀₋₁, followed by fox₀ or hen₁
//! strands    "red fox " in version 0, "red hen " in version 1
//! ```
//!
//! Every posting starts strands of its own, so they overlap. But a match belongs to the first token that it
//! overlaps, and so is counted in just one strand for each version that has it.

use alloc::vec::Vec;
use core::ops::Range;

use super::Lazy;
use super::stored::{Posting, Shard, Span, TokenId, TokenKey, Words};
use super::tiling::Automaton;
use crate::error::Result;
use crate::query::search::probe::Probe;
use crate::succinct::sort_keys;

#[derive(Default)]
pub(super) struct Strand<'l> {
    pub(super) text: Vec<u8>,
    /// Where its first token is in `text`.
    pub(super) first: Range<usize>,
    /// Each posting, and where the glue after it ends in `text`.
    pub(super) tokens: Vec<(&'l Posting, usize)>,
    pub(super) span: Span,
}

impl Strand<'_> {
    /// Where a match of its own may start.
    pub(super) fn starts(&self) -> Range<usize> {
        0..self.first.end
    }

    /// Whether a match that starts there and has this `end` is its own.
    pub(super) fn owns(&self, end: usize) -> bool {
        end > self.first.start
    }
}

/// The tokens of some shards that the matches of some probes could overlap.
pub(super) struct Tiles<'l> {
    lazy: &'l Lazy,
    tokens: Vec<(&'l str, &'l [Posting])>,
    /// As in [`Tiling`](super::tiling::Tiling).
    pub(super) depth: usize,
    /// For each probe, whether it has any.
    pub(super) is_tiled: Vec<bool>,
}

impl<'l> Tiles<'l> {
    pub(super) fn new(lazy: &'l Lazy, shards: &[&'l Shard], probes: &[&Probe]) -> Self {
        let mut tiles = Self { lazy, tokens: Vec::new(), depth: 0, is_tiled: Vec::new() };
        let lists: Vec<&Words> = shards.iter().map(|shard| &shard.words).collect();
        for probe in probes {
            let tiling =
                Automaton::new(probe).map(|own| own.tile(&lazy.head.glue, &lists)).unwrap_or_default();
            tiles.depth = tiles.depth.max(tiling.depth);
            tiles.is_tiled.push(!tiling.tokens.is_empty());
            for (list, index) in tiling.tokens {
                let spelling = lists[list].spellings[index].as_str();
                // A token may be in several shards, with the same postings in each.
                if let Err(at) = tiles.tokens.binary_search_by_key(&spelling, |own| own.0) {
                    tiles.tokens.insert(at, (spelling, &shards[list].postings[index]));
                }
            }
        }
        tiles
    }

    /// Visits the strands that start with a posting that `is_wanted` takes.
    pub(super) fn each_strand(
        &self,
        is_wanted: &dyn Fn(&Posting) -> bool,
        visit: &mut dyn FnMut(&Strand<'l>),
    ) -> Result<()> {
        let mut chain =
            Chain { tiles: self, all: Vec::new(), order: Vec::new(), strand: Strand::default(), visit };
        if self.depth > 1 {
            for &(spelling, postings) in &self.tokens {
                for posting in postings.iter().filter(|own| is_wanted(own)) {
                    if chain.all.len() == TokenKey::MOST_ITEMS {
                        return Err(self.lazy.needs_whole());
                    }
                    chain.order.push(TokenKey::new(posting.id, chain.all.len()).0);
                    chain.all.push((spelling, posting));
                }
            }
            sort_keys(&mut chain.order);
        }
        for &(spelling, postings) in &self.tokens {
            for posting in postings.iter().filter(|own| is_wanted(own)) {
                let (strand, lead) = (&mut chain.strand, self.glue(posting.lead));
                strand.text.clear();
                strand.text.extend_from_slice(lead);
                strand.first = lead.len()..lead.len() + spelling.len();
                chain.extend(spelling, posting, posting.span);
            }
        }
        Ok(())
    }

    fn glue(&self, number: u8) -> &'l [u8] {
        self.lazy.head.glue.spellings[usize::from(number)].as_bytes()
    }
}

struct Chain<'c, 'l> {
    tiles: &'c Tiles<'l>,
    /// The postings that a strand may go on with, and their [`TokenKey`]s in order.
    all: Vec<(&'l str, &'l Posting)>,
    order: Vec<u64>,
    strand: Strand<'l>,
    visit: &'c mut dyn FnMut(&Strand<'l>),
}

impl<'l> Chain<'_, 'l> {
    /// Visits every way in which the strand goes on with `posting`, in the versions of `span`.
    fn extend(&mut self, spelling: &str, posting: &'l Posting, span: Span) {
        let len = self.strand.text.len();
        self.strand.text.extend_from_slice(spelling.as_bytes());
        self.strand.text.extend_from_slice(self.tiles.glue(posting.trail));
        self.strand.tokens.push((posting, self.strand.text.len()));
        let mut left = Some(span);
        while let Some(span) = left {
            let next = if self.strand.tokens.len() < self.tiles.depth {
                self.first_at(posting.next, span)
            } else {
                None
            };
            let done = match next {
                Some((spelling, next, common)) if common.first == span.first => {
                    self.extend(spelling, next, common);
                    common
                }
                _ => {
                    self.strand.span = Span { last: next.map_or(span.last, |next| next.2.first - 1), ..span };
                    (self.visit)(&self.strand);
                    self.strand.span
                }
            };
            left = span.from(done.last + 1);
        }
        self.strand.tokens.pop();
        self.strand.text.truncate(len);
    }

    /// The posting at `id` that has the earliest version of `span`, and the versions of that which it has.
    fn first_at(&self, id: TokenId, span: Span) -> Option<(&'l str, &'l Posting, Span)> {
        let mut first: Option<(&str, &Posting, Span)> = None;
        for &key in &self.order[self.order.partition_point(|&key| key < TokenKey::new(id, 0).0)..] {
            let (spelling, posting) = self.all[TokenKey(key).item()];
            if posting.id != id {
                break;
            }
            if let Some(common) = posting.span.intersect(span)
                && first.is_none_or(|first| common.first < first.2.first)
            {
                first = Some((spelling, posting, common));
            }
        }
        first
    }
}
