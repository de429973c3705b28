//! Finds the removed page that held most of an added page's text.
//!
//! A *shingle* is [`WIDTH`] bytes of a text in a row, leaving out white space, so that wrapping and indenting
//! change none. A byte of the added page was in a removed page if it lies in a shingle that both have.
//!
//! Plainly, each added page would be compared with each removed one. Here the removed pages' shingles are
//! hashed and sorted once, and each shingle of an added page is looked up. Only one in four is used. They
//! are picked by their hashes, so that the same ones are picked wherever a passage stands.

use alloc::vec::Vec;

use super::Corpus;
use crate::error::Result;
use crate::limits;
use crate::ordinal::RevisionId;
use crate::succinct::{Pair, sort_keys};

/// About five words. Unrelated prose hardly shares so many, and edits are mostly further apart.
const WIDTH: u32 = 24;
/// A shingle that many pages have, such as one of a licence, counts for only so many of them.
const MOST_HOLDERS: usize = 64;

#[derive(Clone, Copy)]
struct Shingle {
    hash: u32,
    /// The bytes up to its end, without white space.
    end: u32,
}

/// How many of a text's bytes lie in some of its shingles.
#[derive(Clone, Copy, Default)]
struct Cover {
    bytes: u32,
    end: u32,
}

impl Cover {
    /// Takes the shingles in order.
    fn add(&mut self, shingle: Shingle) {
        *self = Self { bytes: self.bytes + WIDTH.min(shingle.end - self.end), end: shingle.end };
    }
}

pub(super) struct Origins<'a> {
    corpus: &'a Corpus,
    removed: &'a [RevisionId],
    /// Each shingle's hash with the index of a revision that has it, in order.
    keys: Vec<Pair>,
}

/// The picked shingles of a revision. Its first and its last are always picked, so that a short text has some.
fn shingles(corpus: &Corpus, revision: RevisionId) -> Result<Vec<Shingle>> {
    // A rolling hash, as in Rabin-Karp: each step adds a byte, and takes out the one that leaves the window.
    const BASE: u32 = 0x9e37_79b1;
    const LEAVING: u32 = BASE.wrapping_pow(WIDTH);
    let (mut text, mut picked) = (Vec::new(), Vec::new());
    corpus.extract(revision, 0..u32::MAX, &mut text);
    text.retain(|&byte| byte > b' ');
    let mut hash = 0u32;
    for (end, &byte) in (1u32..).zip(&text) {
        let left = end.checked_sub(WIDTH + 1).map_or(0, |at| u32::from(text[at as usize]));
        hash = hash.wrapping_add(byte.into()).wrapping_sub(left.wrapping_mul(LEAVING)).wrapping_mul(BASE);
        // The top bits are the best mixed.
        if end == WIDTH || (end > WIDTH && hash >> 30 == 0) || end as usize == text.len() {
            limits::push(&mut picked, Shingle { hash, end })?;
        }
    }
    Ok(picked)
}

impl<'a> Origins<'a> {
    pub(super) fn new(corpus: &'a Corpus, removed: &'a [RevisionId]) -> Result<Self> {
        let mut keys = Vec::new();
        for (holder, &revision) in (0..).zip(removed) {
            for shingle in shingles(corpus, revision)? {
                limits::push(&mut keys, Pair::new(shingle.hash, holder))?;
            }
        }
        sort_keys(&mut keys);
        keys.dedup();
        Ok(Self { corpus, removed, keys })
    }

    /// The removed revision that has the most of `added`, if it has over half. Of equals, it is the one whose
    /// path ends most alike.
    ///
    /// A common shingle counts for the pages around the `likely` index among the removed, since the pages of a
    /// folder that is renamed keep their order.
    pub(super) fn of(&self, added: RevisionId, likely: u32) -> Result<Option<RevisionId>> {
        let (mut whole, mut covers) = (Cover::default(), alloc::vec![Cover::default(); self.removed.len()]);
        for shingle in shingles(self.corpus, added)? {
            whole.add(shingle);
            let middle = self.keys.partition_point(|&key| key < Pair::new(shingle.hash, likely));
            let mut credit = |key: Option<&Pair>| {
                let holder = key.filter(|key| key.first() == shingle.hash);
                holder.map(|key| covers[key.second() as usize].add(shingle)).is_some()
            };
            for step in 0..MOST_HOLDERS / 2 {
                let is_held_after = credit(self.keys.get(middle + step));
                if !credit(self.keys.get(middle.wrapping_sub(step + 1))) && !is_held_after {
                    break;
                }
            }
        }
        let collection = &self.corpus.collection;
        let path = |revision: RevisionId| collection.path(collection.revisions[revision].page).bytes().rev();
        let (mut origin, mut best) = (None, (whole.bytes / 2, usize::MAX));
        for (&revision, cover) in self.removed.iter().zip(covers) {
            if cover.bytes >= best.0 {
                let own = (cover.bytes, path(revision).zip(path(added)).take_while(|(a, b)| a == b).count());
                if own > best {
                    (origin, best) = (Some(revision), own);
                }
            }
        }
        Ok(origin)
    }
}
