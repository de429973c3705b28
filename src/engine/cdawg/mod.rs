//! The paper's RLBWT with a CDAWG in variable-length bytes.
//!
//! Each node's [`record`] comes after those of all its targets, and a pointer is the distance back from
//! the start of one record to the start of the other. A node is known by its first byte.
//!
//! Space: O(e) words. Time to locate: O(m + occ) nodes after the RLBWT's count.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Locator;
use super::kit::graph::record::{self, Arc};
use super::kit::graph::{self, Graph};
use crate::error::Result;
use crate::limits::Budget;
use crate::rlbwt::Memory;
use crate::wire::Reader;

struct Coded {
    records: Vec<u8>,
    root: u32,
}

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    graph::read(reader, memory, budget, |reader, budget| {
        Ok(Box::new(Coded { records: record::keep(reader, budget)?, root: reader.varint()? }))
    })
}

impl Graph for Coded {
    fn root(&self) -> u32 {
        self.root
    }

    fn node(&self, node: u32, arcs: &mut Vec<Arc>) -> Result<u32> {
        let mut reader = Reader::new(self.records.get(node as usize..).unwrap_or_default());
        record::read(&mut reader, |pointer| node.wrapping_sub(pointer), arcs)
    }
}

/// Writes each node as a depth-first walk leaves it, which keeps many pointers short.
#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) -> Result<()> {
    use super::kit::graph::record::Target;
    use crate::wire::Write;

    const UNWRITTEN: u32 = u32::MAX;
    let suffixes = crate::rlbwt::Suffixes::new(text);
    let built = graph::write(suffixes, out)?;
    let (mut starts, mut records) = (vec![UNWRITTEN; built.nodes() as usize], Vec::new());
    let (mut pending, mut arcs) = (vec![0], Vec::new());
    while let Some(&node) = pending.last() {
        let height = pending.len();
        pending.extend(built.arcs(node).filter_map(|arc| match arc.target {
            Target::Node { node, .. } if starts[node as usize] == UNWRITTEN => Some(node),
            _ => None,
        }));
        if pending.len() > height {
            continue;
        }
        pending.pop();
        if starts[node as usize] == UNWRITTEN {
            let start = records.len() as u32;
            arcs.clear();
            arcs.extend(built.arcs(node));
            record::write(built.length(node), &arcs, |target| start - starts[target as usize], &mut records);
            starts[node as usize] = start;
        }
    }
    drop(built);
    out.put_block(&records);
    out.put_varint(starts[0]);
    Ok(())
}
