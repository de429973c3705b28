//! Suffix sorting that does less work the more the text repeats.
//!
//! The plain way is to give the whole text to a general sorter, divsufsort, and text that repeats little goes
//! that way. But a sorter does the work again for every copy of a passage. The *prefix-free parsing* of
//! Boucher, Gagie, Kuhnle, Langmead, Manzini and Mun does it once:
//!
//! 1. Cut the text into *pieces* wherever a window of eight bytes has a low hash. Copies of a passage are
//!    thus cut alike. A piece includes the window that ends it, which also starts the next.
//! 2. Sort the suffixes of the distinct pieces, their *tails*. Every suffix of the text starts with a tail
//!    that is longer than the window, or lies in the last piece. A cutting window stands only at a piece's
//!    ends, so no tail that ends with one is a proper prefix of another. Two suffixes with different tails
//!    are therefore in the order of those.
//! 3. Write the text as the sequence of its pieces' ranks, and sort the suffixes of that. This orders the
//!    suffixes that have the same tail, by what follows it.
//! 4. Go through the tails in order, and list the occurrences of each in the order from step 3.
//!
//! The general sorter then sees at most about a third of the text's length in step 2, and a fifth in step 3.
//!
//! libsais-rs 0.2.4 is twice as fast as divsufsort, but sorts some repetitive texts wrongly.

use std::collections::HashMap;

use crate::succinct::Pair;
use crate::threads::both;

const WINDOW: usize = 8;
/// The mean distance between cuts. Shorter pieces repeat more, but share more tails, which are merged.
const SPACING: u64 = 48;
/// Tails are compared byte by byte, so text with a longer piece is sorted plainly.
const LONGEST_PIECE: usize = 1 << 14;

/// The start of each suffix of `text` in order, the empty one first. `text` is under 2 GiB.
pub(super) fn suffix_array(text: &[u8]) -> Vec<u32> {
    Pieces::new(text).map_or_else(|| sort_plainly(text), |pieces| pieces.sort())
}

fn sort_plainly(text: &[u8]) -> Vec<u32> {
    let mut array = vec![0; text.len() + 1];
    array[0] = text.len() as i32;
    divsufsort::sort_in_place(text, &mut array[1..]);
    array.into_iter().map(i32::cast_unsigned).collect()
}

struct Pieces<'a> {
    /// Where each piece starts in the text, and the text's end.
    starts: Vec<u32>,
    /// Each piece's index in `distinct`.
    sequence: Vec<u32>,
    /// The text's last piece, which no window ends, comes last.
    distinct: Vec<&'a [u8]>,
}

impl<'a> Pieces<'a> {
    /// Cuts `text`, unless it repeats too little for that to pay.
    fn new(text: &'a [u8]) -> Option<Self> {
        let mut pieces = Self { starts: vec![0], sequence: Vec::new(), distinct: Vec::new() };
        let mut ids: HashMap<&[u8], u32> = HashMap::new();
        let (mut start, mut distinct_bytes) = (0, 0);
        for (cut, window) in text.windows(WINDOW).enumerate().skip(1) {
            let word = u64::from_le_bytes(window.try_into().ok()?);
            // The added constant keeps a window of zeros from being a cut.
            if word.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15) > u64::MAX / SPACING {
                continue;
            }
            let piece = &text[start..cut + WINDOW];
            pieces.sequence.push(*ids.entry(piece).or_insert_with(|| {
                distinct_bytes += piece.len();
                pieces.distinct.push(piece);
                pieces.distinct.len() as u32 - 1
            }));
            pieces.starts.push(cut as u32);
            start = cut;
            // These bounds also keep the memory under that of building the engine.
            if piece.len() > LONGEST_PIECE
                || distinct_bytes > text.len() / 3
                || pieces.starts.len() > text.len() / 16
            {
                return None;
            }
        }
        pieces.sequence.push(pieces.distinct.len() as u32);
        pieces.distinct.push(&text[start..]);
        pieces.starts.push(text.len() as u32);
        (start > 0 && text.len() - start <= LONGEST_PIECE && pieces.distinct.len() < 1 << 24)
            .then_some(pieces)
    }

    /// For each distinct piece, its occurrences in the order of the suffixes that follow them: that
    /// suffix's rank, and its start.
    fn occurrences(&self) -> Vec<Vec<Pair>> {
        let mut order: Vec<usize> = (0..self.distinct.len()).collect();
        order.sort_unstable_by_key(|&id| self.distinct[id]);
        let mut ranks = vec![[0; 3]; order.len()];
        for (rank, &id) in order.iter().enumerate() {
            ranks[id] = [(rank >> 16) as u8, (rank >> 8) as u8, rank as u8];
        }
        let spelled: Vec<u8> = self.sequence.iter().flat_map(|&id| ranks[id as usize]).collect();
        let mut occurrences = vec![Vec::new(); order.len()];
        let aligned = sort_plainly(&spelled).into_iter().filter(|&start| start > 0 && start % 3 == 0);
        for (rank, next) in (0..).zip(aligned.map(|start| start as usize / 3)) {
            occurrences[self.sequence[next - 1] as usize].push(Pair::new(rank, self.starts[next]));
        }
        occurrences
    }

    fn sort(&self) -> Vec<u32> {
        let dictionary = self.distinct.concat();
        let (occurrences, tails) = both(|| self.occurrences(), || sort_plainly(&dictionary));
        let mut ends = Vec::with_capacity(self.distinct.len());
        for piece in &self.distinct {
            ends.push(ends.last().unwrap_or(&0) + piece.len());
        }
        // The piece that holds every 16th byte of the dictionary.
        let holders: Vec<u32> = (0..dictionary.len())
            .step_by(16)
            .map(|at| ends.partition_point(|&end| end <= at) as u32)
            .collect();

        let len = self.starts[self.sequence.len()];
        let mut array = Vec::with_capacity(len as usize + 1);
        array.push(len);
        // The pieces that end with one tail, and how far the tail starts before the next piece.
        let (mut group, mut tail, mut back): (Vec<usize>, &[u8], usize) = (Vec::new(), &[], 0);
        let mut merged: Vec<Pair> = Vec::new();
        let mut flush = |group: &mut Vec<usize>, back: usize| {
            let keys = if let [id] = group[..] {
                &occurrences[id]
            } else {
                merged.clear();
                group.iter().for_each(|&id| merged.extend(&occurrences[id]));
                // The stable sort finds the sorted runs and merges them.
                merged.sort();
                &merged
            };
            array.extend(keys.iter().map(|&key| key.second() - back as u32));
            group.clear();
        };
        for start in tails[1..].iter().map(|&start| start as usize) {
            let mut id = holders[start / 16] as usize;
            while ends[id] <= start {
                id += 1;
            }
            let own = &dictionary[start..ends[id]];
            // The window that ends a piece belongs to the next.
            let overlap = if id + 1 == ends.len() { 0 } else { WINDOW };
            if own.len() <= overlap {
                continue;
            }
            if own != tail {
                flush(&mut group, back);
                (tail, back) = (own, own.len() - overlap);
            }
            group.push(id);
        }
        flush(&mut group, back);
        array
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_equals_a_plain_sort() {
        let mut by_pieces = 0;
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            let letters = [1, 2, 4, 255][seed as usize % 4];
            let mut copy: Vec<u8> = (0..random.usize(1..400)).map(|_| random.u8(..=letters)).collect();
            let mut text = Vec::new();
            for _ in 0..random.usize(..30) {
                if random.usize(..4) == 0 {
                    copy.insert(random.usize(..copy.len()), random.u8(..=letters));
                }
                text.extend(&copy);
            }
            text.truncate(text.len().saturating_sub(random.usize(..60)));
            let mut expected: Vec<u32> = (0..=text.len() as u32).collect();
            expected.sort_by_key(|&start| &text[start as usize..]);
            assert_eq!(suffix_array(&text), expected, "seed {seed}");
            by_pieces += usize::from(Pieces::new(&text).is_some());
        }
        assert!(
            (100..290).contains(&by_pieces),
            "both ways must be tested, not {by_pieces} of 300 by pieces"
        );
    }
}
