//! The rules of the grammar, and how often the text uses each symbol.

use alloc::vec::Vec;
use core::ops::Range;

use super::Symbol;
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::succinct::Packed;

/// What [`Packed::span`] can read. A text has at most half as many chunks.
const MOST_EDGES: usize = (1 << 28) - 1;

/// All that can be known of the grammar before the chunks' lengths are.
pub(in crate::engine::parse) struct Rules {
    chunks: u32,
    pub(super) root: Symbol,
    /// An *edge* is one child of one rule. This is each rule's first, and then their number.
    first_edges: Packed,
    children: Packed,
    pub(in crate::engine::parse) frequencies: Packed,
}

impl Rules {
    /// Each rule's children are chunks or earlier rules, and together they spell under 2³² chunks.
    pub(super) fn new(
        chunks: u32,
        first_edges: Vec<u32>,
        children: Vec<u32>,
        budget: &mut Budget,
    ) -> Result<Self> {
        limits::within(children.len(), MOST_EDGES, "edges in the grammar of a part")?;
        let root = Symbol(chunks + first_edges.len() as u32 - 2);
        let mut frequencies: Vec<u32> = budget.filled(usize::from(root) + 1)?;
        frequencies[usize::from(root)] = 1;
        for (rule, edges) in first_edges.windows(2).enumerate().rev() {
            for &child in &children[edges[0] as usize..edges[1] as usize] {
                frequencies[child as usize] += frequencies[chunks as usize + rule];
            }
        }
        Ok(Self {
            chunks,
            root,
            first_edges: Packed::from_slice(&first_edges, budget)?,
            children: Packed::from_slice(&children, budget)?,
            frequencies: Packed::from_slice(&frequencies, budget)?,
        })
    }

    #[inline(always)]
    pub(in crate::engine::parse) fn is_chunk(&self, symbol: Symbol) -> bool {
        symbol.0 < self.chunks
    }

    pub(in crate::engine::parse) fn chunks(&self) -> u32 {
        self.chunks
    }

    /// The edges of `rule`, which is no chunk.
    #[inline(always)]
    pub(in crate::engine::parse) fn edges(&self, rule: Symbol) -> Range<u32> {
        self.first_edges.span(rule.0 - self.chunks)
    }

    #[inline(always)]
    pub(in crate::engine::parse) fn child(&self, edge: u32) -> Symbol {
        Symbol(self.children.get(edge))
    }

    /// The first step of sorting `edges` by their children: how many of them have a child before each
    /// symbol. `counts` has room for every symbol and one more, and is left with the same numbers.
    pub(super) fn count_uses(
        &self,
        edges: Range<u32>,
        counts: &mut [u32],
        budget: &mut Budget,
    ) -> Result<Packed> {
        counts.fill(0);
        edges.for_each(|edge| counts[usize::from(self.child(edge)) + 1] += 1);
        (1..counts.len()).for_each(|symbol| counts[symbol] += counts[symbol - 1]);
        Packed::from_slice(counts, budget)
    }

    /// How often `symbol` occurs in the whole text.
    #[inline(always)]
    pub(in crate::engine::parse) fn frequency(&self, symbol: Symbol) -> u32 {
        self.frequencies.get(symbol.0)
    }
}
