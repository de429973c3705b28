//! A table of distinct lines for an engine that has none of its own, made by reading its text once.
//!
//! Each *copy* of a line is listed in the text's order, and the copies are sorted by their
//! hashes, which brings together those of one line. Lines with the same 64-bit hash are taken to be the same.
//!
//! Space: the distinct lines with 8 bytes for each, and 20 bytes for each copy that is not blank.

use alloc::vec::Vec;

use super::dictionary::LINE_ENDS;
use crate::engine::{Cursor, Lines, Locator};
use crate::error::Result;
use crate::limits;
use crate::ordinal::{Extent, Position};
use crate::succinct::{Pair, sort_keys};

/// The text is read in pieces of this size.
const PIECE_BYTES: u32 = 1 << 16;

struct Copy {
    extent: Extent,
    line: u32,
}

#[derive(Default)]
pub(crate) struct LineTable {
    copies: Vec<Copy>,
    /// Half of each copy's hash with its index, sorted.
    by_hash: Vec<Pair>,
    /// Where each line's copies start in that, and where it starts in `text`. The last has both their ends.
    firsts: Vec<(u32, u32)>,
    text: Vec<u8>,
}

impl LineTable {
    pub(crate) fn new(locator: &dyn Locator) -> Result<Self> {
        let (mut table, mut hashes) = (Self::default(), Vec::new());
        // The text in hand starts at `origin`, which is where a line starts.
        let (mut text, mut origin, end) = (Vec::new(), Position(0), Position(locator.text_len()));
        while origin < end {
            let (mut start, known) = (0, text.len());
            let piece = Extent::new(origin + known as u32, end.min(origin + known as u32 + PIECE_BYTES));
            locator.extract(piece, &mut text);
            if piece.end == end {
                text.push(LINE_ENDS[0]);
            }
            for at in known..text.len() {
                if text[at] != LINE_ENDS[0] && text[at] != LINE_ENDS[1] {
                    continue;
                }
                if start < at {
                    let hash = xxhash_rust::xxh64::xxh64(&text[start..at], 0);
                    let extent = Extent::new(origin + start as u32, origin + at as u32);
                    limits::push(&mut table.by_hash, Pair::new(hash as u32, hashes.len() as u32))?;
                    limits::push(&mut table.copies, Copy { extent, line: 0 })?;
                    limits::push(&mut hashes, hash)?;
                }
                start = at + 1;
            }
            text.copy_within(start.., 0);
            text.truncate(text.len() - start);
            origin += start as u32;
        }

        sort_keys(&mut table.by_hash);
        let (mut last, mut bytes) = (None, 0);
        for (rank, key) in (0..).zip(&table.by_hash) {
            let (copy, hash) = (&mut table.copies[key.second() as usize], hashes[key.second() as usize]);
            if last.replace(hash) != Some(hash) {
                limits::push(&mut table.firsts, (rank, bytes))?;
                bytes += copy.extent.len() + 1;
            }
            copy.line = table.firsts.len() as u32 - 1;
        }
        drop(text);
        limits::reserve(&mut table.text, bytes as usize)?;
        for line in 0..table.firsts.len() {
            locator.extract(table.extent(table.firsts[line].0), &mut table.text);
            table.text.push(LINE_ENDS[0]);
        }
        limits::push(&mut table.firsts, (hashes.len() as u32, bytes)).map(|()| table)
    }

    fn extent(&self, rank: u32) -> Extent {
        self.copies[self.by_hash[rank as usize].second() as usize].extent
    }
}

/// A table, with the engine that it was made from.
impl Lines for (&LineTable, &dyn Locator) {
    fn len(&self) -> u32 {
        self.0.firsts.len() as u32 - 1
    }

    fn bytes(&self) -> u32 {
        self.0.text.len() as u32
    }

    fn find(&self, string: &[u8], most: usize, out: &mut Vec<u64>) -> bool {
        let ((table, locator), mut positions) = (self, Vec::new());
        let count = locator.count(&Cursor::default(), string, &mut 0) as usize;
        let is_found = out.len() + count <= most && locator.locate(string, &mut positions).is_ok();
        for position in positions {
            if let Some(copy) =
                table.copies.get(table.copies.partition_point(|copy| copy.extent.end <= position))
            {
                out.push(copy.line.into());
            }
        }
        is_found
    }

    fn read(&self, line: u32, out: &mut Vec<u8>) {
        let (start, end) = (self.0.firsts[line as usize].1, self.0.firsts[line as usize + 1].1);
        out.extend_from_slice(&self.0.text[start as usize..end as usize]);
    }

    fn locate(&self, line: u32, out: &mut Vec<Position>) -> Result<()> {
        let mut ranks = self.0.firsts[line as usize].0..self.0.firsts[line as usize + 1].0;
        ranks.try_for_each(|rank| limits::push(out, self.0.extent(rank).start))
    }
}
