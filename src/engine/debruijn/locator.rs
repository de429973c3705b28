//! The de Bruijn engine as queries see it.

use alloc::vec::Vec;

use super::fm_index::Matched;
use super::{DeBruijn, FIRST_EDGE};
use crate::engine::kit::dictionary::Symbol;
use crate::engine::{Cursor, Locator, Measures, utf16_len};
use crate::error::{Result, ensure};
use crate::limits;
use crate::ordinal::{Extent, Position, Row};

/// Text is read in pieces of this size, since each is first listed edge by edge.
const PIECE_BYTES: u32 = 1 << 16;

/// A string's walk through the graph, followed from its end.
#[derive(Clone, Copy, Default)]
pub(in crate::engine) struct Walk {
    /// The edge that it has reached, and the offset in the dictionary at which the string starts. That lies in
    /// the edge, or in the node before it.
    edge: Symbol,
    start: u32,
    matched: Matched,
}

impl DeBruijn {
    /// The walk of the last `len` bytes of the prefix in `row`, if they end in an edge. They are at most k + 1.
    fn walk_at(&self, row: Row, len: u32) -> Option<Walk> {
        let end = self.dictionary.prefix_len(row);
        let edge = self.chunks.ending(end)?;
        Some(Walk { edge, start: end.checked_sub(len)?, matched: self.parse.block(edge)? })
    }

    /// The bytes of its edge and node that lie before the string.
    fn room(&self, walk: &Walk) -> u32 {
        walk.start.saturating_sub(self.chunks.range(walk.edge).start.saturating_sub(self.order))
    }

    /// The byte that leads from `edge` into the node at its end, and so picks it among the edges that end there.
    fn entry_byte(&self, edge: Symbol) -> Option<u8> {
        (edge != FIRST_EDGE).then(|| self.entry_bytes[usize::from(edge)])
    }

    /// The walk of `string`, which is longer than k.
    fn follow(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> Option<Walk> {
        let (mut rest, last) = string.split_at(string.len() - cursor.len.max(self.order + 1) as usize);
        let mut walk = cursor.walk;
        if cursor.len <= self.order {
            // Its other rows reach back over a seam of the dictionary.
            let mut rows = self.dictionary.find(last).iter().inspect(|_| *work += 1);
            walk = rows.find_map(|row| self.walk_at(row, self.order + 1))?;
        }
        while let Some(&byte) = rest.last() {
            if self.room(&walk) == 0 {
                let is_wanted = |edge| walk.edge != FIRST_EDGE && self.entry_byte(edge) == Some(byte);
                let (edge, matched) = self.parse.prepend(walk.matched, &is_wanted)?;
                walk = Walk { edge, start: self.chunks.range(edge).end - self.order, matched };
            }
            let piece;
            (rest, piece) = rest.split_at(rest.len().saturating_sub(self.room(&walk) as usize));
            walk.start -= piece.len() as u32;
            self.dictionary.has_at(walk.start, piece).then_some(())?;
        }
        Some(walk)
    }

    fn is_short(&self, string: &[u8]) -> bool {
        string.len() <= self.order as usize
    }

    /// Visits the text of `extent` piece by piece.
    fn read_text(&self, extent: Extent, text: &mut Vec<u8>, visit: &mut dyn FnMut(&mut Vec<u8>)) {
        let mut ranges: Vec<core::ops::Range<u32>> = Vec::new();
        for start in (extent.start.0..extent.end.0).step_by(PIECE_BYTES as usize).map(Position) {
            let piece = Extent::new(start, extent.end.min(start + PIECE_BYTES));
            self.parse.edges_in(piece, &mut |edge, own| {
                let offset = |position: Position| self.chunks.range(edge).start + (position - own.start);
                let range = offset(own.start.max(piece.start))..offset(own.end.min(piece.end));
                // Edges that were new together are neighbours in the dictionary too.
                match ranges.last_mut() {
                    Some(next) if next.start == range.end => next.start = range.start,
                    _ => ranges.push(range),
                }
            });
            while let Some(range) = ranges.pop() {
                self.dictionary.read(range, text);
            }
            visit(text);
        }
    }
}

impl Locator for DeBruijn {
    fn text_len(&self) -> u32 {
        self.parse.text_len
    }

    fn measures(&self) -> Measures {
        self.measures
    }

    fn extend(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> Option<Cursor> {
        let mut longer = Cursor { len: string.len() as u32, ..cursor.clone() };
        if !self.is_short(string) {
            longer.walk = self.follow(cursor, string, work)?;
        } else if longer.len > cursor.len {
            longer.rows = match cursor.len {
                1.. if longer.len == cursor.len + 1 => self.dictionary.narrow(cursor.rows, string, work),
                _ => self.dictionary.find(string),
            };
            (!longer.rows.is_empty()).then_some(())?;
        }
        Some(longer)
    }

    fn preceding(&self, cursor: &Cursor, string: &[u8], visit: &mut dyn FnMut(u8)) {
        if self.is_short(string) {
            let rows = if string.is_empty() { self.chunks.all() } else { cursor.rows };
            return self.dictionary.preceding(rows, string, visit);
        }
        let (walk, mut bytes) = (&cursor.walk, Vec::new());
        if self.room(walk) > 0 {
            self.dictionary.read(walk.start - 1..walk.start, &mut bytes);
        } else {
            self.parse.edges_before(walk.matched, &mut |edge| {
                bytes.extend(self.entry_byte(edge).filter(|byte| !bytes.contains(byte)));
            });
        }
        bytes.into_iter().for_each(visit);
    }

    fn count(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> u32 {
        let count = self.extend(cursor, string, work).map_or(0, |found| match self.is_short(string) {
            true => self.chunks.weight(found.rows, &*self.dictionary, &self.frequencies),
            false => found.walk.matched.rows.len(),
        });
        count.min(self.text_len())
    }

    fn locate(&self, pattern: &[u8], out: &mut Vec<Position>) -> Result<()> {
        let Some(found) = self.extend(&Cursor::default(), pattern, &mut 0) else { return Ok(()) };
        let (count, len) = (self.count(&found, pattern, &mut 0), pattern.len() as u32);
        limits::reserve_occurrences(out, count)?;
        let mut add = |walk: Walk| {
            ensure(walk.matched.rows.len() <= count - out.len() as u32, DISAGREES)?;
            let shift = walk.start.wrapping_sub(self.chunks.range(walk.edge).start);
            self.parse.positions(walk.matched, &mut |edge| out.push(Position(edge.0.wrapping_add(shift))));
            Ok(())
        };
        if self.is_short(pattern) {
            found.rows.iter().filter_map(|row| self.walk_at(row, len)).try_for_each(add)?;
        } else {
            add(found.walk)?;
        }
        let lies_in_text = |start: &Position| start.0.saturating_add(len) <= self.text_len();
        ensure(out.len() == count as usize && out.iter().all(lies_in_text), DISAGREES)
    }

    fn extract(&self, extent: Extent, out: &mut Vec<u8>) {
        self.read_text(extent, out, &mut |_| {});
    }

    fn utf16_len(&self, extent: Extent) -> u32 {
        let mut units = 0;
        self.read_text(extent, &mut Vec::new(), &mut |text| {
            units += utf16_len(text);
            text.clear();
        });
        units
    }

    fn bytes_per_occurrence(&self) -> u32 {
        self.dictionary.bytes_per_occurrence()
    }

    /// Extraction has read the edges, but not the nodes before them. A right graph is the one that the text has.
    #[cfg(feature = "build")]
    fn verify(&self, text: &[u8]) -> Result<()> {
        let (parse, mut dictionary) = (super::write::Parsed::new(text, self.order), Vec::new());
        self.dictionary.read(0..self.chunks.len(), &mut dictionary);
        let has_edges = parse.starts.len() == self.entry_bytes.len() + 1
            && (0..)
                .zip(parse.starts.windows(2))
                .all(|(at, own)| self.chunks.range(Symbol(at)) == (own[0]..own[1]));
        ensure(dictionary == parse.dictionary && has_edges, "its graph is not that of its text")
    }
}

const DISAGREES: &str = "its positions disagree with its counts";
