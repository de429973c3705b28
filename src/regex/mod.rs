//! Regular expressions, matched as grep does: line by line, and without overlap.
//!
//! Plainly, that is `find_iter` on each line, less the empty matches. Two things make it quicker here:
//!
//! - The expression is [confined](syntax) so that it cannot match a line end. One search then goes
//!   through many lines.
//! - Its [`needles`] are strings that every match must hold. The index finds the few lines that have them.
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

use std::ops::Range;

use self::searcher::Searcher;
use self::syntax::Words;
use crate::error::Result;
use crate::query::grep::Expression;

pub(crate) struct Regex {
    /// Its word boundaries know only ASCII letters, which a DFA can do.
    quick: Searcher,
    /// For the lines with other letters, if it has word boundaries. This one is some twenty times slower.
    thorough: Option<Searcher>,
    needles: Vec<u8>,
}

impl Regex {
    pub(crate) fn new(pattern: &str, exact: bool) -> Result<Self> {
        let parsed = syntax::parse(pattern, exact)?;
        let quick = syntax::confined(&parsed, Words::Ascii);
        let has_boundaries = parsed.properties().look_set().contains_word_unicode();
        let thorough = has_boundaries.then(|| Searcher::new(syntax::confined(&parsed, Words::Unicode)));
        let needles = needles::of(&quick);
        let (quick, thorough) = (Searcher::new(quick)?, thorough.transpose()?);
        Ok(Self { quick, thorough, needles })
    }
}

impl Expression for Regex {
    fn needles(&self) -> &[u8] {
        &self.needles
    }

    fn find(&mut self, text: &mut [u8], out: &mut Vec<Range<u32>>) -> Result<()> {
        // The byte after each revision ends a line too.
        text.iter_mut().for_each(|byte| *byte = if *byte == 0xff { b'\n' } else { *byte });
        let mut searched = 0;
        if let Some(thorough) = &mut self.thorough {
            for line in lines(text).filter(|line| has_other_letters(&text[line.clone()])) {
                self.quick.search(text, searched..line.start, out)?;
                searched = line.end;
                thorough.search(text, line, out)?;
            }
        }
        self.quick.search(text, searched..text.len(), out)
    }
}

/// The lines of `text`, each with its line end.
fn lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        end = memchr::memchr(b'\n', &text[start..]).map_or(text.len(), |at| start + at + 1);
        (start < end).then_some(start..end)
    })
}

/// Whether a line has a letter or digit outside ASCII. Curly quotes and dashes are none.
fn has_other_letters(line: &[u8]) -> bool {
    let is_other = |c: char| !c.is_ascii() && regex_syntax::is_word_character(c);
    !line.is_ascii() && line.utf8_chunks().any(|chunk| chunk.valid().chars().any(is_other))
}
