//! What the two CDAWG engines share: locating in the graph, however it is stored.
//!
//! A suffix tree locates a pattern by following it down from the root and listing the leaves below. But it
//! has a leaf for every byte of the text. In a text that repeats, many of its subtrees are alike, and merging
//! those gives the *compact directed acyclic word graph*. All the leaves become one *sink*.
//!
//! Every other *node* is a *maximal repeat*: a string that has at least two different symbols before it in
//! the text, and two after it. The root is the empty string. An *arc* adds some bytes to the right of its
//! node, and then as many to the left as always stand there. An arc to the sink has come to a string that
//! occurs once, and holds the position of its node's string in that occurrence. For `banana$`:
//!
//! ```text
//! node    arcs, by their first symbol
//! root    $ → sink      a → a      b → sink      n → ana
//! a       $ → sink      n → ana
//! ana     $ → sink (position 3)    n → sink (position 1)
//! ```
//!
//! To locate `na`, take the root's arc `n`. It leads to `ana`, in which the pattern starts at offset 1. Each
//! path from there to the sink is one occurrence: 3 + 1 and 1 + 1.
//!
//! The RLBWT has already shown that the pattern occurs, so the search is *blind*: it compares only each arc's
//! first byte, and the graph needs no text. Every node but the root has two arcs or more, so listing the
//! paths takes time in proportion to their number.
//!
//! Where the paper is loose: it starts the pattern's offset j at one and reports `pos + j`, which counts the
//! first position twice. It also leaves open whether j grows on the arc into the sink; it must not, since
//! `pos` is already the position of the node's own string. Here offsets count from 0.

#[cfg(feature = "build")]
pub(in crate::engine) mod construct;
pub(in crate::engine) mod record;
mod samples;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::record::{Arc, Target};
use self::samples::Samples;
use super::whole_text::{self, RowLocator};
use crate::engine::{Locator, Measures};
use crate::error::{Error, Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Extent, Position, Rows};
use crate::rlbwt::{self, Bwt, Memory, Runs};
use crate::wire::Reader;

/// A stored CDAWG. It need not be checked beforehand: the searches end whatever it holds.
pub(in crate::engine) trait Graph: Send {
    fn root(&self) -> u32;

    /// Replaces `arcs` with those of `node`, and gives the length of its string.
    fn node(&self, node: u32, arcs: &mut Vec<Arc>) -> Result<u32>;
}

pub(in crate::engine) type ReadGraph = fn(&mut Reader, &mut Budget) -> Result<Box<dyn Graph>>;

struct Cdawg {
    bwt: Box<dyn Bwt>,
    samples: Samples,
    graph: Box<dyn Graph>,
    e: u32,
}

pub(in crate::engine) fn read(
    reader: &mut Reader,
    memory: Memory,
    budget: &mut Budget,
    read_graph: ReadGraph,
) -> Result<Box<dyn Locator>> {
    let bwt = rlbwt::unpack(Runs::read(reader)?, memory, budget)?;
    let samples = Samples::read(reader, bwt.n(), budget)?;
    let e = reader.varint()?;
    Ok(whole_text::locator(Cdawg { bwt, samples, e, graph: read_graph(reader, budget)? }))
}

/// Appends what comes before the graph, and gives the graph.
#[cfg(feature = "build")]
pub(in crate::engine) fn write(
    suffixes: crate::rlbwt::Suffixes,
    out: &mut Vec<u8>,
) -> Result<construct::Built> {
    use crate::wire::Write;

    let mut runs = Vec::new();
    suffixes.write_runs(&mut runs);
    out.extend_from_slice(&runs);
    let runs = Runs::read(&mut Reader::new(&runs)).expect("the runs were just written");
    Samples::write(&suffixes, runs.r, out);
    drop(suffixes);
    let built = construct::from_bwt(runs, construct::Of::Text, crate::limits::CDAWG_BUILD_BYTES)?;
    out.put_varint(built.e());
    Ok(built)
}

/// A node that holds the pattern, or its start.
///
/// How far an arc reaches to the left shows only once its target's length is read, so until then the
/// pattern's position may be known from the end. Sums wrap, since a damaged graph can hold any numbers.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// From the start of the node's string to the pattern's, or if `from_end`, from there to its end.
    distance: u32,
    from_end: bool,
}

impl Visit {
    /// Where the pattern starts in the node's string, of this `length`.
    fn offset(self, length: u32) -> u32 {
        if self.from_end { length.wrapping_sub(self.distance) } else { self.distance }
    }
}

impl RowLocator for Cdawg {
    fn bwt(&self) -> &dyn Bwt {
        &*self.bwt
    }

    fn measures(&self) -> Measures {
        Measures { r: self.bwt.r(), e: Some(self.e), ..Measures::default() }
    }

    /// The blind search and the traversal are one loop: while some of the pattern is unmatched, only the
    /// arc with its next byte is taken.
    fn locate(&self, pattern: &[u8], rows: Rows, out: &mut Vec<Position>) -> Result<()> {
        let (mut pending, mut arcs) = (Vec::new(), Vec::new());
        pending.push(Visit { node: self.graph.root(), distance: 0, from_end: false });
        // The search takes at most a node for each byte, and the traversal one for each occurrence.
        for _ in 0..=pattern.len() + rows.len() as usize {
            let Some(visit) = pending.pop() else { return Ok(()) };
            let length = self.graph.node(visit.node, &mut arcs)?;
            let offset = visit.offset(length);
            let matched = length.wrapping_sub(offset);
            if let Some(&next) = pattern.get(matched as usize) {
                arcs.retain(|arc| arc.byte == Some(next));
            }
            let known = out.len() + pending.len() + arcs.len();
            ensure(known <= rows.len() as usize, "its graph disagrees with its counts")?;
            for arc in &arcs {
                match arc.target {
                    Target::Sink { position } => out.push(Position(position.wrapping_add(offset))),
                    Target::End => out.push(Position((self.bwt.n() - 1).wrapping_sub(matched))),
                    Target::Node { node, right } => {
                        pending.push(Visit { node, distance: matched.wrapping_add(right), from_end: true });
                    }
                    Target::Child { node } => pending.push(Visit { node, distance: offset, from_end: false }),
                }
            }
        }
        Err(Error::unsound("its graph disagrees with its counts"))
    }

    fn extract(&self, range: Extent, out: &mut Vec<u8>) {
        self.samples.extract(range, &*self.bwt, out);
    }

    fn utf16_len(&self, range: Extent) -> u32 {
        self.samples.utf16_len(range, &*self.bwt)
    }
}
