//! Builds the CDAWG from a BWT: the paper's Lemmas 1 and 2.
//!
//! The plain way is to build the suffix tree and merge its equal subtrees, but the tree takes many times the
//! text's size. Here its [`nodes`] are only enumerated, each as a range of rows, in three passes:
//!
//! 1. Keep the maximal repeats, which are the graph's nodes. File each one's arcs under the rows that they
//!    lead to.
//! 2. Enumerate again, so that each arc meets the tree's node with its rows. If that node always has the same
//!    symbol before it, the enumeration goes on to the longer string, and so on up to a maximal repeat. That
//!    is the arc's target.
//! 3. Invert the BWT, which passes every row with its position. That gives the arcs into the sink theirs.
//!
//! The arcs are filed in a sorted array with a bucket table where the paper has a hash table. One more
//! enumeration comes before the three, to learn the graph's [`size`].

mod nodes;
mod size;
#[cfg(test)]
mod tests;

use self::nodes::{Extension, Repeat, Symbol, Table};
use self::size::Size;
use super::record::{Arc, Target};
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::rlbwt::Runs;
use crate::succinct::Buckets;

/// Whose BWT a construction is given. The graph is always the text's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Of {
    /// Lemma 1: the arcs are a maximal repeat's extensions to the right.
    Text,
    /// Lemma 2: they are its reverse's extensions to the left. No engine stores this BWT with a CDAWG.
    #[cfg_attr(not(test), expect(dead_code, reason = "building takes the BWT that it stores anyway"))]
    Reverse,
}

impl Of {
    fn arcs<'a>(self, repeat: &Repeat<'a>) -> &'a [Extension] {
        if self == Self::Text { repeat.right } else { repeat.left }
    }
}

const SINK: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Draft {
    symbol: Symbol,
    target: u32,
    /// At first the length of its own node. In the end a position for an arc to the sink, and else
    /// the length that it adds on the right.
    number: u32,
}

/// A CDAWG. The root is node 0. Space: 8 bytes for each node and 12 for each arc.
pub(in crate::engine) struct Built {
    lengths: Vec<u32>,
    /// Where each node's arcs start, and then their number.
    firsts: Vec<u32>,
    arcs: Vec<Draft>,
}

impl Built {
    pub(in crate::engine) fn nodes(&self) -> u32 {
        self.lengths.len() as u32
    }

    pub(in crate::engine) fn e(&self) -> u32 {
        self.arcs.len() as u32
    }

    pub(in crate::engine) fn length(&self, node: u32) -> u32 {
        self.lengths[node as usize]
    }

    /// A node's arcs in the order of their symbols. None is a [`Target::Child`].
    pub(in crate::engine) fn arcs(&self, node: u32) -> impl DoubleEndedIterator<Item = Arc> {
        let own = self.firsts[node as usize] as usize..self.firsts[node as usize + 1] as usize;
        self.arcs[own].iter().map(|&Draft { symbol, target, number }| {
            let byte = symbol.checked_sub(1).map(|byte| byte as u8);
            let target = match (byte, target) {
                (None, _) => Target::End,
                (_, SINK) => Target::Sink { position: number },
                (_, node) => Target::Node { node, right: number },
            };
            Arc { byte, target }
        })
    }
}

/// Arcs by the rows that they lead to. Under Lemma 2 several can share their rows.
struct Filed {
    arcs: Vec<(Rows, u32)>,
    by_start: Buckets,
}

impl Filed {
    fn new(mut arcs: Vec<(Rows, u32)>, n: u32) -> Self {
        arcs.sort_unstable_by_key(|&(rows, _)| (rows.start, rows.end));
        let by_start = Buckets::new(&arcs, |(rows, _)| rows.start.0, n, 1, &mut Budget::new());
        Self { arcs, by_start: by_start.expect("there is memory for the buckets") }
    }

    #[inline]
    fn under(&self, wanted: Rows) -> impl Iterator<Item = usize> {
        let near = &self.arcs[self.by_start.around(wanted.start.0)];
        let first = near.partition_point(|(rows, _)| (rows.start, rows.end) < (wanted.start, wanted.end));
        near[first..].iter().take_while(move |(rows, _)| *rows == wanted).map(|&(_, arc)| arc as usize)
    }
}

/// Refuses a graph that would take more than `limit` bytes to build.
pub(in crate::engine) fn from_bwt(runs: Runs, of: Of, limit: u64) -> Result<Built> {
    let (table, size) = Size::count(runs, of, limit)?;
    let mut built = Built {
        lengths: Vec::with_capacity(size.nodes),
        firsts: Vec::with_capacity(size.nodes + 1),
        arcs: Vec::with_capacity(size.arcs()),
    };
    built.firsts.push(0);
    let mut to_nodes = Vec::with_capacity(size.arcs_to_nodes);
    let mut to_sink = Vec::with_capacity(size.arcs_to_sink);
    nodes::enumerate(&table, |_, length, repeat| {
        let Some(repeat) = repeat else { return };
        for extension in of.arcs(&repeat) {
            let list = if extension.is_unique() { &mut to_sink } else { &mut to_nodes };
            list.push((extension.rows, built.e()));
            built.arcs.push(Draft { symbol: extension.symbol, target: SINK, number: length });
        }
        built.lengths.push(length);
        built.firsts.push(built.e());
    });
    set_targets(&mut built.arcs, &Filed::new(to_nodes, table.n()), &table, of);
    set_positions(&mut built.arcs, &Filed::new(to_sink, table.n()), &table, of);
    Ok(built)
}

/// Finds the target of each arc that has one. A node that is no maximal repeat has one Weiner link, and
/// the enumeration takes it next, so the arcs that met such nodes wait for the end of that path.
fn set_targets(arcs: &mut [Draft], filed: &Filed, table: &Table, of: Of) {
    let (mut waiting, mut node) = (Vec::new(), 0);
    nodes::enumerate(table, |rows, length, repeat| {
        waiting.extend(filed.under(rows).map(|arc| (arc, length)));
        if repeat.is_some() {
            for (arc, met_at) in waiting.drain(..) {
                let arc = &mut arcs[arc];
                // The path lengthens a string on the left, which in the reversed text is the right.
                arc.number = if of == Of::Text { met_at - arc.number } else { length - met_at + 1 };
                arc.target = node;
            }
            node += 1;
        }
    });
}

/// Gives each arc into the sink the position of its node's string.
fn set_positions(arcs: &mut [Draft], filed: &Filed, table: &Table, of: Of) {
    let (n, mut row) = (table.n(), Row(0));
    for position in (0..n).rev() {
        for arc in filed.under(Rows::at(row)) {
            let number = &mut arcs[arc].number;
            // In the reversed text the string starts just after the arc's symbol.
            *number = if of == Of::Text { position } else { n - 1 - (position + 1) % n - *number };
        }
        row = table.lf(row);
    }
}
