//! A list of distinct tokens, ready to be matched against patterns.

use alloc::string::String;
use alloc::vec::Vec;

use super::packet::{Packet, checked_text};
use crate::error::Result;
use crate::limits;
use crate::query::Folds;
use crate::query::letters::{Boundary, boundary};
use crate::wire::Channel;

/// The contexts that a list takes are the first ones of its packet.
const COUNT: usize = 0;
const SHARED: usize = 1;
const HAS_CAPITALS: usize = 2;
const IS_CAPITAL: usize = 3;
pub(super) const CONTEXTS: usize = 4;
/// The most bytes that a token takes from the one before. It bounds what a list unpacks to.
const MOST_SHARED: usize = 31;

/// A character of a folded token, with the strongest boundary that lies just before it in the low two bits.
#[derive(Clone, Copy)]
pub(crate) struct Letter(u32);

impl Letter {
    #[inline(always)]
    pub(crate) fn code(self) -> u32 {
        self.0 >> 2
    }

    #[inline(always)]
    pub(crate) fn follows(self, least: Boundary) -> bool {
        self.0 & 3 >= least as u32
    }
}

/// A Bloom filter of some characters, with one bit for each. A token can hold a string only if its signature
/// has all the bits of the string's.
pub(crate) fn signature(codes: impl Iterator<Item = u32>) -> u64 {
    codes.fold(0, |bits, code| bits | 1 << (code % 61))
}

#[derive(Default)]
pub(crate) struct Words {
    /// As the text spells them. They are stored most compactly in the order of their lower case.
    pub(crate) spellings: Vec<String>,
    letters: Vec<Letter>,
    /// For each, where its letters end, and their [`signature`].
    folded: Vec<(u32, u64)>,
}

impl Words {
    #[cfg(feature = "build")]
    pub(crate) fn of(spellings: Vec<String>) -> Self {
        Self { spellings, ..Self::default() }
    }

    /// Makes the letters, once the list has been read.
    pub(crate) fn fold(&mut self, folds: &Folds) -> Result<()> {
        limits::reserve(&mut self.letters, self.spellings.iter().map(String::len).sum())?;
        limits::reserve(&mut self.folded, self.spellings.len())?;
        for spelling in &self.spellings {
            let (start, mut before, mut last) = (self.letters.len(), Boundary::None, '\0');
            for (at, c) in spelling.char_indices() {
                before = before.max(boundary(spelling.as_bytes(), at, folds));
                for &c in folds.fold(c).to() {
                    if c != ' ' || last != ' ' {
                        limits::push(&mut self.letters, Letter(u32::from(c) << 2 | before as u32))?;
                    }
                    (before, last) = (Boundary::None, c);
                }
            }
            let letters = self.letters[start..].iter().map(|letter| letter.code());
            self.folded.push((self.letters.len() as u32, signature(letters)));
        }
        Ok(())
    }

    /// Visits the index, the letters and the signature of each word that may have all the characters of a
    /// signature.
    pub(crate) fn each_with(&self, wanted: u64, visit: &mut dyn FnMut(usize, &[Letter], u64)) {
        let mut start = 0;
        for (index, &(end, own)) in self.folded.iter().enumerate() {
            if wanted & !own == 0 {
                visit(index, &self.letters[start..end as usize], own);
            }
            start = end as usize;
        }
    }

    /// Front coding: each is stored in lower case, as the length that it shares with the one before and the
    /// rest. Flags then give its capitals.
    pub(crate) fn code(&mut self, packet: &mut Packet<impl Channel>) -> Result<()> {
        let mut before = Vec::new();
        for spelling in packet.list(COUNT, &mut self.spellings)? {
            let (given, mut rest) = (spelling.as_bytes(), spelling.as_bytes().to_ascii_lowercase());
            let shared = before.iter().zip(&rest).take(MOST_SHARED).take_while(|(a, b)| a == b).count();
            rest.drain(..shared);
            let shared = packet.below(SHARED, shared as u32, before.len().min(MOST_SHARED) + 1)?;
            packet.bytes(&mut rest)?;
            before.truncate(shared as usize);
            before.extend_from_slice(&rest);

            let mut own = before.clone();
            if packet.flag(HAS_CAPITALS, usize::from(rest.is_empty()), given != own) {
                // The last three bytes, each as none, a small letter, a capital or anything else.
                let mut case = 0;
                for (at, byte) in own.iter_mut().enumerate() {
                    let mut last = 3;
                    if byte.is_ascii_lowercase() {
                        let is_capital = packet.flag(IS_CAPITAL, case, given.get(at) != Some(byte));
                        *byte -= u8::from(is_capital) * (b'a' - b'A');
                        last = 1 + usize::from(is_capital);
                    }
                    case = case % 16 * 4 + last;
                }
            }
            *spelling = checked_text(own)?;
        }
        Ok(())
    }
}
