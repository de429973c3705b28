//! The paper's RLBWT with a CDAWG whose spanning tree is in balanced parentheses.
//!
//! The arcs that add nothing on the left form a tree over the nodes: the suffix tree, cut down to the
//! maximal repeats. Such an arc is stored as its first byte alone, after its node's [`record`]. A node
//! is known by its number in preorder, and an Elias-Fano vector says where its record starts.
//!
//! Space: O(e) words, fewer than the byte-coded graph. Time to locate: O(m + occ) nodes, each with
//! a select and some steps in the tree.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Locator;
use super::kit::graph::record::{self, Arc, Target};
use super::kit::graph::{self, Graph};
use crate::error::{Error, Result, ensure};
use crate::limits::{self, Budget};
use crate::rlbwt::Memory;
use crate::succinct::{EliasFano, Parentheses};
use crate::wire::{Reader, unzigzag};

struct Spanned {
    nodes: u32,
    records: Vec<u8>,
    /// Where each record starts, and where the last ends.
    starts: EliasFano,
    tree: Parentheses,
}

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    graph::read(reader, memory, budget, |reader, budget| {
        let (nodes, records) = (reader.varint()?, record::keep(reader, budget)?);
        ensure((1..=limits::PAGE_BYTES + 2).contains(&(nodes as usize)), "its graph is impossible")?;
        let starts = EliasFano::read(reader, nodes + 1, records.len() as u32, budget)?;
        Ok(Box::new(Spanned { nodes, records, starts, tree: Parentheses::read(reader, nodes, budget)? }))
    })
}

impl Graph for Spanned {
    fn root(&self) -> u32 {
        0
    }

    fn node(&self, node: u32, arcs: &mut Vec<Arc>) -> Result<u32> {
        ensure(node < self.nodes, "an arc leads nowhere")?;
        let span = self.starts.span(node);
        let mut reader = Reader::new(&self.records[span.start as usize..span.end as usize]);
        let length = record::read(&mut reader, |pointer| node.wrapping_add(unzigzag(pointer)), arcs)?;
        ensure(reader.rest().len() <= 256, "a node has too many arcs")?;
        let mut last = None;
        for &byte in reader.rest() {
            last = last.map_or_else(|| self.tree.first_child(node), |child| self.tree.next_sibling(child));
            let child = last.ok_or_else(|| Error::unsound("an arc leads nowhere"))?;
            arcs.push(Arc { byte: Some(byte), target: Target::Child { node: child.number } });
        }
        Ok(length)
    }
}

#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) -> Result<()> {
    use crate::succinct::Packed;
    use crate::wire::{Write, zigzag};

    let suffixes = crate::rlbwt::Suffixes::new(text);
    let built = graph::write(suffixes, out)?;
    let arcs_of = |from: u32| {
        let built = &built;
        built.arcs(from).map(move |arc| match arc.target {
            Target::Node { node, right } if built.length(node) == built.length(from) + right => {
                Arc { target: Target::Child { node }, ..arc }
            }
            _ => arc,
        })
    };
    let child = |arc: &Arc| if let Target::Child { node } = arc.target { Some(node) } else { None };

    // `None` leaves the node that was entered just before it was stacked.
    let (mut pending, mut preorder, mut parentheses) = (vec![Some(0)], Vec::new(), Vec::new());
    let mut numbers = vec![0u32; built.nodes() as usize];
    while let Some(step) = pending.pop() {
        parentheses.push(step.is_some());
        if let Some(node) = step {
            numbers[node as usize] = preorder.len() as u32;
            preorder.push(node);
            pending.push(None);
            pending.extend(arcs_of(node).rev().filter_map(|arc| child(&arc)).map(Some));
        }
    }

    drop(pending);

    let (mut records, mut starts, mut arcs) = (Vec::new(), vec![0], Vec::new());
    for node in preorder {
        arcs.clear();
        arcs.extend(arcs_of(node));
        let point = |target: u32| zigzag(numbers[target as usize].wrapping_sub(numbers[node as usize]));
        record::write(built.length(node), &arcs, point, &mut records);
        records.extend(arcs.iter().filter_map(|arc| child(arc).and(arc.byte)));
        starts.push(records.len() as u32);
    }
    out.put_varint(built.nodes());
    drop(built);
    out.put_block(&records);
    EliasFano::write(&starts, out);
    Packed::write(parentheses.into_iter().map(u32::from), 1, out);
    Ok(())
}
