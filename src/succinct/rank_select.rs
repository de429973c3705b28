//! Rank and select over plain bits.
//!
//! Plainly, rank counts the ones from the start. Here a table has that count for each block of 256 bits,
//! which leaves at most four words to count: O(1).
//!
//! Select is a binary search in the same table, and then a count through one block. A second table notes the
//! block of every 512th one, and of every 512th zero, so the search is over only the blocks between two such
//! *hints*. Those are a few where the bits are evenly mixed, and the time is logarithmic at worst.

use alloc::vec::Vec;

use super::Bits;
use crate::error::Result;
use crate::limits::Budget;

/// Words in a block. Rank counts the bits of at most this many.
const WORDS: usize = 4;
const BLOCK: u32 = 64 * WORDS as u32;
/// The zeros, or the ones, from one hint to the next.
const HINT: u32 = 512;

/// Fewer than 2³² bits. Space: 19% more than the bits.
pub(crate) struct RankSelect {
    bits: Bits,
    /// The ones before each block.
    before: Vec<u32>,
    /// For zeros and for ones, the block of every [`HINT`]th, and then the last block.
    hints: [Vec<u32>; 2],
}

impl RankSelect {
    #[inline(never)]
    pub(crate) fn new(bits: Bits, budget: &mut Budget) -> Result<Self> {
        let blocks = bits.words.len().div_ceil(WORDS);
        let mut ranked = Self { before: budget.vec(blocks + 1)?, bits, hints: Default::default() };
        let mut ones = 0;
        for word in 0..=blocks * WORDS {
            if word % WORDS == 0 {
                ranked.before.push(ones);
            }
            ones += ranked.bits.words.get(word).map_or(0, |word| word.count_ones());
        }
        for side in 0..2 {
            let mut hints = budget.vec((ranked.before_block(side == 1, blocks) / HINT) as usize + 2)?;
            for block in 0..blocks {
                if hints.len() as u32 * HINT < ranked.before_block(side == 1, block + 1) {
                    hints.push(block as u32);
                }
            }
            hints.push(blocks as u32 - 1);
            ranked.hints[side] = hints;
        }
        Ok(ranked)
    }

    #[inline(always)]
    fn before_block(&self, bit: bool, block: usize) -> u32 {
        if bit { self.before[block] } else { block as u32 * BLOCK - self.before[block] }
    }

    #[inline(always)]
    pub(crate) fn get(&self, position: u32) -> bool {
        self.bits.get(position)
    }

    /// The ones before `position`, which may be the end.
    #[inline(never)]
    pub(crate) fn rank(&self, position: u32) -> u32 {
        let last = position as usize / 64;
        let mut ones = self.before[last / WORDS];
        // Masking every word of the block spares a branch that cannot be predicted.
        for back in 1..WORDS {
            let word = self.bits.words[last.saturating_sub(back)];
            ones += word.count_ones() * u32::from(back <= last % WORDS);
        }
        ones + (self.bits.words[last] & ((1 << (position % 64)) - 1)).count_ones()
    }

    /// The position of the `bit` that has `rank` equal bits before it. There must be one.
    #[inline(never)]
    pub(crate) fn select(&self, bit: bool, mut rank: u32) -> u32 {
        let (hints, hint) = (&self.hints[usize::from(bit)], (rank / HINT) as usize);
        let (mut block, mut last) = (hints[hint] as usize, hints[hint + 1] as usize);
        while block < last {
            let middle = (block + last).div_ceil(2);
            let below = self.before_block(bit, middle) <= rank;
            block = if below { middle } else { block };
            last = if below { last } else { middle - 1 };
        }
        rank -= self.before_block(bit, block);
        let flip = u64::from(bit).wrapping_sub(1);
        let mut index = block * WORDS;
        loop {
            let word = self.bits.words[index] ^ flip;
            match rank.checked_sub(word.count_ones()) {
                Some(left) => (rank, index) = (left, index + 1),
                None => return index as u32 * 64 + select_in_word(word, rank),
            }
        }
    }

    /// The first one after `position`, where the one of this `rank` is.
    #[inline(always)]
    pub(super) fn next_one(&self, position: u32, rank: u32) -> u32 {
        match self.bits.words[position as usize / 64] >> (position % 64) >> 1 {
            0 => self.select(true, rank + 1),
            rest => position + 1 + rest.trailing_zeros(),
        }
    }
}

/// Halves the word six times, and keeps the half that has the one of this `rank`. It does not branch.
#[inline(always)]
fn select_in_word(word: u64, mut rank: u32) -> u32 {
    let mut position = 0;
    for width in [32, 16, 8, 4, 2, 1] {
        let ones = (word >> position & ((1 << width) - 1)).count_ones();
        let beyond = u32::from(ones <= rank).wrapping_neg();
        rank -= ones & beyond;
        position += width & beyond;
    }
    position
}
