//! The table of how characters fold, as far as this collection needs it.
//!
//! A character that is not in the table folds to itself. One that folds to a space is white space,
//! and one that folds to nothing is ignored.

use alloc::vec::Vec;

use crate::error::{Error, Result, ensure};
use crate::succinct::{Pair, sort_keys};
use crate::wire::{Decoder, Reader, unzigzag};

const FROM: usize = 0;
const SHAPE: usize = 1;
const TO: usize = 2;
const CONTEXTS: usize = 3;
/// Unicode has fewer than 4,000 characters that fold.
const MOST_FOLDS: u32 = 1 << 14;

/// A character and what it folds to.
#[derive(Clone, Copy)]
pub(crate) struct Fold {
    pub(crate) from: char,
    to: [char; 3],
    len: u8,
    /// Whether the collection holds `from`.
    present: bool,
}

impl Fold {
    /// `to` has at most three characters.
    #[inline(always)]
    pub(crate) fn new(from: char, to: &[char], present: bool) -> Self {
        let padded = core::array::from_fn(|index| to.get(index).copied().unwrap_or_default());
        Self { from, to: padded, len: to.len() as u8, present }
    }

    pub(crate) fn to(&self) -> &[char] {
        &self.to[..usize::from(self.len)]
    }
}

pub(crate) struct Folds {
    /// By `from`.
    list: Vec<Fold>,
    /// For the characters that the collection holds: the [`key`] of each fold with its index, sorted.
    by_last: Vec<Pair>,
}

fn key(last: Option<char>) -> u32 {
    last.map_or(0, |last| u32::from(last) + 1)
}

impl Folds {
    /// The codec of their section.
    pub(crate) const CODEC: u8 = 1;

    pub(crate) fn new(list: Vec<Fold>) -> Self {
        let mut by_last = Vec::new();
        for (index, fold) in list.iter().enumerate().filter(|(_, fold)| fold.present) {
            by_last.push(Pair::new(key(fold.to().last().copied()), index as u32));
        }
        sort_keys(&mut by_last);
        Self { list, by_last }
    }

    pub(crate) fn fold(&self, c: char) -> Fold {
        let index = self.list.binary_search_by_key(&c, |fold| fold.from);
        index.map_or_else(|_| Fold::new(c, &[c], true), |index| self.list[index])
    }

    /// Visits the characters in the collection whose fold ends with `last`, which is itself folded.
    /// For `None` they are the ignored ones.
    pub(crate) fn ending_with(&self, last: Option<char>, visit: &mut dyn FnMut(&Fold)) {
        if let Some(last) = last {
            visit(&Fold::new(last, &[last], true));
        }
        let first = last.map_or(0, |_| self.by_last.partition_point(|&entry| entry.first() < key(last)));
        for &entry in self.by_last[first..].iter().take_while(|&&entry| entry.first() == key(last)) {
            visit(&self.list[entry.second() as usize]);
        }
    }

    /// Visits the characters in the collection whose fold starts with `first`, which is itself folded.
    /// For `None` they are the ignored ones.
    pub(crate) fn starting_with(&self, first: Option<char>, visit: &mut dyn FnMut(char)) {
        // Anchors are matched too, and may have capitals that no text has.
        if let Some(first) = first {
            visit(first);
            visit(first.to_ascii_uppercase());
        }
        let present = self.by_last.iter().map(|&entry| &self.list[entry.second() as usize]);
        present.filter(|fold| fold.to().first().copied() == first).for_each(|fold| visit(fold.from));
    }

    pub(crate) fn read(section: &[u8]) -> Result<Self> {
        let mut reader = Reader::new(section);
        let count = reader.varint()?;
        ensure(count <= MOST_FOLDS, "there are too many folds")?;
        let mut decoder = Decoder::new(&mut reader, CONTEXTS)?;
        reader.finish()?;
        let character =
            |code: u32| char::from_u32(code).ok_or_else(|| Error::unsound("a fold is no character"));
        let mut list = Vec::with_capacity(count as usize);
        let (mut next, mut code) = (0u32, 0u32);
        for _ in 0..count {
            let from = character(next.saturating_add(decoder.number(FROM)))?;
            next = u32::from(from) + 1;
            let shape = decoder.number(SHAPE);
            let mut fold = Fold { from, to: ['\0'; 3], len: shape as u8 >> 1 & 3, present: shape & 1 == 1 };
            for to in &mut fold.to[..usize::from(fold.len)] {
                code = code.wrapping_add(unzigzag(decoder.number(TO)));
                *to = character(code)?;
            }
            list.push(fold);
        }
        decoder.finish()?;
        Ok(Self::new(list))
    }

    #[cfg(feature = "build")]
    pub(crate) fn write(&self) -> Vec<u8> {
        use crate::wire::{Encoder, Write, zigzag};

        let mut section = Vec::new();
        section.put_varint(self.list.len() as u32);
        Encoder::write(&mut section, CONTEXTS, |encoder| {
            let (mut next, mut code) = (0, 0);
            for fold in &self.list {
                encoder.put(FROM, u32::from(fold.from) - next);
                next = u32::from(fold.from) + 1;
                encoder.put(SHAPE, u32::from(fold.len) << 1 | u32::from(fold.present));
                for &to in fold.to() {
                    encoder.put(TO, zigzag(u32::from(to).wrapping_sub(code)));
                    code = u32::from(to);
                }
            }
        });
        section
    }
}
