//! Plain bits.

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
        for (index, &byte) in bytes.iter().enumerate() {
            bits.words[index / 8] |= u64::from(byte) << (index % 8 * 8);
        }
        bits.words[(len / 64) as usize] &= (1 << (len % 64)) - 1;
        Ok(bits)
    }

    #[inline(always)]
    pub(crate) fn get(&self, position: u32) -> bool {
        self.words[position as usize / 64] >> (position % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, position: u32) {
        self.words[position as usize / 64] |= 1 << (position % 64);
    }
}
