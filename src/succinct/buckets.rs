//! A look-up table that narrows a search in a sorted array to a few neighbouring items.
//!
//! The range of the keys is cut into equal *buckets*, and the table holds how many keys lie before each. For
//! the keys 1, 2, 6, 13 and 14 in buckets of four values, it is 0, 2, 3, 3, 5. A search for 13 goes to bucket
//! 3, and is left with the items 3..5.
//!
//! There are about as many buckets as keys, or a set share of that. So a search takes O(1) where the keys are
//! evenly spread, and at worst it is a binary search.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::limits::Budget;

/// For each bucket of `2^shift` key values, how many keys lie before it.
///
/// Space: between half a word and one word for each `keys_per_bucket` keys.
#[derive(Default)]
pub(crate) struct Buckets {
    before: Vec<u32>,
    shift: u32,
}

impl Buckets {
    /// Indexes `items`, whose keys ascend and lie in `0..=last_key`. Values up to `last_key` may be
    /// looked up.
    #[inline]
    pub(crate) fn new<T>(
        items: &[T],
        key: impl Fn(&T) -> u32,
        last_key: u32,
        keys_per_bucket: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        Self::of_keys(items.len(), &|index| key(&items[index]), last_key, keys_per_bucket, budget)
    }

    /// One copy of the code serves every type of item.
    fn of_keys(
        len: usize,
        key: &dyn Fn(usize) -> u32,
        last_key: u32,
        keys_per_bucket: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        let wanted = (len / keys_per_bucket).max(1) as u32;
        let shift = (last_key / wanted).checked_ilog2().map_or(0, |log| log + 1).min(31);
        let mut before: Vec<u32> = budget.filled((last_key >> shift) as usize + 2)?;
        // Marking each bucket's last item and filling the holes afterwards takes no branch that
        // depends on the keys.
        for index in 0..len {
            before[(key(index) >> shift) as usize + 1] = index as u32 + 1;
        }
        let mut most = 0;
        for count in &mut before {
            most = most.max(*count);
            *count = most;
        }
        Ok(Self { before, shift })
    }

    /// The items in `value`'s bucket. All before them have smaller keys, and all after larger ones.
    #[inline(always)]
    pub(crate) fn around(&self, value: u32) -> Range<usize> {
        let bucket = (value >> self.shift) as usize;
        self.before[bucket] as usize..self.before[bucket + 1] as usize
    }

    /// How many of `items` have a key of at most `value`.
    #[inline(always)]
    pub(crate) fn count_to<T>(&self, items: &[T], key: impl Fn(&T) -> u32, value: u32) -> usize {
        let Range { mut start, mut end } = self.around(value);
        while start < end {
            let middle = (start + end) / 2;
            let below = key(&items[middle]) <= value;
            start = if below { middle + 1 } else { start };
            end = if below { end } else { middle };
        }
        start
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_equal_a_plain_count() {
        let mut random = fastrand::Rng::with_seed(2);
        for len in 0..80 {
            let last = random.u32(..300);
            let mut keys: Vec<u32> = (0..len).map(|_| random.u32(..=last)).collect();
            keys.sort_unstable();
            let buckets = Buckets::new(&keys, |&key| key, last, 1 + len % 4, &mut Budget::new()).unwrap();
            for value in 0..=last {
                let expected = keys.iter().filter(|&&key| key <= value).count();
                assert_eq!(buckets.count_to(&keys, |&key| key, value), expected);
            }
        }
    }
}
