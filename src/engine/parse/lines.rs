//! Where the text is cut at line ends alone, the dictionary is its table of distinct lines.

use alloc::vec::Vec;

use super::Parse;
use super::grammar::{Expansion, Site, Symbol};
use crate::engine::Lines;
use crate::engine::kit::dictionary::Dictionary;
use crate::error::Result;
use crate::limits;
use crate::ordinal::Position;

impl<D: Dictionary> Lines for Parse<D> {
    fn len(&self) -> u32 {
        self.grammar.rules.chunks()
    }

    fn bytes(&self) -> u32 {
        self.chunks.len()
    }

    fn find(&self, string: &[u8], most: usize, out: &mut Vec<u64>) -> bool {
        let rows = self.dictionary.find(string);
        if out.len() + rows.len() as usize > most {
            return false;
        }
        for row in rows.iter() {
            if let Some(site) = self.site_of(row, string.len()) {
                out.push(site.symbol.0.into());
            }
        }
        true
    }

    fn read(&self, line: u32, out: &mut Vec<u8>) {
        self.dictionary.read(self.chunks.range(Symbol(line)), out);
    }

    fn locate(&self, line: u32, out: &mut Vec<Position>) -> Result<()> {
        let count = self.grammar.rules.frequency(Symbol(line));
        limits::reserve_occurrences(out, count)?;
        Expansion::new(&self.grammar, count, out).add(Site { symbol: Symbol(line), offset: 0 });
        Ok(())
    }
}
