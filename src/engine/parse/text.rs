//! Reading text: down the grammar to the chunks, and from those to the dictionary.

use alloc::vec::Vec;
use core::ops::Range;

use super::Parse;
use super::grammar::Symbol;
use crate::engine::kit::dictionary::Dictionary;
use crate::engine::utf16_len;

/// The UTF-16 length of less text is found by reading it, so that small pages never pay for the table.
const SHORT: usize = 1024;

/// The part of `range` that lies in `child`, as offsets in the child.
#[inline(always)]
fn within(range: &Range<u32>, child: Range<u32>) -> Range<u32> {
    range.start.max(child.start) - child.start..range.end.min(child.end) - child.start
}

impl<D: Dictionary> Parse<D> {
    /// Appends `range` of the text of `symbol`.
    pub(super) fn read_text(&self, symbol: Symbol, range: Range<u32>, out: &mut Vec<u8>) {
        let mut pending = 0..0;
        out.reserve(range.len());
        self.gather(symbol, range, &mut pending, out);
        self.dictionary.read(pending, out);
    }

    /// Chunks that were new together are neighbours in the dictionary too, and are read as one: the
    /// `pending` range is put off for as long as it can grow.
    fn gather(&self, symbol: Symbol, range: Range<u32>, pending: &mut Range<u32>, out: &mut Vec<u8>) {
        if !self.grammar.rules.is_chunk(symbol) {
            for (child, own) in self.grammar.children(symbol, range.clone()) {
                self.gather(child, within(&range, own), pending, out);
            }
            return;
        }
        let start = self.chunks.range(symbol).start;
        if pending.end != start + range.start {
            self.dictionary.read(pending.clone(), out);
            pending.start = start + range.start;
        }
        pending.end = start + range.end;
    }

    /// The UTF-16 units in `range` of the text of `symbol`.
    pub(super) fn units_in(&self, symbol: Symbol, range: Range<u32>, scratch: &mut Vec<u8>) -> u32 {
        if range.len() <= SHORT || self.grammar.rules.is_chunk(symbol) {
            scratch.clear();
            self.read_text(symbol, range, scratch);
            return utf16_len(scratch);
        }
        let mut sum = 0;
        for (child, own) in self.grammar.children(symbol, range.clone()) {
            let is_whole = range.start <= own.start && own.end <= range.end;
            sum += if is_whole {
                self.units_of(child, scratch)
            } else {
                self.units_in(child, within(&range, own), scratch)
            };
        }
        sum
    }

    /// The UTF-16 units of a whole symbol, which are worked out once.
    fn units_of(&self, symbol: Symbol, scratch: &mut Vec<u8>) -> u32 {
        let index = usize::from(symbol);
        if let Some(known @ 1..) = self.units.borrow().get(index).copied() {
            return known - 1;
        }
        let units = self.units_in(symbol, 0..self.grammar.len(symbol), scratch);
        let mut table = self.units.borrow_mut();
        table.resize(self.grammar.root().into(), 0);
        table[index] = units + 1;
        units
    }
}
