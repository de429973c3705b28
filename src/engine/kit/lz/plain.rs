//! The plain LZ77 parse, as stored: each phrase is the longest copy and then one byte, its gap.
//!
//! The paper's factors have no such byte; it lets the alphabet precede the text instead. With the byte,
//! every occurrence outside a copy holds the last position of a phrase, which is what its light index
//! relies on, and all the LZ77 engines share one meaning of "primary". This is its LZ77-d for d = 1.

use alloc::vec::Vec;

use super::Phrase;
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::{Position, Row};
use crate::wire::{Decoder, Reader};

const COPY: usize = 0;
const DISTANCE: usize = 1;
const CONTEXTS: usize = 2;

/// Reads the phrases of a transform with `n` rows, for [`super::Phrases::new`]. Their rows are left at 0.
pub(crate) fn read(reader: &mut Reader, n: u32, budget: &mut Budget) -> Result<Vec<Phrase>> {
    let z = reader.varint()?;
    let mut decoder = Decoder::new(reader, CONTEXTS)?;
    decoder.expect(z.into())?;
    ensure(z < n, "the parse is impossible")?;
    let mut list: Vec<Phrase> = budget.vec(z as usize + 1)?;
    let (mut start, end) = (Position(0), Position(n - 1));
    for _ in 0..z {
        let copy = decoder.number(COPY);
        ensure(copy < end - start, "a phrase is too long")?;
        let source = Position(if copy > 0 { start.0.wrapping_sub(decoder.number(DISTANCE)) } else { 0 });
        list.push(Phrase { start, source, gap: start + copy, row: Row(0) });
        start += copy + 1;
    }
    ensure(start == end, "the phrases do not fill the text")?;
    decoder.finish()?;
    Ok(list)
}

/// Parses the text and appends the phrases. Their rows are left at 0.
#[cfg(feature = "build")]
pub(crate) fn write(suffixes: &crate::rlbwt::Suffixes, out: &mut Vec<u8>) -> Vec<Phrase> {
    use crate::wire::{Encoder, Write};

    let mut list = suffixes.parse(&[1]).remove(0);
    for index in 1..list.len() {
        let Phrase { start, source, gap, .. } = list[index];
        if start < gap {
            list[index].source = super::earliest(&list[..index], source, gap - start);
        }
    }
    out.put_varint(list.len() as u32);
    Encoder::write(out, CONTEXTS, |encoder| {
        for phrase in &list {
            encoder.put(COPY, phrase.gap - phrase.start);
            if phrase.start < phrase.gap {
                encoder.put(DISTANCE, phrase.start - phrase.source);
            }
        }
    });
    list
}
