//! Ascending numbers in the form of Elias and Fano: the paper's gap-encoded bit vector.
//!
//! Each number is split in two. Its low log(last / len) bits are stored as they are. Its high parts ascend
//! slowly, so they are stored in unary: the number at index i sets bit i + high of a second vector. With two
//! low bits:
//!
//! ```text
//! numbers   2   3   9   16
//! low       2   3   1   0
//! high      0   0   2   4     as bits: 1 1 0 0 1 0 0 1 0
//! ```
//!
//! To get the number at index 2, select that one. It is at position 4, so the high part is 4 - 2, and the
//! number is 2 × 4 + 1. To count the numbers below a value, select the zero that ends the ones with its high
//! part, and step back over those whose low bits are not smaller.
//!
//! Space: about 2.5 + log(last / len) bits for each number. Time: one select, and for a count a step for each
//! number passed.

use core::ops::Range;

use super::{Bits, Packed, RankSelect};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::wire::{Decoder, Reader};

pub(crate) struct EliasFanoBuilder {
    low: Packed,
    high: Bits,
}

impl EliasFanoBuilder {
    /// Makes room for `len` numbers in `0..=last`.
    #[inline(never)]
    pub(crate) fn new(len: u32, last: u32, budget: &mut Budget) -> Result<Self> {
        let width = ((last / len.max(1)) | 1).ilog2();
        let high = Bits::zeros(u64::from(len) + u64::from(last >> width) + 1, budget)?;
        Ok(Self { low: Packed::zeros(len, width, budget)?, high })
    }

    /// Sets the number at `index`. Each index gets one, in any order, and the numbers must ascend.
    #[inline(never)]
    pub(crate) fn set(&mut self, index: u32, number: u32) {
        self.low.set(index, number);
        self.high.set(index + (number >> self.low.width()));
    }

    #[inline(never)]
    pub(crate) fn finish(self, budget: &mut Budget) -> Result<EliasFano> {
        Ok(EliasFano { low: self.low, high: RankSelect::new(self.high, budget)? })
    }
}

pub(crate) struct EliasFano {
    low: Packed,
    high: RankSelect,
}

impl EliasFano {
    /// Reads `len` different numbers in `0..=last`. They are stored as entropy-coded gaps, which are smaller.
    pub(crate) fn read(reader: &mut Reader, len: u32, last: u32, budget: &mut Budget) -> Result<Self> {
        let mut decoder = Decoder::new(reader, 1)?;
        decoder.expect(len.into())?;
        let (mut builder, mut least) = (EliasFanoBuilder::new(len, last, budget)?, 0);
        for index in 0..len {
            let number = least + u64::from(decoder.number(0));
            ensure(number <= last.into(), "a mark is out of range")?;
            builder.set(index, number as u32);
            least = number + 1;
        }
        decoder.finish()?;
        builder.finish(budget)
    }

    /// Appends `numbers`, which ascend strictly.
    #[cfg(feature = "build")]
    pub(crate) fn write(numbers: &[u32], out: &mut Vec<u8>) {
        crate::wire::Encoder::write(out, 1, |encoder| {
            let mut least = 0;
            for &number in numbers {
                encoder.put(0, number - least);
                least = number + 1;
            }
        });
    }

    /// The number at `index`, given the position of its `one` among the high bits.
    #[inline(always)]
    fn join(&self, index: u32, one: u32) -> u32 {
        (one - index) << self.low.width() | self.low.get(index)
    }

    #[inline(never)]
    pub(crate) fn get(&self, index: u32) -> u32 {
        self.join(index, self.high.select(true, index))
    }

    /// From the number at `index` to the next.
    #[inline(never)]
    pub(crate) fn span(&self, index: u32) -> Range<u32> {
        let one = self.high.select(true, index);
        self.join(index, one)..self.join(index + 1, self.high.next_one(one, index))
    }

    /// How many of the numbers are below `value`, which is at most `last`.
    pub(crate) fn rank(&self, value: u32) -> u32 {
        self.search(value).0
    }

    /// The index of `value`, which is at most `last`, if it is one of the numbers.
    pub(crate) fn index_of(&self, value: u32) -> Option<u32> {
        let (index, is_there) = self.search(value);
        is_there.then_some(index)
    }

    #[inline(never)]
    fn search(&self, value: u32) -> (u32, bool) {
        let high = value >> self.low.width();
        let low = value - (high << self.low.width());
        let mut count = self.high.select(false, high) - high;
        while count > 0 && self.high.get(count - 1 + high) && self.low.get(count - 1) >= low {
            count -= 1;
        }
        (count, self.high.get(count + high) && self.low.get(count) == low)
    }
}
