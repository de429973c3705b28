//! The paper's [light index](super::light) over an LZ77-d parse, in which each copy is followed by d unparsed
//! bytes.
//!
//! Plain LZ77 spends many short phrases on text that is new, though the RLBWT already holds that text.
//! Skipping d bytes after each copy leaves far fewer phrases. The price is paid in locating: an occurrence
//! may now lie deep inside a gap, up to d steps from any row whose position is known.
//!
//! The file holds the RLBWT and, for each phrase, its lengths, its source and the row where its gap starts.
//! The phrases are the paper's, with two changes to where a copy ends and a gap begins:
//!
//! - A copy is extended backwards into the gap before it, as far as it matches. A one-word edit then leaves a
//!   one-word gap, not d bytes.
//! - A copy too short to be worth its source joins its own gap.
//!
//! The paper samples the last position of each copy and walks d rows backwards from every occurrence, and the
//! [`compact`] form does much the same. The [`fast`] form walks each of the [`gaps`] once on opening, and
//! samples them densely. Its queries then take about as long whatever d is.

mod compact;
mod fast;
mod gaps;
#[cfg(feature = "build")]
mod parse;

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Locator;
use super::kit::lz::{Phrase, Phrases};
use super::kit::whole_text;
use crate::error::{Result, ensure};
use crate::limits::{self, Budget};
use crate::ordinal::{Position, Row};
use crate::rlbwt::{Flat, Memory, Runs};
use crate::wire::{Decoder, Reader, unzigzag};

/// A shorter copy joins its gap. Its source would take three bytes in the file and twenty in memory.
const SHORTEST_COPY: u32 = 24;

/// The contexts of the phrase stream.
const COPY: usize = 0;
const DISTANCE: usize = 1;
const ROW: usize = 2;
/// Followed by a second one for phrases with a copy.
const GAP: usize = 3;
const CONTEXTS: usize = 5;

pub(super) fn read(reader: &mut Reader, memory: Memory, budget: &mut Budget) -> Result<Box<dyn Locator>> {
    let runs = Runs::read(reader)?;
    let (skip, phrases) = read_phrases(reader, runs.n, budget)?;
    match memory {
        Memory::Compact if !cfg!(slim) => compact::open(runs, phrases, skip, budget),
        _ => Ok(whole_text::locator(fast::Fast::new(Flat::new(runs, budget)?, phrases, skip, budget)?)),
    }
}

fn read_phrases(reader: &mut Reader, n: u32, budget: &mut Budget) -> Result<(u32, Phrases)> {
    let (skip, z) = (reader.varint()?, reader.varint()?);
    ensure((1..=limits::SKIP).contains(&skip) && z < n, "the parse is impossible")?;
    let mut decoder = Decoder::new(reader, CONTEXTS)?;
    decoder.expect(3 * u64::from(z))?;
    let mut list: Vec<Phrase> = budget.vec(z as usize + 1)?;
    let (mut start, mut distance) = (0u32, 0u32);
    for _ in 0..z {
        let copy = decoder.number(COPY);
        let mut source = 0;
        if copy > 0 {
            distance = distance.wrapping_add(unzigzag(decoder.number(DISTANCE)));
            source = start.wrapping_sub(distance);
        }
        let gap_len = skip.wrapping_add(unzigzag(decoder.number(GAP + usize::from(copy > 0))));
        ensure(copy < n && start < n && gap_len < skip + SHORTEST_COPY, "a phrase is too long")?;
        let [first, source, gap] = [start, source, start + copy].map(Position);
        list.push(Phrase { start: first, source, gap, row: Row(decoder.number(ROW)) });
        start += copy + gap_len;
    }
    decoder.finish()?;
    ensure(start == n - 1, "the phrases do not fill the text")?;
    Ok((skip, Phrases::new(list, n, budget)?))
}

#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], skip: Option<u32>, out: &mut Vec<u8>) {
    use crate::wire::{Encoder, Write, zigzag};

    let suffixes = crate::rlbwt::Suffixes::new(text);
    let skips = skip.as_ref().map_or(parse::SKIPS, std::slice::from_ref);
    let start = out.len();
    let (parses, ()) = crate::threads::both(|| suffixes.parse(skips), || suffixes.write_runs(out));
    let (skip, list) = parse::choose(&suffixes, skips, parses, out.len() - start);

    out.put_varint(skip);
    out.put_varint(list.len() as u32);
    Encoder::write(out, CONTEXTS, |encoder| {
        let mut last_distance = 0;
        for (index, phrase) in list.iter().enumerate() {
            let copy = phrase.gap - phrase.start;
            encoder.put(COPY, copy);
            if copy > 0 {
                let distance = phrase.start - phrase.source;
                encoder.put(DISTANCE, zigzag(distance.wrapping_sub(last_distance)));
                last_distance = distance;
            }
            let end = list.get(index + 1).map_or(Position(suffixes.text().len() as u32), |next| next.start);
            encoder.put(GAP + usize::from(copy > 0), zigzag((end - phrase.gap).wrapping_sub(skip)));
            encoder.put(ROW, phrase.row.0);
        }
    });
}
