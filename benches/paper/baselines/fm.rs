//! The `fm-index` crate, given only the bytes that occur, so that its wavelet matrix has log σ levels.
//!
//! The paper's FM-index is that of SDSL, whose bit vectors are compressed. These are plain.

use fm_index::{FMIndexWithLocate, MatchWithLocate, Search, SearchIndex, Text};

use super::Baseline;

pub struct Fm {
    index: FMIndexWithLocate<u8>,
    /// From 1 up for the bytes that occur. The crate ends the text with 0.
    codes: [u8; 256],
}

/// The distinct bytes of `text`, ascending.
pub fn alphabet(text: &[u8]) -> Vec<u8> {
    let mut occurs = [false; 256];
    text.iter().for_each(|&byte| occurs[usize::from(byte)] = true);
    (0..=u8::MAX).filter(|&byte| occurs[usize::from(byte)]).collect()
}

impl Fm {
    /// Samples one row in `rate`, a power of two. `None` if the text leaves no byte free to end it.
    pub fn new(text: &[u8], rate: u32) -> Option<Self> {
        let (alphabet, mut codes) = (alphabet(text), [0; 256]);
        let sigma = u8::try_from(alphabet.len()).ok()?;
        (1..=sigma).zip(alphabet).for_each(|(code, byte)| codes[usize::from(byte)] = code);
        let coded: Vec<u8> = text.iter().map(|&byte| codes[usize::from(byte)]).chain([0]).collect();
        let index = FMIndexWithLocate::new(&Text::with_max_character(coded, sigma), rate.ilog2() as usize);
        Some(Self { index: index.expect("the text has one 0, at its end"), codes })
    }

    /// What an index of `text` takes at least: its levels and its samples.
    pub fn least_bytes(text: &[u8], rate: u32) -> usize {
        let bits = |greatest: usize| greatest.ilog2() as usize + 1;
        (text.len() * bits(alphabet(text).len()) + text.len() / rate as usize * bits(text.len())) / 8
    }

    fn encode(&self, pattern: &[u8]) -> Option<Vec<u8>> {
        pattern.iter().map(|&byte| Some(self.codes[usize::from(byte)]).filter(|&code| code > 0)).collect()
    }
}

impl Baseline for Fm {
    fn bytes(&self) -> usize {
        self.index.heap_size()
    }

    fn locate(&self, pattern: &[u8], enough: usize) -> Vec<u32> {
        let Some(coded) = self.encode(pattern) else { return Vec::new() };
        self.index.search(&coded).iter_matches().take(enough).map(|found| found.locate() as u32).collect()
    }

    fn count(&self, pattern: &[u8]) -> Option<usize> {
        Some(self.encode(pattern).map_or(0, |coded| self.index.search(&coded).count()))
    }
}
