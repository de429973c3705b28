//! The deep check of an index, for faults that a checksum cannot show: those of the build itself.

use crate::collection::{Content, SEPARATOR};
use crate::error::{Result, ensure};
use crate::format::hash;
use crate::index::Index;
use crate::rlbwt::Rows;

/// How many patterns are located in each part, spread evenly through its text.
const PROBES: usize = 256;
const PROBE_BYTES: usize = 24;
/// A probe that occurs more often is counted but not located.
const MOST_LOCATED: u32 = 100_000;

impl Index {
    /// Extracts all the text and checks it against the hash taken when it was built, against the BWT
    /// and against the collection. Then locates patterns from all over it.
    pub fn verify(&self) -> Result<()> {
        let collection = &self.corpus.collection;
        for (place, part) in self.corpus.parts.iter().enumerate() {
            let mut text = Vec::new();
            if collection.text_len(place) > 0 {
                part.locator.extract(0..collection.text_len(place), &mut text);
            }
            ensure(hash(&text) == part.text_hash, "its text is not the text that was indexed")?;

            let bwt = part.locator.bwt();
            let mut row = bwt.text_row();
            for &byte in &text {
                ensure(row != 0 && bwt.first_byte(row) == byte, "its BWT disagrees with its text")?;
                row = bwt.forward(Rows::at(row)).start;
            }

            for revision in
                collection.revisions_in(place).iter().filter(|_| collection.content == Content::Pages)
            {
                let (own, after) = text[revision.start as usize..].split_at(revision.len as usize);
                ensure(
                    std::str::from_utf8(own).is_ok() && after[0] == SEPARATOR,
                    "its pages are out of place",
                )?;
            }
            self.probe(place, &text)?;
        }
        Ok(())
    }

    fn probe(&self, part: usize, text: &[u8]) -> Result<()> {
        let mut positions = Vec::new();
        for start in (0..text.len()).step_by(text.len() / PROBES + 1) {
            let pattern = &text[start..text.len().min(start + PROBE_BYTES)];
            let rows = self.corpus.parts[part].locator.bwt().find(pattern);
            if rows.len() <= MOST_LOCATED {
                self.corpus.locate_in(part, pattern, rows, &mut positions)?;
                let right = positions.iter().all(|&position| text[position as usize..].starts_with(pattern));
                ensure(right && positions.contains(&(start as u32)), "it locates a pattern wrongly")?;
            }
        }
        Ok(())
    }
}
