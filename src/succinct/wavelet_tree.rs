//! A wavelet tree: a string with access, rank and select for every symbol, made of bit vectors.
//!
//! Give each symbol a code of bits. The root holds the first bit of every symbol in the string. Its left
//! child holds the second bit of those that began with 0, its right child of those that began with 1, and so
//! on. For `banana`, with `a` = 0, `b` = 10 and `n` = 11:
//!
//! ```text
//! root          b a n a n a     1 0 1 0 1 0
//! right child   b n n           0 1 1
//! ```
//!
//! A rank query on a node's bits turns a position there into the position in a child. To count `n` among the
//! first five symbols, follow its code: the root has three ones in its first five bits, and the child two in
//! its first three. Access goes down by the bits that it reads, and select goes up from the leaf.
//!
//! The codes are Huffman's, so frequent symbols have short paths. All the nodes' bits lie in one vector.
//!
//! Space: under H + 1 bits for each symbol, where H is the entropy, and the tables of [`RankSelect`]. Time:
//! one rank or select for each bit of the symbol's code.

use alloc::vec::Vec;

use super::{Bits, RankSelect};
use crate::error::Result;
use crate::limits::Budget;

/// The symbols come first, then the inner nodes, each after its children. The root is the last.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The turns from the root, the first in the lowest bit. Counts below 2³² keep them under 48.
    code: u64,
    /// How many of the string's symbols lie below.
    len: u32,
    /// Where its bits start.
    start: u32,
    /// The ones before `start`. While the string is being given, the bits that the node has got.
    ones: u32,
    /// 0 for the root, and for a symbol that does not occur.
    parent: u16,
    children: [u16; 2],
}

pub(crate) struct WaveletTreeBuilder {
    nodes: Vec<Node>,
    symbols: usize,
    root: usize,
    bits: Bits,
}

impl WaveletTreeBuilder {
    /// Shapes the tree for a string, not empty, in which each symbol occurs as often as `counts` says.
    #[inline(never)]
    pub(crate) fn new(counts: &[u32], budget: &mut Budget) -> Result<Self> {
        let mut nodes: Vec<Node> = budget.filled(2 * counts.len())?;
        for (node, &len) in nodes.iter_mut().zip(counts) {
            node.len = len;
        }
        let (mut next, mut start) = (counts.len(), 0);
        let root = loop {
            let first = adopt_lightest(&mut nodes, next).unwrap_or_default();
            let Some(second) = adopt_lightest(&mut nodes, next) else { break first };
            let len = nodes[first].len + nodes[second].len;
            nodes[next] = Node { len, start, children: [first as u16, second as u16], ..Node::default() };
            (next, start) = (next + 1, start + len);
        };
        nodes[root].parent = 0;
        for symbol in 0..counts.len() {
            let mut node = symbol;
            while let parent @ 1.. = usize::from(nodes[node].parent) {
                let turn = usize::from(nodes[parent].children[1]) == node;
                nodes[symbol].code = nodes[symbol].code << 1 | u64::from(turn);
                node = parent;
            }
        }
        Ok(Self { nodes, symbols: counts.len(), root, bits: Bits::zeros(start.into(), budget)? })
    }

    /// Appends `symbol`, which must not have met its count yet.
    #[inline(always)]
    pub(crate) fn push(&mut self, symbol: usize) {
        let (mut at, mut code) = (self.root, self.nodes[symbol].code);
        while at != symbol {
            let node = &mut self.nodes[at];
            let bit = node.start + node.ones;
            self.bits.words[bit as usize / 64] |= (code & 1) << (bit % 64);
            node.ones += 1;
            (at, code) = (usize::from(node.children[code as usize & 1]), code >> 1);
        }
    }

    pub(crate) fn finish(mut self, budget: &mut Budget) -> Result<WaveletTree> {
        let bits = RankSelect::new(self.bits, budget)?;
        for node in &mut self.nodes {
            node.ones = bits.rank(node.start);
        }
        Ok(WaveletTree { nodes: self.nodes, symbols: self.symbols, root: self.root, bits })
    }
}

/// Gives the lightest node that has no parent yet to `parent`.
#[inline(never)]
fn adopt_lightest(nodes: &mut [Node], parent: usize) -> Option<usize> {
    let free = nodes.iter_mut().enumerate().filter(|(_, node)| node.len > 0 && node.parent == 0);
    let (index, node) = free.min_by_key(|(_, node)| node.len)?;
    node.parent = parent as u16;
    Some(index)
}

pub(crate) struct WaveletTree {
    nodes: Vec<Node>,
    symbols: usize,
    root: usize,
    bits: RankSelect,
}

impl WaveletTree {
    /// The child on the side of `turn`, and how many of the node's first `position` symbols go there.
    #[inline(always)]
    fn descend(&self, node: &Node, turn: bool, position: u32) -> (usize, u32) {
        let ones = self.bits.rank(node.start + position) - node.ones;
        (usize::from(node.children[usize::from(turn)]), if turn { ones } else { position - ones })
    }

    /// The symbol at `position`, and how often it occurs before.
    #[inline(always)]
    pub(crate) fn access(&self, mut position: u32) -> (usize, u32) {
        let mut at = self.root;
        while at >= self.symbols {
            let node = &self.nodes[at];
            (at, position) = self.descend(node, self.bits.get(node.start + position), position);
        }
        (at, position)
    }

    /// How often `symbol`, which occurs somewhere, does so before `position`.
    pub(crate) fn rank(&self, symbol: usize, mut position: u32) -> u32 {
        let (mut at, mut code) = (self.root, self.nodes[symbol].code);
        while at != symbol {
            (at, position) = self.descend(&self.nodes[at], code & 1 == 1, position);
            code >>= 1;
        }
        position
    }

    /// The position of the occurrence of `symbol` that has `rank` others before it.
    pub(crate) fn select(&self, symbol: usize, mut rank: u32) -> u32 {
        let mut at = symbol;
        while at != self.root {
            let parent = usize::from(self.nodes[at].parent);
            let node = &self.nodes[parent];
            let turn = usize::from(node.children[1]) == at;
            let before = if turn { node.ones } else { node.start - node.ones };
            (at, rank) = (parent, self.bits.select(turn, before + rank) - node.start);
        }
        rank
    }
}
