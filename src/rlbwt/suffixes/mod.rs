//! A text with its suffix array, from which every engine is built.

mod sort;

use super::write_runs;
use crate::ordinal::Row;

/// Space: four bytes for each byte of text.
pub(crate) struct Suffixes<'a> {
    text: &'a [u8],
    array: Vec<u32>,
}

impl<'a> Suffixes<'a> {
    /// Sorts the suffixes of `text`, which the limits keep under 2 GiB.
    pub(crate) fn new(text: &'a [u8]) -> Self {
        Self { text, array: sort::suffix_array(text) }
    }

    pub(crate) fn text(&self) -> &'a [u8] {
        self.text
    }

    /// The text position of each row. Row 0 is the empty suffix.
    pub(crate) fn array(&self) -> &[u32] {
        &self.array
    }

    /// Appends the wire form of the text's RLBWT.
    pub(crate) fn write_runs(&self, out: &mut Vec<u8>) {
        let before = |&start: &u32| self.text.get((start as usize).wrapping_sub(1)).copied().unwrap_or(0);
        let bwt: Vec<u8> = self.array.iter().map(before).collect();
        let text_row = self.array.iter().position(|&start| start == 0).expect("one suffix is the whole text");
        write_runs(&bwt, Row(text_row as u32), out);
    }
}
