//! Packs passages into blocks.

use crate::error::Result;
use crate::lazy::stored::{Block, Head, Packet, Passage, Record};

/// What a passage weighs besides its text, so that a block of empty ones is of a usual size too.
const PASSAGE_BYTES: usize = 40;

#[derive(Default)]
pub(super) struct Blocks {
    pub(super) files: Vec<Vec<u8>>,
    current: Block,
    bytes: usize,
}

impl Blocks {
    /// Adds the `passages` of a page, which `head` already lists.
    pub(super) fn add(
        &mut self,
        head: &mut Head,
        record: &Record,
        passages: Vec<Passage>,
        most: usize,
    ) -> Result<()> {
        for passage in passages {
            let own = PASSAGE_BYTES + passage.pieces.iter().map(|piece| piece.1.len()).sum::<usize>();
            if self.bytes + own / 2 > most {
                self.end(head)?;
            }
            if self.current.records.last().is_none_or(|last| last.path != record.path) {
                self.current.records.push(record.clone());
            }
            self.current.passages.push(passage);
            self.bytes += own;
        }
        // Ending with a page keeps a change in it from moving every later cut.
        if 4 * self.bytes > 3 * most { self.end(head) } else { Ok(()) }
    }

    /// Writes the current block, unless it is empty.
    pub(super) fn end(&mut self, head: &mut Head) -> Result<()> {
        let mut block = std::mem::take(&mut self.current);
        if !block.passages.is_empty() {
            let start = head.block_ends.last().copied().unwrap_or(0);
            let passages = start..start + block.passages.len() as u32;
            head.block_ends.push(passages.end);
            self.files.push(Packet::write(head.newest(), |packet| block.code(packet, head, passages))?);
        }
        self.bytes = 0;
        Ok(())
    }
}
