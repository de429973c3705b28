//! Builds the parse engine: chooses the cuts, parses the text, and judges whether that suits it.

mod greedy;
mod novelty;

use super::phrases::{self, Phrase};
use crate::engine::kit::dictionary::{self, Cuts, LINE_ENDS, MOST_GROWTH};
use crate::wire::Write;

/// How many further end bytes are tried.
const MOST_ADDED: usize = 3;
/// A dictionary under this size is small and quick whatever it holds.
const SMALL: usize = 1 << 18;
/// An end byte must leave chunks of this mean length. With shorter ones most patterns need a join.
const SHORTEST_MEAN: usize = 24;

/// The least mean length of the lines in a text that suits this engine. Source code has over 20.
const SHORTEST_LINES: usize = 8;

/// Whether to shrink a dictionary from `len` bytes to `less` by more cuts. They make more patterns
/// need a join, so they must save a sixteenth and about 2 MB of memory, or else half.
fn pays(len: usize, less: usize) -> bool {
    let saved = len.saturating_sub(less);
    saved >= (len / 16).max(2 * SMALL) || saved >= (len / 2).max(SMALL / 2)
}

/// A parsed text.
pub(crate) struct Draft {
    cuts: Cuts,
    dictionary: Vec<u8>,
    phrases: Vec<Phrase>,
    /// About how many of the dictionary's bytes do not repeat others in it.
    novel: usize,
}

impl Draft {
    /// Cuts at line ends. Where the lines are so long that the dictionary still repeats itself, as
    /// whole paragraphs and minified code do, it cuts at punctuation too, for as long as that pays.
    fn new(text: &[u8]) -> Self {
        let mut draft = Self::with(text, Cuts::new(&LINE_ENDS));
        for _ in 0..MOST_ADDED {
            let len = draft.dictionary.len();
            let Some(end) = pays(len, draft.novel).then(|| draft.best_further_end()).flatten() else { break };
            let finer = Self::with(text, Cuts::new(&[draft.cuts.ends(), &[end]].concat()));
            if !pays(len, finer.dictionary.len()) {
                break;
            }
            draft = finer;
        }
        draft
    }

    pub(super) fn with(text: &[u8], cuts: Cuts) -> Self {
        let (dictionary, phrases) = greedy::parse(text, &cuts);
        Self { novel: novelty::novel_bytes(&dictionary), cuts, dictionary, phrases }
    }

    /// The punctuation that parts the dictionary most evenly: with the least sum of squared distances.
    /// A letter or a space would put a cut into nearly every query.
    fn best_further_end(&self) -> Option<u8> {
        let mut tallies = [(0u64, 0u64, 0); 256];
        for (offset, &byte) in (0u64..).zip(&self.dictionary) {
            let (last, squares, count) = &mut tallies[usize::from(byte)];
            (*last, *squares, *count) = (offset, *squares + (offset - *last).pow(2), *count + 1);
        }
        let len = self.dictionary.len();
        let fits = |&byte: &u8| {
            let count = tallies[usize::from(byte)].2;
            !byte.is_ascii_alphanumeric()
                && byte != b' '
                && !self.cuts.is_end(byte)
                && (1..=len / SHORTEST_MEAN).contains(&count)
        };
        (0..0x80).filter(fits).min_by_key(|&byte| {
            let (last, squares, _) = tallies[usize::from(byte)];
            squares + (len as u64 - last).pow(2)
        })
    }

    /// The same as [`Draft::new`], unless the sparse engine would serve the text better.
    ///
    /// That is so where lines are only a few bytes long, and a join has no rare piece to start from.
    /// It is so too where no cut separates what repeats from what does not, as in DNA: the dictionary
    /// takes about 4 bytes of memory for each byte, and the sparse engine about 10 for each novel one.
    pub(crate) fn if_suited(text: &[u8]) -> Option<Self> {
        if text.len() > SMALL && Cuts::new(&LINE_ENDS).pieces(text).count() > text.len() / SHORTEST_LINES {
            return None;
        }
        Some(Self::new(text)).filter(|draft| draft.dictionary.len() <= SMALL.max(draft.novel / 4 * 10))
    }

    /// Appends what [`super::read`] reads.
    pub(crate) fn write(self, out: &mut Vec<u8>) {
        let (start, least) = (out.len(), self.dictionary.len() / MOST_GROWTH);
        out.put_block(self.cuts.ends());
        let starts = self.cuts.pieces(&self.dictionary).map(|chunk| chunk.start).collect();
        dictionary::write(self.dictionary, starts, out);
        phrases::write(&self.phrases, out);
        out.put_block(&vec![0; least.saturating_sub(out.len() - start)]);
    }
}

pub(crate) fn write(text: &[u8], _skip: Option<u32>, out: &mut Vec<u8>) {
    Draft::new(text).write(out);
}
