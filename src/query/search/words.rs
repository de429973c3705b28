//! Splits a query into words and "quoted phrases".

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::limits;
use crate::query::letters::trimmed;
use crate::query::{Folds, pattern};

/// A range of the query that is not blank at either end.
pub(crate) struct Word {
    pub(crate) range: Range<usize>,
    pub(crate) is_phrase: bool,
}

/// The families of quotation marks. Any two of one family make a pair, since languages differ in which
/// opens. Plain search knows the first: a phone's keyboard types curly quotes.
const QUOTES: [&str; 6] = ["\"“”„", "«»《》", "‹›〈〉", "「」｢｣", "『』＂〝〞〟", "'‘’‚"];
/// Inside a word, these are apostrophes.
const SINGLE: usize = QUOTES.len() - 1;

/// The family of the character `c` at `at`, if it could open a phrase, or else close one.
fn quote(query: &str, (at, c): (usize, char), opens: bool, loose: bool) -> Option<usize> {
    let family = QUOTES.iter().position(|family| family.chars().any(|own| own == c))?;
    let outside =
        if opens { query[..at].chars().next_back() } else { query[at + c.len_utf8()..].chars().next() };
    let is_at_edge = outside.is_none_or(|c| c.is_whitespace() || !opens && c.is_ascii_punctuation());
    (family == 0 || loose && (family != SINGLE || is_at_edge)).then_some(family)
}

/// The words of `query`, of which there is at least one. `folds` is `None` for an exact search.
pub(crate) fn split(query: &str, folds: Option<&Folds>, loose: bool) -> Result<Vec<Word>> {
    pattern::check(query.as_bytes())?;
    let is_seen = |c: char| !c.is_whitespace() && folds.is_none_or(|folds| !folds.fold(c).to().is_empty());
    let mut words = Vec::new();
    let mut add = |range: Range<usize>, is_phrase: bool| {
        if let (range, 1..) = trimmed(query, range, &is_seen) {
            words.push(Word { range, is_phrase });
        }
    };
    // Once a mark has found no partner, no later one of its family will.
    let (mut start, mut may_pair) = (0, [true; QUOTES.len()]);
    for (at, c) in query.char_indices() {
        if at < start {
            continue;
        }
        let (next, family) = (at + c.len_utf8(), quote(query, (at, c), true, loose));
        if let Some(own) = family.filter(|&own| may_pair[own]) {
            let closes =
                |&(far, other): &(usize, char)| quote(query, (next + far, other), false, loose) == family;
            if let Some((far, closing)) = query[next..].char_indices().find(closes) {
                add(start..at, false);
                add(next..next + far, true);
                start = next + far + closing.len_utf8();
                continue;
            }
            may_pair[own] = false;
        }
        if c.is_whitespace() || loose && (family.is_some() || matches!(c, '、' | '，' | '。')) {
            add(start..at, false);
            start = next;
        }
    }
    add(start..query.len(), false);
    // Marks around nothing are what the reader is looking for.
    if words.is_empty() {
        let (range, 1..) = trimmed(query, 0..query.len(), &is_seen) else {
            return Err(pattern::empty("the query has no word to look for"));
        };
        words.push(Word { range, is_phrase: true });
    }
    limits::within(words.len(), limits::QUERY_WORDS, "words in a query")?;
    Ok(words)
}
