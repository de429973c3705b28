//! The LZ77 parse, and the secondary occurrences that follow from it.
//!
//! A *phrase* is the longest *copy* of earlier text, its *source*, and then one byte. An occurrence inside
//! a copy is *secondary*, and repeats one in the source. All others are *primary*. So an index need only
//! find those, and then ask of each occurrence which sources cover it (Kärkkäinen and Ukkonen,
//! "Lempel-Ziv parsing and sublinear-size index structures for string matching").

use std::ops::Range;

use sucds::Serializable;
use sucds::int_vectors::{Access, DacsOpt};

use super::succinct::{Ascending, Packed};
use super::suffixes::{Suffixes, common_prefix};

/// Rows that share one minimum, in the search for a leftmost source.
const BLOCK: usize = 256;

#[derive(Clone, Copy)]
pub struct Phrase {
    pub start: u32,
    pub source: u32,
    /// The length of the copy, which may overlap its source.
    pub copied: u32,
}

impl Phrase {
    pub fn end(&self) -> u32 {
        self.start + self.copied + 1
    }
}

/// The greedy parse. Each source is the leftmost, which keeps the chains of copies short.
pub fn parse(suffixes: &Suffixes) -> Vec<Phrase> {
    let Suffixes { text, array } = suffixes;
    // The longest earlier match of a suffix is with the nearest row, above or below, that starts earlier.
    let none = text.len() as u32;
    let (mut neighbours, mut rising) = (vec![[none; 2]; array.len()], Vec::new());
    for &start in array {
        while let Some(later) = rising.pop_if(|other| *other > start) {
            neighbours[later as usize][1] = start;
        }
        neighbours[start as usize][0] = rising.last().copied().unwrap_or(none);
        rising.push(start);
    }

    let least = |starts: &[u32]| starts.iter().copied().fold(none, u32::min);
    let minima: Vec<u32> = array.chunks(BLOCK).map(least).collect();
    let leftmost = |rows: Range<usize>| {
        let blocks = rows.start.div_ceil(BLOCK)..rows.end / BLOCK;
        if blocks.is_empty() {
            return least(&array[rows]);
        }
        let edges = [&array[rows.start..blocks.start * BLOCK], &array[blocks.end * BLOCK..rows.end]];
        least(&[least(edges[0]), least(edges[1]), least(&minima[blocks])])
    };

    let (mut phrases, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let rest = &text[start..text.len() - 1];
        let [above, below] = neighbours[start].map(|other| common_prefix(rest, &text[other as usize..]));
        let copy = &rest[..above.max(below)];
        let source = leftmost(suffixes.rows(copy));
        phrases.push(Phrase { start: start as u32, source, copied: copy.len() as u32 });
        start += copy.len() + 1;
    }
    phrases
}

/// Where each phrase starts, and where the last ends.
pub fn boundaries(phrases: &[Phrase]) -> Vec<u32> {
    [0].into_iter().chain(phrases.iter().map(Phrase::end)).collect()
}

/// The sources in order of their starts, for two-sided range reporting.
///
/// The sources that cover an occurrence start at or before it, so the search goes backwards from there.
/// When one ends too early, so do all back to the nearest that ends later, and the search skips them.
/// Kreft and Navarro find that one in a wavelet tree of nesting depths, and the hybrid index uses range
/// maxima. Here the distance to it is stored.
pub struct Sources {
    starts: Ascending,
    phrases: Packed,
    skips: DacsOpt,
}

impl Sources {
    /// The numbers of the phrases, in the order of their sources.
    pub fn order(phrases: &[Phrase]) -> Vec<u32> {
        let mut order: Vec<u32> = (0..phrases.len() as u32).collect();
        order.sort_by_key(|&phrase| phrases[phrase as usize].source);
        order
    }

    pub fn new(phrases: &[Phrase]) -> Self {
        let order = Self::order(phrases);
        let sorted = order.iter().map(|&phrase| phrases[phrase as usize]);
        let (starts, ends): (Vec<u32>, Vec<u32>) =
            sorted.map(|phrase| (phrase.source, phrase.source + phrase.copied)).unzip();
        let mut skips: Vec<u32> = Vec::new();
        for (rank, &end) in ends.iter().enumerate() {
            let mut left = rank;
            while left > 0 && ends[left - 1] <= end {
                left -= 1 + skips[left - 1] as usize;
            }
            skips.push((rank - left) as u32);
        }
        let skips = DacsOpt::from_slice(&skips, None).expect("the levels are left to it");
        Self { starts: Ascending::new(&starts), phrases: Packed::new(&order), skips }
    }

    /// The start of the source with this rank.
    pub fn start(&self, rank: u32) -> u32 {
        self.starts.get(rank)
    }

    /// Adds a `primary` occurrence of `m` bytes to `found`, with every copy of it, however indirect.
    /// `copy_of` gives the extent of a phrase's copy.
    pub fn spread(&self, primary: u32, m: u32, copy_of: impl Fn(u32) -> Range<u32>, found: &mut Vec<u32>) {
        let mut next = found.len();
        found.push(primary);
        while let Some(&position) = found.get(next) {
            let mut left = self.starts.rank(position + 1);
            while left > 0 {
                left -= 1;
                let (copy, offset) = (copy_of(self.phrases.get(left)), position - self.start(left));
                if copy.start + offset + m <= copy.end {
                    found.push(copy.start + offset);
                } else {
                    left -= self.skips.access(left as usize).expect("each source has one") as u32;
                }
            }
            next += 1;
        }
    }

    pub fn bytes(&self) -> usize {
        self.starts.bytes() + self.phrases.bytes() + self.skips.size_in_bytes()
    }
}
