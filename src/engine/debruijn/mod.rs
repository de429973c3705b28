//! The de Bruijn index, which the paper's last section proposes: the text is parsed by the edges of its
//! compressed de Bruijn graph, and that parse gets an FM-index.
//!
//! The graph of order k has a *node* for each k bytes that stand in a row, and the text is a walk through
//! it. Most nodes have one way in and one way out. Only the others are kept, with the text's first and last,
//! and an *edge* spells the bytes that lead from one to the next. With k = 2:
//!
//! ```text
//! text     CATGACATTGACATG
//! nodes    CA, AT and TG
//! edges    0: →CA   1: CA→T   2: AT→G   3: TG→ACA   4: AT→TG
//! parse    0 1 2 3 1 4 3 1 2
//! ```
//!
//! Any k + 1 bytes of the text end in just one edge, at one offset. So a pattern longer than k is at most one
//! walk, and one backward search in the [FM-index](fm_index) of the parse finds it. That is what the paper
//! hopes to gain: the [parse engine](super::parse) may have to try many chunks for a pattern's ends.
//!
//! The edges are the chunks of a [dictionary](super::kit::dictionary), as that engine's lines are. Each has
//! its node before it, which the edge before supplies if it can, and else a chunk that the parse never uses. A
//! pattern of up to k bytes is found there, in every edge that it ends in.
//!
//! Space: the dictionary, which gains about 2k bytes for each edit; about 32 bytes for each run in the parse's
//! BWT; and a bit for each edge of the walk. Opening takes a step for each of those. Time to count: O(m + log D)
//! and a step for each node passed. Locating adds O(1) for each occurrence, as a rule.

mod fm_index;
mod locator;
mod stored;
#[cfg(all(test, feature = "build"))]
mod tests;
#[cfg(feature = "build")]
mod write;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::fm_index::FmIndex;
pub(super) use self::locator::Walk;
#[cfg(feature = "build")]
pub(crate) use self::write::write;
use super::kit::dictionary::{self, Chunks, Cuts, Dictionary, MOST_GROWTH, PrefixArray, Stored, Symbol};
use super::{Measures, Opening};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::rlbwt::Memory;
use crate::succinct::Packed;
use crate::wire::Reader;

/// The edge that spells the text's first k bytes. It starts at no node, and the parse has it once.
const FIRST_EDGE: Symbol = Symbol(0);
const MOST_ORDER: u32 = 255;

struct DeBruijn {
    order: u32,
    dictionary: Box<dyn Dictionary>,
    chunks: Chunks,
    /// How often the parse has each chunk.
    frequencies: Packed,
    /// For each edge but the first, the byte before the node that it leads to.
    entry_bytes: Vec<u8>,
    parse: FmIndex,
    measures: Measures,
}

/// What is left of opening a dictionary, given its chunks' starts and frequencies.
type Walking =
    Box<dyn FnOnce(Vec<u32>, &Packed, &mut Budget) -> Result<(Box<dyn Dictionary>, Chunks)> + Send>;

fn unpack<D: Dictionary + 'static>(stored: Stored, budget: &mut Budget) -> Result<Walking> {
    let unpacked = stored.unpack::<D>(budget)?;
    Ok(Box::new(|starts, frequencies, budget| {
        let (dictionary, chunks) = unpacked.walk(&Cuts::new(&[]), starts, frequencies, budget)?;
        Ok((Box::new(dictionary), chunks))
    }))
}

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Opening> {
    let (size, order) = (reader.rest().len(), reader.varint()?);
    ensure((1..=MOST_ORDER).contains(&order), "a graph's order is out of range")?;
    let dictionary = Stored::read(reader)?;
    let graph = stored::Graph::read(reader, order, dictionary.chunks(), budget)?;
    let steps = dictionary.len().max(graph.walk_len()) as usize;
    ensure(steps / MOST_GROWTH <= size, "a graph exceeds its data")?;
    ensure(graph.starts.last() == Some(&dictionary.len()), "the edges do not fill the dictionary")?;
    // The padding.
    reader.block()?;

    let measures = Measures { r: dictionary.r(), z: Some(graph.walk_len()), ..Measures::default() };
    let walk = match memory {
        Memory::Compact => unpack::<dictionary::FmIndex>(dictionary, budget)?,
        Memory::Fast => unpack::<PrefixArray>(dictionary, budget)?,
    };
    Ok(Box::new(move |budget| {
        let frequencies = graph.frequencies(budget)?;
        let (parse, starts) = FmIndex::new(graph, budget)?;
        let count = starts.len() as u32 - 1;
        let (dictionary, chunks) = walk(starts, &frequencies, budget)?;
        let mut entry_bytes = budget.vec(count as usize)?;
        for chunk in (0..count).map(Symbol) {
            match chunks.range(chunk).end.checked_sub(order + 1) {
                Some(offset) => dictionary.read(offset..offset + 1, &mut entry_bytes),
                None => entry_bytes.push(0),
            }
        }
        Ok(Box::new(DeBruijn { order, dictionary, chunks, frequencies, entry_bytes, parse, measures }))
    }))
}
