//! The hybrid index (Ferrada, Gagie, Hirvola and Puglisi, "Hybrid indexes for repetitive datasets";
//! Valenzuela, "CHICO: A compressed hybrid index for repetitive collections").
//!
//! It answers patterns of at most M bytes. A primary occurrence of one reaches at most M − 1 bytes into a
//! copy, so the middle of each long copy is cut out of the text. What is left is the *kernel*, which gets an
//! ordinary index. A copy too short to cut counts as plain text, and needs no source.
//!
//! ```text
//! text     the quick red fox, a[ quick red fox]!      the copy in brackets, and M = 3
//! kernel   the quick red fox, a q|ox!                 two pieces
//! ```
//!
//! Time to locate: that of the kernel's index for the occurrences there, and O(log z) for each of the others.
//! Counting is locating.
//!
//! Where it departs from theirs:
//!
//! - They give the kernel an FM-index with compressed bit vectors. Here it gets [`Fm`] or [`Rlcsa`],
//!   whichever is smaller, so that a repetitive kernel is not charged for plain ones.
//! - No separator stands between pieces. A match across two lies in a copy's ends, and is dropped as such.
//! - The [`Sources`] store skips in place of range maxima.

use std::ops::Range;
use std::rc::Rc;

use super::copies::{Phrase, Sources};
use super::succinct::Ascending;
use super::{Baseline, Fm, Psi, Rlcsa, Suffixes};

/// The sampling rate of the kernel's index: the densest that the paper gives an FM-index.
const RATE: u32 = 32;

/// Cut copy k lies between the pieces k and k + 1.
pub struct Hybrid {
    kernel: Box<dyn Baseline>,
    /// M − 1, the bytes that are kept at each end of a cut copy.
    margin: u32,
    /// Where each piece starts.
    in_kernel: Ascending,
    in_text: Ascending,
    sources: Sources,
}

fn smaller_index(kernel: &[u8]) -> Box<dyn Baseline> {
    let suffixes = Suffixes::new(kernel);
    let rlcsa = Rlcsa::new(Rc::new(Psi::new(&suffixes)), &suffixes, RATE);
    drop(suffixes);
    let fm = if Fm::least_bytes(kernel, RATE) < rlcsa.bytes() { Fm::new(kernel, RATE) } else { None };
    match fm {
        Some(fm) if fm.bytes() < rlcsa.bytes() => Box::new(fm),
        _ => Box::new(rlcsa),
    }
}

impl Hybrid {
    pub fn new(text: &[u8], phrases: &[Phrase], longest: u32) -> Self {
        let margin = longest - 1;
        let cut: Vec<Phrase> = phrases.iter().copied().filter(|phrase| phrase.copied > 2 * margin).collect();
        let (mut kernel, mut in_kernel, mut in_text, mut from) = (Vec::new(), vec![0], vec![0], 0);
        for phrase in &cut {
            kernel.extend_from_slice(&text[from as usize..(phrase.start + margin) as usize]);
            from = phrase.start + phrase.copied - margin;
            in_kernel.push(kernel.len() as u32);
            in_text.push(from);
        }
        kernel.extend_from_slice(&text[from as usize..]);
        Self {
            kernel: smaller_index(&kernel),
            margin,
            in_kernel: Ascending::new(&in_kernel),
            in_text: Ascending::new(&in_text),
            sources: Sources::new(&cut),
        }
    }

    /// The extent in the text of the cut copy after `piece`.
    fn copy(&self, piece: u32) -> Range<u32> {
        let len = self.in_kernel.get(piece + 1) - self.in_kernel.get(piece);
        self.in_text.get(piece) + len - self.margin..self.in_text.get(piece + 1) + self.margin
    }

    /// The position in the text of `m` bytes at `start` in the kernel, unless they lie in the ends of a copy.
    fn primary(&self, start: u32, m: u32) -> Option<u32> {
        let piece = self.in_kernel.rank(start + 1) - 1;
        let offset = start - self.in_kernel.get(piece);
        let in_copy_before = piece > 0 && offset + m <= self.margin;
        let in_copy_after =
            piece + 1 < self.in_kernel.len() && start + self.margin >= self.in_kernel.get(piece + 1);
        (!in_copy_before && !in_copy_after).then(|| self.in_text.get(piece) + offset)
    }
}

impl Baseline for Hybrid {
    fn bytes(&self) -> usize {
        self.kernel.bytes() + self.in_kernel.bytes() + self.in_text.bytes() + self.sources.bytes()
    }

    fn locate(&self, pattern: &[u8], _enough: usize) -> Vec<u32> {
        let (m, mut found) = (pattern.len() as u32, Vec::new());
        assert!(m <= self.margin + 1, "the pattern is longer than this hybrid index was built for");
        for start in self.kernel.locate(pattern, usize::MAX) {
            if let Some(primary) = self.primary(start, m) {
                self.sources.spread(primary, m, |piece| self.copy(piece), &mut found);
            }
        }
        found
    }
}
