//! An inverted index of an edition: each distinct word, with its positions. It lives only in memory.
//!
//! An engine locates a string in every version at once, at a cost that grows with the history. Ranking wants
//! every occurrence in one version, frequent words included, and must know which word each lies in. So the
//! first search of a version reads its text once and lists its words.
//!
//! A usual inverted index looks a word up whole. But a probe may match inside a word, so it scans the list of
//! distinct words, which is far shorter than the text. It judges each word once, and the result holds for all
//! that word's positions.
//!
//! Words are kept as they are spelled, so the list serves exact and folded patterns alike. One that opens a
//! line is listed with the line end before it, which is all the context that a probe judges by.
//!
//! Space: about three bytes for each word of the text.

use alloc::vec::Vec;
use core::ops::Range;

use crate::collection::Heading;
use crate::error::Result;
use crate::limits;
use crate::query::Folds;
use crate::query::letters::{is_ascii_word, is_word};
use crate::query::pattern::first_char;
use crate::query::search::probe::{Probe, Quality};

/// A word that finds no slot within this many is listed again, so no text can make building quadratic.
const MOST_SLOTS_TRIED: usize = 32;
/// In one word, as in a line of DNA, this many matches are judged.
const MOST_JUDGED: usize = 8;

/// No pattern matches it, since it is not UTF-8.
const WORD_END: u8 = 0xff;
/// Stands for [`WORD_END`] after a word of a heading.
const HEADING_WORD_END: u8 = 0xfe;

const WIDE: u32 = 1 << 15;

struct Entry {
    /// Where the word starts in the list.
    start: u32,
    last_position: u32,
    /// The distance of each position from the last, in one unit or, from [`WIDE`] on, in two.
    /// Bytes would be a little smaller, but whether one more follows cannot be predicted.
    gaps: Vec<u16>,
}

#[derive(Default)]
pub(super) struct InvertedIndex {
    /// Each word, and after it [`WORD_END`].
    words: Vec<u8>,
    entries: Vec<Entry>,
    /// While it is built, a hash table of one more than each entry's index.
    slots: Vec<u32>,
}

/// A word in which a probe has a match.
pub(super) struct Word<'a> {
    pub(super) positions: Positions<'a>,
    /// Where its best match is, from each position.
    pub(super) within: Range<u32>,
    pub(super) quality: Quality,
    pub(super) is_in_heading: bool,
}

/// The ascending positions of one word.
pub(super) struct Positions<'a> {
    gaps: core::slice::Iter<'a, u16>,
    position: u32,
}

impl Positions<'_> {
    /// There are no more than this many.
    pub(super) fn most(&self) -> usize {
        self.gaps.len()
    }
}

impl Iterator for Positions<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        let mut gap = u32::from(*self.gaps.next()?);
        if gap >= WIDE {
            gap = (gap - WIDE) << 16 | u32::from(*self.gaps.next()?);
        }
        self.position += gap;
        Some(self.position)
    }
}

#[inline(always)]
fn hash(word: &[u8]) -> usize {
    let byte = |at: usize| u32::from(word[at]);
    let last = word.len() - 1;
    let mut hash = (byte(0) | byte(last) << 8 | byte(last / 2) << 16 | byte(last.min(1)) << 24) ^ last as u32;
    for chunk in word.as_chunks::<4>().0 {
        hash = (hash.wrapping_mul(0x9e37_79b1) ^ u32::from_le_bytes(*chunk)).rotate_left(13);
    }
    (hash.wrapping_mul(0x9e37_79b1).swap_bytes()) as usize
}

/// For words this short, a call to compare them would take longer than the loop.
#[inline(always)]
fn starts_with(text: &[u8], word: &[u8]) -> bool {
    let mut at = 0;
    while at < word.len() && text[at] == word[at] {
        at += 1;
    }
    at == word.len()
}

impl InvertedIndex {
    /// Lists the words of `text`, which starts at `position` and lies after all that was added before.
    ///
    /// A wasm function is optimised only between its calls, so this one must not become part of its caller.
    #[inline(never)]
    pub(super) fn add(
        &mut self,
        text: &[u8],
        mut headings: &[Heading],
        position: u32,
        folds: &Folds,
    ) -> Result<()> {
        let (mut start, mut at) = (0, 0);
        while at <= text.len() {
            while at < text.len() && is_ascii_word(text[at]) {
                at += 1;
            }
            let mut len = 1;
            if at < text.len() && text[at] >= 0xc0 {
                let c = first_char(&text[at..]);
                len = c.map_or(1, char::len_utf8);
                if c.is_some_and(|c| is_word(c, folds)) {
                    at += len;
                    continue;
                }
            }
            if start < at {
                while let [passed, rest @ ..] = headings
                    && passed.end as usize <= start
                {
                    headings = rest;
                }
                let end = if headings.first().is_some_and(|next| (next.start as usize) < at) {
                    HEADING_WORD_END
                } else {
                    WORD_END
                };
                start -= usize::from(start > 0 && text[start - 1] == b'\n');
                self.note(&text[start..at], end, position + start as u32)?;
            }
            at += len;
            start = at;
        }
        Ok(())
    }

    #[inline(always)]
    fn note(&mut self, word: &[u8], end: u8, position: u32) -> Result<()> {
        let mut slot = hash(word);
        let mut known = None;
        for _ in 0..MOST_SLOTS_TRIED.min(self.slots.len()) {
            slot &= self.slots.len() - 1;
            let Some(index) = self.slots[slot].checked_sub(1) else { break };
            let listed = &self.words[self.entries[index as usize].start as usize..];
            if listed.get(word.len()) == Some(&end) && starts_with(listed, word) {
                known = Some(index as usize);
                break;
            }
            slot += 1;
        }
        let index = match known {
            Some(index) => index,
            None => self.list(word, end)?,
        };
        let entry = &mut self.entries[index];
        let gap = position - core::mem::replace(&mut entry.last_position, position);
        if entry.gaps.capacity() - entry.gaps.len() < 2 {
            let more = entry.gaps.len() / 2 + 4;
            limits::reserve(&mut entry.gaps, more)?;
        }
        if gap >= WIDE {
            entry.gaps.push((WIDE + (gap >> 16)) as u16);
        }
        entry.gaps.push(gap as u16);
        Ok(())
    }

    /// Makes an entry for `word`, and gives its index.
    #[cold]
    fn list(&mut self, word: &[u8], end: u8) -> Result<usize> {
        let index = self.entries.len();
        limits::push(
            &mut self.entries,
            Entry { start: self.words.len() as u32, last_position: 0, gaps: Vec::new() },
        )?;
        self.words.try_reserve(word.len() + 1).map_err(|_| limits::out_of_memory())?;
        self.words.extend_from_slice(word);
        self.words.push(end);
        let mut unhashed = index..index + 1;
        if 2 * index >= self.slots.len() {
            self.slots = limits::Budget::new().filled((2 * self.slots.len()).max(1024))?;
            unhashed.start = 0;
        }
        for index in unhashed {
            let (first, mask) = (hash(&self.words[self.range(index)]), self.slots.len() - 1);
            let free = (0..MOST_SLOTS_TRIED)
                .map(|step| first.wrapping_add(step) & mask)
                .find(|&slot| self.slots[slot] == 0);
            free.into_iter().for_each(|slot| self.slots[slot] = index as u32 + 1);
        }
        Ok(index)
    }

    /// Frees what only building needs.
    pub(super) fn finish(&mut self) {
        self.slots = Vec::new();
    }

    /// Where an entry's word is in the list.
    fn range(&self, index: usize) -> Range<usize> {
        let next = self.entries.get(index + 1).map_or(self.words.len(), |next| next.start as usize);
        self.entries[index].start as usize..next - 1
    }

    /// The words in which `probe` has a match.
    pub(super) fn find<'d>(&'d self, probe: &'d Probe<'d>) -> Matches<'d> {
        Matches { inverted: self, probe, from: 0, index: 0 }
    }
}

pub(super) struct Matches<'d> {
    inverted: &'d InvertedIndex,
    probe: &'d Probe<'d>,
    /// How far the list has been scanned, and the last entry that starts before that.
    from: usize,
    index: usize,
}

impl<'d> Matches<'d> {
    pub(super) fn next_word(&mut self) -> Option<Word<'d>> {
        let InvertedIndex { words, entries, .. } = self.inverted;
        let (mut best, mut quality) = self.probe.find(words, self.from..words.len())?;
        while entries.get(self.index + 1).is_some_and(|next| next.start as usize <= best.start) {
            self.index += 1;
        }
        let (word, mut next) = (self.inverted.range(self.index), best.end);
        for _ in 0..MOST_JUDGED {
            let Some((range, other)) = self.probe.find(words, next..word.end) else { break };
            next = range.end;
            if other > quality {
                (best, quality) = (range, other);
            }
        }
        self.from = word.end + 1;
        Some(Word {
            positions: Positions { gaps: entries[self.index].gaps.iter(), position: 0 },
            within: (best.start - word.start) as u32..(best.end - word.start) as u32,
            quality,
            is_in_heading: words[word.end] == HEADING_WORD_END,
        })
    }
}
