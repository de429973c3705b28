//! The parse engine as queries see it.

use alloc::vec::Vec;

use super::Parse;
use super::found::Wanted;
use super::grammar::{Expansion, Site};
use crate::engine::kit::dictionary::{Dictionary, LINE_ENDS};
use crate::engine::{Cursor, Lines, Locator, Measures};
use crate::error::{Error, Result, ensure};
use crate::limits;
use crate::ordinal::{Extent, Position, Row};

impl<D: Dictionary> Parse<D> {
    fn has_cut(&self, string: &[u8]) -> bool {
        self.cuts.first_len(string) < string.len()
    }

    /// Where the last `len` bytes of the prefix in `row` start, if they lie in one chunk.
    pub(super) fn site_of(&self, row: Row, len: usize) -> Option<Site> {
        let end = self.dictionary.prefix_len(row);
        let symbol = self.chunks.ending(end)?;
        Some(Site { symbol, offset: (end - self.chunks.range(symbol).start).checked_sub(len as u32)? })
    }

    /// Locates a pattern that has no cut.
    fn locate_in_chunks(&self, pattern: &[u8], out: &mut Vec<Position>) -> Result<()> {
        let (rows, rules) = (self.dictionary.find(pattern), &self.grammar.rules);
        let count = self.chunks.weight(rows, &self.dictionary, &rules.frequencies);
        limits::reserve_occurrences(out, count)?;
        let mut expansion = Expansion::new(&self.grammar, count, out);
        for row in rows.iter() {
            let fits = |site: &Site| rules.frequency(site.symbol) <= count - expansion.out.len() as u32;
            let site = self.site_of(row, pattern.len()).filter(fits);
            expansion.add(site.ok_or_else(|| Error::unsound(DISAGREES))?);
        }
        ensure(out.len() == count as usize, DISAGREES)
    }
}

const DISAGREES: &str = "its positions disagree with its counts";

impl<D: Dictionary> Locator for Parse<D> {
    fn text_len(&self) -> u32 {
        self.grammar.len(self.grammar.root())
    }

    fn measures(&self) -> Measures {
        self.measures
    }

    fn extend(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> Option<Cursor> {
        let mut cursor = cursor.clone();
        for start in (0..string.len() - cursor.len as usize).rev() {
            self.step(&mut cursor, &string[start..], work)?;
        }
        Some(cursor)
    }

    fn preceding(&self, cursor: &Cursor, string: &[u8], visit: &mut dyn FnMut(u8)) {
        self.bytes_before(cursor, string, visit);
    }

    fn follows_only_ascii(&self, cursor: &Cursor) -> bool {
        self.is_ascii_before(cursor)
    }

    fn count(&self, cursor: &Cursor, string: &[u8], work: &mut usize) -> u32 {
        let known = if cursor.len as usize == string.len() { self.known_count(cursor) } else { None };
        let count = match known {
            Some(count) => count,
            None if self.has_cut(string) => self.join(string, Wanted::Count, work).count,
            None => self.chunks.weight(
                self.dictionary.find(string),
                &self.dictionary,
                &self.grammar.rules.frequencies,
            ),
        };
        count.min(self.text_len())
    }

    fn locate(&self, pattern: &[u8], out: &mut Vec<Position>) -> Result<()> {
        if !self.has_cut(pattern) {
            return self.locate_in_chunks(pattern, out);
        }
        let found = self.join(pattern, Wanted::Sites(limits::OCCURRENCES), &mut 0);
        limits::reserve_occurrences(out, found.count)?;
        if found.has_stopped {
            return Err(limits::out_of_memory());
        }
        let mut expansion = Expansion::new(&self.grammar, found.count, out);
        found.sites.into_iter().for_each(|site| expansion.add(site));
        Ok(())
    }

    fn extract(&self, extent: Extent, out: &mut Vec<u8>) {
        self.read_text(self.grammar.root(), extent.start.0..extent.end.0, out);
    }

    fn utf16_len(&self, extent: Extent) -> u32 {
        self.units_in(self.grammar.root(), extent.start.0..extent.end.0, &mut Vec::new())
    }

    fn bytes_per_occurrence(&self) -> u32 {
        self.dictionary.bytes_per_occurrence()
    }

    fn lines(&self) -> Option<&dyn Lines> {
        (self.cuts.ends() == LINE_ENDS).then_some(self)
    }

    /// Extraction has read every chunk and rule. This checks the weights, by the count of each byte.
    #[cfg(feature = "build")]
    fn verify(&self, text: &[u8]) -> Result<()> {
        let mut counts = [0; 256];
        text.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
        let agrees = |(byte, count)| self.count(&Cursor::default(), &[byte], &mut 0) == count;
        ensure((0..=u8::MAX).zip(counts).all(agrees), "its dictionary disagrees with its text")
    }
}
