//! The greedy LZ77-d parse: take the longest copy that earlier text offers, skip d bytes, and repeat.
//!
//! Plainly, the longest copy is found by trying every earlier position. But the closer two suffixes are in
//! the suffix array, the longer the prefix that they share. So only two need be tried: the nearest row above
//! and the nearest below whose suffixes start earlier in the text. A tree of minima over the array finds each
//! in O(log n).
//!
//! Only the suffixes that begin a phrase are looked at, so a parse takes O(n + z log n) time.

use super::{Phrase, rows_of};
use crate::ordinal::{Position, Row};
use crate::rlbwt::Suffixes;

/// The inverse suffix array is made one part of the text at a time: each takes a pass over the
/// array, and one byte for each byte of text.
const WINDOWS: usize = 4;
const FAN_OUT: usize = 32;

impl Suffixes<'_> {
    /// Parses the text once for each d in `skips`, none of which is 0. The last copy stops short of
    /// the last byte, so that every phrase has a gap. Rows are left at 0: see [`Suffixes::fill_rows`].
    pub(crate) fn parse(&self, skips: &[u32]) -> Vec<Vec<Phrase>> {
        let text = self.text();
        let minima = Minima::new(self.array());
        let mut parses: Vec<Vec<Phrase>> = vec![Vec::new(); skips.len()];
        let width = text.len().div_ceil(WINDOWS).max(1);
        // The last slot takes the positions outside the window, which saves a branch.
        let mut rows = vec![0u32; width + 1];
        for window in (0..text.len()).step_by(width) {
            for (row, &start) in self.array().iter().enumerate() {
                rows[(start as usize).wrapping_sub(window).min(width)] = row as u32;
            }
            for (parse, &skip) in parses.iter_mut().zip(skips) {
                let mut start = parse.last().map_or(0, |phrase| usize::from(phrase.gap + skip));
                while start < text.len().min(window + width) {
                    let wanted = &text[start..text.len() - 1];
                    let matches =
                        minima.earlier_neighbours(rows[start - window] as usize).into_iter().flatten();
                    let best =
                        matches.map(|source| (common_prefix(wanted, &text[source as usize..]), source)).max();
                    let (len, source) = best.filter(|&(len, _)| len > 0).unwrap_or_default();
                    let (first, source) = (Position(start as u32), Position(source));
                    parse.push(Phrase { start: first, source, gap: first + len as u32, row: Row(0) });
                    start += len + skip as usize;
                }
            }
        }
        parses
    }

    /// Gives each phrase the row of its gap's start.
    pub(crate) fn fill_rows(&self, phrases: &mut [Phrase]) {
        let gaps: Vec<Position> = phrases.iter().map(|phrase| phrase.gap).collect();
        for (row, index) in rows_of(self, &gaps) {
            phrases[index as usize].row = row;
        }
    }
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let (a_words, b_words) = (a.as_chunks::<8>().0, b.as_chunks::<8>().0);
    let whole = 8 * a_words.iter().zip(b_words).take_while(|(a, b)| a == b).count();
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}

/// A tree of minima over the suffix array.
struct Minima<'a> {
    array: &'a [u32],
    above: Vec<Vec<u32>>,
}

impl<'a> Minima<'a> {
    fn new(array: &'a [u32]) -> Self {
        let mut minima = Self { array, above: Vec::new() };
        while minima.level(minima.above.len()).len() > FAN_OUT {
            let groups = minima.level(minima.above.len()).chunks(FAN_OUT);
            let level = groups.map(|group| group.iter().copied().fold(u32::MAX, u32::min)).collect();
            minima.above.push(level);
        }
        minima
    }

    fn level(&self, height: usize) -> &[u32] {
        height.checked_sub(1).map_or(self.array, |height| &self.above[height])
    }

    /// The nearest suffix on each side of `row` that starts earlier in the text.
    fn earlier_neighbours(&self, row: usize) -> [Option<u32>; 2] {
        [false, true].map(|after| self.nearest_below(row, after))
    }

    fn nearest_below(&self, row: usize, after: bool) -> Option<u32> {
        let search = |height: usize, indices: std::ops::Range<usize>| {
            let level = self.level(height);
            let mut indices = indices.start..indices.end.min(level.len());
            let below = |&index: &usize| level[index] < self.array[row];
            if after { indices.find(below) } else { indices.rfind(below) }
        };
        let (top, mut index) = (0..=self.above.len()).find_map(|height| {
            let index = row / FAN_OUT.pow(height as u32);
            let group = index - index % FAN_OUT;
            Some((height, search(height, if after { index + 1..group + FAN_OUT } else { group..index })?))
        })?;
        for height in (0..top).rev() {
            index = search(height, index * FAN_OUT..(index + 1) * FAN_OUT)?;
        }
        Some(self.array[index])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_copy_is_the_longest_earlier_match() {
        let mut random = fastrand::Rng::with_seed(3);
        for len in (0..70).chain([1023, 1024, 1025, 2500]) {
            let letters = random.u8(1..5);
            let text: Vec<u8> = (0..len).map(|_| random.u8(..letters)).collect();
            let suffixes = Suffixes::new(&text);
            for (mut parse, skip) in suffixes.parse(&[1, 5]).into_iter().zip([1, 5]) {
                suffixes.fill_rows(&mut parse);
                let mut start = 0;
                for phrase in parse {
                    let wanted = &text[start..len - 1];
                    let plain = |source: usize| {
                        wanted.iter().zip(&text[source..]).take_while(|(a, b)| a == b).count()
                    };
                    let longest = (0..start).map(plain).max().unwrap_or(0);
                    assert_eq!((phrase.start.into(), phrase.gap.into()), (start, start + longest));
                    assert!(plain(phrase.source.into()) >= longest);
                    assert_eq!(suffixes.array()[usize::from(phrase.row)], phrase.gap.0);
                    start += longest + skip;
                }
                assert!(start >= len);
            }
        }
    }
}
