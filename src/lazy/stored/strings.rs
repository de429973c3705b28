//! Compresses the strings of a packet as one text, much as bzip2 would.
//!
//! The text's [BWT](crate::rlbwt) puts the bytes that precede like contexts side by side. Move-to-front
//! coding replaces each by its rank among the bytes last seen, which is then mostly 0 or small, and an
//! arithmetic coder packs those ranks. Reading undoes these steps, and then follows LF to spell the text from
//! its end.

use alloc::vec::Vec;

use crate::error::{Result, ensure};
use crate::wire::{Channel, Input, Model, Reader};

/// A rank is coded under the two before it, each of which is 0, 1, 2 or more.
const CONTEXTS: usize = 16;

/// Passes the bytes of a BWT.
fn code<C: Channel>(model: &mut Model<C>, bwt: &mut [u8]) {
    let mut recent: [u8; 256] = core::array::from_fn(|rank| rank as u8);
    let mut context = 0;
    for byte in bwt {
        let rank = if C::WRITES { recent.iter().position(|own| own == byte).unwrap_or(0) } else { 0 };
        let rank = usize::from(model.number(context, rank as u32) as u8);
        *byte = recent[rank];
        // One stray byte does not push the byte of a run from the front.
        let to = usize::from(rank > 1 || rank == 1 && context % 4 == 0);
        for index in (to..rank).rev() {
            recent[index + 1] = recent[index];
        }
        recent[to] = *byte;
        context = context % 4 * 4 + rank.min(3);
    }
}

/// A text of `most` bytes at most.
pub(super) fn read(reader: &mut Reader, most: usize) -> Result<Vec<u8>> {
    let (len, text_row) = (reader.varint()? as usize, reader.varint()? as usize);
    ensure(len <= most && text_row <= len, "the strings exceed their data")?;
    let mut budget = crate::limits::Budget::new();
    let (mut bwt, mut text) = (budget.zeros(len)?, budget.zeros(len)?);
    code(&mut Model::new(Input::new(reader.block()?), CONTEXTS), &mut bwt);

    // The rows that start with each byte are in the order of the rows that the byte precedes.
    let (mut firsts, mut before) = ([0u32; 256], 1);
    bwt.iter().for_each(|&byte| firsts[usize::from(byte)] += 1);
    for first in &mut firsts {
        before += core::mem::replace(first, before);
    }
    let mut earlier: Vec<u32> = budget.vec(len)?;
    for &byte in &bwt {
        let row = &mut firsts[usize::from(byte)];
        // No byte precedes the text's own row, so the BWT leaves that row out.
        earlier.push(*row - u32::from(*row as usize >= text_row));
        *row += 1;
    }
    let mut at = 0;
    for byte in text.iter_mut().rev() {
        (*byte, at) = (bwt[at], earlier[at] as usize);
    }
    Ok(text)
}

#[cfg(feature = "build")]
pub(super) fn write(text: &[u8], out: &mut Vec<u8>) {
    use crate::wire::{Output, Write};

    let suffixes = crate::rlbwt::Suffixes::new(text);
    let starts = || suffixes.array().iter().map(|&start| start as usize);
    let mut bwt: Vec<u8> = starts().filter_map(|start| Some(text[start.checked_sub(1)?])).collect();
    let mut model = Model::new(Output::new(), CONTEXTS);
    code(&mut model, &mut bwt);
    out.put_varint(text.len() as u32);
    out.put_varint(starts().position(|start| start == 0).expect("one suffix is the whole text") as u32);
    out.put_block(&model.channel.finish());
}

#[cfg(all(test, feature = "build"))]
mod tests {
    use super::*;

    #[test]
    fn every_short_text_comes_back() {
        let mut random = fastrand::Rng::with_seed(3);
        for len in (0..300).chain([20_000]) {
            let letters = [1, 2, 255][len % 3];
            let text: Vec<u8> = (0..len).map(|_| 255 - random.u8(..=letters)).collect();
            let mut bytes = Vec::new();
            write(&text, &mut bytes);
            assert_eq!(read(&mut Reader::new(&bytes), len).unwrap(), text);
            assert!(len == 0 || read(&mut Reader::new(&bytes), len - 1).is_err());
        }
    }
}
