//! The parse index, which the paper's last section proposes: the distinct phrases of the text and their
//! sequence are indexed apart, and a pattern is answered from how it falls into phrases.
//!
//! The text is [cut](Cuts) into *chunks*, which are mostly lines. Take three revisions:
//!
//! ```text
//! text        red fox⏎ blue hen⏎   red fox⏎ grey hen⏎   red fox⏎ grey hen⏎
//! dictionary  0: red fox⏎   1: blue hen⏎   2: grey hen⏎
//! parse       0 1   0 2   0 2
//! ```
//!
//! - `hen` has no cut inside, so each occurrence lies in one chunk. The [`Dictionary`] finds it in
//!   chunks 1 and 2. The parse uses those once and twice, so the count is 3, and the positions follow
//!   from where it uses them.
//! - `fox⏎grey` has a cut, so it is the end of one chunk and the start of the next. The [`join`] finds
//!   its rarer piece in the dictionary, and checks that chunk's neighbours in the parse.
//!
//! The parse repeats as much as the text does. It is stored as LZ77 [`phrases`] and held in memory as a
//! [`grammar`], so a passage that many revisions share is checked once. The dictionary is stored as a
//! run-length BWT, and pays once for a line however often it recurs.
//!
//! Space, for a dictionary of D bytes: D(9 + log D) bits or, compact, about 6D; and O(z) words for the
//! grammar. Time to count a pattern with no cut: O(m + log D). Locating adds O(1) for each occurrence. A join
//! takes at most O(n + m), and as a rule a few steps for each edit near a match.

mod climb;
mod contexts;
mod cursor;
mod found;
mod grammar;
mod join;
mod lines;
mod locator;
mod phrases;
mod scan;
#[cfg(all(test, feature = "build"))]
mod tests;
mod text;
#[cfg(feature = "build")]
mod write;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::RefCell;

pub(super) use self::cursor::Progress;
use self::grammar::{Grammar, Rope};
#[cfg(feature = "build")]
pub(crate) use self::write::{Draft, write};
use super::kit::dictionary::{Chunks, Cuts, Dictionary, FmIndex, MOST_GROWTH, PrefixArray, Stored};
use super::{Measures, Opening};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::rlbwt::Memory;
use crate::wire::Reader;

struct Parse<D> {
    cuts: Cuts,
    dictionary: D,
    chunks: Chunks,
    grammar: Grammar,
    measures: Measures,
    /// One more than the UTF-16 length of each symbol that has been asked about, and else 0.
    units: RefCell<Vec<u32>>,
}

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Opening> {
    match memory {
        Memory::Compact if !cfg!(slim) => Parse::<FmIndex>::read(reader, budget),
        _ => Parse::<PrefixArray>::read(reader, budget),
    }
}

impl<D: Dictionary + 'static> Parse<D> {
    fn read(reader: &mut Reader, budget: &mut Budget) -> Result<Opening> {
        let size = reader.rest().len();
        let cuts = Cuts::new(reader.block()?);
        let stored = Stored::read(reader)?;
        ensure(stored.len() as usize / MOST_GROWTH <= size, "a dictionary exceeds its data")?;
        let (mut rope, r) = (Rope::new(stored.chunks()), stored.r());
        let unpacked = stored.unpack::<D>(budget)?;
        let z = phrases::read(reader, &mut |phrase| rope.add(phrase, budget))?;
        let rules = rope.finish(budget)?;
        // The padding.
        reader.block()?;

        let measures = Measures { r, z: Some(z), ..Measures::default() };
        Ok(Box::new(move |budget| {
            let starts = budget.filled(rules.chunks() as usize + 1)?;
            let (dictionary, chunks) = unpacked.walk(&cuts, starts, &rules.frequencies, budget)?;
            let grammar = Grammar::new(rules, &chunks, budget)?;
            Ok(Box::new(Self { cuts, dictionary, chunks, grammar, measures, units: RefCell::default() }))
        }))
    }
}
