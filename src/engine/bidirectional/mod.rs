//! The paper's bidirectional index: the [`grid`] of boundaries, with the text's RLBWT alone.
//!
//! The grid needs the rows of each head of the pattern, reversed, in the reversed text. They can be worked
//! out without that text's BWT. A string and its reverse occur equally often, so their ranges of rows are
//! equally long. Putting a byte before the string puts it after the reverse, which narrows the reverse's
//! range: the rows that go on with a smaller symbol drop off its front. Backward search counts those, with
//! one step for each smaller symbol, and so keeps both ranges in step.
//!
//! But a head grows on the right, and backward search only on the left. So each head is searched afresh,
//! which makes locating quadratic in m, and this engine has limits of its own.
//!
//! On real text few heads are looked for at all, since most tails start no factor. That leaves little for the
//! appendix's last three speed-ups to save, so only the benchmark has them.
//!
//! Space: within 6z log n bits beside the RLBWT. Time to locate: O(m²σ log(n/r) + (m + occ) log n).

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Locator;
use super::kit::grid::{self, Mirror, Search};
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::ordinal::{Row, Rows};
use crate::rlbwt::{self, Bwt, Memory, Runs};
use crate::wire::Reader;

struct Synchronised {
    /// The bytes that the text holds, ascending.
    alphabet: Vec<u8>,
    text_row: Row,
}

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    let bwt = rlbwt::unpack(Runs::read(reader)?, memory, budget)?;
    let alphabet = (0..=u8::MAX).filter(|&byte| !bwt.prepend(byte, bwt.all()).is_empty()).collect();
    let mirror = Synchronised { alphabet, text_row: bwt.text_row() };
    grid::read(reader, bwt, Box::new(mirror), budget)
}

#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) {
    let suffixes = crate::rlbwt::Suffixes::new(text);
    grid::write(suffixes, false, out);
}

impl Mirror for Synchronised {
    fn admit(&self, m: usize) -> Result<()> {
        let what = "bytes in a pattern that the bidirectional engine locates; build with another engine";
        limits::within(m, limits::BIDIRECTIONAL_BYTES, what)
    }

    fn rows(&self, head: &[u8], bwt: &dyn Bwt, search: &mut Search) -> Result<Rows> {
        let what = "steps that the bidirectional engine takes for a pattern; build with another engine";
        let (mut rows, mut mirrored) = (bwt.all(), bwt.all());
        for &byte in head.iter().rev() {
            limits::within(search.steps, limits::BIDIRECTIONAL_STEPS, what)?;
            search.steps += 1;
            let longer = bwt.prepend(byte, rows);
            let lost = rows.len() - longer.len();
            if lost > 0 {
                let mut smaller = u32::from(rows.contains(self.text_row));
                for &other in &self.alphabet {
                    if other >= byte || smaller == lost {
                        break;
                    }
                    smaller += bwt.prepend(other, rows).len();
                    search.steps += 1;
                }
                mirrored.start += smaller;
                mirrored.end = mirrored.start + longer.len();
            }
            rows = longer;
        }
        Ok(mirrored)
    }
}
