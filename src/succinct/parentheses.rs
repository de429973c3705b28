//! An ordered tree in balanced parentheses: a one on entering each node, and a zero on leaving it.
//!
//! Nodes are numbered in preorder. A node is closed where the depth first falls back to its parent's,
//! and a heap of the least depth in each block of parentheses finds that position in logarithmic time.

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
    /// The least depths, with every bit inverted so that 0 stands for no block. The blocks are the
    /// second half.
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
