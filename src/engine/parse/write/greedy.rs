//! Parses a text into new chunks and copies, greedily.
//!
//! Chunks are first numbered through a hash table, and each is linked to its last occurrence. A chunk that
//! has none is new. For any other, the candidate sources are its last few occurrences and those near a recent
//! distance. The one is taken that copies the most chunks, less what its distance costs to store.
//!
//! A chunk that has been seen before is always copied. Letting short ones into the dictionary again would
//! save under 1% of the file, and add to the memory.

use std::collections::HashMap;

use xxhash_rust::xxh3::Xxh3DefaultBuilder;

use crate::engine::kit::dictionary::Cuts;
use crate::engine::parse::phrases::{Phrase, Recent};

/// How many of a chunk's last occurrences are tried as the source of a copy.
const TRIED: usize = 32;
/// How far from a recent distance a source is looked for besides. A common line has too many
/// occurrences for those to reach the last revision.
const DRIFT: usize = 16;
/// About what a further phrase takes, and so what copying one more chunk is worth.
const PHRASE_BITS: usize = 12;
const NONE: u32 = u32::MAX;

/// The text as a sequence of chunks.
#[derive(Default)]
struct Sequence {
    /// Equal chunks have equal numbers.
    numbers: Vec<u32>,
    /// The last index before each with the same number.
    earlier: Vec<u32>,
}

impl Sequence {
    /// The length and the distance of the best copy at `index`, unless the chunk there is new.
    fn best_copy(&self, index: usize, recent: &Recent) -> Option<(u32, u32)> {
        let before =
            |&index: &usize| Some(self.earlier[index]).filter(|&at| at != NONE).map(|at| at as usize);
        let last = before(&index)?;
        let near = recent.distances().into_iter().flat_map(|distance| {
            let source = index - distance as usize;
            source.saturating_sub(DRIFT)..index.min(source + DRIFT)
        });
        let sources = std::iter::successors(Some(last), before).take(TRIED).chain(near);
        let copies = sources.filter(|&source| self.numbers[source] == self.numbers[index]).map(|source| {
            let pairs = self.numbers[source..].iter().zip(&self.numbers[index..]);
            (pairs.take_while(|(a, b)| a == b).count() as u32, (index - source) as u32)
        });
        copies.min_by_key(|&(len, distance)| {
            i64::from(recent.code(distance).bits) - i64::from(len) * PHRASE_BITS as i64
        })
    }
}

/// The dictionary and the phrases of `text`.
pub(super) fn parse(text: &[u8], cuts: &Cuts) -> (Vec<u8>, Vec<Phrase>) {
    let (mut dictionary, mut sequence) = (Vec::new(), Sequence::default());
    let mut last_seen: HashMap<&[u8], u32, Xxh3DefaultBuilder> = HashMap::default();
    for (index, chunk) in (0..).zip(cuts.pieces(text).map(|chunk| &text[chunk])) {
        let earlier = last_seen.insert(chunk, index);
        if earlier.is_none() {
            dictionary.extend_from_slice(chunk);
        }
        sequence.numbers.push(earlier.map_or(index, |earlier| sequence.numbers[earlier as usize]));
        sequence.earlier.push(earlier.unwrap_or(NONE));
    }
    drop(last_seen);

    let (mut phrases, mut index, mut new, mut recent) = (Vec::new(), 0, 0, Recent::default());
    while index < sequence.numbers.len() {
        if let Some((copied, distance)) = sequence.best_copy(index, &recent) {
            phrases.push(Phrase { new, copied, distance });
            recent.note(recent.code(distance).which, distance);
            (index, new) = (index + copied as usize, 0);
        } else {
            (index, new) = (index + 1, new + 1);
        }
    }
    if new > 0 {
        phrases.push(Phrase { new, ..Phrase::default() });
    }
    (dictionary, phrases)
}
