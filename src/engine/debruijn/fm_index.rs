//! The FM-index of the parse, with edges in place of letters.
//!
//! A row is a suffix of the parse, and the rows that start with one edge are its *block*. The
//! [BWT](crate::rlbwt) has the edge before each row. Copies of a passage take the same edges, so it falls
//! into few runs, and LF shifts a whole run at once.
//!
//! Plainly, each row would also store its position in the text. Here only the ends of runs do, as in the
//! r-index of Gagie, Navarro and Prezza, "Optimal-time text indexing in BWT-runs bounded space". Two facts
//! make that enough:
//!
//! - Backward search can keep the position of its range's last row. The new last row comes either from the
//!   old one or from the end of a run, and lies one edge earlier in the text.
//! - Two neighbouring rows of one run are still neighbours after LF. So φ, which leads from a row's position
//!   to that of the row above, shifts all positions alike between two that start runs. A table of those
//!   *jumps* gives φ anywhere, and φ lists the rest of the range.

use alloc::vec::Vec;
use core::ops::Range;

use super::stored::Graph;
use crate::engine::kit::dictionary::Symbol;
use crate::error::{Result, ensure};
use crate::limits::{self, Budget};
use crate::ordinal::{Extent, Position, Row, Rows};
use crate::succinct::Buckets;

/// Reading text starts from a row that is at most this many edges further on.
const SAMPLE_EDGES: u32 = 64;

#[derive(Clone, Copy, Default)]
struct Run {
    row: Row,
    /// LF of that row.
    image: Row,
    before: Symbol,
    before_len: u32,
    /// The position of its last row. A row's position is that of its first edge's own bytes.
    last: Position,
}

/// The position of a run's first row, and that of the row above.
#[derive(Clone, Copy)]
struct Jump {
    from: Position,
    to: Position,
}

/// The rows that start with some edges, and the position of the last. There is at least one.
#[derive(Clone, Copy, Default)]
pub(super) struct Matched {
    pub(super) rows: Rows,
    last: Position,
}

pub(super) struct FmIndex {
    pub(super) text_len: u32,
    blocks: Vec<Row>,
    /// After the last is one that only marks the end.
    runs: Vec<Run>,
    run_by_row: Buckets,
    /// These ascend, from position 0.
    jumps: Vec<Jump>,
    jump_by_position: Buckets,
    /// Positions with their rows. They descend, from the text's end, whose row is the first edge's.
    samples: Vec<(Position, Row)>,
}

impl FmIndex {
    /// Also gives back the graph's starts.
    pub(super) fn new(graph: Graph, budget: &mut Budget) -> Result<(Self, Vec<u32>)> {
        let (rows, Graph { starts, blocks, runs: stored }) = (graph.walk_len(), graph);
        let (mut images, mut runs) = (blocks.clone(), budget.vec(stored.len() + 1)?);
        let (mut row, mut text_len) = (Row(0), 0u64);
        for run in stored {
            let before = usize::from(run.before);
            let (image, before_len) = (images[before], starts[before + 1] - starts[before]);
            runs.push(Run { row, image, before: run.before, before_len, last: Position(0) });
            (row, images[before]) = (row + run.len, image + run.len);
            text_len += u64::from(run.len) * u64::from(before_len);
        }
        runs.push(Run { row, ..Run::default() });
        ensure(images[..images.len() - 1] == blocks[1..], "an edge is entered and left unequally often")?;
        ensure(text_len <= limits::PART_BYTES as u64, "a text is too long")?;
        let run_by_row = Buckets::new(&runs, |run| run.row.0, rows, 1, budget)?;
        let (text_len, jumps, samples) = (text_len as u32, Vec::new(), Vec::new());
        let mut index =
            Self { text_len, blocks, runs, run_by_row, jumps, jump_by_position: Buckets::default(), samples };
        index.walk(rows, budget).map(|()| (index, starts))
    }

    /// Goes through all the `rows` from the text's end to its start, and notes their positions.
    fn walk(&mut self, rows: u32, budget: &mut Budget) -> Result<()> {
        let mut firsts = budget.vec(self.runs.len())?;
        self.samples = budget.vec(rows.div_ceil(SAMPLE_EDGES) as usize)?;
        let (mut row, mut position, mut index) = (Row(0), Position(self.text_len), 0);
        for step in 0..rows {
            ensure(step == 0 || row != Row(0), "the parse is more than one walk")?;
            if step % SAMPLE_EDGES == 0 {
                self.samples.push((position, row));
            }
            let run = self.runs[index];
            (row, position) = (run.image + (row - run.row), position - run.before_len);
            index = self.run_of(row);
            if row == self.runs[index].row {
                firsts.push((position, index));
            }
            if row + 1 == self.runs[index + 1].row {
                self.runs[index].last = position;
            }
        }
        self.jumps = budget.vec(firsts.len())?;
        for (from, index) in firsts.into_iter().rev() {
            self.jumps.push(Jump { from, to: self.runs[index.saturating_sub(1)].last });
        }
        self.jump_by_position = Buckets::new(&self.jumps, |jump| jump.from.0, self.text_len, 1, budget)?;
        Ok(())
    }

    #[inline(always)]
    fn run_of(&self, row: Row) -> usize {
        self.run_by_row.count_to(&self.runs, |run| run.row.0, row.0) - 1
    }

    /// The runs that `rows` lie in.
    fn runs_of(&self, rows: Rows) -> Range<usize> {
        self.run_of(rows.start)..self.run_of(rows.end - 1) + 1
    }

    /// Every occurrence of an edge, if the chunk is one.
    pub(super) fn block(&self, edge: Symbol) -> Option<Matched> {
        let rows = Rows::new(self.blocks[usize::from(edge)], self.blocks[usize::from(edge) + 1]);
        (!rows.is_empty()).then(|| Matched { rows, last: self.runs[self.run_of(rows.end - 1)].last })
    }

    /// Visits the edges that stand before `matched`, some of them more than once.
    pub(super) fn edges_before(&self, matched: Matched, visit: &mut dyn FnMut(Symbol)) {
        self.runs[self.runs_of(matched.rows)].iter().for_each(|run| visit(run.before));
    }

    /// A step of backward search, to the first edge before `matched` that `is_wanted`.
    ///
    /// It tries the runs from both ends. The rows of those that it passes are lost to later steps, so a whole
    /// search passes no more runs than it had rows at first.
    pub(super) fn prepend(
        &self,
        matched: Matched,
        is_wanted: &dyn Fn(Symbol) -> bool,
    ) -> Option<(Symbol, Matched)> {
        let (rows, mut indices) = (matched.rows, self.runs_of(matched.rows));
        let first = indices.find(|&index| is_wanted(self.runs[index].before))?;
        let Run { before, before_len, .. } = self.runs[first];
        let last = indices.rfind(|&index| self.runs[index].before == before).unwrap_or(first);
        let image = |index: usize, row: Row| self.runs[index].image + (row - self.runs[index].row);
        let end = self.runs[last + 1].row.min(rows.end);
        let position = if end == rows.end { matched.last } else { self.runs[last].last };
        let rows = Rows::new(image(first, rows.start.max(self.runs[first].row)), image(last, end));
        Some((before, Matched { rows, last: Position(position.0.wrapping_sub(before_len)) }))
    }

    /// Visits the position of each of the rows.
    pub(super) fn positions(&self, matched: Matched, visit: &mut dyn FnMut(Position)) {
        let mut position = matched.last;
        for _ in matched.rows.iter() {
            visit(position);
            // Only in a damaged file can it lie past the text.
            position = position.min(Position(self.text_len));
            let passed = self.jump_by_position.count_to(&self.jumps, |jump| jump.from.0, position.0);
            let Jump { from, to } = self.jumps[passed - 1];
            position = to + (position - from);
        }
    }

    /// Visits the edges that overlap `extent`, from the last to the first, each with where it lies.
    pub(super) fn edges_in(&self, extent: Extent, visit: &mut dyn FnMut(Symbol, Extent)) {
        let (mut end, mut row) =
            self.samples[self.samples.partition_point(|sample| sample.0 >= extent.end) - 1];
        while end > extent.start {
            let run = self.runs[self.run_of(row)];
            let start = end - run.before_len;
            if start < extent.end {
                visit(run.before, Extent::new(start, end));
            }
            (row, end) = (run.image + (row - run.row), start);
        }
    }
}
