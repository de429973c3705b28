//! Where a text is cut into chunks: after each run of *end bytes*.
//!
//! The end bytes are the line feed, the separator of revisions and, for text with very long lines,
//! some punctuation. Whether a position is a cut depends on the two bytes around it and on nothing else.
//! So the cuts inside a pattern are the same at every occurrence, and chunks laid end to end in the
//! dictionary are cut there as they were in the text.
//!
//! Taking a whole run keeps blank lines with the line before, which spares the parse a third of its length.

use alloc::vec::Vec;
use core::ops::Range;

/// The line feed, and the byte that follows each revision.
pub(in crate::engine) const LINE_ENDS: [u8; 2] = [b'\n', 0xff];

pub(in crate::engine) struct Cuts {
    is_end: [bool; 256],
    ends: Vec<u8>,
}

impl Cuts {
    pub(in crate::engine) fn new(ends: &[u8]) -> Self {
        let mut cuts = Self { is_end: [false; 256], ends: Vec::new() };
        for &byte in ends {
            if !core::mem::replace(&mut cuts.is_end[usize::from(byte)], true) {
                cuts.ends.push(byte);
            }
        }
        cuts
    }

    /// The end bytes, each once.
    pub(in crate::engine) fn ends(&self) -> &[u8] {
        &self.ends
    }

    #[inline(always)]
    pub(in crate::engine) fn is_end(&self, byte: u8) -> bool {
        self.is_end[usize::from(byte)]
    }

    #[inline(always)]
    pub(in crate::engine) fn is_between(&self, before: u8, after: u8) -> bool {
        self.is_end(before) && !self.is_end(after)
    }

    /// The length of the first piece of `text`: up to its first cut, or all of it.
    #[inline(never)]
    pub(in crate::engine) fn first_len(&self, text: &[u8]) -> usize {
        let mut len = 0;
        while len < text.len() && !self.is_end(text[len]) {
            len += 1;
        }
        while len < text.len() && self.is_end(text[len]) {
            len += 1;
        }
        len
    }

    /// The pieces that the cuts part `text` into. None is empty.
    pub(in crate::engine) fn pieces(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        core::iter::from_fn(move || {
            let start = end;
            end += self.first_len(&text[start..]);
            (start < end).then_some(start..end)
        })
    }
}
