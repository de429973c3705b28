//! The paper's full index: the [`grid`] of boundaries, with RLBWTs of the text and of its reverse.
//!
//! One backward search in the reversed text passes through the rows of every head of the pattern.
//!
//! Space: within 6z log n bits beside the two RLBWTs. Time to locate: O((m + occ) log n).

use alloc::boxed::Box;

use super::Locator;
use super::kit::grid::{self, Mirror, Search};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::Rows;
use crate::rlbwt::{self, Bwt, Memory, Runs};
use crate::wire::Reader;

struct Reversed(Box<dyn Bwt>);

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    let bwt = rlbwt::unpack(Runs::read(reader)?, memory, budget)?;
    let reversed = rlbwt::unpack(Runs::read(reader)?, memory, budget)?;
    ensure(reversed.n() == bwt.n(), "a text and its reverse differ in length")?;
    grid::read(reader, bwt, Box::new(Reversed(reversed)), budget)
}

#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) {
    let suffixes = crate::rlbwt::Suffixes::new(text);
    grid::write(suffixes, true, out);
}

impl Mirror for Reversed {
    fn rows(&self, head: &[u8], _bwt: &dyn Bwt, search: &mut Search) -> Result<Rows> {
        for &byte in &head[search.steps..] {
            search.rows = self.0.prepend(byte, search.rows);
        }
        search.steps = head.len();
        Ok(search.rows)
    }
}
