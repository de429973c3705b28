//! Enumerates the inner nodes of a suffix tree from its BWT, without building the tree (Belazzougui, "Linear
//! time construction of compressed text indices in compact space").
//!
//! An inner node is a string that the text continues in at least two ways. It is represented by the rows of
//! those continuations, its *children*. A step of backward search on each child gives the children of the
//! string with one more symbol on its left. If two or more are not empty, that string is a node too, and the
//! step to it is a *Weiner link*. In `banana$`, the node `a` has the children `a$` and `an`. Both occur after
//! `n`, so `na` is a node. Only one occurs after `b`, so `ba` is not.
//!
//! Taking the first symbol off a node leaves a node, so a depth-first walk along these links from the root
//! reaches each exactly once.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::rlbwt::Runs;
use crate::succinct::Buckets;

/// 0 is the sentinel, and a byte is the symbol one above it.
pub(super) type Symbol = u16;
const SYMBOLS: usize = 257;

#[derive(Clone, Copy)]
struct Run {
    start: Row,
    /// LF of `start`.
    image: Row,
    symbol: Symbol,
}

/// The runs in row order.
pub(super) struct Table {
    /// Closed by one that starts at n.
    runs: Vec<Run>,
    by_start: Buckets,
    /// The rows that start with each symbol that occurs.
    first_column: Vec<Extension>,
}

impl Table {
    pub(super) fn new(stored: Runs) -> Self {
        let (n, text_row) = (stored.n, stored.text_row);
        let mut first_column = vec![Extension { symbol: 0, rows: Rows::at(Row(0)) }];
        let (mut images, mut start) = ([Row(0); SYMBOLS], Row(1));
        for (symbol, tally) in (1..).zip(stored.tallies.iter()).filter(|(_, tally)| tally.rows > 0) {
            first_column.push(Extension { symbol, rows: Rows { start, end: start + tally.rows } });
            images[usize::from(symbol)] = start;
            start += tally.rows;
        }
        let mut runs = Vec::with_capacity(stored.r as usize + 1);
        let decoded = stored.decode(|run| {
            let symbol = Symbol::from(run.byte) + 1;
            runs.push(Run { start: run.row, image: images[usize::from(symbol)], symbol });
            images[usize::from(symbol)] += run.len;
        });
        decoded.expect("the runs were just written");
        runs.insert(
            runs.partition_point(|run| run.start < text_row),
            Run { start: text_row, image: Row(0), symbol: 0 },
        );
        runs.push(Run { start: Row(n), image: Row(0), symbol: 0 });
        let by_start = Buckets::new(&runs, |run| run.start.0, n, 1, &mut Budget::new());
        Self { runs, by_start: by_start.expect("there is memory for the buckets"), first_column }
    }

    pub(super) fn n(&self) -> u32 {
        self.runs[self.runs.len() - 1].start.0
    }

    #[inline]
    fn run_of(&self, row: Row) -> usize {
        self.by_start.count_to(&self.runs, |run| run.start.0, row.0) - 1
    }

    #[inline]
    pub(super) fn lf(&self, row: Row) -> Row {
        let run = self.runs[self.run_of(row)];
        run.image + (row - run.start)
    }

    /// Sorts the images of `children` by the symbol on their left, and lists the symbols in `seen`.
    ///
    /// This is the paper's `enumerateLeft`, by reading every run in the node's rows. A run's start lies
    /// inside no more nodes than its LCP value and one, and those values sum to O(n log n).
    fn link(&self, children: &[Extension], linked: &mut [Vec<Extension>], seen: &mut Vec<Symbol>) {
        let mut index = self.run_of(children[0].rows.start);
        for child in children {
            let mut row = child.rows.start;
            while row < child.rows.end {
                let (run, run_end) = (self.runs[index], self.runs[index + 1].start);
                let end = run_end.min(child.rows.end);
                let rows = Rows { start: run.image + (row - run.start), end: run.image + (end - run.start) };
                let list = &mut linked[usize::from(run.symbol)];
                if list.is_empty() {
                    seen.push(run.symbol);
                }
                match list.last_mut() {
                    Some(last) if last.symbol == child.symbol => last.rows.end = rows.end,
                    _ => list.push(Extension { symbol: child.symbol, rows }),
                }
                index += usize::from(end == run_end);
                row = end;
            }
        }
    }
}

/// A string with one more symbol at one end.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    pub(super) symbol: Symbol,
    pub(super) rows: Rows,
}

impl Extension {
    /// Whether the string occurs once. As an arc it then leads to the sink.
    pub(super) fn is_unique(&self) -> bool {
        self.rows.len() == 1
    }
}

/// The extensions of a maximal repeat, in the order of their symbols.
pub(super) struct Repeat<'a> {
    pub(super) left: &'a [Extension],
    pub(super) right: &'a [Extension],
}

fn rows_of(children: &[Extension]) -> Rows {
    Rows { start: children[0].rows.start, end: children[children.len() - 1].rows.end }
}

/// Visits each inner node with its rows, its length and, if it is a maximal repeat or the root, its
/// extensions. The root is first, and a node with one Weiner link is followed by that link's target.
pub(super) fn enumerate(table: &Table, mut visit: impl FnMut(Rows, u32, Option<Repeat>)) {
    let _never_stopped = try_enumerate(table, |rows, length, repeat| {
        visit(rows, length, repeat);
        ControlFlow::Continue(())
    });
}

/// [`enumerate`], until `visit` says to stop.
pub(super) fn try_enumerate(
    table: &Table,
    mut visit: impl FnMut(Rows, u32, Option<Repeat>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    // The nodes still to visit: the length of each, and where its children start in `stacked`.
    let (mut pending, mut stacked) = (vec![(0, 0)], table.first_column.clone());
    let (mut right, mut left, mut seen) = (Vec::new(), Vec::new(), Vec::new());
    let mut linked = vec![Vec::new(); SYMBOLS];
    while let Some((mut length, first)) = pending.pop() {
        let origin = rows_of(&stacked[first..]);
        let mut rows = origin;
        // Rows inside one run move as one, children and all.
        while length > 0 {
            let index = table.run_of(rows.start);
            if rows.end > table.runs[index + 1].start {
                break;
            }
            visit(rows, length, None)?;
            let start = table.runs[index].image + (rows.start - table.runs[index].start);
            (rows, length) = (Rows { start, end: start + rows.len() }, length + 1);
        }
        let moved = |row: Row| rows.start + (row - origin.start);
        right.clear();
        right.extend(stacked.drain(first..).map(|Extension { symbol, rows }| Extension {
            symbol,
            rows: Rows { start: moved(rows.start), end: moved(rows.end) },
        }));

        table.link(&right, &mut linked, &mut seen);
        seen.sort_unstable();
        left.clear();
        left.extend(
            seen.drain(..).map(|symbol| Extension { symbol, rows: rows_of(&linked[usize::from(symbol)]) }),
        );
        visit(rows, length, Some(Repeat { left: &left, right: &right }))?;

        // Leaving the widest for last keeps the stack within σ log n nodes.
        left.sort_unstable_by_key(|extension| (Reverse(extension.rows.len()), extension.symbol));
        for extension in &left {
            let children = &mut linked[usize::from(extension.symbol)];
            if children.len() > 1 {
                pending.push((length + 1, stacked.len()));
                stacked.extend_from_slice(children);
            }
            children.clear();
        }
    }
    ControlFlow::Continue(())
}
