//! Ascending numbers and a grid of points, over the bit vectors of `sucds`.

use std::ops::Range;

use sucds::Serializable;
use sucds::bit_vectors::{Access, Rank, Rank9Sel};
use sucds::int_vectors::CompactVector;
use sucds::mii_sequences::{EliasFano, EliasFanoBuilder};

/// The first index in `range` that fails `is_before`, which holds for a prefix of it.
pub fn partition_point(mut range: Range<u32>, mut is_before: impl FnMut(u32) -> bool) -> u32 {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if is_before(middle) { middle + 1..range.end } else { range.start..middle };
    }
    range.start
}

/// Numbers in as many bits as the greatest needs.
pub struct Packed(CompactVector);

impl Packed {
    pub fn new(numbers: &[u32]) -> Self {
        Self(CompactVector::from_slice(numbers))
    }

    pub fn get(&self, index: u32) -> u32 {
        self.0.get_int(index as usize).expect("the index is in range") as u32
    }

    pub fn bytes(&self) -> usize {
        self.0.size_in_bytes()
    }
}

/// Ascending numbers in Elias-Fano form. Space: about 5 + log(greatest / len) bits for each.
///
/// The crate's own rank scans a bucket, which is slow where numbers crowd together, as phrases do in the
/// first version of a text. So every [`Ascending::STRIDE`]th is kept plain, and rank is a binary search.
pub struct Ascending {
    all: EliasFano,
    samples: Vec<u32>,
}

impl Ascending {
    const STRIDE: u32 = 16;

    pub fn new(numbers: &[u32]) -> Self {
        let bound = numbers.last().map_or(1, |&last| u64::from(last) + 1);
        let mut all = EliasFanoBuilder::new(bound, numbers.len().max(1)).expect("it has room for one");
        all.extend(numbers.iter().map(|&number| number.into())).expect("the numbers ascend");
        Self { all: all.build(), samples: numbers.iter().copied().step_by(Self::STRIDE as usize).collect() }
    }

    pub fn len(&self) -> u32 {
        self.all.len() as u32
    }

    pub fn get(&self, index: u32) -> u32 {
        self.all.select(index as usize).expect("the index is in range") as u32
    }

    /// How many are below `value`.
    pub fn rank(&self, value: u32) -> u32 {
        let end = self.samples.partition_point(|&sample| sample < value) as u32 * Self::STRIDE;
        let unknown = end.saturating_sub(Self::STRIDE - 1)..end.min(self.len());
        partition_point(unknown, |index| self.get(index) < value)
    }

    /// The indexes of those in `values`.
    pub fn within(&self, values: &Range<u32>) -> Range<u32> {
        self.rank(values.start)..self.rank(values.end)
    }

    pub fn bytes(&self) -> usize {
        self.all.size_in_bytes() + size_of_val(&self.samples[..])
    }
}

/// One point in each column, as a wavelet matrix. That of `sucds` does not report ranges.
///
/// A level holds one bit of each height, highest first, and hands the points on with its zeros in front.
pub struct Grid {
    levels: Vec<Rank9Sel>,
}

impl Grid {
    pub fn new(mut heights: Vec<u32>) -> Self {
        let width = heights.iter().max().map_or(0, |highest| u32::BITS - highest.leading_zeros());
        let level = |bit: u32| {
            let bits = Rank9Sel::from_bits(heights.iter().map(|height| height >> bit & 1 == 1));
            heights.sort_by_key(|height| height >> bit & 1);
            bits
        };
        Self { levels: (0..width).rev().map(level).collect() }
    }

    /// Where the first point from `column` on with a zero in `level` goes next, and the first with a one.
    fn descend(level: &Rank9Sel, column: u32) -> [u32; 2] {
        let ones = level.rank1(column as usize).expect("the column is in range") as u32;
        [column - ones, level.num_zeros() as u32 + ones]
    }

    pub fn height(&self, mut column: u32) -> u32 {
        self.levels.iter().fold(0, |height, level| {
            let bit = level.access(column as usize) == Some(true);
            column = Self::descend(level, column)[usize::from(bit)];
            2 * height + u32::from(bit)
        })
    }

    /// The heights of the points in a rectangle.
    pub fn report(&self, columns: Range<u32>, heights: Range<u32>) -> impl Iterator<Item = u32> {
        let mut pending = vec![(0, 0, columns)];
        std::iter::from_fn(move || {
            loop {
                let (depth, lowest, columns) = pending.pop()?;
                let span = 1 << (self.levels.len() - depth);
                if columns.is_empty() || lowest.max(heights.start) >= heights.end.min(lowest + span) {
                    continue;
                }
                let Some(level) = self.levels.get(depth) else { return Some(lowest) };
                let (starts, ends) = (Self::descend(level, columns.start), Self::descend(level, columns.end));
                pending.push((depth + 1, lowest, starts[0]..ends[0]));
                pending.push((depth + 1, lowest + span / 2, starts[1]..ends[1]));
            }
        })
    }

    pub fn bytes(&self) -> usize {
        self.levels.iter().map(Rank9Sel::size_in_bytes).sum()
    }
}

/// The inverse of a permutation.
pub fn inverse(order: &[u32]) -> Vec<u32> {
    let mut ranks = vec![0; order.len()];
    (0..).zip(order).for_each(|(rank, &item)| ranks[item as usize] = rank);
    ranks
}
