//! Splits a query into words and "quoted phrases".

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::limits;
use crate::query::Corpus;
use crate::query::pattern;

/// The ranges of `query` that a page must hold. There is at least one, and none is blank at an end.
pub(super) fn split(query: &str, corpus: &Corpus, exact: bool) -> Result<Vec<Range<usize>>> {
    pattern::check(query.as_bytes())?;
    let is_blank = |c: char| c.is_whitespace() || !exact && corpus.folds.fold(c).to().is_empty();
    let mut words = Vec::new();
    let mut add = |range: Range<usize>| {
        let text = query[range.clone()].trim_end_matches(is_blank);
        let trimmed = text.trim_start_matches(is_blank);
        if !trimmed.is_empty() {
            words.push(range.start + text.len() - trimmed.len()..range.start + text.len());
        }
    };
    // A phone's keyboard types curly quotes.
    let is_quote = |c: char| matches!(c, '"' | '“' | '”' | '„');
    let mut quotes = query.chars().filter(|&c| is_quote(c)).count() & !1;
    let mut start = 0;
    for (at, c) in query.char_indices() {
        let is_paired = is_quote(c) && quotes > 0;
        if is_paired || c.is_whitespace() && quotes % 2 == 0 {
            add(start..at);
            start = at + c.len_utf8();
            quotes -= usize::from(is_paired);
        }
    }
    add(start..query.len());
    // Quotes around nothing are what the reader is looking for.
    if words.is_empty() && query.contains(is_quote) {
        words.extend(query.find(is_quote).map(|first| first..query.trim_end_matches(is_blank).len()));
    }
    if words.is_empty() {
        return Err(pattern::empty("the query has no word to look for"));
    }
    limits::within(words.len(), limits::QUERY_WORDS, "words in a query")?;
    Ok(words)
}
