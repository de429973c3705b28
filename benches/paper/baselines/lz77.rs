//! The LZ77 index of Kreft and Navarro, "On compressing and indexing repetitive sequences".
//!
//! It keeps the parse and no text: a byte is read by following copies back to the last byte of a phrase.
//! A primary occurrence splits at the first phrase end that it reaches, into a *head* that ends that phrase
//! and a *tail*, perhaps empty, that starts the suffix after it. Each phrase is a point on a grid, with that
//! suffix's rank as its column and the rank of the phrase, read backwards, as its height. So each of the
//! m splits of a pattern is a rectangle. The variants differ in how they find its sides.
//!
//! Time to locate: O(m²h + (m + occ) log z) with tries, where h is the longest chain of copies, and a factor
//! of log z more on the first term without. Counting is locating.
//!
//! Where it departs from theirs:
//!
//! - A copy may overlap its source, so that the parse has the engines' z.
//! - Positions are in Elias-Fano form and not delta-coded, and the tries are in level order, not DFUDS.
//! - The order of the sources is stored both ways, where they sample its inverse. That takes z log z bits
//!   more, and is faster. So are the stored skips of the [`Sources`].

use std::cmp::Ordering;
use std::ops::Range;

use super::Baseline;
use super::copies::{self, Phrase, Sources};
use super::patricia::Patricia;
use super::succinct::{self, Ascending, Grid, Packed, partition_point};
use super::suffixes::Suffixes;

/// The fastest and the smallest of their five variants. The other three lie between.
#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    /// The paper's LZ1: a trie of the suffixes, and one of the reversed phrases.
    Tries,
    /// A binary search on each side, which reads text at every step.
    BinarySearch,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Head,
    Tail,
}

pub struct Lz77 {
    boundaries: Ascending,
    last_bytes: Vec<u8>,
    sources: Sources,
    /// For each phrase, the rank of its source.
    source_ranks: Packed,
    grid: Grid,
    /// The phrase at each height.
    phrases: Packed,
    /// Of the heads and of the tails.
    tries: Option<[Patricia; 2]>,
}

impl Lz77 {
    pub fn new(suffixes: &Suffixes, phrases: &[Phrase], variant: Variant) -> Self {
        let (text, boundaries) = (suffixes.text, copies::boundaries(phrases));
        let reversed: Vec<u8> = text.iter().rev().copied().collect();
        let head = |&phrase: &u32| {
            let phrase = phrases[phrase as usize];
            &reversed[text.len() - phrase.end() as usize..text.len() - phrase.start as usize]
        };
        let tail = |&phrase: &u32| &text[phrases[phrase as usize].end() as usize..];
        let mut by_head: Vec<u32> = (0..phrases.len() as u32).collect();
        by_head.sort_by_key(head);
        let (_, by_tail) = suffixes.sort(&boundaries[1..]);
        let heights = succinct::inverse(&by_head);
        let keys = || [by_head.iter().map(head).collect(), by_tail.iter().map(tail).collect::<Vec<_>>()];
        Self {
            boundaries: Ascending::new(&boundaries),
            last_bytes: phrases.iter().map(|phrase| text[phrase.end() as usize - 1]).collect(),
            sources: Sources::new(phrases),
            source_ranks: Packed::new(&succinct::inverse(&Sources::order(phrases))),
            grid: Grid::new(by_tail.iter().map(|&phrase| heights[phrase as usize]).collect()),
            phrases: Packed::new(&by_head),
            tries: (variant == Variant::Tries).then(|| keys().map(|keys| Patricia::new(&keys))),
        }
    }

    fn z(&self) -> u32 {
        self.last_bytes.len() as u32
    }

    fn copy(&self, phrase: u32) -> Range<u32> {
        self.boundaries.get(phrase)..self.boundaries.get(phrase + 1) - 1
    }

    /// Shows `visit` the text in `range`, backwards for a head, until it says no. Gives its last answer.
    fn read(&self, mut range: Range<u32>, side: Side, visit: &mut impl FnMut(u8) -> bool) -> bool {
        while !range.is_empty() {
            let at = if side == Side::Head { range.end - 1 } else { range.start };
            let phrase = self.boundaries.rank(at + 1) - 1;
            let copy = self.copy(phrase);
            let (piece, goes_on) = if at == copy.end {
                (at..at + 1, visit(self.last_bytes[phrase as usize]))
            } else {
                // A copy that overlaps its source is periodic, and each period is read from the first.
                let source = self.sources.start(self.source_ranks.get(phrase));
                let period = copy.start - source;
                let base = at - (at - copy.start) % period;
                let piece = range.start.max(base)..range.end.min(base + period).min(copy.end);
                let origin = source + (piece.start - base)..source + (piece.end - base);
                (piece, self.read(origin, side, visit))
            };
            if !goes_on {
                return false;
            }
            range = if side == Side::Head { range.start..piece.start } else { piece.end..range.end };
        }
        true
    }

    /// Compares the key on one `side` of a phrase's end with `string`. It is equal if it starts with it.
    fn compare(&self, phrase: u32, side: Side, string: &[u8]) -> Ordering {
        let (end, len) = (self.boundaries.get(phrase + 1), string.len() as u32);
        let range = match side {
            Side::Head => self.boundaries.get(phrase).max(end.saturating_sub(len))..end,
            Side::Tail => end..self.boundaries.get(self.z()).min(end + len),
        };
        let (mut order, mut rest) = (Ordering::Equal, string.iter());
        self.read(range.clone(), side, &mut |byte| {
            order = Some(&byte).cmp(&rest.next());
            order.is_eq()
        });
        order.then(range.len().cmp(&string.len()))
    }

    /// The heights of a reversed head, or the columns of a tail. Those from a trie are yet to be checked.
    fn search(&self, side: Side, string: &[u8]) -> Range<u32> {
        if let Some(tries) = &self.tries {
            return tries[side as usize].blind_search(string);
        }
        let order = |rank: u32| {
            let height = if side == Side::Head { rank } else { self.grid.height(rank) };
            self.compare(self.phrases.get(height), side, string)
        };
        let first = partition_point(0..self.z(), |rank| order(rank).is_lt());
        if first == self.z() || order(first).is_gt() {
            return 0..0;
        }
        first..partition_point(first + 1..self.z(), |rank| order(rank).is_eq())
    }
}

impl Baseline for Lz77 {
    fn bytes(&self) -> usize {
        let parse = self.boundaries.bytes() + self.last_bytes.len() + self.sources.bytes();
        let tries: usize = self.tries.iter().flatten().map(Patricia::bytes).sum();
        parse + self.source_ranks.bytes() + self.grid.bytes() + self.phrases.bytes() + tries
    }

    fn locate(&self, pattern: &[u8], _enough: usize) -> Vec<u32> {
        let (m, mut found) = (pattern.len(), Vec::new());
        let reversed: Vec<u8> = pattern.iter().rev().copied().collect();
        for split in 1..=m {
            let (head, tail) = (&reversed[m - split..], &pattern[split..]);
            let heights = self.search(Side::Head, head);
            if heights.is_empty() {
                continue;
            }
            let points = self.grid.report(self.search(Side::Tail, tail), heights);
            let mut phrases = points.map(|height| self.phrases.get(height)).peekable();
            // After two blind searches, either every point is an occurrence or none is.
            let is_match = |&phrase: &u32| {
                self.compare(phrase, Side::Head, head).is_eq()
                    && self.compare(phrase, Side::Tail, tail).is_eq()
            };
            if self.tries.is_some() && !phrases.peek().is_some_and(is_match) {
                continue;
            }
            for phrase in phrases {
                let primary = self.boundaries.get(phrase + 1) - split as u32;
                self.sources.spread(primary, m as u32, |phrase| self.copy(phrase), &mut found);
            }
        }
        found
    }
}
