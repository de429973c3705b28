//! Regular expressions, matched as grep does: line by line, and without overlap.
//!
//! Plainly, that is `find_iter` on each line, less the empty matches. Three things make it quicker here:
//!
//! - The expression is [confined](syntax) so that it cannot match a line end. One search then goes
//!   through many lines.
//! - Its [`needles`] are strings that every match must hold. The index finds the few lines that have them.
//! - Where lines may repeat, each one's matches are remembered.
//!
//! Nothing here knows of an index. [`crate::query`] chooses the lines, and sees this as an [`Expression`].
//! For a browser it is a wasm [module] of its own, since its Unicode tables outweigh the whole reader.

mod horizon;
#[cfg(feature = "regex-module")]
mod module;
mod needles;
mod searcher;
mod syntax;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::ops::Range;

use xxhash_rust::xxh3::xxh3_128;

use self::searcher::Searcher;
use self::syntax::Words;
use crate::error::Result;
use crate::limits;
use crate::query::grep::{Expression, Repeats};

/// The memory of lines starts afresh once it has this many lines and matches, at about 50 bytes each.
const MOST_REMEMBERED: usize = 1 << 20;

pub(crate) struct Regex {
    /// Its word boundaries know only ASCII letters, which a DFA can do.
    quick: Searcher,
    /// For the lines with other letters, if it has word boundaries. This one is some twenty times slower.
    thorough: Option<Searcher>,
    needles: Vec<u8>,
    /// By a line's hash, the place of its matches in `remembered`.
    lines: HashMap<u128, Range<usize>>,
    remembered: Vec<Range<u32>>,
}

impl Regex {
    pub(crate) fn new(pattern: &str, exact: bool) -> Result<Self> {
        let parsed = syntax::parse(pattern, exact)?;
        let quick = syntax::confined(&parsed, Words::Ascii);
        let has_boundaries = parsed.properties().look_set().contains_word_unicode();
        let thorough = has_boundaries.then(|| Searcher::new(syntax::confined(&parsed, Words::Unicode)));
        let needles = needles::of(&quick);
        let (quick, thorough) = (Searcher::new(quick)?, thorough.transpose()?);
        Ok(Self { quick, thorough, needles, lines: HashMap::new(), remembered: Vec::new() })
    }

    /// Appends the matches in the whole lines at `range` of `text`.
    fn search(&mut self, text: &[u8], range: Range<usize>, out: &mut Vec<Range<u32>>) -> Result<()> {
        let Some(thorough) = &mut self.thorough else { return self.quick.search(text, range, out) };
        let mut searched = range.start;
        for line in lines(text, range.clone()).filter(|line| has_other_letters(&text[line.clone()])) {
            self.quick.search(text, searched..line.start, out)?;
            searched = line.end;
            thorough.search(text, line, out)?;
        }
        self.quick.search(text, searched..range.end, out)
    }

    /// The same for one line, which is searched only if it is new.
    fn recall(&mut self, text: &[u8], line: Range<usize>, out: &mut Vec<Range<u32>>) -> Result<()> {
        let (hash, start, first) = (xxh3_128(&text[line.clone()]), line.start as u32, out.len());
        if let Some(known) = self.lines.get(&hash) {
            let known = &self.remembered[known.clone()];
            limits::reserve(out, known.len())?;
            out.extend(known.iter().map(|found| start + found.start..start + found.end));
            return Ok(());
        }
        self.search(text, line, out)?;
        let found = &out[first..];
        if self.lines.len() + self.remembered.len() > MOST_REMEMBERED {
            (self.lines, self.remembered) = Default::default();
        }
        if found.len() <= MOST_REMEMBERED {
            self.lines.insert(hash, self.remembered.len()..self.remembered.len() + found.len());
            self.remembered.extend(found.iter().map(|found| found.start - start..found.end - start));
        }
        Ok(())
    }
}

impl Expression for Regex {
    fn needles(&self) -> &[u8] {
        &self.needles
    }

    fn find(&mut self, text: &mut [u8], repeats: Repeats, out: &mut Vec<Range<u32>>) -> Result<()> {
        // The byte after each revision ends a line too.
        text.iter_mut().for_each(|byte| *byte = if *byte == 0xff { b'\n' } else { *byte });
        match repeats {
            Repeats::Never => self.search(text, 0..text.len(), out),
            Repeats::Maybe => lines(text, 0..text.len()).try_for_each(|line| self.recall(text, line, out)),
        }
    }
}

/// The lines at `range` of `text`, each with its line end.
fn lines(text: &[u8], range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut end = range.start;
    std::iter::from_fn(move || {
        let start = end;
        end = memchr::memchr(b'\n', &text[start..range.end]).map_or(range.end, |at| start + at + 1);
        (start < end).then_some(start..end)
    })
}

/// Whether a line has a letter or digit outside ASCII. Curly quotes and dashes are none.
fn has_other_letters(line: &[u8]) -> bool {
    let is_other = |c: char| !c.is_ascii() && regex_syntax::is_word_character(c);
    !line.is_ascii() && line.utf8_chunks().any(|chunk| chunk.valid().chars().any(is_other))
}
