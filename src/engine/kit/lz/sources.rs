//! Secondary occurrences: the copies of those already found.
//!
//! An occurrence is copied by every phrase whose source covers it: one that starts at or before it and ends
//! at or after it. The plain way tests all z sources, and the paper asks a wavelet tree.
//!
//! Here the sources lie in one array, sorted by start, and each links to the nearest earlier one that ends
//! later. A search begins at the last source that starts at or before the occurrence. If that covers it, the
//! copy is reported and the search steps back by one. If it ends too soon, so do all those up to its link,
//! and the search jumps there. Each copy that is found is then searched for in its turn.
//!
//! This has no logarithmic bound, since a chain of links may be long. For a pattern with many occurrences,
//! [`Sources::sweep`] passes once through the phrases instead.

use alloc::vec::Vec;

use super::Phrases;
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::Position;
use crate::succinct::{Buckets, Pair, sort_keys};

#[derive(Clone, Copy, Default)]
struct Source {
    start: Position,
    end: Position,
    /// How far after the source its copy lies.
    distance: u32,
    link: u32,
}

/// Space: 20 bytes for each copy.
pub(crate) struct Sources {
    /// Index 0 holds no source, and ends every search.
    list: Vec<Source>,
    by_start: Buckets,
}

impl Sources {
    pub(crate) fn new(phrases: &Phrases, budget: &mut Budget) -> Result<Self> {
        let mut order: Vec<Pair> = budget.vec(phrases.z())?;
        for index in 0..phrases.z() {
            let phrase = phrases.get(index);
            if phrase.start < phrase.gap {
                order.push(Pair::new(phrase.source.0, index as u32));
            }
        }
        sort_keys(&mut order);
        let mut list: Vec<Source> = budget.vec(order.len() + 1)?;
        list.push(Source { end: Position(u32::MAX), ..Source::default() });
        for key in order {
            let phrase = phrases.get(key.second() as usize);
            let distance = phrase.start - phrase.source;
            let end = phrase.gap - distance;
            let mut link = list.len() as u32 - 1;
            while list[link as usize].end <= end {
                link = list[link as usize].link;
            }
            list.push(Source { start: phrase.source, end, distance, link });
        }
        let by_start = Buckets::new(&list, |source| source.start.0, phrases.text_len(), 1, budget)?;
        Ok(Self { list, by_start })
    }

    /// Appends every copy, however indirect, of the occurrences of length `m` in `found[from..]`.
    /// Stops once `total` are known, which is the paper's first speed-up.
    pub(crate) fn add_copies(&self, found: &mut Vec<Position>, mut from: usize, m: u32, total: usize) {
        while from < found.len() && found.len() < total {
            let start = found[from];
            from += 1;
            let mut index = self.by_start.count_to(&self.list, |source| source.start.0, start.0) - 1;
            while index > 0 {
                let source = &self.list[index];
                if source.end >= start + m {
                    found.push(start + source.distance);
                    index -= 1;
                } else {
                    index = source.link as usize;
                }
            }
        }
    }

    /// Turns all the primary occurrences in `found` into all occurrences, in one pass over the text.
    ///
    /// The output is kept sorted, so a copy's occurrences are a shifted slice of it. That costs a
    /// search for each phrase and next to nothing for each occurrence.
    pub(crate) fn sweep(phrases: &Phrases, found: &mut Vec<Position>, m: u32, total: usize) {
        let mut primary: Vec<u64> = found.drain(..).map(|start| u64::from(start.0)).collect();
        sort_keys(&mut primary);
        let mut primary = primary.iter().map(|&start| Position(start as u32)).peekable();
        for index in 0..phrases.z() {
            let phrase = phrases.get(index);
            if phrase.gap - phrase.start >= m {
                let distance = phrase.start - phrase.source;
                let last = phrase.gap - m - distance;
                let mut next = found.partition_point(|&start| start < phrase.source);
                while let Some(&start) =
                    found.get(next).filter(|&&start| start <= last && found.len() < total)
                {
                    found.push(start + distance);
                    next += 1;
                }
            }
            let end = phrases.gap(index).end;
            while let Some(start) = primary.next_if(|&start| start < end) {
                found.push(start);
            }
        }
    }
}
