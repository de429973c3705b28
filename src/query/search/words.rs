//! Splits a query into words and "quoted phrases".

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::limits;
use crate::query::{Folds, pattern};

/// A range of the query that is not blank at either end.
pub(super) struct Word {
    pub(super) range: Range<usize>,
    pub(super) is_phrase: bool,
}

/// Whether the character `c` at `at` could open or close a phrase.
fn is_quote(query: &str, at: usize, c: char, opens: bool, loose: bool) -> bool {
    match c {
        // A phone's keyboard types curly quotes.
        '"' | '“' | '”' | '„' => true,
        '«' | '»' | '‹' | '›' | '「' | '」' | '『' | '』' | '＂' | '〝' | '〞' | '〟' | '｢' | '｣' => {
            loose
        }
        // Inside a word these are apostrophes.
        '\'' | '‘' | '’' | '‚' => {
            let (before, after) = (query[..at].chars().next_back(), query[at..].chars().nth(1));
            let is_outside = |c: char| c.is_whitespace() || !opens && c.is_ascii_punctuation();
            loose && if opens { before } else { after }.is_none_or(is_outside)
        }
        _ => false,
    }
}

/// The words of `query`, of which there is at least one. `folds` is `None` for an exact search.
pub(super) fn split(query: &str, folds: Option<&Folds>, loose: bool) -> Result<Vec<Word>> {
    pattern::check(query.as_bytes())?;
    let is_blank = |c: char| c.is_whitespace() || folds.is_some_and(|folds| folds.fold(c).to().is_empty());
    let is_single = |c: char| matches!(c, '\'' | '‘' | '’' | '‚');
    let mut words = Vec::new();
    let mut add = |range: Range<usize>, is_phrase: bool| {
        let text = query[range.clone()].trim_end_matches(is_blank);
        let trimmed = text.trim_start_matches(is_blank);
        if !trimmed.is_empty() {
            let end = range.start + text.len();
            words.push(Word { range: end - trimmed.len()..end, is_phrase });
        }
    };
    // Once a single or a double mark has found no partner, no later one of its kind will.
    let (mut start, mut may_pair) = (0, [true; 2]);
    for (at, c) in query.char_indices() {
        if at < start {
            continue;
        }
        let (next, is_mark) = (at + c.len_utf8(), is_quote(query, at, c, true, loose));
        let closes = |&(far, other): &(usize, char)| {
            is_single(other) == is_single(c) && is_quote(query, next + far, other, false, loose)
        };
        let may_pair = &mut may_pair[usize::from(is_single(c))];
        if is_mark && *may_pair {
            if let Some((far, closing)) = query[next..].char_indices().find(closes) {
                add(start..at, false);
                add(next..next + far, true);
                start = next + far + closing.len_utf8();
                continue;
            }
            *may_pair = false;
        }
        if c.is_whitespace() || loose && (is_mark && !is_single(c) || matches!(c, '、' | '，' | '。')) {
            add(start..at, false);
            start = next;
        }
    }
    add(start..query.len(), false);
    // Marks around nothing are what the reader is looking for.
    if words.is_empty() {
        let text = query.trim_end_matches(is_blank);
        let first = text.len() - text.trim_start_matches(is_blank).len();
        if first == text.len() {
            return Err(pattern::empty("the query has no word to look for"));
        }
        words.push(Word { range: first..text.len(), is_phrase: true });
    }
    limits::within(words.len(), limits::QUERY_WORDS, "words in a query")?;
    Ok(words)
}
