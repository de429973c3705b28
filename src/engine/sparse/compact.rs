//! The sparse index as the paper keeps it: the succinct RLBWT, one sampled row for each phrase, no gap text.
//!
//! The sample is the row where the phrase's gap starts. An occurrence that starts in the copy meets it
//! within m steps of Ψ, and one that starts in the gap within d steps of LF.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::engine::Locator;
use crate::engine::kit::lz::{Composite, Found, Marks, Phrases, Primaries, Way, walk};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::Rows;
use crate::rlbwt::{Bwt, Compact, Runs};
use crate::succinct::{EliasFanoBuilder, Packed, Pair, sort_keys};

struct Sampled {
    bwt: Compact,
    marks: Marks,
    longest_gap: u32,
    gap_bytes: u32,
}

pub(super) fn open(runs: Runs, phrases: Phrases, skip: u32, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    let marks = mark_gaps(&phrases, runs.n, budget)?;
    let mut sampled = Sampled { bwt: Compact::new(runs, budget)?, marks, longest_gap: 0, gap_bytes: 0 };
    for index in 0..phrases.z() {
        let len = phrases.gap(index).len();
        sampled.longest_gap = sampled.longest_gap.max(len);
        sampled.gap_bytes += len;
    }
    Composite::open(Box::new(sampled), phrases, Some(skip), budget)
}

fn mark_gaps(phrases: &Phrases, n: u32, budget: &mut Budget) -> Result<Marks> {
    let z = phrases.z() as u32;
    let mut rows = EliasFanoBuilder::new(z, n, budget)?;
    let mut labels = Packed::zeros(z, Packed::width_below(z), budget)?;
    let mut order: Vec<Pair> = budget.vec(phrases.z())?;
    for index in 0..z {
        order.push(Pair::new(phrases.get(index as usize).row.0, index));
    }
    sort_keys(&mut order);
    let mut least = 0;
    for (mark, key) in (0..z).zip(order) {
        let row = key.first();
        ensure(row >= least, "two phrases share a row")?;
        least = row + 1;
        rows.set(mark, row);
        labels.set(mark, key.second());
    }
    Ok(Marks { rows: rows.finish(budget)?, phrases: labels })
}

impl Primaries for Sampled {
    fn bwt(&self) -> &dyn Bwt {
        &self.bwt
    }

    fn find(&self, pattern: &[u8], rows: Rows, found: &mut Found) -> Result<()> {
        let backward = Way::Backward(&|rows| self.bwt.lf(rows));
        if !walk(rows, backward, self.longest_gap, self.gap_bytes.into(), &self.marks, found) {
            // The pattern is so frequent that one walk through every gap is shorter.
            found.clear();
            for index in 0..found.phrases.z() {
                let (gap, mut row) = (found.phrases.gap(index), found.phrases.get(index).row);
                for position in gap.iter().skip(1) {
                    row = self.bwt.next_row(row);
                    if rows.contains(row) {
                        found.add(position);
                    }
                }
            }
        }
        walk(rows, Way::Forward(&self.bwt), pattern.len() as u32, u64::MAX, &self.marks, found);
        Ok(())
    }
}
