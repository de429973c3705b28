//! Reads gaps by Ψ from their starts, and remembers the last few.
//!
//! The revisions of a page are made of the same gaps, and queries read them one after another.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::{Gaps, Phrases};
use crate::ordinal::Row;
use crate::rlbwt::Bwt;

/// About the most gap text that is kept: enough for the history of a long page.
const KEPT_BYTES: usize = 1 << 19;

/// The start of one gap.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// One more than its phrase's index, and 0 for none.
    tag: u32,
    len: u32,
    /// The row after those bytes.
    row: Row,
}

/// A direct-mapped cache: each gap has one slot that it may be in. Nothing is allocated before it is needed.
pub(super) struct GapCache {
    /// The length of the longest gap.
    pub(super) width: u32,
    kept: RefCell<(Vec<Slot>, Vec<u8>)>,
}

impl GapCache {
    pub(super) fn new(phrases: &Phrases) -> Self {
        let width = (0..phrases.z()).fold(1, |width, index| width.max(phrases.gap(index).len()));
        Self { width, kept: RefCell::default() }
    }
}

/// Reads gaps through the cache. Once its `steps` of Ψ are spent it gives zeros, which the caller discards.
pub(super) struct GapReader<'a> {
    pub(super) bwt: &'a dyn Bwt,
    pub(super) phrases: &'a Phrases,
    pub(super) cache: &'a GapCache,
    pub(super) steps: Cell<u64>,
}

impl Gaps for GapReader<'_> {
    fn read(&self, index: usize, offset: u32, len: u32, out: &mut Vec<u8>) {
        let (row, width) = (self.phrases.get(index).row, self.cache.width as usize);
        if width == 1 {
            return out.push(self.bwt.first_byte(row));
        }
        if self.steps.get() == 0 {
            return out.resize(out.len() + len as usize, 0);
        }
        let (slots, bytes) = &mut *self.cache.kept.borrow_mut();
        if slots.is_empty() {
            slots.resize(self.phrases.z().min(KEPT_BYTES / (width + size_of::<Slot>())), Slot::default());
            bytes.resize(slots.len() * width, 0);
        }
        let own = index % slots.len();
        let (slot, bytes) = (&mut slots[own], &mut bytes[own * width..]);
        if slot.tag != index as u32 + 1 {
            *slot = Slot { tag: index as u32 + 1, len: 0, row };
        }
        while slot.len < offset + len {
            bytes[slot.len as usize] = self.bwt.first_byte(slot.row);
            (slot.row, slot.len) = (self.bwt.next_row(slot.row), slot.len + 1);
            self.steps.set(self.steps.get().saturating_sub(1));
        }
        out.extend_from_slice(&bytes[offset as usize..][..len as usize]);
    }
}
