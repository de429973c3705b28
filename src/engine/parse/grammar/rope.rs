//! Turns the LZ77 phrases into rules, without ever spelling the parse out.
//!
//! Spelling it out would take a number for every line of every revision. Instead the parse so far is kept as
//! a *rope*: a B-tree whose leaves are chunks, and whose subtrees may be shared. A new chunk is appended as a
//! leaf. A copy appends the largest subtrees that lie within its source, as they are, so only the nodes along
//! its two edges are new. Each node of the tree is a rule.
//!
//! The tree has a fixed height, and its root takes any number of children. In a taller tree each revision
//! would have a path of its own to the root, which every occurrence would have to climb.

use alloc::vec::Vec;
use core::ops::Range;

use super::{MOST_CHILDREN, Rules};
use crate::engine::parse::phrases::Phrase;
use crate::error::{Result, ensure};
use crate::limits::{self, Budget};

/// The levels of rules between the chunks and the root.
const LEVELS: usize = 2;

/// A symbol of the rope. Lengths count chunks here.
#[derive(Clone, Copy, Default)]
struct Node {
    symbol: u32,
    len: u32,
}

/// The symbols of one level that have no parent yet. When they fill it, the first half get one.
#[derive(Clone, Copy, Default)]
struct Open {
    nodes: [Node; MOST_CHILDREN as usize],
    count: usize,
}

#[derive(Default)]
pub(in crate::engine::parse) struct Rope {
    /// The number of chunks, and how many of them the parse has used.
    chunks: u32,
    used: u32,
    /// The length of the parse so far.
    len: u32,
    children: Vec<u32>,
    /// For each rule: where its children start, its length and its level. Chunks are on level 0.
    first_edges: Vec<u32>,
    shapes: Vec<(u8, u8)>,
    /// The parse is the root's children, each with where it ends, and then the open symbols from the
    /// highest level down.
    top: Vec<(u32, u32)>,
    open: [Open; LEVELS],
    /// The symbols of the copy being made.
    cover: Vec<u32>,
}

impl Rope {
    pub(in crate::engine::parse) fn new(chunks: u32) -> Self {
        Self { chunks, first_edges: alloc::vec![0], ..Self::default() }
    }

    pub(in crate::engine::parse) fn add(&mut self, phrase: Phrase, budget: &mut Budget) -> Result<()> {
        let len = u64::from(self.len) + u64::from(phrase.new) + u64::from(phrase.copied);
        let fits = phrase.new <= self.chunks - self.used && len <= limits::PART_BYTES as u64;
        ensure(fits, "a phrase is too long")?;
        for _ in 0..phrase.new {
            self.append(self.used, budget)?;
            self.used += 1;
        }
        ensure(phrase.copied == 0 || (1..=self.len).contains(&phrase.distance), "a copy has no source")?;
        // A copy that overlaps its source repeats with that period, so each round can take all there is.
        let source = self.len.wrapping_sub(phrase.distance);
        while u64::from(self.len) < len {
            self.copy(source..source + (self.len - source).min(len as u32 - self.len), budget)?;
        }
        Ok(())
    }

    /// The length and the level of `symbol`.
    #[inline(always)]
    fn shape(&self, symbol: u32) -> (u32, usize) {
        let (len, level) =
            self.shapes.get(symbol.wrapping_sub(self.chunks) as usize).copied().unwrap_or((1, 0));
        (len.into(), level.into())
    }

    /// Appends the `wanted` range of the parse.
    fn copy(&mut self, wanted: Range<u32>, budget: &mut Budget) -> Result<()> {
        let mut cover = core::mem::take(&mut self.cover);
        let first = self.top.partition_point(|&(_, end)| end <= wanted.start);
        let mut at = first.checked_sub(1).map_or(0, |before| self.top[before].1);
        for &(symbol, _) in &self.top[first..] {
            if at >= wanted.end {
                break;
            }
            at = self.cover(symbol, at, &wanted, &mut cover)?;
        }
        for open in self.open.iter().rev() {
            for node in &open.nodes[..open.count] {
                at = self.cover(node.symbol, at, &wanted, &mut cover)?;
            }
        }
        for &symbol in &cover {
            self.append(symbol, budget)?;
        }
        cover.clear();
        self.cover = cover;
        Ok(())
    }

    /// Lists the largest symbols in `symbol`, which starts `at`, that lie within `wanted`. Returns
    /// where it ends.
    #[inline(always)]
    fn cover(&self, symbol: u32, at: u32, wanted: &Range<u32>, out: &mut Vec<u32>) -> Result<u32> {
        let end = at + self.shape(symbol).0;
        if wanted.start < end && at < wanted.end {
            self.cover_overlapping(symbol, at..end, wanted, out)?;
        }
        Ok(end)
    }

    fn cover_overlapping(
        &self,
        symbol: u32,
        own: Range<u32>,
        wanted: &Range<u32>,
        out: &mut Vec<u32>,
    ) -> Result<()> {
        if wanted.start <= own.start && own.end <= wanted.end {
            return limits::push(out, symbol);
        }
        let (rule, mut at) = ((symbol - self.chunks) as usize, own.start);
        for &child in &self.children[self.first_edges[rule] as usize..self.first_edges[rule + 1] as usize] {
            at = self.cover(child, at, wanted, out)?;
        }
        Ok(())
    }

    fn append(&mut self, symbol: u32, budget: &mut Budget) -> Result<()> {
        let (len, level) = self.shape(symbol);
        self.len += len;
        for lower in 0..level {
            self.close(lower, self.open[lower].count, budget)?;
        }
        self.push(level, Node { symbol, len }, budget)
    }

    fn push(&mut self, level: usize, node: Node, budget: &mut Budget) -> Result<()> {
        let Some(open) = self.open.get_mut(level) else {
            let end = self.top.last().map_or(0, |&(_, end)| end) + node.len;
            return budget.push(&mut self.top, (node.symbol, end));
        };
        open.nodes[open.count] = node;
        open.count += 1;
        if open.count == open.nodes.len() {
            self.close(level, MOST_CHILDREN as usize / 2, budget)
        } else {
            Ok(())
        }
    }

    /// Moves the first `count` open symbols of `level` to the next, as one.
    fn close(&mut self, level: usize, count: usize, budget: &mut Budget) -> Result<()> {
        if count == 0 {
            return Ok(());
        }
        let open = &mut self.open[level];
        let mut parent = open.nodes[0];
        if count > 1 {
            parent = Node { symbol: self.chunks + self.shapes.len() as u32, len: 0 };
            for child in &open.nodes[..count] {
                parent.len += child.len;
                budget.push(&mut self.children, child.symbol)?;
            }
            budget.push(&mut self.first_edges, self.children.len() as u32)?;
            budget.push(&mut self.shapes, (parent.len as u8, level as u8 + 1))?;
        }
        open.count -= count;
        (0..open.count).for_each(|index| open.nodes[index] = open.nodes[index + count]);
        self.push(level + 1, parent, budget)
    }

    /// The rules, of which the root is the last.
    pub(in crate::engine::parse) fn finish(mut self, budget: &mut Budget) -> Result<Rules> {
        ensure(self.used == self.chunks, "a chunk is not used")?;
        for level in 0..LEVELS {
            self.close(level, self.open[level].count, budget)?;
        }
        for (symbol, _) in self.top {
            budget.push(&mut self.children, symbol)?;
        }
        budget.push(&mut self.first_edges, self.children.len() as u32)?;
        Rules::new(self.chunks, self.first_edges, self.children, budget)
    }
}

const _: () = assert!(MOST_CHILDREN.pow(LEVELS as u32) <= u8::MAX as u32, "a rule's length is a byte");
