//! A PATRICIA trie over sorted keys, which it does not keep.
//!
//! A node is a range of keys that agree up to some depth and differ there. It stores how many bytes that
//! depth skips, and an edge for each byte that follows. A search never sees the skipped bytes, so it is
//! *blind*: if any key starts with the string it ends at exactly those keys, and otherwise anywhere.
//!
//! Nodes and edges are numbered level by level, so the kth edge that leads to a node leads to node k.

use std::collections::VecDeque;
use std::ops::Range;

use sucds::Serializable;
use sucds::bit_vectors::{Access as _, Rank, Rank9Sel};
use sucds::int_vectors::{Access as _, DacsOpt};

use super::succinct::Ascending;
use super::suffixes::common_prefix;

pub struct Patricia {
    keys: u32,
    skips: DacsOpt,
    /// Each node's first edge, and the number of edges.
    first_edges: Ascending,
    labels: Vec<u8>,
    /// For each edge, how many of its node's keys come before its own.
    offsets: DacsOpt,
    /// For each edge, whether it leads to a node or to keys that are all equal.
    is_inner: Rank9Sel,
}

impl Patricia {
    pub fn new(keys: &[&[u8]]) -> Self {
        let (mut skips, mut first_edges) = (Vec::new(), vec![0]);
        let (mut labels, mut offsets, mut is_inner) = (Vec::new(), Vec::new(), Vec::new());
        let mut pending = VecDeque::from([(keys, 0)]);
        while let Some((keys, known)) = pending.pop_front() {
            let skip = common_prefix(&keys[0][known..], &keys[keys.len() - 1][known..]);
            let depth = known + skip;
            let mut offset = 0;
            for group in keys.chunk_by(|a, b| a.get(depth) == b.get(depth)) {
                // Keys that end here come first, and need no edge.
                if let Some(&label) = group[0].get(depth) {
                    let differ = group.len() > 1 && group[0] != group[group.len() - 1];
                    labels.push(label);
                    offsets.push(offset);
                    is_inner.push(differ);
                    pending.extend(differ.then_some((group, depth + 1)));
                }
                offset += group.len() as u32;
            }
            skips.push(skip as u32);
            first_edges.push(labels.len() as u32);
        }
        let coded = |numbers: &[u32]| DacsOpt::from_slice(numbers, None).expect("the levels are left to it");
        Self {
            keys: keys.len() as u32,
            skips: coded(&skips),
            first_edges: Ascending::new(&first_edges),
            labels,
            offsets: coded(&offsets),
            is_inner: Rank9Sel::from_bits(is_inner),
        }
    }

    /// The keys that start with `string`, if any does.
    pub fn blind_search(&self, string: &[u8]) -> Range<u32> {
        let offset = |edge| self.offsets.access(edge).expect("each edge has one") as u32;
        let (mut keys, mut node, mut depth) = (0..self.keys, 0, 0);
        loop {
            depth += self.skips.access(node as usize).expect("each node has one") as usize;
            let Some(byte) = string.get(depth) else { return keys };
            let edges = self.first_edges.get(node) as usize..self.first_edges.get(node + 1) as usize;
            let Ok(nth) = self.labels[edges.clone()].binary_search(byte) else { return 0..0 };
            let edge = edges.start + nth;
            let end = if edge + 1 < edges.end { keys.start + offset(edge + 1) } else { keys.end };
            keys = keys.start + offset(edge)..end;
            if self.is_inner.access(edge) == Some(false) {
                return keys;
            }
            (node, depth) = (self.is_inner.rank1(edge + 1).expect("the edge is in range") as u32, depth + 1);
        }
    }

    pub fn bytes(&self) -> usize {
        let edges = self.labels.len() + self.offsets.size_in_bytes() + self.is_inner.size_in_bytes();
        edges + self.skips.size_in_bytes() + self.first_edges.bytes()
    }
}
