//! Sets of a query's words, by their order in it.

use core::ops::{BitAnd, BitOr};

/// Bit i is set if it has the query's word i. It cannot have a word past the 64th.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct WordSet(u64);

impl WordSet {
    pub(crate) const FIRST: Self = Self(1);

    pub(crate) fn only(word: usize) -> Self {
        Self(1u64.checked_shl(word as u32).unwrap_or(0))
    }

    pub(crate) fn len(self) -> u32 {
        self.0.count_ones()
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The word after each of these.
    #[inline(always)]
    pub(crate) fn next(self) -> Self {
        Self(self.0 << 1)
    }

    /// Of a set that has the first words without a gap: its last, unless that is its only one.
    pub(crate) fn last_of_several(self) -> Self {
        Self((self.0 ^ self.0 >> 1) & !Self::FIRST.0)
    }
}

impl BitAnd for WordSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for WordSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
