//! Numbers that must not mix: rows, text positions, revisions and versions.
//!
//! Each counts from 0. A length may be added to one or taken from it, and two of a kind differ by a
//! length. Lengths are plain `u32`s, and so are the numbers inside packed tables.

use alloc::vec::Vec;
use core::ops::{Add, AddAssign, Index, IndexMut, Sub, SubAssign};

macro_rules! ordinals {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        impl Add<u32> for $name {
            type Output = Self;

            #[inline(always)]
            fn add(self, len: u32) -> Self {
                Self(self.0 + len)
            }
        }

        impl AddAssign<u32> for $name {
            #[inline(always)]
            fn add_assign(&mut self, len: u32) {
                self.0 += len;
            }
        }

        impl Sub<u32> for $name {
            type Output = Self;

            #[inline(always)]
            fn sub(self, len: u32) -> Self {
                Self(self.0 - len)
            }
        }

        impl SubAssign<u32> for $name {
            #[inline(always)]
            fn sub_assign(&mut self, len: u32) {
                self.0 -= len;
            }
        }

        impl Sub for $name {
            type Output = u32;

            #[inline(always)]
            fn sub(self, earlier: Self) -> u32 {
                self.0 - earlier.0
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(ordinal: $name) -> usize {
                ordinal.0 as usize
            }
        }
    )*};
}

ordinals! {
    /// The rank of a suffix among all the suffixes of a text.
    Row;
    /// A byte's offset in the text of one part. An offset inside a revision is a length from its start.
    Position;
    /// One distinct text of a page. They are numbered in the order in which they lie in the parts.
    RevisionId;
    /// A version, from the oldest.
    VersionId;
}

macro_rules! index_by {
    ($($name:ident),*) => {$(
        impl<T> Index<$name> for Vec<T> {
            type Output = T;

            #[inline(always)]
            fn index(&self, id: $name) -> &T {
                &self[usize::from(id)]
            }
        }

        impl<T> IndexMut<$name> for Vec<T> {
            #[inline(always)]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[usize::from(id)]
            }
        }
    )*};
}

index_by!(RevisionId, VersionId);

/// A half-open range of ordinals. `start` is at most `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Interval<T> {
    pub(crate) start: T,
    pub(crate) end: T,
}

/// The rows of the suffixes that start with some string.
pub(crate) type Rows = Interval<Row>;
/// Some of a part's text.
pub(crate) type Extent = Interval<Position>;

impl<T: Copy + Ord + Add<u32, Output = T> + Sub<Output = u32>> Interval<T> {
    #[inline(always)]
    pub(crate) fn new(start: T, end: T) -> Self {
        Self { start, end }
    }

    /// The `len` ordinals from `start` on.
    #[inline(always)]
    pub(crate) fn sized(start: T, len: u32) -> Self {
        Self { start, end: start + len }
    }

    /// `one` alone.
    #[inline(always)]
    pub(crate) fn at(one: T) -> Self {
        Self::sized(one, 1)
    }

    #[inline(always)]
    pub(crate) fn len(self) -> u32 {
        self.end - self.start
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline(always)]
    pub(crate) fn contains(self, one: T) -> bool {
        self.start <= one && one < self.end
    }

    #[inline(always)]
    pub(crate) fn iter(self) -> impl Iterator<Item = T> {
        (0..self.len()).map(move |offset| self.start + offset)
    }

    /// The share of `items` that it numbers.
    pub(crate) fn of<Item>(self, items: &[Item]) -> &[Item]
    where
        usize: From<T>,
    {
        &items[usize::from(self.start)..usize::from(self.end)]
    }
}
