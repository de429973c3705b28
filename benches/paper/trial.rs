//! Times one index on the patterns of each length. Every answer that is timed is checked too.

use std::time::Duration;

use cpu_time::ProcessTime;

use crate::Outcome;
use crate::contender::Contender;
use crate::figures::Cell;
use crate::patterns::Pattern;

/// Occurrences of one pattern that a sampled suffix array locates. Each costs it the same, however many
/// there are.
const ENOUGH: usize = 256;
/// The budget is overrun to locate this many patterns, but not past [`OVERRUN`] budgets.
const FEWEST: usize = 10;
/// A set is also cut short at a pattern that, going by the next longer length, would alone take this many.
const OVERRUN: u32 = 5;

#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub text: &'a [u8],
    /// The shortest patterns first.
    pub sets: &'a [Vec<Pattern>],
    /// The CPU time for locating the patterns of one length. Counting gets a quarter.
    pub budget: Duration,
    /// Whether the index finds each occurrence on its own, and so stops at [`ENOUGH`].
    pub is_sampled: bool,
}

impl Trial<'_> {
    pub fn time(&self, index: &dyn Contender) -> Outcome<Vec<Cell>> {
        let (mut cells, mut expected) = (Vec::new(), 0.0);
        for set in self.sets.iter().rev() {
            let mut cell = self.locate(index, set, expected)?;
            cell.count = self.count(index, set)?;
            expected = cell.locate().unwrap_or(expected);
            cells.insert(0, cell);
        }
        Ok(cells)
    }

    fn count(&self, index: &dyn Contender, set: &[Pattern]) -> Outcome<Option<f64>> {
        let set: Vec<&Pattern> = set.iter().filter(|pattern| pattern.string.is_some()).collect();
        let (start, mut done) = (ProcessTime::now(), 0);
        // Reading the clock costs as much as counting a short pattern, so it is read once for many.
        for batch in set.chunks(50).take_while(|_| start.elapsed() < self.budget / 4) {
            for pattern in batch {
                let Some(count) = index.count(pattern)? else { return self.count_by_locating(index, &set) };
                assert_eq!(count, pattern.count, "a count is wrong");
            }
            done += batch.len();
        }
        Ok((done > 0).then(|| start.elapsed().as_nanos() as f64 / done as f64))
    }

    /// One very frequent pattern would outweigh all the others, and whether an index reached it within the
    /// budget would be luck. So those are left out, which favours it. `None` if most patterns are such.
    fn count_by_locating(&self, index: &dyn Contender, set: &[&Pattern]) -> Outcome<Option<f64>> {
        let usual: Vec<_> = set.iter().filter(|pattern| !pattern.is_very_frequent()).collect();
        if 2 * usual.len() < set.len() {
            return Ok(None);
        }
        let (start, mut done) = (ProcessTime::now(), 0);
        for pattern in usual.iter().take_while(|_| start.elapsed() < self.budget) {
            assert_eq!(index.locate(pattern, usize::MAX)?.len(), pattern.count, "a count is wrong");
            done += 1;
        }
        Ok((done > 0).then(|| start.elapsed().as_nanos() as f64 / f64::from(done)))
    }

    /// `expected` is a guess at the time for an occurrence.
    fn locate(&self, index: &dyn Contender, set: &[Pattern], expected: f64) -> Outcome<Cell> {
        let most = self.budget * OVERRUN;
        let affordable =
            |pattern: &&Pattern| self.is_sampled || pattern.count as f64 * expected <= most.as_nanos() as f64;
        let (mut cell, mut spent) = (Cell { m: set[0].bytes.len(), ..Cell::default() }, Duration::ZERO);
        for pattern in set.iter().filter(|pattern| pattern.count > 0).take_while(affordable) {
            let start = ProcessTime::now();
            let found = index.locate(pattern, ENOUGH)?;
            let time = start.elapsed();
            let is_right = if self.is_sampled && pattern.count > ENOUGH {
                let occurs = |&start: &u32| self.text[start as usize..].starts_with(&pattern.bytes);
                found.len() == ENOUGH && found.iter().all(occurs)
            } else {
                pattern.is_at(&found)
            };
            assert!(is_right, "a position is wrong");
            cell.times.push(time.as_nanos() as f32 * pattern.count as f32 / found.len() as f32);
            cell.occurrences += pattern.count;
            spent += time;
            if spent >= if cell.times.len() < FEWEST { most } else { self.budget } {
                break;
            }
        }
        Ok(cell)
    }
}
