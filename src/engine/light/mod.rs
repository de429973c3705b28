//! The paper's light index: the RLBWT, the LZ77 phrases, and the row of each phrase's last byte.
//!
//! A [primary occurrence](super::kit::lz) holds the last byte of a phrase, so its row meets one of those
//! marked rows within m steps of Ψ. The [`walk`] takes these steps. An occurrence that holds several such
//! bytes meets several marks. The paper does not mention that; here only the first counts.
//!
//! Space: z(2 log n + log(n/z)) bits beside the RLBWT. Time to locate: m steps for each range that the
//! pattern's rows fall apart into, which is at most one for each occurrence.

use alloc::boxed::Box;

use super::Locator;
use super::kit::lz::{Composite, Found, Marks, Phrases, Primaries, Way, plain, walk};
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::Rows;
use crate::rlbwt::{self, Bwt, Memory, Runs};
use crate::wire::Reader;

struct Light {
    bwt: Box<dyn Bwt>,
    ends: Marks,
}

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    let bwt = rlbwt::unpack(Runs::read(reader)?, memory, budget)?;
    let mut list = plain::read(reader, bwt.n(), budget)?;
    let z = list.len() as u32;
    let ends = Marks::read(reader, z, bwt.n(), budget)?;
    for mark in 0..z {
        list[ends.phrases.get(mark) as usize].row = ends.row(mark);
    }
    let phrases = Phrases::new(list, bwt.n(), budget)?;
    Composite::open(Box::new(Light { bwt, ends }), phrases, None, budget)
}

#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) {
    let suffixes = crate::rlbwt::Suffixes::new(text);
    suffixes.write_runs(out);
    let lasts: Vec<_> = plain::write(&suffixes, out).iter().map(|phrase| phrase.gap).collect();
    Marks::write(&super::kit::lz::rows_of(&suffixes, &lasts), out);
}

impl Primaries for Light {
    fn bwt(&self) -> &dyn Bwt {
        &*self.bwt
    }

    fn find(&self, pattern: &[u8], rows: Rows, found: &mut Found) -> Result<()> {
        walk(rows, Way::Forward(&*self.bwt), pattern.len() as u32, u64::MAX, &self.ends, found);
        Ok(())
    }
}
