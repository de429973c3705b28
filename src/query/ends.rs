//! The two ends of a part's text, extracted as far as a search asks about them.

use alloc::vec::Vec;

use crate::engine::Locator;
use crate::ordinal::{Extent, Position};

/// Comparing this many bytes is about one step of a search.
const BYTES_PER_STEP: usize = 64;

pub(super) struct Ends<'a> {
    locator: &'a dyn Locator,
    first: Vec<u8>,
    last: Vec<u8>,
}

impl<'a> Ends<'a> {
    pub(super) fn new(locator: &'a dyn Locator) -> Self {
        Self { locator, first: Vec::new(), last: Vec::new() }
    }

    /// How much to extract to have `len` bytes. Doubling keeps the total in proportion.
    fn ample(&self, len: usize) -> u32 {
        self.locator.text_len().min(2 * len as u32)
    }

    /// Whether the text starts with `string`, which is not empty.
    pub(super) fn starts_with(&mut self, string: &[u8], work: &mut usize) -> bool {
        let ample = self.ample(string.len());
        if self.first.len() < string.len().min(ample as usize) {
            self.first.clear();
            self.locator.extract(Extent::sized(Position(0), ample), &mut self.first);
        }
        // A long run of white space is asked about at each length, and its last byte settles nearly all.
        if self.first.get(string.len() - 1) != string.last() {
            return false;
        }
        *work += string.len() / BYTES_PER_STEP;
        self.first.starts_with(string)
    }

    /// Whether `bytes` stand right before the text's last `len` bytes.
    pub(super) fn has_before_last(&mut self, bytes: &[u8], len: u32) -> bool {
        let needed = bytes.len() + len as usize;
        let ample = self.ample(needed);
        if self.last.len() < needed.min(ample as usize) {
            self.last.clear();
            let start = Position(self.locator.text_len() - ample);
            self.locator.extract(Extent::sized(start, ample), &mut self.last);
        }
        self.last.len().checked_sub(needed).is_some_and(|start| self.last[start..].starts_with(bytes))
    }
}
