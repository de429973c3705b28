//! One node in variable-length bytes: its length, and each arc's first byte, pointer and number.
//!
//! The paper flags the last byte of a number. These flag the others, as every number in the file does.

use alloc::vec::Vec;

use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::wire::Reader;

/// Where an arc leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Target {
    /// To the sink. The node's string, with the arc's byte after it, is at `position`.
    Sink { position: u32 },
    /// To the sink by the sentinel. The node's string ends the text.
    End,
    /// To `node`, by adding `right` bytes on the right and any number on the left.
    Node { node: u32, right: u32 },
    /// To `node`, by adding bytes on the right alone.
    Child { node: u32 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Arc {
    /// `None` for the sentinel.
    pub(in crate::engine) byte: Option<u8>,
    pub(in crate::engine) target: Target,
}

/// The pointer of an arc to the sink.
const SINK: u32 = 0;

/// Reads the block of all the records, which are searched as they are stored.
pub(in crate::engine) fn keep(reader: &mut Reader, budget: &mut Budget) -> Result<Vec<u8>> {
    let stored = reader.block()?;
    let mut records = budget.vec(stored.len())?;
    records.extend_from_slice(stored);
    Ok(records)
}

/// Replaces `arcs` with those of a record, and gives the node's length. `follow` turns a pointer into a node.
#[inline]
pub(in crate::engine) fn read(
    reader: &mut Reader,
    follow: impl Fn(u32) -> u32,
    arcs: &mut Vec<Arc>,
) -> Result<u32> {
    let (length, count) = (reader.varint()?, reader.varint()?);
    ensure(count / 2 <= 256, "a node has too many arcs")?;
    arcs.clear();
    if count % 2 == 1 {
        arcs.push(Arc { byte: None, target: Target::End });
    }
    for _ in 0..count / 2 {
        let (byte, pointer, number) = (reader.byte()?, reader.varint()?, reader.varint()?);
        let target = match pointer {
            SINK => Target::Sink { position: number },
            _ => Target::Node { node: follow(pointer), right: number },
        };
        arcs.push(Arc { byte: Some(byte), target });
    }
    Ok(length)
}

/// Appends a record, which leaves out every [`Target::Child`]. `point` turns a node into a pointer, never 0.
#[cfg(feature = "build")]
pub(in crate::engine) fn write(length: u32, arcs: &[Arc], point: impl Fn(u32) -> u32, out: &mut Vec<u8>) {
    use crate::wire::Write;

    let listed = arcs.iter().filter_map(|arc| match arc.target {
        Target::Sink { position } => Some((arc.byte?, SINK, position)),
        Target::Node { node, right } => Some((arc.byte?, point(node), right)),
        Target::End | Target::Child { .. } => None,
    });
    out.put_varint(length);
    out.put_varint(
        2 * listed.clone().count() as u32 + u32::from(arcs.iter().any(|arc| arc.target == Target::End)),
    );
    for (byte, pointer, number) in listed {
        out.push(byte);
        out.put_varint(pointer);
        out.put_varint(number);
    }
}
