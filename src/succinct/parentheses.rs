//! The shape of an ordered tree in two bits for each node: *balanced parentheses*.
//!
//! Walk the tree depth first, writing a one on entering a node and a zero on leaving it. Nodes are numbered
//! as they are entered. Here node 0 has the children 1 and 3, and node 1 has the child 2:
//!
//! ```text
//! bits    1 1 1 0 0 1 0 0
//! node    0 1 2 2 1 3 3 0
//! depth   1 2 3 2 1 2 1 0
//! ```
//!
//! Node i opens at the one of rank i. A one right after that is its first child, and a one right after its
//! closing zero is its next sibling. It closes where the depth first falls back to its parent's.
//!
//! Plainly, finding that position takes a scan of the whole subtree. Here a binary tree over blocks of bits
//! holds the least depth in each, and leads to the right block in logarithmic time.

use alloc::vec::Vec;

use super::{Bits, RankSelect};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::wire::Reader;

/// Parentheses in a block. A search reads up to two blocks bit by bit.
const BLOCK: u32 = 128;

/// Space: about 4 bits for each node.
pub(crate) struct Parentheses {
    bits: RankSelect,
    /// The tree of least depths, laid out as a heap whose second half is the blocks. Every bit is inverted, so
    /// that 0 stands for no block.
    least: Vec<u32>,
}

/// A node, and where it opens.
#[derive(Clone, Copy)]
pub(crate) struct TreeNode {
    pub(crate) number: u32,
    open: u32,
}

impl Parentheses {
    /// Reads a tree of `nodes` nodes, at least one and fewer than 2³⁰.
    pub(crate) fn read(reader: &mut Reader, nodes: u32, budget: &mut Budget) -> Result<Self> {
        let len = 2 * nodes;
        let bits = RankSelect::new(Bits::read(reader, len.into(), budget)?, budget)?;
        let blocks = len.div_ceil(BLOCK).next_power_of_two() as usize;
        let mut least: Vec<u32> = budget.filled(2 * blocks)?;
        let mut depth = 0;
        for position in 0..len {
            depth += 2 * i32::from(bits.get(position)) - 1;
            ensure(if position + 1 < len { depth > 0 } else { depth == 0 }, "a tree is not balanced")?;
            let slot = &mut least[blocks + (position / BLOCK) as usize];
            *slot = (*slot).max(!depth as u32);
        }
        for slot in (1..blocks).rev() {
            least[slot] = least[2 * slot].max(least[2 * slot + 1]);
        }
        Ok(Self { bits, least })
    }

    /// The first child of the node with this `number`, which is in the tree.
    pub(crate) fn first_child(&self, number: u32) -> Option<TreeNode> {
        let open = self.bits.select(true, number) + 1;
        self.bits.get(open).then_some(TreeNode { number: number + 1, open })
    }

    /// The next child of the same parent.
    pub(crate) fn next_sibling(&self, node: TreeNode) -> Option<TreeNode> {
        let open = self.close(node) + 1;
        self.bits.get(open).then_some(TreeNode { number: node.number + (open - node.open) / 2, open })
    }

    /// The position of the zero that closes `node`. The depth is the ones so far, less the zeros.
    fn close(&self, node: TreeNode) -> u32 {
        let wanted = 2 * node.number - node.open;
        let (mut position, mut depth) = (node.open, wanted);
        loop {
            depth = depth + 2 * u32::from(self.bits.get(position)) - 1;
            if depth == wanted {
                return position;
            }
            position += 1;
            if position.is_multiple_of(BLOCK) {
                position = self.first_block_reaching(wanted, position / BLOCK) * BLOCK;
                depth = 2 * self.bits.rank(position) - position;
            }
        }
    }

    /// The first block from `block` on in which the depth falls to `depth`. There must be one.
    fn first_block_reaching(&self, depth: u32, block: u32) -> u32 {
        let blocks = self.least.len() / 2;
        let mut slot = blocks + block as usize;
        while self.least[slot] < !depth {
            slot = (slot + 1) >> (slot + 1).trailing_zeros();
        }
        while slot < blocks {
            slot = 2 * slot + usize::from(self.least[2 * slot] < !depth);
        }
        (slot - blocks) as u32
    }
}
