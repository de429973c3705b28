//! Plain bits, and numbers of one width packed into them.

use alloc::vec::Vec;

use crate::error::Result;
use crate::limits::Budget;
use crate::wire::Reader;

/// Bits, lowest first, followed by at least one whole word of zeros.
pub(crate) struct Bits {
    pub(super) words: Vec<u64>,
}

impl Bits {
    #[inline(never)]
    pub(crate) fn zeros(len: u64, budget: &mut Budget) -> Result<Self> {
        Ok(Self { words: budget.filled((len / 64) as usize + 2)? })
    }

    /// Reads `len` bits, fewer than 2³⁴, from as many whole bytes as they need.
    pub(crate) fn read(reader: &mut Reader, len: u64, budget: &mut Budget) -> Result<Self> {
        let bytes = reader.take(len.div_ceil(8) as usize)?;
        let mut bits = Self::zeros(len, budget)?;
        for (place, &byte) in bytes.iter().enumerate() {
            bits.words[place / 8] |= u64::from(byte) << (place % 8 * 8);
        }
        bits.words[(len / 64) as usize] &= (1 << (len % 64)) - 1;
        Ok(bits)
    }

    #[inline(always)]
    pub(crate) fn get(&self, place: u32) -> bool {
        self.words[place as usize / 64] >> (place % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, place: u32) {
        self.words[place as usize / 64] |= 1 << (place % 64);
    }
}

/// An array of numbers of at most 32 bits each.
pub(crate) struct Packed {
    bits: Bits,
    width: u32,
}

impl Packed {
    /// The width that holds every number below `bound`.
    pub(crate) fn width_below(bound: u32) -> u32 {
        u32::BITS - bound.saturating_sub(1).leading_zeros()
    }

    pub(crate) fn zeros(len: u32, width: u32, budget: &mut Budget) -> Result<Self> {
        Ok(Self { bits: Bits::zeros(u64::from(len) * u64::from(width), budget)?, width })
    }

    pub(crate) fn read(reader: &mut Reader, len: u32, width: u32, budget: &mut Budget) -> Result<Self> {
        Ok(Self { bits: Bits::read(reader, u64::from(len) * u64::from(width), budget)?, width })
    }

    /// Appends `numbers`, each of which fits in `width` bits. With a width of 1, [`Bits::read`] reads them too.
    #[cfg(feature = "build")]
    pub(crate) fn write(numbers: impl Iterator<Item = u32>, width: u32, out: &mut Vec<u8>) {
        let (mut pending, mut bits) = (0u64, 0);
        for number in numbers {
            pending |= u64::from(number) << bits;
            bits += width;
            while bits >= 8 {
                out.push(pending as u8);
                (pending, bits) = (pending >> 8, bits - 8);
            }
        }
        if bits > 0 {
            out.push(pending as u8);
        }
    }

    pub(super) fn width(&self) -> u32 {
        self.width
    }

    /// The word that a number starts in, and its first bit there.
    #[inline(always)]
    fn start(&self, place: u32) -> (usize, u32) {
        let bit = u64::from(place) * u64::from(self.width);
        ((bit / 64) as usize, bit as u32 % 64)
    }

    #[inline(never)]
    pub(crate) fn get(&self, place: u32) -> u32 {
        let (word, shift) = self.start(place);
        let bits = self.bits.words[word] >> shift | self.bits.words[word + 1] << 1 << (63 - shift);
        (bits & ((1 << self.width) - 1)) as u32
    }

    /// Stores the low bits of `number` at a place that holds 0.
    #[inline(never)]
    pub(crate) fn set(&mut self, place: u32, number: u32) {
        let (word, shift) = self.start(place);
        let bits = u64::from(number) & ((1 << self.width) - 1);
        self.bits.words[word] |= bits << shift;
        self.bits.words[word + 1] |= bits >> 1 >> (63 - shift);
    }
}
