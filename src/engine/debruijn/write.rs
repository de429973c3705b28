//! Builds the de Bruijn engine: finds the nodes that branch, parses the text by them, and sorts the parse.

use std::collections::HashMap;

use super::stored::{Graph, Run};
use crate::engine::kit::dictionary::{self, MOST_GROWTH, Symbol};
use crate::ordinal::{Row, Rows};
use crate::rlbwt::Suffixes;
use crate::wire::Write;

/// The paper's k. A lower one makes nodes branch by chance, and a higher one lengthens the dictionary at each edit.
/// Of 16, 24, 32 and 64, this gives five bacterial genomes the smallest file and the least memory.
const ORDER: u32 = 24;

/// Whether a kept node starts at each position of `text`: one that the text enters or leaves in more than one way.
///
/// The suffix array has all the occurrences of a node side by side. The text's ends count as ways of their own.
fn node_starts(text: &[u8], order: usize) -> Vec<bool> {
    let (suffixes, mut is_start) = (Suffixes::new(text), vec![false; text.len()]);
    let node = |start: u32| text[start as usize..].get(..order);
    let ways = |start: u32| (text.get((start as usize).wrapping_sub(1)), text.get(start as usize + order));
    for starts in suffixes.array().chunk_by(|&a, &b| node(a) == node(b)).filter(|own| node(own[0]).is_some())
    {
        let first = ways(starts[0]);
        if first.0.is_none() || first.1.is_none() || starts.iter().any(|&start| ways(start) != first) {
            starts.iter().for_each(|&start| is_start[start as usize] = true);
        }
    }
    is_start
}

/// A text as a walk through its graph.
#[derive(Default)]
pub(super) struct Parsed {
    pub(super) dictionary: Vec<u8>,
    /// Where each chunk starts in it, and its end.
    pub(super) starts: Vec<u32>,
    pub(super) edges: Vec<Symbol>,
    /// For each step from one edge to the next, that one's rank among the edges that leave its node.
    turns: Vec<u8>,
}

impl Parsed {
    pub(super) fn new(text: &[u8], order: u32) -> Self {
        let (order, mut parsed) = (order as usize, Self { starts: vec![0], ..Self::default() });
        if text.is_empty() {
            return parsed;
        }
        let first = parsed.add_chunk(&text[..order.min(text.len())]);
        parsed.edges.push(first);
        // For each node, the edges that leave it, by their first bytes.
        let mut ways_out: HashMap<&[u8], Vec<(u8, Symbol)>> = HashMap::new();
        let mut start = 0;
        for (next, _) in node_starts(text, order).into_iter().enumerate().skip(1).filter(|&(_, is)| is) {
            let (node, own) = text[std::mem::replace(&mut start, next)..next + order].split_at(order);
            let known = ways_out.entry(node).or_default();
            let turn = known.iter().position(|&(byte, _)| byte == own[0]).unwrap_or_else(|| {
                if !parsed.dictionary.ends_with(node) {
                    parsed.add_chunk(node);
                }
                known.push((own[0], parsed.add_chunk(own)));
                known.len() - 1
            });
            parsed.edges.push(known[turn].1);
            parsed.turns.push(turn as u8);
        }
        parsed
    }

    fn add_chunk(&mut self, bytes: &[u8]) -> Symbol {
        self.dictionary.extend_from_slice(bytes);
        self.starts.push(self.dictionary.len() as u32);
        Symbol(self.starts.len() as u32 - 2)
    }

    /// The BWT of the parse, which is taken as a circle.
    ///
    /// Suffixes that start with the same edge are in the order of the turns that they take from there. Those are
    /// bytes, so the sorter of texts can sort them, however many edges there are.
    fn graph(&self) -> Graph {
        let mut blocks = vec![Row(0); self.starts.len()];
        self.edges.iter().for_each(|&edge| blocks[usize::from(edge) + 1] += 1);
        (1..blocks.len()).for_each(|chunk| blocks[chunk] = blocks[chunk] + blocks[chunk - 1].0);
        let (mut bwt, mut next_rows) = (vec![Symbol(0); self.edges.len()], blocks.clone());
        for &step in &Suffixes::new(&self.turns).array()[..self.edges.len()] {
            let row = &mut next_rows[usize::from(self.edges[step as usize])];
            bwt[usize::from(*row)] =
                self.edges[(step as usize).checked_sub(1).unwrap_or(self.edges.len() - 1)];
            *row += 1;
        }
        let runs = blocks
            .windows(2)
            .flat_map(|block| Rows::new(block[0], block[1]).of(&bwt).chunk_by(|a, b| a == b));
        let runs = runs.map(|run| Run { before: run[0], len: run.len() as u32 }).collect();
        Graph { starts: self.starts.clone(), blocks, runs }
    }
}

pub(crate) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) {
    write_with_order(text, ORDER, out);
}

/// Appends what [`super::read`] reads.
pub(super) fn write_with_order(text: &[u8], order: u32, out: &mut Vec<u8>) {
    let parsed = Parsed::new(text, order);
    let (graph, start) = (parsed.graph(), out.len());
    let least = parsed.dictionary.len().max(parsed.edges.len()).div_ceil(MOST_GROWTH);
    out.put_varint(order);
    let chunks = graph.starts[..graph.starts.len() - 1].iter().map(|&start| start as usize);
    dictionary::write(parsed.dictionary, chunks.collect(), out);
    graph.write(out);
    out.put_block(&vec![0; least.saturating_sub(out.len() - start)]);
}
