//! Queries one typo away from the one asked: a character inserted, dropped, swapped or replaced.
//!
//! The index itself supplies the characters to insert: those that stand before the rest of the word
//! somewhere in the text. So no dictionary is stored, and it works in any script.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::{Cursor, Locator};
use crate::error::Result;
use crate::ordinal::{Extent, Position};
use crate::query::Corpus;
use crate::query::matcher::Matcher;
use crate::query::pattern::first_char;
use crate::succinct::sort_keys;

/// Nobody types a longer word.
const WORD_CHARS: Range<usize> = 2..65;
/// Two ASCII letters are one typo from nearly anything, while two of Chinese are a common word.
const FEWEST_BYTES: usize = 3;
/// Where every word occurs somewhere, this many of the rarest are doubted.
const MOST_DOUBTED: usize = 3;
/// How many corrections are tried as queries.
const MOST_TRIED: usize = 12;
/// The bytes that commonly end a word, and the separator of revisions.
const WORD_ENDS: &[u8] = b" \n.,:;()`\xff";

/// The likeliest corrections of `query`, whose `words` are given, best first.
pub(super) fn corrections(
    corpus: &Corpus,
    query: &str,
    words: &[Range<usize>],
    exact: bool,
) -> Result<Vec<String>> {
    let mut by_count = Vec::new();
    for (place, word) in words.iter().enumerate() {
        let count = Matcher::new(corpus, &query[word.clone()], exact)?.count;
        by_count.push(count.min(u64::from(u32::MAX)) << 32 | place as u64);
    }
    sort_keys(&mut by_count);
    // A word that occurs nowhere may still be in a title, so more than one of those is possible.
    let absent = by_count.partition_point(|key| key >> 32 == 0);
    by_count.truncate(if absent > 0 { absent.min(MOST_DOUBTED) } else { MOST_DOUBTED });

    let (mut found, mut order) = (Vec::new(), Vec::new());
    for key in by_count {
        let word = &words[key as u32 as usize];
        let typed = Matcher::new(corpus, &query[word.clone()], exact)?;
        for edited in edits(corpus, &query[word.clone()], exact)? {
            let Ok(matcher) = Matcher::new(corpus, &edited, exact) else { continue };
            if matcher.count > 0
                && !matcher.pattern.same_as(&typed.pattern)
                && found.len() <= usize::from(u16::MAX)
            {
                // A whole word beats a piece of one, then a frequent word a rare one, then a longer a shorter.
                let merit = wholeness(&matcher) << 40 | matcher.count.min(u64::from(u32::MAX)) << 8;
                order.push(!(merit | edited.len().min(255) as u64) << 16 | found.len() as u64);
                found.push((word, edited));
            }
        }
    }
    sort_keys(&mut order);
    let mut queries = Vec::new();
    for &key in order.iter().take(MOST_TRIED) {
        let (word, edited) = &found[usize::from(key as u16)];
        queries.push([&query[..word.start], edited, &query[word.end..]].concat());
    }
    Ok(queries)
}

/// The strings one edit from `word` that might occur.
fn edits(corpus: &Corpus, word: &str, exact: bool) -> Result<Vec<String>> {
    let mut cuts: Vec<usize> = word.char_indices().map(|(at, _)| at).collect();
    let mut edits = Vec::new();
    if !WORD_CHARS.contains(&cuts.len()) || word.len() < FEWEST_BYTES {
        return Ok(edits);
    }
    cuts.push(word.len());
    // From the end, each edit leaves a longer tail of the word as typed, until that tail occurs nowhere.
    for place in (0..cuts.len()).rev() {
        let (head, tail) = word.split_at(cuts[place]);
        let mut before = Vec::new();
        if tail.is_empty() {
            for part in &corpus.parts {
                preceding(&*part.locator, &Cursor::default(), &[], 0, &mut before);
            }
        } else if let Ok(matcher) = Matcher::new(corpus, tail.trim_start(), exact) {
            if matcher.count == 0 {
                break;
            }
            for spelling in &matcher.spellings {
                let locator = &*corpus.parts[spelling.part as usize].locator;
                let space = &tail.as_bytes()[..tail.len() - tail.trim_start().len()];
                preceding(locator, &Cursor::default(), &[space, &spelling.bytes].concat(), 0, &mut before);
            }
        }
        let back = |chars: usize| place.checked_sub(chars).map(|place| cuts[place]);
        let mut add = |head: &str, middle: &str| {
            let edited = [head, middle, tail].concat();
            if edited.trim().len() == edited.len() && edited.chars().nth(1).is_some() {
                edits.push(edited);
            }
        };
        if let Some(one) = back(1) {
            add(&head[..one], "");
            if let Some(two) = back(2) {
                add(&head[..two], &[&head[one..], &head[two..one]].concat());
            }
        }
        let mut codes: Vec<u64> = Vec::new();
        for c in before {
            let fold = corpus.folds.fold(c);
            codes.push(u64::from(if let (false, &[folded]) = (exact, fold.to()) { folded } else { c }));
        }
        sort_keys(&mut codes);
        codes.dedup();
        for c in codes.into_iter().filter_map(|code| char::from_u32(code as u32)) {
            if c != '"' {
                let mut buffer = [0; 4];
                let c = c.encode_utf8(&mut buffer);
                add(head, c);
                back(1).into_iter().for_each(|one| add(&head[..one], c));
            }
        }
    }
    Ok(edits)
}

/// Appends the characters that end with the first `partial` bytes of `string`, and stand before the
/// rest of it. `cursor` is that of a suffix of `string`.
fn preceding(locator: &dyn Locator, cursor: &Cursor, string: &[u8], partial: usize, out: &mut Vec<char>) {
    let Some(cursor) = locator.extend(cursor, string, &mut 0) else { return };
    let mut longer = [&[0], string].concat();
    locator.preceding(&cursor, string, &mut |byte| {
        longer[0] = byte;
        if byte & 0xc0 != 0x80 {
            out.extend(first_char(&longer).filter(|c| c.len_utf8() == partial + 1));
        } else if partial < 3 {
            preceding(locator, &cursor, &longer, partial + 1, out);
        }
    });
}

/// 2 if some match starts a word, plus 1 if some match ends one.
fn wholeness(matcher: &Matcher) -> u64 {
    let (mut starts, mut ends) = (false, false);
    for spelling in &matcher.spellings {
        let (locator, word) = (&matcher.corpus.parts[spelling.part as usize].locator, &spelling.bytes[..]);
        if !starts && let Some(cursor) = locator.extend(&Cursor::default(), word, &mut 0) {
            let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte & 0xc0 == 0x80;
            let mut opening = Vec::new();
            locator
                .extract(Extent::sized(Position(0), locator.text_len().min(word.len() as u32)), &mut opening);
            starts = opening == word;
            locator.preceding(&cursor, word, &mut |byte| starts |= !is_letter(byte));
        }
        let is_before = |&end: &u8| locator.count(&Cursor::default(), &[word, &[end]].concat(), &mut 0) > 0;
        ends = ends || WORD_ENDS.iter().any(is_before);
    }
    2 * u64::from(starts) + u64::from(ends)
}
