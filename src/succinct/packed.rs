//! An array of numbers that all take the same number of bits.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::limits::Budget;
use crate::wire::Reader;

const WORD: usize = 8;

/// Numbers of at most 32 bits each, lowest bit first. Reading one is a load and a shift.
#[derive(Default)]
pub(crate) struct Packed {
    /// A word may be loaded from the first byte of any number, and from that after the last.
    bytes: Vec<u8>,
    width: u32,
    mask: u64,
}

impl Packed {
    /// The width that holds every number below `bound`.
    pub(crate) fn width_below(bound: u32) -> u32 {
        u32::BITS - bound.saturating_sub(1).leading_zeros()
    }

    #[inline(never)]
    pub(crate) fn zeros(len: u32, width: u32, budget: &mut Budget) -> Result<Self> {
        let bytes = budget.zeros((u64::from(len) * u64::from(width) / 8) as usize + WORD)?;
        Ok(Self { bytes, width, mask: (1 << width) - 1 })
    }

    /// Packs `numbers` into as few bits as they need.
    #[inline(never)]
    pub(crate) fn from_slice(numbers: &[u32], budget: &mut Budget) -> Result<Self> {
        let width = u32::BITS - numbers.iter().fold(0, |bits, number| bits | number).leading_zeros();
        let mut packed = Self::zeros(numbers.len() as u32, width, budget)?;
        let mut filler = packed.filler();
        numbers.iter().for_each(|&number| filler.push(number, 1));
        Ok(packed)
    }

    pub(crate) fn read(reader: &mut Reader, len: u32, width: u32, budget: &mut Budget) -> Result<Self> {
        let stored = reader.take((u64::from(len) * u64::from(width)).div_ceil(8) as usize)?;
        let mut packed = Self::zeros(len, width, budget)?;
        packed.bytes[..stored.len()].copy_from_slice(stored);
        Ok(packed)
    }

    /// Appends `numbers`, each of which fits in `width` bits. With a width of 1, [`super::Bits::read`] reads them too.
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

    /// The byte that a number starts in, the word from there, and the number's first bit in that.
    #[inline(always)]
    fn word(&self, index: u32) -> (usize, u64, u32) {
        let bit = u64::from(index) * u64::from(self.width);
        let byte = (bit / 8) as usize;
        let mut word = [0; WORD];
        word.copy_from_slice(&self.bytes[byte..byte + WORD]);
        (byte, u64::from_le_bytes(word), bit as u32 % 8)
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: u32) -> u32 {
        let (_, word, shift) = self.word(index);
        (word >> shift & self.mask) as u32
    }

    /// The numbers at `index` and after it, as a range. The width is at most 28, so one word has both.
    #[inline(always)]
    pub(crate) fn span(&self, index: u32) -> Range<u32> {
        let (_, word, shift) = self.word(index);
        (word >> shift & self.mask) as u32..(word >> (shift + self.width) & self.mask) as u32
    }

    /// [`Packed::set`], for a loop that runs once for each byte of a text.
    #[inline(always)]
    pub(crate) fn set_inline(&mut self, index: u32, number: u32) {
        let (byte, word, shift) = self.word(index);
        let word = word ^ ((word >> shift ^ u64::from(number)) & self.mask) << shift;
        self.bytes[byte..byte + WORD].copy_from_slice(&word.to_le_bytes());
    }

    /// Stores the low bits of `number`.
    #[inline(never)]
    pub(crate) fn set(&mut self, index: u32, number: u32) {
        self.set_inline(index, number);
    }

    /// Stores numbers in order from the first, which unlike [`Packed::set`] never reads.
    pub(crate) fn filler(&mut self) -> Filler<'_> {
        Filler { bytes: &mut self.bytes, width: self.width, byte: 0, pending: 0, bits: 0 }
    }
}

pub(crate) struct Filler<'a> {
    bytes: &'a mut [u8],
    width: u32,
    /// The byte being filled, what it holds so far, and how many bits that is.
    byte: usize,
    pending: u64,
    bits: u32,
}

impl Filler<'_> {
    /// Appends `count` numbers that go up by one from `first`, and fit the width.
    #[inline(always)]
    pub(crate) fn push(&mut self, first: u32, count: u32) {
        let Self { width, mut byte, mut pending, mut bits, .. } = *self;
        let bytes = &mut *self.bytes;
        for number in (0..count).map(|step| first + step) {
            (pending, bits) = (pending | u64::from(number) << bits, bits + width);
            bytes[byte..byte + WORD].copy_from_slice(&pending.to_le_bytes());
            (byte, pending, bits) = (byte + (bits / 8) as usize, pending >> (bits & !7), bits % 8);
        }
        (self.byte, self.pending, self.bits) = (byte, pending, bits);
    }
}
