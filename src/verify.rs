//! The deep check of an index, for faults that a checksum cannot show: those of the build itself.

use crate::collection::{Content, SEPARATOR};
use crate::engine::Cursor;
use crate::error::{Result, ensure};
use crate::format::hash;
use crate::index::Index;
use crate::ordinal::{Extent, Position};

/// How many patterns are located in each part, spread evenly through its text.
const PROBES: usize = 256;
const PROBE_BYTES: usize = 24;
/// A probe that occurs more often is counted but not located.
const MOST_LOCATED: u32 = 100_000;

impl Index {
    /// Extracts all the text and checks it against the hash taken when it was built, against the engine
    /// and against the collection. Then locates patterns from all over it.
    pub fn verify(&self) -> Result<()> {
        let collection = &self.corpus.collection;
        for (number, part) in self.corpus.parts.iter().enumerate() {
            let mut text = Vec::new();
            if collection.text_len(number) > 0 {
                part.locator.extract(Extent::sized(Position(0), collection.text_len(number)), &mut text);
            }
            ensure(hash(&text) == part.text_hash, "its text is not the text that was indexed")?;
            part.locator.verify(&text)?;

            for revision in
                collection.revisions_in(number).iter().filter(|_| collection.content == Content::Pages)
            {
                let (own, after) = text[revision.start.into()..].split_at(revision.len as usize);
                ensure(
                    std::str::from_utf8(own).is_ok() && after[0] == SEPARATOR,
                    "its pages are out of place",
                )?;
            }
            self.probe(number, &text)?;
        }
        Ok(())
    }

    fn probe(&self, part: usize, text: &[u8]) -> Result<()> {
        let locator = &self.corpus.parts[part].locator;
        for start in (0..text.len()).step_by(text.len() / PROBES + 1) {
            let pattern = &text[start..text.len().min(start + PROBE_BYTES)];
            let count = locator.count(&Cursor::default(), pattern, &mut 0);
            if count <= MOST_LOCATED {
                let mut positions = Vec::new();
                locator.locate(pattern, &mut positions)?;
                let right = positions.iter().all(|&position| text[position.into()..].starts_with(pattern));
                let whole = positions.len() == count as usize && positions.contains(&Position(start as u32));
                ensure(right && whole, "it locates a pattern wrongly")?;
            }
        }
        Ok(())
    }
}
