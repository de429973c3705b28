//! The graph as it is stored: each chunk's length, and the runs in its block of the parse's BWT.
//!
//! A block's runs name only the few edges that lead to its own. So an edge is spelled out when the block
//! first names it, and after that by how recently it was named.

use alloc::vec::Vec;

use crate::engine::kit::dictionary::Symbol;
use crate::error::{Error, Result, ensure};
use crate::limits::{self, Budget};
use crate::ordinal::Row;
use crate::succinct::Packed;
use crate::wire::{Decoder, Reader, unzigzag};

/// The contexts of the stream of numbers.
mod context {
    pub(super) const RUNS: usize = 0;
    pub(super) const EDGE_LEN: usize = 1;
    pub(super) const RECENCY: usize = 2;
    pub(super) const NEW_EDGE: usize = 3;
    /// The first of two: for a block's only run, and for one of several.
    pub(super) const RUN_LEN: usize = 4;
    pub(super) const ALL: usize = 6;
}

/// An edge for each byte, and the first edge.
const MOST_EDGES_IN: usize = 257;

/// Rows of one block that have the same edge before them.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) before: Symbol,
    pub(super) len: u32,
}

pub(super) struct Graph {
    /// Where each chunk starts in the dictionary, and the dictionary's end. They ascend.
    pub(super) starts: Vec<u32>,
    /// Where each chunk's block starts, and the number of rows. A chunk that is no edge has no rows.
    pub(super) blocks: Vec<Row>,
    /// In order of their rows. None is empty, and each names a chunk.
    pub(super) runs: Vec<Run>,
}

impl Graph {
    pub(super) fn read(reader: &mut Reader, order: u32, chunks: u32, budget: &mut Budget) -> Result<Self> {
        let mut decoder = Decoder::new(reader, context::ALL)?;
        decoder.expect(chunks.into())?;
        let (starts, blocks) = (budget.vec(chunks as usize + 1)?, budget.vec(chunks as usize + 1)?);
        let mut graph = Self { starts, blocks, runs: Vec::new() };
        let (mut start, mut row, mut named) = (0u32, 0u32, Vec::new());
        for chunk in 0..chunks {
            graph.starts.push(start);
            graph.blocks.push(Row(row));
            let runs = decoder.number(context::RUNS);
            decoder.expect(graph.runs.len() as u64 + u64::from(runs))?;
            let len = if runs == 0 { order } else { decoder.number(context::EDGE_LEN).saturating_add(1) };
            named.clear();
            for _ in 0..runs {
                let before = match decoder.number(context::RECENCY) as usize {
                    0 => chunk.wrapping_add(unzigzag(decoder.number(context::NEW_EDGE))),
                    back if back < named.len() => named.remove(named.len() - 1 - back),
                    _ => return Err(Error::unsound("a run's edge is missing")),
                };
                named.push(before);
                ensure(before < chunks && named.len() <= MOST_EDGES_IN, "a run's edge is missing")?;
                let len = decoder.number(context::RUN_LEN + usize::from(runs > 1)).saturating_add(1);
                budget.push(&mut graph.runs, Run { before: Symbol(before), len })?;
                row = row.saturating_add(len);
            }
            start = start.saturating_add(len);
            ensure(
                start as usize <= u32::MAX as usize / 2 && row as usize <= limits::PART_BYTES,
                "a text is too long",
            )?;
            let opens_text = row == 1 && (len == order || (len < order && chunks == 1));
            ensure(chunk > 0 || opens_text, "the first edge is not the text's first node")?;
        }
        graph.starts.push(start);
        graph.blocks.push(Row(row));
        decoder.finish().map(|()| graph)
    }

    /// The number of edges in the parse.
    pub(super) fn walk_len(&self) -> u32 {
        self.blocks[self.blocks.len() - 1].0
    }

    pub(super) fn frequencies(&self, budget: &mut Budget) -> Result<Packed> {
        let sizes: Vec<u32> = self.blocks.windows(2).map(|pair| pair[1] - pair[0]).collect();
        Packed::from_slice(&sizes, budget)
    }

    /// Appends what [`Graph::read`] reads.
    #[cfg(feature = "build")]
    pub(super) fn write(&self, out: &mut Vec<u8>) {
        crate::wire::Encoder::write(out, context::ALL, |encoder| {
            let (mut rest, mut named) = (&self.runs[..], Vec::new());
            for (chunk, (starts, block)) in (0u32..).zip(self.starts.windows(2).zip(self.blocks.windows(2))) {
                let (mut rows, mut count) = (block[1] - block[0], 0);
                while rows > 0 {
                    (rows, count) = (rows - rest[count].len, count + 1);
                }
                encoder.put(context::RUNS, count as u32);
                if count > 0 {
                    encoder.put(context::EDGE_LEN, starts[1] - starts[0] - 1);
                }
                named.clear();
                for run in &rest[..count] {
                    let back = named.iter().rev().position(|&own| own == run.before);
                    encoder.put(context::RECENCY, back.unwrap_or(0) as u32);
                    match back {
                        Some(back) => _ = named.remove(named.len() - 1 - back),
                        None => encoder
                            .put(context::NEW_EDGE, crate::wire::zigzag(run.before.0.wrapping_sub(chunk))),
                    }
                    named.push(run.before);
                    encoder.put(context::RUN_LEN + usize::from(count > 1), run.len - 1);
                }
                rest = &rest[count..];
            }
        });
    }
}
