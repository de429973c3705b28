//! Text from a CDAWG engine. The paper's has no way to read any, so the rows of evenly spaced positions
//! are stored beside it, and text is read by Ψ from the last one before.

use alloc::vec::Vec;

use crate::engine::utf16_len;
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, Row};
use crate::rlbwt::Bwt;
use crate::wire::{Decoder, Reader, unzigzag};

/// The greatest spacing, and so the most steps before the first byte that is wanted.
const WIDEST: u32 = 4096;

const ROW: usize = 0;
const UNITS: usize = 1;
const CONTEXTS: usize = 2;

#[derive(Clone, Copy)]
struct Sample {
    row: Row,
    /// The UTF-16 units before it.
    units: u32,
}

pub(super) struct Samples {
    list: Vec<Sample>,
    spacing: u32,
}

impl Samples {
    pub(super) fn read(reader: &mut Reader, n: u32, budget: &mut Budget) -> Result<Self> {
        let spacing = reader.varint()?;
        ensure((1..=WIDEST).contains(&spacing), "its samples are too far apart")?;
        let (count, mut decoder) = (n.div_ceil(spacing), Decoder::new(reader, CONTEXTS)?);
        decoder.expect(2 * u64::from(count))?;
        let (mut list, mut units) = (budget.vec(count as usize)?, 0u32);
        for _ in 0..count {
            let row = decoder.number(ROW);
            ensure(row < n, "a sample is out of range")?;
            list.push(Sample { row: Row(row), units });
            units = units.wrapping_add(spacing).wrapping_add(unzigzag(decoder.number(UNITS)));
        }
        decoder.finish()?;
        Ok(Self { list, spacing })
    }

    /// Takes a sample for about every eight of the `r` runs, which adds a few percent to the graph.
    #[cfg(feature = "build")]
    pub(super) fn write(suffixes: &crate::rlbwt::Suffixes, r: u32, out: &mut Vec<u8>) {
        use crate::wire::{Encoder, Write, zigzag};

        let (text, n) = (suffixes.text(), suffixes.array().len() as u32);
        let spacing = (n / r * 8).clamp(256, WIDEST).next_power_of_two();
        let mut rows = vec![0; n.div_ceil(spacing) as usize];
        for (row, &start) in (0..).zip(suffixes.array()).filter(|&(_, &start)| start & (spacing - 1) == 0) {
            rows[(start / spacing) as usize] = row;
        }
        out.put_varint(spacing);
        Encoder::write(out, CONTEXTS, |encoder| {
            let mut blocks = text.chunks_exact(spacing as usize);
            for &row in &rows {
                encoder.put(ROW, row);
                encoder.put(
                    UNITS,
                    blocks.next().map_or(0, |block| zigzag(utf16_len(block).wrapping_sub(spacing))),
                );
            }
        });
    }

    pub(super) fn extract(&self, range: Extent, bwt: &dyn Bwt, out: &mut Vec<u8>) {
        let row = self.list[(range.start.0 / self.spacing) as usize].row;
        bwt.read(row, range.start.0 % self.spacing, range.len(), out);
    }

    pub(super) fn utf16_len(&self, range: Extent, bwt: &dyn Bwt) -> u32 {
        let before = |Position(position)| {
            let (sample, mut bytes) = (self.list[(position / self.spacing) as usize], Vec::new());
            bwt.read(sample.row, 0, position % self.spacing, &mut bytes);
            sample.units.wrapping_add(utf16_len(&bytes))
        };
        before(range.end).wrapping_sub(before(range.start))
    }
}
