//! What correcting a typo asks of an index that is in memory.
//!
//! The engine itself supplies the characters to insert: those that stand before the rest of the word
//! somewhere in the text. So no dictionary is stored, and it works in any script.

use alloc::vec::Vec;

use super::Request;
use super::answer::Answer;
use super::postings::Collector;
use crate::engine::{Cursor, Locator};
use crate::error::Result;
use crate::query::Corpus;
use crate::query::matcher::Matcher;
use crate::query::pattern::first_char;
use crate::query::search::probe::{Probe, Quality};
use crate::query::search::typo::{Speller, Verdict};
use crate::utf8::is_continuation;

pub(super) struct WholeSpeller<'a> {
    pub(super) corpus: &'a Corpus,
    pub(super) request: &'a Request<'a>,
}

impl Speller for WholeSpeller<'_> {
    fn fillers(&self, _: [&str; 2], tail: &str, _: Quality) -> Result<Option<Vec<char>>> {
        let (corpus, mut before) = (self.corpus, Vec::new());
        if tail.is_empty() {
            for part in &corpus.parts {
                preceding(&*part.locator, &Cursor::default(), &[], 0, &mut before);
            }
        } else if let Ok(matcher) = Matcher::new(corpus, tail.trim_start(), self.request.exact) {
            if matcher.count == 0 {
                return Ok(None);
            }
            for spelling in &matcher.spellings {
                let locator = &*corpus.parts[spelling.part as usize].locator;
                let space = &tail.as_bytes()[..tail.len() - tail.trim_start().len()];
                preceding(locator, &Cursor::default(), &[space, &spelling.bytes].concat(), 0, &mut before);
            }
        }
        Ok(Some(before))
    }

    fn each_page(&self, probe: &Probe, visit: &mut dyn FnMut(Quality)) -> Result<bool> {
        let matcher = Matcher::of(self.corpus, probe.pattern.clone())?;
        for edition in self.request.editions.iter().flat_map(|(_, editions)| editions) {
            if matcher.count > 0 {
                Collector::best(edition, probe, &matcher)?.into_iter().for_each(&mut *visit);
            }
        }
        Ok(matcher.count > 0)
    }

    fn verdict(&self, query: &str) -> Result<Verdict> {
        Ok(Answer::new(self.corpus, query, self.request)?.verdict)
    }

    fn fewest_missing(&self, query: &str) -> Result<u16> {
        self.verdict(query).map(|verdict| verdict.fewest_missing.unwrap_or_default())
    }
}

/// Appends the characters that end with the first `partial` bytes of `string`, and stand before the
/// rest of it. `cursor` is that of a suffix of `string`.
fn preceding(locator: &dyn Locator, cursor: &Cursor, string: &[u8], partial: usize, out: &mut Vec<char>) {
    let Some(cursor) = locator.extend(cursor, string, &mut 0) else { return };
    let mut longer = [&[0], string].concat();
    locator.preceding(&cursor, string, &mut |byte| {
        longer[0] = byte;
        if !is_continuation(byte) {
            out.extend(first_char(&longer).filter(|c| c.len_utf8() == partial + 1));
        } else if partial < 3 {
            preceding(locator, &cursor, &longer, partial + 1, out);
        }
    });
}
